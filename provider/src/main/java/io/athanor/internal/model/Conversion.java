package io.athanor.internal.model;

import org.jspecify.annotations.Nullable;

/**
 * Turns a Java value into its stored form and back. The two never share mutable state, so a row is a true snapshot.
 * Nulls are passed in, because a user's converter may map them.
 */
public interface Conversion {

    @Nullable
    Object toStored(@Nullable Object value);

    @Nullable
    Object toJava(@Nullable Object stored);

    /** Whether writing the value would leave what is stored as it is. */
    default boolean matches(@Nullable Object value, @Nullable Object stored) {
        return Rows.same(toStored(value), stored);
    }
}
