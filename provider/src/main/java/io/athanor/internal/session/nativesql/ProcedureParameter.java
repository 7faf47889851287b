package io.athanor.internal.session.nativesql;

import jakarta.persistence.ParameterMode;
import org.jspecify.annotations.Nullable;

/** A registered parameter of a stored procedure. */
record ProcedureParameter<T>(
        @Nullable String name, @Nullable Integer position, Class<T> type, ParameterMode mode)
        implements jakarta.persistence.Parameter<T> {

    /** @param key a name or a position */
    static <T> ProcedureParameter<T> of(Object key, Class<T> type, ParameterMode mode) {
        return key instanceof String name
                ? new ProcedureParameter<>(name, null, type, mode)
                : new ProcedureParameter<>(null, (Integer) key, type, mode);
    }

    boolean isInput() {
        return mode == ParameterMode.IN || mode == ParameterMode.INOUT;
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
