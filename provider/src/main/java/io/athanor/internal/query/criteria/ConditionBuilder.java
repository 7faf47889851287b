package io.athanor.internal.query.criteria;

import static io.athanor.internal.query.criteria.PredicateNode.compare;
import static io.athanor.internal.query.tree.Comparison.EQUAL;
import static io.athanor.internal.query.tree.Comparison.GREATER;
import static io.athanor.internal.query.tree.Comparison.GREATER_OR_EQUAL;
import static io.athanor.internal.query.tree.Comparison.LESS;
import static io.athanor.internal.query.tree.Comparison.LESS_OR_EQUAL;
import static io.athanor.internal.query.tree.Comparison.NOT_EQUAL;

import io.athanor.internal.query.syntax.Keyword;
import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.criteria.Expression;
import jakarta.persistence.criteria.Predicate;
import jakarta.persistence.criteria.Predicate.BooleanOperator;
import jakarta.persistence.criteria.Subquery;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;

/** The part of the builder that makes conditions. */
interface ConditionBuilder extends CriteriaBuilder {

    @Override
    default Predicate and(Expression<Boolean> x, Expression<Boolean> y) {
        return new Junction(BooleanOperator.AND, Arrays.asList(x, y));
    }

    @Override
    default Predicate and(Predicate... restrictions) {
        return and(Arrays.asList(restrictions));
    }

    @Override
    default Predicate and(List<Predicate> restrictions) {
        return new Junction(BooleanOperator.AND, restrictions);
    }

    @Override
    default Predicate or(Expression<Boolean> x, Expression<Boolean> y) {
        return new Junction(BooleanOperator.OR, Arrays.asList(x, y));
    }

    @Override
    default Predicate or(Predicate... restrictions) {
        return or(Arrays.asList(restrictions));
    }

    @Override
    default Predicate or(List<Predicate> restrictions) {
        return new Junction(BooleanOperator.OR, restrictions);
    }

    @Override
    default Predicate not(Expression<Boolean> restriction) {
        return PredicateNode.holds(restriction).not();
    }

    @Override
    default Predicate conjunction() {
        return and(List.of());
    }

    @Override
    default Predicate disjunction() {
        return or(List.of());
    }

    @Override
    default Predicate isTrue(Expression<Boolean> x) {
        return PredicateNode.holds(x);
    }

    @Override
    default Predicate isFalse(Expression<Boolean> x) {
        return x instanceof Predicate predicate ? predicate.not() : compare(x, EQUAL, false);
    }

    @Override
    default Predicate isNull(Expression<?> x) {
        return x.isNull();
    }

    @Override
    default Predicate isNotNull(Expression<?> x) {
        return x.isNotNull();
    }

    @Override
    default Predicate equal(Expression<?> x, Expression<?> y) {
        return compare(x, EQUAL, y);
    }

    @Override
    default Predicate equal(Expression<?> x, Object y) {
        return compare(x, EQUAL, y);
    }

    @Override
    default Predicate notEqual(Expression<?> x, Expression<?> y) {
        return compare(x, NOT_EQUAL, y);
    }

    @Override
    default Predicate notEqual(Expression<?> x, Object y) {
        return compare(x, NOT_EQUAL, y);
    }

    @Override
    default <Y extends Comparable<? super Y>> Predicate greaterThan(
            Expression<? extends Y> x, Expression<? extends Y> y) {
        return compare(x, GREATER, y);
    }

    @Override
    default <Y extends Comparable<? super Y>> Predicate greaterThan(Expression<? extends Y> x, Y y) {
        return compare(x, GREATER, y);
    }

    @Override
    default <Y extends Comparable<? super Y>> Predicate greaterThanOrEqualTo(
            Expression<? extends Y> x, Expression<? extends Y> y) {
        return compare(x, GREATER_OR_EQUAL, y);
    }

    @Override
    default <Y extends Comparable<? super Y>> Predicate greaterThanOrEqualTo(Expression<? extends Y> x, Y y) {
        return compare(x, GREATER_OR_EQUAL, y);
    }

    @Override
    default <Y extends Comparable<? super Y>> Predicate lessThan(Expression<? extends Y> x, Expression<? extends Y> y) {
        return compare(x, LESS, y);
    }

    @Override
    default <Y extends Comparable<? super Y>> Predicate lessThan(Expression<? extends Y> x, Y y) {
        return compare(x, LESS, y);
    }

    @Override
    default <Y extends Comparable<? super Y>> Predicate lessThanOrEqualTo(
            Expression<? extends Y> x, Expression<? extends Y> y) {
        return compare(x, LESS_OR_EQUAL, y);
    }

    @Override
    default <Y extends Comparable<? super Y>> Predicate lessThanOrEqualTo(Expression<? extends Y> x, Y y) {
        return compare(x, LESS_OR_EQUAL, y);
    }

    @Override
    default <Y extends Comparable<? super Y>> Predicate between(
            Expression<? extends Y> v, Expression<? extends Y> x, Expression<? extends Y> y) {
        return PredicateNode.of(Keyword.BETWEEN, v, x, y);
    }

    @Override
    default <Y extends Comparable<? super Y>> Predicate between(Expression<? extends Y> v, Y x, Y y) {
        return PredicateNode.of(Keyword.BETWEEN, v, x, y);
    }

    @Override
    default Predicate gt(Expression<? extends Number> x, Expression<? extends Number> y) {
        return compare(x, GREATER, y);
    }

    @Override
    default Predicate gt(Expression<? extends Number> x, Number y) {
        return compare(x, GREATER, y);
    }

    @Override
    default Predicate ge(Expression<? extends Number> x, Expression<? extends Number> y) {
        return compare(x, GREATER_OR_EQUAL, y);
    }

    @Override
    default Predicate ge(Expression<? extends Number> x, Number y) {
        return compare(x, GREATER_OR_EQUAL, y);
    }

    @Override
    default Predicate lt(Expression<? extends Number> x, Expression<? extends Number> y) {
        return compare(x, LESS, y);
    }

    @Override
    default Predicate lt(Expression<? extends Number> x, Number y) {
        return compare(x, LESS, y);
    }

    @Override
    default Predicate le(Expression<? extends Number> x, Expression<? extends Number> y) {
        return compare(x, LESS_OR_EQUAL, y);
    }

    @Override
    default Predicate le(Expression<? extends Number> x, Number y) {
        return compare(x, LESS_OR_EQUAL, y);
    }

    @Override
    default <T> In<T> in(Expression<? extends T> expression) {
        return new InNode<>(expression, List.of());
    }

    @Override
    default Predicate exists(Subquery<?> subquery) {
        return PredicateNode.of(Keyword.EXISTS, subquery);
    }

    @Override
    default <Y> Expression<Y> all(Subquery<Y> subquery) {
        return Computed.form(subquery.getJavaType(), Keyword.ALL, subquery);
    }

    @Override
    default <Y> Expression<Y> some(Subquery<Y> subquery) {
        return any(subquery);
    }

    @Override
    default <Y> Expression<Y> any(Subquery<Y> subquery) {
        return Computed.form(subquery.getJavaType(), Keyword.ANY, subquery);
    }

    @Override
    default <C extends Collection<?>> Predicate isEmpty(Expression<C> collection) {
        return PredicateNode.of(Keyword.IS_EMPTY, collection);
    }

    @Override
    default <C extends Collection<?>> Predicate isNotEmpty(Expression<C> collection) {
        return isEmpty(collection).not();
    }

    @Override
    default <E, C extends Collection<E>> Predicate isMember(Expression<E> element, Expression<C> collection) {
        return PredicateNode.of(Keyword.MEMBER_OF, element, collection);
    }

    @Override
    default <E, C extends Collection<E>> Predicate isMember(E element, Expression<C> collection) {
        return PredicateNode.of(Keyword.MEMBER_OF, element, collection);
    }

    @Override
    default <E, C extends Collection<E>> Predicate isNotMember(Expression<E> element, Expression<C> collection) {
        return PredicateNode.of(Keyword.MEMBER_OF, element, collection).not();
    }

    @Override
    default <E, C extends Collection<E>> Predicate isNotMember(E element, Expression<C> collection) {
        return PredicateNode.of(Keyword.MEMBER_OF, element, collection).not();
    }
}
