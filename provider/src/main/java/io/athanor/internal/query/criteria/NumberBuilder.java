package io.athanor.internal.query.criteria;

import static io.athanor.internal.query.criteria.Computed.call;

import io.athanor.internal.query.syntax.Keyword;
import io.athanor.internal.query.syntax.Term;
import io.athanor.internal.query.tree.Expression.Aggregate;
import io.athanor.internal.query.tree.Operation;
import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.criteria.Expression;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Collection;

/** The part of the builder that computes with numbers, and aggregates. */
interface NumberBuilder extends CriteriaBuilder {

    private static <T> Expression<T> aggregate(Class<?> type, Aggregate.Kind kind, boolean distinct, Expression<?> x) {
        return new Computed<>(type, lowering -> new Term.Aggregate(kind, distinct, lowering.term(x), Term.NOWHERE));
    }

    /** JPQL widens a sum; here it has the type that the signature promises. */
    private static <T> Expression<T> total(Class<?> type, Expression<?> x) {
        return Computed.cast(aggregate(type, Aggregate.Kind.SUM, false, x), type, false);
    }

    private static <T> Expression<T> arithmetic(Operation operation, Object x, Object y) {
        Expression<?> left = Node.of(x);
        Expression<?> right = Node.of(y);
        Class<?> type = Computed.promoted(left.getJavaType(), right.getJavaType());
        return operation == Operation.ADD || operation == Operation.SUBTRACT
                ? new Run<>(type, operation, left, right)
                : call(type, operation, left, right);
    }

    @Override
    default <N extends Number> Expression<Double> avg(Expression<N> x) {
        return aggregate(Double.class, Aggregate.Kind.AVG, false, x);
    }

    @Override
    default <N extends Number> Expression<N> sum(Expression<N> x) {
        return total(x.getJavaType(), x);
    }

    @Override
    default <N extends Number> Expression<N> sum(Expression<? extends N> x, Expression<? extends N> y) {
        return arithmetic(Operation.ADD, x, y);
    }

    @Override
    default <N extends Number> Expression<N> sum(Expression<? extends N> x, N y) {
        return arithmetic(Operation.ADD, x, y);
    }

    @Override
    default <N extends Number> Expression<N> sum(N x, Expression<? extends N> y) {
        return arithmetic(Operation.ADD, x, y);
    }

    @Override
    default Expression<Long> sumAsLong(Expression<Integer> x) {
        return total(Long.class, x);
    }

    @Override
    default Expression<Double> sumAsDouble(Expression<Float> x) {
        return total(Double.class, x);
    }

    @Override
    default <N extends Number> Expression<N> max(Expression<N> x) {
        return aggregate(x.getJavaType(), Aggregate.Kind.MAX, false, x);
    }

    @Override
    default <N extends Number> Expression<N> min(Expression<N> x) {
        return aggregate(x.getJavaType(), Aggregate.Kind.MIN, false, x);
    }

    @Override
    default <X extends Comparable<? super X>> Expression<X> greatest(Expression<X> x) {
        return aggregate(x.getJavaType(), Aggregate.Kind.MAX, false, x);
    }

    @Override
    default <X extends Comparable<? super X>> Expression<X> least(Expression<X> x) {
        return aggregate(x.getJavaType(), Aggregate.Kind.MIN, false, x);
    }

    @Override
    default Expression<Long> count(Expression<?> x) {
        return aggregate(Long.class, Aggregate.Kind.COUNT, false, x);
    }

    @Override
    default Expression<Long> countDistinct(Expression<?> x) {
        return aggregate(Long.class, Aggregate.Kind.COUNT, true, x);
    }

    @Override
    default <N extends Number> Expression<N> prod(Expression<? extends N> x, Expression<? extends N> y) {
        return arithmetic(Operation.MULTIPLY, x, y);
    }

    @Override
    default <N extends Number> Expression<N> prod(Expression<? extends N> x, N y) {
        return arithmetic(Operation.MULTIPLY, x, y);
    }

    @Override
    default <N extends Number> Expression<N> prod(N x, Expression<? extends N> y) {
        return arithmetic(Operation.MULTIPLY, x, y);
    }

    @Override
    default <N extends Number> Expression<N> diff(Expression<? extends N> x, Expression<? extends N> y) {
        return arithmetic(Operation.SUBTRACT, x, y);
    }

    @Override
    default <N extends Number> Expression<N> diff(Expression<? extends N> x, N y) {
        return arithmetic(Operation.SUBTRACT, x, y);
    }

    @Override
    default <N extends Number> Expression<N> diff(N x, Expression<? extends N> y) {
        return arithmetic(Operation.SUBTRACT, x, y);
    }

    @Override
    default Expression<Number> quot(Expression<? extends Number> x, Expression<? extends Number> y) {
        return arithmetic(Operation.DIVIDE, x, y);
    }

    @Override
    default Expression<Number> quot(Expression<? extends Number> x, Number y) {
        return arithmetic(Operation.DIVIDE, x, y);
    }

    @Override
    default Expression<Number> quot(Number x, Expression<? extends Number> y) {
        return arithmetic(Operation.DIVIDE, x, y);
    }

    @Override
    default Expression<Integer> mod(Expression<Integer> x, Expression<Integer> y) {
        return arithmetic(Operation.MOD, x, y);
    }

    @Override
    default Expression<Integer> mod(Expression<Integer> x, Integer y) {
        return arithmetic(Operation.MOD, x, y);
    }

    @Override
    default Expression<Integer> mod(Integer x, Expression<Integer> y) {
        return arithmetic(Operation.MOD, x, y);
    }

    @Override
    default Expression<Integer> sign(Expression<? extends Number> x) {
        return call(Integer.class, Operation.SIGN, x);
    }

    @Override
    default <N extends Number> Expression<N> neg(Expression<N> x) {
        return call(x.getJavaType(), Operation.NEGATE, x);
    }

    @Override
    default <N extends Number> Expression<N> abs(Expression<N> x) {
        return call(x.getJavaType(), Operation.ABS, x);
    }

    @Override
    default <N extends Number> Expression<N> ceiling(Expression<N> x) {
        return call(x.getJavaType(), Operation.CEILING, x);
    }

    @Override
    default <N extends Number> Expression<N> floor(Expression<N> x) {
        return call(x.getJavaType(), Operation.FLOOR, x);
    }

    @Override
    default <T extends Number> Expression<T> round(Expression<T> x, Integer places) {
        return call(x.getJavaType(), Operation.ROUND, x, Computed.constant(places));
    }

    @Override
    default Expression<Double> sqrt(Expression<? extends Number> x) {
        return call(Double.class, Operation.SQRT, x);
    }

    @Override
    default Expression<Double> exp(Expression<? extends Number> x) {
        return call(Double.class, Operation.EXP, x);
    }

    @Override
    default Expression<Double> ln(Expression<? extends Number> x) {
        return call(Double.class, Operation.LN, x);
    }

    @Override
    default Expression<Double> power(Expression<? extends Number> x, Expression<? extends Number> y) {
        return call(Double.class, Operation.POWER, x, y);
    }

    @Override
    default Expression<Double> power(Expression<? extends Number> x, Number y) {
        return call(Double.class, Operation.POWER, x, y);
    }

    @Override
    default Expression<Long> toLong(Expression<? extends Number> number) {
        return number.as(Long.class);
    }

    @Override
    default Expression<Integer> toInteger(Expression<? extends Number> number) {
        return number.as(Integer.class);
    }

    @Override
    default Expression<Float> toFloat(Expression<? extends Number> number) {
        return number.as(Float.class);
    }

    @Override
    default Expression<Double> toDouble(Expression<? extends Number> number) {
        return number.as(Double.class);
    }

    @Override
    default Expression<BigDecimal> toBigDecimal(Expression<? extends Number> number) {
        return number.as(BigDecimal.class);
    }

    @Override
    default Expression<BigInteger> toBigInteger(Expression<? extends Number> number) {
        return number.as(BigInteger.class);
    }

    @Override
    default <C extends Collection<?>> Expression<Integer> size(Expression<C> collection) {
        return Computed.form(Integer.class, Keyword.SIZE, collection);
    }

    @Override
    default <C extends Collection<?>> Expression<Integer> size(C collection) {
        return literal(collection.size());
    }
}
