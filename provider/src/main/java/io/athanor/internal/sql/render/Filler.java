package io.athanor.internal.sql.render;

import org.jspecify.annotations.Nullable;

/** Supplies the values of one or more neighbouring markers. */
@FunctionalInterface
public interface Filler {
    /** Puts stored values into {@code values}, starting at an index. */
    void fill(@Nullable Object[] arguments, @Nullable Object[] values, int at);
}
