package io.athanor.internal.load;

import io.athanor.internal.model.AnyMapping;
import io.athanor.internal.model.CollectionMapping;
import io.athanor.internal.model.EntityType;
import io.athanor.internal.model.ReferenceMapping;
import io.athanor.internal.model.Rows;
import io.athanor.internal.model.Slot;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Where a row holds the key by which something more is loaded for it. */
sealed interface KeySource {
    List<Slot> slots();

    /**
     * Null if the row leads nowhere.
     *
     * @param type the class of the row's entity; null if the row is that of a value
     */
    @Nullable
    Object keyIn(@Nullable Object[] row, @Nullable EntityType type);

    record Target(ReferenceMapping reference) implements KeySource {
        @Override
        public List<Slot> slots() {
            return reference.slots();
        }

        @Override
        public @Nullable Object keyIn(@Nullable Object[] row, @Nullable EntityType type) {
            return Rows.key(row, slots());
        }
    }

    /** The targets of one class. */
    record AnyTarget(AnyMapping reference, EntityType targetType) implements KeySource {
        @Override
        public List<Slot> slots() {
            return reference.slots();
        }

        @Override
        public @Nullable Object keyIn(@Nullable Object[] row, @Nullable EntityType type) {
            AnyMapping.Target target = reference.targetOf(row);
            return target != null && target.type() == targetType ? target.key() : null;
        }
    }

    /** The key of the entity itself, if it is of a class or below it: for its collections, or the rest of its columns. */
    record Own(EntityType owner, List<Slot> slots) implements KeySource {
        static Own id(EntityType owner) {
            return new Own(owner, owner.identity().slots());
        }

        static Own of(CollectionMapping collection) {
            return new Own(collection.owner(), collection.layout().ownerSlots());
        }

        @Override
        public @Nullable Object keyIn(@Nullable Object[] row, @Nullable EntityType type) {
            return type != null && type.isA(owner) ? Rows.key(row, slots) : null;
        }
    }
}
