package io.athanor.internal.model;

import jakarta.persistence.AttributeConverter;
import jakarta.persistence.PersistenceException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** An {@link AttributeConverter}, followed by the conversion of its result. */
record UserConversion(Class<?> javaType, BasicType column, Supplier<AttributeConverter<Object, Object>> converter)
        implements OpaqueConversion {

    @Override
    public @Nullable Object toStored(@Nullable Object value) {
        Object given = value instanceof Number number && Number.class.isAssignableFrom(javaType)
                ? Numbers.as(javaType, number)
                : value;
        if (!javaType.isInstance(given) && column.javaType().isInstance(given)) {
            // A query compares the column with a value of the column's own type, such as a pattern.
            return column.toStored(given);
        }
        AttributeConverter<Object, Object> instance = converter.get();
        Object converted;
        try {
            converted = instance.convertToDatabaseColumn(given);
        } catch (RuntimeException e) {
            throw failure(instance, "convertToDatabaseColumn", e);
        }
        return column.toStored(converted);
    }

    @Override
    public @Nullable Object toJava(@Nullable Object stored) {
        AttributeConverter<Object, Object> instance = converter.get();
        Object value = column.toJava(stored);
        try {
            return instance.convertToEntityAttribute(value);
        } catch (RuntimeException e) {
            throw failure(instance, "convertToEntityAttribute", e);
        }
    }

    private static PersistenceException failure(Object converter, String method, RuntimeException cause) {
        return new PersistenceException(
                converter.getClass().getName() + "." + method + " threw "
                        + cause.getClass().getName(),
                cause);
    }
}
