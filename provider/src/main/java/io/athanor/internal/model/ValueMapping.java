package io.athanor.internal.model;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Moves a Java value into and out of its slots in a row. */
public sealed interface ValueMapping extends Mapping
        permits AnyMapping, BasicMapping, EmbeddedMapping, ReferenceMapping {

    /** Never primitive. */
    Class<?> javaType();

    List<Slot> slots();

    void write(@Nullable Object value, @Nullable Object[] row);

    /** Whether {@link #write} would leave the row as it is. */
    boolean matches(@Nullable Object value, @Nullable Object[] row);

    /** As {@link #write(Object, Object[])}, for the row of an entity, which a custom type may look at. */
    default void write(@Nullable Object value, @Nullable Object[] row, @Nullable Object entity) {
        write(value, row);
    }

    default boolean matches(@Nullable Object value, @Nullable Object[] row, @Nullable Object entity) {
        return matches(value, row);
    }

    @Nullable
    Object read(@Nullable Object[] row, Associations associations);
}
