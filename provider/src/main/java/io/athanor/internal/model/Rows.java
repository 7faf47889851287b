package io.athanor.internal.model;

import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Comparisons of stored values, and the keys that are made of them. */
public final class Rows {

    private Rows() {}

    /** Whether the database would take two stored values for the same one. */
    public static boolean same(@Nullable Object a, @Nullable Object b) {
        if (a == b) {
            return true;
        }
        if (a == null || b == null) {
            return false;
        }
        return a.equals(b) || Objects.deepEquals(canonical(a), canonical(b));
    }

    public static boolean allNull(@Nullable Object[] row, List<Slot> slots) {
        for (int i = 0; i < slots.size(); i++) {
            if (row[slots.get(i).index()] != null) {
                return false;
            }
        }
        return true;
    }

    /** The values in some slots of a row, as a key. Null if any of them is, as no row is found by a null. */
    public static @Nullable Object key(@Nullable Object[] row, List<Slot> slots) {
        if (slots.size() == 1) {
            Object value = row[slots.get(0).index()];
            return value == null ? null : key(value);
        }
        Object[] values = new Object[slots.size()];
        for (int i = 0; i < values.length; i++) {
            Object value = row[slots.get(i).index()];
            if (value == null) {
                return null;
            }
            values[i] = value;
        }
        return new CompositeKey(values);
    }

    /** One stored value as a key: the value itself, unless its {@code equals} disagrees with {@link #same}. */
    public static Object key(Object value) {
        return value instanceof byte[] || value instanceof BigDecimal || value instanceof OffsetDateTime
                ? new CompositeKey(new Object[] {value})
                : value;
    }

    /** The stored value at one position of a key. */
    public static @Nullable Object part(Object key, int position) {
        return key instanceof CompositeKey composite ? composite.value(position) : key;
    }

    /** Writes a key, or nulls, into some slots of a row. */
    public static void put(@Nullable Object key, @Nullable Object[] row, List<Slot> slots) {
        for (int i = 0; i < slots.size(); i++) {
            row[slots.get(i).index()] = key == null ? null : part(key, i);
        }
    }

    static Object canonical(Object value) {
        if (value instanceof BigDecimal number) {
            return number.stripTrailingZeros();
        }
        if (value instanceof OffsetDateTime time) {
            return time.toInstant();
        }
        if (value instanceof Object[] elements) {
            List<@Nullable Object> all = new ArrayList<>(elements.length);
            for (Object element : elements) {
                all.add(element == null ? null : canonical(element));
            }
            return all;
        }
        return value instanceof byte[] bytes ? ByteBuffer.wrap(bytes) : value;
    }
}
