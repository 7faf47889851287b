package io.athanor.internal.session.query;

import io.athanor.internal.text.Nearest;
import jakarta.persistence.Parameter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The parameters of one query object, and their values. Each has an index, in the order of declaration. */
public final class Parameters {
    private record Bound(@Nullable Object given, @Nullable Object value) {}

    /** So many are found faster by looking at each. */
    private static final int FEW = 16;

    private final List<Parameter<?>> declared;
    private final List<@Nullable Bound> bound;
    private @Nullable Map<@Nullable Object, Integer> indexes;

    public Parameters(List<? extends Parameter<?>> declared) {
        this.declared = new ArrayList<>(declared);
        this.bound = new ArrayList<>(Collections.nCopies(declared.size(), null));
    }

    /** Adds a parameter, and returns its index. */
    public int declare(Parameter<?> parameter) {
        declared.add(parameter);
        bound.add(null);
        indexes = null;
        return declared.size() - 1;
    }

    public List<Parameter<?>> all() {
        return Collections.unmodifiableList(declared);
    }

    public Parameter<?> get(int index) {
        return declared.get(index);
    }

    /**
     * @param key a name, a position or a {@code Parameter}
     * @return -1 if the query has no such parameter
     */
    public int find(@Nullable Object key) {
        Object plain = key instanceof Parameter<?> parameter ? keyOf(parameter) : key;
        if (declared.size() > FEW) {
            return indexes().getOrDefault(plain, -1);
        }
        for (int i = 0; plain != null && i < declared.size(); i++) {
            if (plain.equals(keyOf(declared.get(i)))) {
                return i;
            }
        }
        return -1;
    }

    private Map<@Nullable Object, Integer> indexes() {
        if (indexes == null) {
            indexes = new HashMap<>();
            for (int i = 0; i < declared.size(); i++) {
                indexes.putIfAbsent(keyOf(declared.get(i)), i);
            }
        }
        return indexes;
    }

    /** As {@link #find}, but throws an {@code IllegalArgumentException} if there is none. */
    public int indexOf(@Nullable Object key) {
        int index = find(key);
        if (index >= 0) {
            return index;
        }
        Object plain = key instanceof Parameter<?> parameter ? keyOf(parameter) : key;
        List<String> names = declared.stream().map(Parameters::describe).toList();
        String suggestion = plain instanceof String ? Nearest.suggestion(spell(plain), names) : "";
        throw new IllegalArgumentException("The query has no parameter " + spell(plain) + "."
                + (suggestion.isEmpty()
                        ? " It has " + (names.isEmpty() ? "none" : String.join(", ", names)) + "."
                        : suggestion));
    }

    /** @param value what the database gets, which differs from what was given if a temporal type cut it */
    void bind(int index, @Nullable Object given, @Nullable Object value) {
        bound.set(index, new Bound(given, value));
    }

    /** Takes the values of another query object that has the same parameters. */
    void bindAs(Parameters other) {
        Collections.copy(bound, other.bound);
    }

    public boolean isBound(int index) {
        return bound.get(index) != null;
    }

    /**
     * The value to send. One that was set with a {@code TemporalType} is of that type's JDBC class.
     *
     * @throws IllegalStateException if it has not been set
     */
    public @Nullable Object value(int index) {
        return require(index).value();
    }

    @Nullable
    Object given(int index) {
        return require(index).given();
    }

    private Bound require(int index) {
        Bound value = bound.get(index);
        if (value == null) {
            throw new IllegalStateException(
                    "The parameter " + describe(declared.get(index)) + " has no value. Call setParameter first.");
        }
        return value;
    }

    /** As a query would spell it. */
    public static String describe(Parameter<?> parameter) {
        return spell(keyOf(parameter));
    }

    private static String spell(@Nullable Object key) {
        if (key instanceof Parameter<?> unnamed) {
            return "(an unnamed " + unnamed.getParameterType().getSimpleName() + ")";
        }
        return (key instanceof Integer ? "?" : ":") + key;
    }

    /** A criteria parameter with no name is known only by itself. */
    private static Object keyOf(Parameter<?> parameter) {
        if (parameter.getName() != null) {
            return parameter.getName();
        }
        return parameter.getPosition() != null ? parameter.getPosition() : parameter;
    }
}
