package io.athanor.internal.model;

import org.jspecify.annotations.Nullable;

/** Supplies what a row alone cannot: the entities that it refers to, and its owner's collections. */
public interface Associations {

    /** For values that cannot hold a relationship, such as ids. */
    Associations NONE = new Associations() {
        @Override
        public Object target(ReferenceMapping reference, Object key) {
            throw new IllegalStateException("No session to resolve " + reference);
        }

        @Override
        public @Nullable Object collection(CollectionMapping collection) {
            return null;
        }
    };

    /** The entity with this key in the reference's {@linkplain ReferenceMapping#targetSlots target slots}. */
    @Nullable
    Object target(ReferenceMapping reference, Object key);

    @Nullable
    Object collection(CollectionMapping collection);

    default @Nullable Object any(AnyMapping reference, AnyMapping.Target target) {
        throw new IllegalStateException("No session to resolve " + reference);
    }
}
