package io.athanor.internal.query.criteria;

import io.athanor.internal.query.syntax.Term;
import jakarta.persistence.criteria.ParameterExpression;
import org.jspecify.annotations.Nullable;

/** A parameter, with or without a name. */
final class ParameterNode<T> extends Node<T> implements ParameterExpression<T> {
    private final Class<T> type;
    private final @Nullable String name;

    ParameterNode(Class<T> type, @Nullable String name) {
        super(type);
        this.type = type;
        this.name = name;
    }

    @Override
    public Term lower(Lowering lowering) {
        return lowering.parameter(this);
    }

    @Override
    public @Nullable String getName() {
        return name;
    }

    @Override
    public @Nullable Integer getPosition() {
        return null;
    }

    @Override
    public Class<T> getParameterType() {
        return type;
    }
}
