package io.athanor.internal.session.query;

import org.jspecify.annotations.Nullable;

/** A parameter that is declared by its name or its position. */
public record QueryParameter<T>(
        @Nullable String name, @Nullable Integer position, Class<T> type) implements jakarta.persistence.Parameter<T> {

    /** @param key a name or a position */
    public static <T> QueryParameter<T> of(Object key, Class<T> type) {
        return key instanceof String name
                ? new QueryParameter<>(name, null, type)
                : new QueryParameter<>(null, (Integer) key, type);
    }

    @Override
    public @Nullable String getName() {
        return name;
    }

    @Override
    public @Nullable Integer getPosition() {
        return position;
    }

    @Override
    public Class<T> getParameterType() {
        return type;
    }
}
