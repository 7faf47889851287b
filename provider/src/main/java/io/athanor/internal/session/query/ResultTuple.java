package io.athanor.internal.session.query;

import io.athanor.internal.model.BasicTypes;
import io.athanor.internal.text.Nearest;
import jakarta.persistence.Tuple;
import jakarta.persistence.TupleElement;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One row of results, by position, alias or select item. */
public final class ResultTuple implements Tuple {
    public record Element<X>(
            Class<? extends X> javaType, @Nullable String alias, int position) implements TupleElement<X> {

        @Override
        public Class<? extends X> getJavaType() {
            return javaType;
        }

        @Override
        public @Nullable String getAlias() {
            return alias;
        }
    }

    private final List<TupleElement<?>> elements;
    private final @Nullable Object[] values;

    public ResultTuple(List<TupleElement<?>> elements, @Nullable Object[] values) {
        this.elements = elements;
        this.values = values;
    }

    @Override
    @SuppressWarnings("unchecked") // The element says what its value is.
    public <X> @Nullable X get(TupleElement<X> element) {
        int position = elements.indexOf(element);
        if (position < 0) {
            throw new IllegalArgumentException(
                    "The query does not select this element. Pass one that was given to select().");
        }
        return (X) values[position];
    }

    @Override
    public <X> @Nullable X get(String alias, Class<X> type) {
        return get(position(alias), type);
    }

    @Override
    public @Nullable Object get(String alias) {
        return values[position(alias)];
    }

    @Override
    @SuppressWarnings("unchecked") // Tested.
    public <X> @Nullable X get(int position, Class<X> type) {
        Object value = get(position);
        if (value != null && !BasicTypes.boxed(type).isInstance(value)) {
            throw new IllegalArgumentException(
                    "Element " + position + " is a " + value.getClass().getName() + ", not a " + type.getName() + ".");
        }
        return (X) value;
    }

    @Override
    public @Nullable Object get(int position) {
        if (position < 0 || position >= values.length) {
            throw new IllegalArgumentException(
                    "There is no element " + position + ". They are numbered from 0 to " + (values.length - 1) + ".");
        }
        return values[position];
    }

    /** An alias in another case will do, since JPQL does not tell them apart. */
    private int position(@Nullable String alias) {
        int loose = -1;
        for (int i = 0; alias != null && i < values.length; i++) {
            String own = elements.get(i).getAlias();
            if (alias.equals(own)) {
                return i;
            }
            loose = loose < 0 && alias.equalsIgnoreCase(own) ? i : loose;
        }
        if (loose < 0) {
            List<String> aliases = elements.stream()
                    .map(TupleElement::getAlias)
                    .filter(Objects::nonNull)
                    .toList();
            throw new IllegalArgumentException(
                    "No element has the alias '" + alias + "'." + Nearest.suggestion(String.valueOf(alias), aliases));
        }
        return loose;
    }

    @Override
    public @Nullable Object[] toArray() {
        return values.clone();
    }

    @Override
    public List<TupleElement<?>> getElements() {
        return elements;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof ResultTuple that && Arrays.equals(values, that.values);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(values);
    }

    @Override
    public String toString() {
        return Arrays.toString(values);
    }
}
