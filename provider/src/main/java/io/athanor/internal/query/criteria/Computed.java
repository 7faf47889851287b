package io.athanor.internal.query.criteria;

import io.athanor.internal.model.BasicTypes;
import io.athanor.internal.query.resolve.Types;
import io.athanor.internal.query.syntax.Keyword;
import io.athanor.internal.query.syntax.Term;
import io.athanor.internal.query.tree.Operation;
import jakarta.persistence.criteria.Expression;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An expression that is fixed once it is made: an operator, a function or an aggregate. */
final class Computed<T> extends Node<T> {
    /** Gives the expression's term. It captures only nodes and plain values, so that it can be serialized. */
    interface Syntax extends Serializable {
        Term apply(Lowering lowering);
    }

    private final Syntax lower;

    Computed(Class<?> javaType, Syntax lower) {
        super(javaType);
        this.lower = lower;
    }

    /** @param arguments expressions or values */
    static <T> Expression<T> call(Class<?> javaType, Operation operation, @Nullable Object... arguments) {
        List<Expression<?>> nodes = nodes(arguments);
        return new Computed<>(javaType, lowering -> new Term.Apply(operation, lowering.terms(nodes), Term.NOWHERE));
    }

    static <T> Expression<T> form(Class<?> javaType, Keyword keyword, Expression<?> operand) {
        return new Computed<>(
                javaType, lowering -> new Term.Form(keyword, List.of(lowering.term(operand)), Term.NOWHERE));
    }

    static <T> Expression<T> cast(Expression<?> value, Class<?> type, boolean always) {
        return new Computed<>(type, lowering -> new Term.Cast(lowering.term(value), type, always, Term.NOWHERE));
    }

    /** A value that belongs to the shape of the query, as an escape character does, and so is not bound. */
    static Expression<?> constant(Object value) {
        return new Computed<>(value.getClass(), lowering -> new Term.Constant(value, Term.NOWHERE));
    }

    /** The class of what is computed from two numbers: just {@code Number}, unless both classes are known. */
    static Class<?> promoted(Class<?> left, Class<?> right) {
        return isNumber(left) && isNumber(right)
                ? Types.promote(BasicTypes.boxed(left), BasicTypes.boxed(right))
                : Number.class;
    }

    static boolean isNumber(Class<?> type) {
        return Number.class.isAssignableFrom(BasicTypes.boxed(type)) && BasicTypes.of(type) != null;
    }

    static List<Expression<?>> nodes(@Nullable Object[] operands) {
        List<Expression<?>> nodes = new ArrayList<>(operands.length);
        for (Object operand : operands) {
            nodes.add(Node.of(operand));
        }
        return nodes;
    }

    @Override
    public Term lower(Lowering lowering) {
        return lower.apply(lowering);
    }
}
