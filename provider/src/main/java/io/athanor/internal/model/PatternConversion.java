package io.athanor.internal.model;

import jakarta.persistence.PersistenceException;
import org.jspecify.annotations.Nullable;

/**
 * The pattern of a {@code like} on a string with a converter. It is converted as a value would be, which suits a
 * converter that changes the case or adds a prefix. Where the converter loses its wildcards, as a cipher does, or
 * rejects it, it stays a pattern for the stored text.
 */
record PatternConversion(UserConversion ofValues) implements OpaqueConversion {

    @Override
    public @Nullable Object toStored(@Nullable Object value) {
        if (!(value instanceof String pattern)) {
            return value;
        }
        try {
            return ofValues.toStored(pattern) instanceof String converted && wildcards(converted) == wildcards(pattern)
                    ? converted
                    : pattern;
        } catch (PersistenceException notAValue) {
            return pattern;
        }
    }

    @Override
    public @Nullable Object toJava(@Nullable Object stored) {
        return stored;
    }

    private static long wildcards(String pattern) {
        return pattern.chars().filter(c -> c == '%').count();
    }
}
