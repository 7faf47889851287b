package io.athanor.internal.model;

import io.athanor.types.ValueType;
import jakarta.persistence.PersistenceException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A {@link ValueType} of the user's, followed by the conversion of its result. */
record CustomConversion(Class<?> javaType, BasicType column, Supplier<ValueType<Object, Object>> type)
        implements Conversion {

    @Override
    public @Nullable Object toStored(@Nullable Object value) {
        return toStored(value, null);
    }

    @Nullable
    Object toStored(@Nullable Object value, @Nullable Object entity) {
        Object given = value instanceof Number number && Number.class.isAssignableFrom(javaType)
                ? Numbers.as(javaType, number)
                : value;
        if (given == null || (!javaType.isInstance(given) && column.javaType().isInstance(given))) {
            return column.toStored(given);
        }
        try {
            return column.toStored(
                    entity == null ? type.get().toColumn(given) : type.get().toColumn(given, entity));
        } catch (RuntimeException e) {
            throw failure(e);
        }
    }

    @Override
    public @Nullable Object toJava(@Nullable Object stored) {
        Object value = column.toJava(stored);
        try {
            return value == null ? null : type.get().fromColumn(value);
        } catch (RuntimeException e) {
            throw failure(e);
        }
    }

    @Override
    public boolean matches(@Nullable Object value, @Nullable Object stored) {
        return matches(value, stored, null);
    }

    boolean matches(@Nullable Object value, @Nullable Object stored, @Nullable Object entity) {
        Object inColumn = column.toJava(stored);
        if (value == null || inColumn == null) {
            return inColumn == null && toStored(value, entity) == null;
        }
        try {
            return type.get().isUnchanged(value, inColumn, entity);
        } catch (RuntimeException e) {
            throw failure(e);
        }
    }

    private PersistenceException failure(RuntimeException cause) {
        return cause instanceof PersistenceException own
                ? own
                : new PersistenceException(
                        type.get().getClass().getName() + " threw "
                                + cause.getClass().getName(),
                        cause);
    }
}
