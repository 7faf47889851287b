package io.athanor.internal.model;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The entities that an entity's id is made from, directly or through their own ids, for an id class that holds them. */
record TargetsOfId(Identity identity, Object entity) implements Associations {

    @Override
    public @Nullable Object target(ReferenceMapping wanted, Object key) {
        return search(identity.attributes(), entity, wanted, key);
    }

    private static @Nullable Object search(
            List<Attribute> attributes, Object owner, ReferenceMapping wanted, Object key) {
        for (Attribute attribute : attributes) {
            Object value = attribute.get(owner);
            Object found = null;
            if (value != null && attribute.mapping() instanceof EmbeddedMapping embedded) {
                found = search(embedded.attributes(), value, wanted, key);
            } else if (value != null && attribute.mapping() instanceof ReferenceMapping reference) {
                found = wanted.javaType().isInstance(value) && key.equals(wanted.keyOf(value))
                        ? value
                        : search(reference.target().identity().attributes(), value, wanted, key);
            }
            if (found != null) {
                return found;
            }
        }
        return null;
    }

    @Override
    public @Nullable Object collection(CollectionMapping collection) {
        return null;
    }
}
