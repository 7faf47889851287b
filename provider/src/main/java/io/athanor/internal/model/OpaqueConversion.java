package io.athanor.internal.model;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A conversion by code that is not ours, of a value that may be changed in place. */
interface OpaqueConversion extends Conversion {

    /**
     * The stored form decides, so that a change in place is seen. It may differ with no change, though: where the
     * conversion normalises what it reads, and where it never gives one result twice, as a cipher does.
     */
    @Override
    default boolean matches(@Nullable Object value, @Nullable Object stored) {
        Object current = toStored(value);
        if (Rows.same(current, stored)) {
            return true;
        }
        Object loaded = toJava(stored);
        Object normalised = toStored(loaded);
        if (Rows.same(current, normalised)) {
            return true;
        }
        return Objects.deepEquals(value, loaded) && !Rows.same(normalised, toStored(toJava(stored)));
    }
}
