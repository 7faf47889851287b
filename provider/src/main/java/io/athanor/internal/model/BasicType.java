package io.athanor.internal.model;

import io.athanor.internal.sql.SqlType;
import org.jspecify.annotations.Nullable;

/**
 * A Java type that fits one column.
 *
 * @param javaType never primitive
 * @param conversion null if the Java type is the stored class and is immutable
 */
public record BasicType(
        Class<?> javaType, SqlType sqlType, @Nullable Conversion conversion) {

    /** Whether the value is stored in Java's serialized form. */
    public boolean isSerialized() {
        return conversion instanceof SerialConversion;
    }

    /** Stands for the user's converter, and is the same for all the types that share it; null if there is none. */
    public @Nullable Object converter() {
        return conversion instanceof UserConversion user ? user.converter() : null;
    }

    /** The type of the patterns that a string with a converter is matched with; null for any other type. */
    public @Nullable BasicType ofPatterns() {
        return javaType == String.class && conversion instanceof UserConversion user
                ? new BasicType(String.class, SqlType.Scalar.VARCHAR, new PatternConversion(user))
                : null;
    }

    public @Nullable Object toStored(@Nullable Object value) {
        return conversion == null ? value : conversion.toStored(value);
    }

    public @Nullable Object toJava(@Nullable Object stored) {
        return conversion == null ? stored : conversion.toJava(stored);
    }

    public boolean matches(@Nullable Object value, @Nullable Object stored) {
        return conversion == null ? Rows.same(value, stored) : conversion.matches(value, stored);
    }
}
