package io.athanor.internal.model;

import java.io.Serializable;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Several stored values as one key, equal to another if {@link Rows#same} holds for each. */
public final class CompositeKey implements Serializable {
    private static final long serialVersionUID = 1;

    private final @Nullable Object[] values;

    /** Takes over the array. */
    public CompositeKey(@Nullable Object[] values) {
        this.values = values;
    }

    public int size() {
        return values.length;
    }

    public @Nullable Object value(int position) {
        return values[position];
    }

    @Override
    public boolean equals(@Nullable Object other) {
        if (!(other instanceof CompositeKey that) || values.length != that.values.length) {
            return false;
        }
        for (int i = 0; i < values.length; i++) {
            if (!Rows.same(values[i], that.values[i])) {
                return false;
            }
        }
        return true;
    }

    @Override
    public int hashCode() {
        int hash = 0;
        for (Object value : values) {
            // A large multiplier, because keys made of small counters would collide under 31.
            hash = hash * 1_000_003 + (value == null ? 0 : Arrays.deepHashCode(new Object[] {Rows.canonical(value)}));
        }
        return hash;
    }

    @Override
    public String toString() {
        return values.length == 1 ? String.valueOf(values[0]) : Arrays.deepToString(values);
    }
}
