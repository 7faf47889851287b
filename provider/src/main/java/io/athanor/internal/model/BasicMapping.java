package io.athanor.internal.model;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A value in one slot. */
public record BasicMapping(BasicType type, Slot slot) implements ValueMapping {

    @Override
    public Class<?> javaType() {
        return type.javaType();
    }

    @Override
    public List<Slot> slots() {
        return List.of(slot);
    }

    @Override
    public void write(@Nullable Object value, @Nullable Object[] row) {
        row[slot.index()] = type.toStored(value);
    }

    @Override
    public boolean matches(@Nullable Object value, @Nullable Object[] row) {
        return type.matches(value, row[slot.index()]);
    }

    @Override
    public void write(@Nullable Object value, @Nullable Object[] row, @Nullable Object entity) {
        row[slot.index()] = type.conversion() instanceof CustomConversion custom
                ? custom.toStored(value, entity)
                : type.toStored(value);
    }

    @Override
    public boolean matches(@Nullable Object value, @Nullable Object[] row, @Nullable Object entity) {
        return type.conversion() instanceof CustomConversion custom
                ? custom.matches(value, row[slot.index()], entity)
                : matches(value, row);
    }

    @Override
    public @Nullable Object read(@Nullable Object[] row, Associations associations) {
        return type.toJava(row[slot.index()]);
    }
}
