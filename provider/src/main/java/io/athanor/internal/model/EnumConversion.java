package io.athanor.internal.model;

import io.athanor.internal.sql.SqlType.Scalar;
import jakarta.persistence.PersistenceException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An enum, stored as one value for each constant. */
public final class EnumConversion implements Conversion {
    private final Class<?> type;
    private final Scalar storedAs;
    private final List<Object> storedValues;
    private final Map<Object, Object> constants = new HashMap<>();

    private EnumConversion(Class<?> type, Scalar storedAs, List<Object> storedValues) {
        this.type = type;
        this.storedAs = storedAs;
        this.storedValues = List.copyOf(storedValues);
        Object[] all = type.getEnumConstants();
        for (int i = 0; i < all.length; i++) {
            constants.put(storedValues.get(i), all[i]);
        }
    }

    /** Takes one value for each constant, in order and all different. */
    public static BasicType byValues(Class<?> type, Scalar storedAs, List<Object> storedValues) {
        return new BasicType(type, storedAs, new EnumConversion(type, storedAs, storedValues));
    }

    public static BasicType byOrdinal(Class<?> type) {
        int count = type.getEnumConstants().length;
        Scalar storedAs = count <= Byte.MAX_VALUE + 1 ? Scalar.TINYINT : Scalar.SMALLINT;
        List<Object> ordinals = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            ordinals.add(Numbers.as(storedAs.storedClass(), i));
        }
        return byValues(type, storedAs, ordinals);
    }

    public static BasicType byName(Class<?> type) {
        List<Object> names = new ArrayList<>();
        for (Object constant : type.getEnumConstants()) {
            names.add(((Enum<?>) constant).name());
        }
        return byValues(type, Scalar.VARCHAR, names);
    }

    /** What each constant is stored as, in order. */
    public List<Object> storedValues() {
        return storedValues;
    }

    @Override
    @SuppressWarnings("EnumOrdinal") // The ordinal is the index of the constant's stored value.
    public @Nullable Object toStored(@Nullable Object value) {
        if (type.isInstance(value) && value instanceof Enum<?> constant) {
            return storedValues.get(constant.ordinal());
        }
        if (value instanceof Enum<?>) {
            throw new IllegalArgumentException(
                    "A " + value.getClass().getName() + " cannot stand for a " + type.getName());
        }
        return value instanceof Number number ? Numbers.as(storedAs.storedClass(), number) : value;
    }

    @Override
    public @Nullable Object toJava(@Nullable Object stored) {
        if (stored == null) {
            return null;
        }
        Object constant = constants.get(stored);
        if (constant == null) {
            constant = constants.get(
                    stored instanceof Number number
                            ? Numbers.as(storedAs.storedClass(), number)
                            : stored.toString().stripTrailing());
        }
        if (constant == null) {
            throw new PersistenceException("A column holds a value that stands for no constant of " + type.getName()
                    + ", which are stored as " + storedValues + ". Add the constant, or correct the row");
        }
        return constant;
    }

    @Override
    @SuppressWarnings("ReferenceEquality") // Constants.
    public boolean matches(@Nullable Object value, @Nullable Object stored) {
        return value == toJava(stored);
    }
}
