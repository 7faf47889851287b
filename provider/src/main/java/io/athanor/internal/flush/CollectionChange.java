package io.athanor.internal.flush;

import io.athanor.internal.model.CollectionMapping;
import io.athanor.internal.state.CollectionSnapshot;
import io.athanor.internal.state.CollectionState;
import io.athanor.internal.state.LargeValue;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A collection whose value may differ from what is stored, with the rows that it should now have. */
final class CollectionChange {

    final CollectionState state;
    final CollectionMapping mapping;
    final @Nullable Object value;

    /** What the database will hold.  */
    final CollectionSnapshot next;

    /** @param absent tells the entities that have to be left out for now */
    CollectionChange(CollectionState state, @Nullable Object value, Predicate<Object> absent) {
        this.state = state;
        this.mapping = state.mapping();
        this.value = value;
        this.next = CollectionSnapshot.of(mapping, value, absent);
    }

    /** Whether the database has rows of the collection, or of its table for this owner, that it does not know of. */
    boolean isPartial() {
        return state.isPartial()
                || mapping.shape() == CollectionMapping.Shape.LARGE
                || mapping.relationship().condition() != null
                || mapping.partition() != null
                || mapping.linkEntity() != null
                || (mapping.target() != null && mapping.target().isFiltered());
    }

    /** What the collection held; of a large one, just what has been taken out. */
    CollectionSnapshot stored() {
        if (value instanceof LargeValue<?> large) {
            return new CollectionSnapshot(large.pending().removed(), List.of());
        }
        return Objects.requireNonNull(state.stored());
    }
}
