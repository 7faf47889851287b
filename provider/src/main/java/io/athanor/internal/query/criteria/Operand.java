package io.athanor.internal.query.criteria;

import io.athanor.internal.query.syntax.Keyword;
import io.athanor.internal.query.tree.Comparison;
import jakarta.persistence.criteria.Expression;
import jakarta.persistence.criteria.Predicate;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;

/** What any expression offers. It is apart from {@link Node} because a subquery is an expression and a select. */
interface Operand<T> extends Expression<T>, Selectable<T> {

    @Override
    default Predicate isNull() {
        return PredicateNode.of(Keyword.IS_NULL, this);
    }

    @Override
    default Predicate isNotNull() {
        return isNull().not();
    }

    @Override
    default Predicate equalTo(Expression<?> value) {
        return PredicateNode.compare(this, Comparison.EQUAL, value);
    }

    @Override
    default Predicate equalTo(Object value) {
        return PredicateNode.compare(this, Comparison.EQUAL, value);
    }

    @Override
    default Predicate notEqualTo(Expression<?> value) {
        return PredicateNode.compare(this, Comparison.NOT_EQUAL, value);
    }

    @Override
    default Predicate notEqualTo(Object value) {
        return PredicateNode.compare(this, Comparison.NOT_EQUAL, value);
    }

    @Override
    default Predicate in(Object... values) {
        return in(Arrays.asList(values));
    }

    @Override
    default Predicate in(Expression<?>... values) {
        return in(Arrays.asList(values));
    }

    @Override
    default Predicate in(Collection<?> values) {
        return new InNode<T>(this, values);
    }

    @Override
    default Predicate in(Expression<Collection<?>> values) {
        return in(Collections.singletonList(values));
    }

    @Override
    default <X> Expression<X> as(Class<X> type) {
        return Computed.cast(this, type, false);
    }

    @Override
    default <X> Expression<X> cast(Class<X> type) {
        return Computed.cast(this, type, true);
    }
}
