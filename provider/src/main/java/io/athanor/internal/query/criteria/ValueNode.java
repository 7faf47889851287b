package io.athanor.internal.query.criteria;

import io.athanor.internal.query.syntax.Term;
import org.jspecify.annotations.Nullable;

/** A value of the application's, which is bound like a parameter. */
final class ValueNode<T> extends Node<T> {
    private final @Nullable Object value;

    ValueNode(@Nullable Object value) {
        super(value == null ? Object.class : classOf(value));
        this.value = value;
    }

    static Class<?> classOf(Object value) {
        return value instanceof Enum<?> constant ? constant.getDeclaringClass() : value.getClass();
    }

    @Nullable
    Object value() {
        return value;
    }

    @Override
    public Term lower(Lowering lowering) {
        return lowering.value(value);
    }
}
