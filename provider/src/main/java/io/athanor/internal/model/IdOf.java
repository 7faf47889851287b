package io.athanor.internal.model;

import org.jspecify.annotations.Nullable;

/** A basic attribute that shows a to-one's foreign key. Its slot is a read-only twin of the reference's. */
public record IdOf(Attribute id, Attribute reference) {

    /** The key in the id attribute; null if that is null, or a primitive's zero. */
    public @Nullable Object keyOf(Object entity) {
        Object value = id.get(entity);
        boolean unset = value == null
                || (id.javaType().isPrimitive() && value instanceof Number number && number.longValue() == 0);
        Object stored = unset ? null : ((BasicMapping) id.mapping()).type().toStored(value);
        return stored == null ? null : Rows.key(stored);
    }
}
