package io.athanor.internal.query.translate;

import io.athanor.internal.model.CollectionMapping;
import io.athanor.internal.model.EntityType;
import io.athanor.internal.model.Mapping;
import io.athanor.internal.model.ReferenceMapping;
import io.athanor.internal.model.ValueMapping;

/** Where a path leads. */
sealed interface Place {

    /** A basic or an embedded value. */
    record Value(Row row, ValueMapping mapping) implements Place {}

    /** @param seenAs the range's class, or a subclass that {@code treat} names */
    record Entity(EntityRange range, EntityType seenAs) implements Place {
        Entity(EntityRange range) {
            this(range, range.type());
        }
    }

    /**
     * A reference or a collection that has not been joined, and perhaps need not be.
     *
     * @param total whether each row of the owner has a target, as each row of a join table has an element
     */
    record Link(Row owner, Mapping mapping, boolean total) implements Place {}

    static Place of(Row row, Mapping mapping, boolean total) {
        return mapping instanceof ReferenceMapping || mapping instanceof CollectionMapping
                ? new Link(row, mapping, total)
                : new Value(row, (ValueMapping) mapping);
    }
}
