package io.athanor.internal.query.criteria;

import io.athanor.internal.query.syntax.Keyword;
import io.athanor.internal.query.syntax.Term;
import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.criteria.Expression;
import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A test against a list. Its plain values are one argument, so lists of all lengths share a plan. */
final class InNode<T> extends PredicateNode implements CriteriaBuilder.In<T> {
    private final Expression<? extends T> tested;
    private final List<@Nullable Object> values = new ArrayList<>();
    private final List<Expression<?>> expressions = new ArrayList<>();

    InNode(Expression<? extends T> tested, Collection<?> items) {
        this.tested = tested;
        for (Object item : items) {
            add(item);
        }
    }

    private void add(@Nullable Object item) {
        Object value = item instanceof ValueNode<?> node ? node.value() : item;
        if (value instanceof Expression<?> expression) {
            expressions.add(expression);
        } else if (value instanceof Collection<?> collection && !isOneValue(value)) {
            collection.forEach(this::add);
        } else if (value != null && value.getClass().isArray() && !isOneValue(value)) {
            for (int i = 0; i < Array.getLength(value); i++) {
                add(Array.get(value, i));
            }
        } else {
            values.add(value);
        }
    }

    /** Whether a collection or an array is what the tested expression holds, rather than a list to look in. */
    private boolean isOneValue(Object value) {
        return value instanceof byte[]
                || value instanceof char[]
                || (tested.getJavaType() != Object.class && tested.getJavaType().isInstance(value));
    }

    @Override
    public Term lower(Lowering lowering) {
        List<Term> operands = new ArrayList<>(List.of(lowering.term(tested)));
        if (expressions.isEmpty() && !lowering.spellsOut(values)) {
            operands.add(lowering.value(new ArrayList<>(values)));
            return new Term.Form(Keyword.IN, operands, Term.NOWHERE);
        }
        operands.addAll(lowering.terms(expressions));
        for (Object value : values) {
            operands.add(lowering.value(value));
        }
        boolean collection = values.isEmpty()
                && expressions.size() == 1
                && expressions.get(0) instanceof PathNode<?> path
                && path.isCollection();
        return new Term.Form(collection ? Keyword.MEMBER_OF : Keyword.IN, operands, Term.NOWHERE);
    }

    @Override
    @SuppressWarnings("unchecked") // Expressions are only read from.
    public Expression<T> getExpression() {
        return (Expression<T>) tested;
    }

    @Override
    public CriteriaBuilder.In<T> value(T value) {
        add(value);
        return this;
    }

    @Override
    public CriteriaBuilder.In<T> value(Expression<? extends T> value) {
        add(value);
        return this;
    }
}
