package io.athanor.internal.query.criteria;

import io.athanor.internal.query.syntax.Keyword;
import io.athanor.internal.query.tree.Comparison;
import jakarta.persistence.criteria.Expression;
import jakarta.persistence.criteria.Predicate;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import org.jspecify.annotations.Nullable;

/** An expression. */
abstract class Node<T> extends SelectionNode<T> implements Expression<T> {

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

    @Override
    public Predicate isNull() {
        return PredicateNode.of(Keyword.IS_NULL, this);
    }

    @Override
    public Predicate isNotNull() {
        return isNull().not();
    }

    @Override
    public Predicate equalTo(Expression<?> value) {
        return PredicateNode.compare(this, Comparison.EQUAL, value);
    }

    @Override
    public Predicate equalTo(Object value) {
        return PredicateNode.compare(this, Comparison.EQUAL, value);
    }

    @Override
    public Predicate notEqualTo(Expression<?> value) {
        return PredicateNode.compare(this, Comparison.NOT_EQUAL, value);
    }

    @Override
    public Predicate notEqualTo(Object value) {
        return PredicateNode.compare(this, Comparison.NOT_EQUAL, value);
    }

    @Override
    public Predicate in(Object... values) {
        return in(Arrays.asList(values));
    }

    @Override
    public Predicate in(Expression<?>... values) {
        return in(Arrays.asList(values));
    }

    @Override
    public Predicate in(Collection<?> values) {
        return new InNode<T>(this, values);
    }

    @Override
    public Predicate in(Expression<Collection<?>> values) {
        return in(Collections.singletonList(values));
    }

    @Override
    public <X> Expression<X> as(Class<X> type) {
        return Computed.cast(this, type, false);
    }

    @Override
    public <X> Expression<X> cast(Class<X> type) {
        return Computed.cast(this, type, true);
    }
}
