package io.athanor.internal.query.criteria;

import jakarta.persistence.criteria.Expression;
import org.jspecify.annotations.Nullable;

/** Any expression but a subquery. */
abstract class Node<T> extends SelectionNode<T> implements Operand<T> {

    Node(Class<?> javaType) {
        super(javaType);
    }

    /** An expression as it is, and any other object, or null, as a value. */
    static Expression<?> of(@Nullable Object value) {
        return value instanceof Expression<?> expression ? expression : new ValueNode<>(value);
    }

    static IllegalArgumentException foreign(@Nullable Object object) {
        return new IllegalArgumentException("Expected something made by this unit's CriteriaBuilder, but got "
                + (object == null ? "null" : "a " + object.getClass().getName()) + ".");
    }
}
