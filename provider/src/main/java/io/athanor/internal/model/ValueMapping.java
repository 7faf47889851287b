package io.athanor.internal.model;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Moves a Java value into and out of its slots in a row. */
public sealed interface ValueMapping extends Mapping permits BasicMapping, EmbeddedMapping, ReferenceMapping {

    /** Never primitive. */
    Class<?> javaType();

    List<Slot> slots();

    void write(@Nullable Object value, @Nullable Object[] row);

    /** Whether {@link #write} would leave the row as it is. */
    boolean matches(@Nullable Object value, @Nullable Object[] row);

    @Nullable
    Object read(@Nullable Object[] row, Associations associations);
}
