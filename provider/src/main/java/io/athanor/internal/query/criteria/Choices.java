package io.athanor.internal.query.criteria;

import io.athanor.internal.query.syntax.Term;
import io.athanor.internal.query.tree.Operation;
import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.criteria.Expression;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The expressions that pick one of several results, which are added one by one. */
final class Choices {
    private Choices() {}

    private abstract static class Choice<R> extends Node<R> {
        final List<Expression<?>> results = new ArrayList<>();
        private @Nullable Class<?> common;

        Choice() {
            super(Object.class);
        }

        /** Takes in one more thing that it may pick. Of numbers the widest counts, since a sum is cast to that class. */
        Expression<?> outcome(@Nullable Object value) {
            Expression<?> outcome = Node.of(value);
            Class<?> own = outcome.getJavaType();
            if (value == null || own == common) {
                return outcome;
            }
            if (common != null && (Computed.isNumber(common) || Computed.isNumber(own))) {
                common = Computed.promoted(common, own);
            } else {
                common = common == null || common == Object.class ? own : superclassOf(common, own);
            }
            return outcome;
        }

        /** The most specific one that both have. A value of no known class counts for nothing. */
        private static Class<?> superclassOf(Class<?> first, Class<?> second) {
            Class<?> shared = first;
            while (second != Object.class && !shared.isAssignableFrom(second)) {
                shared = Objects.requireNonNullElse(shared.getSuperclass(), Object.class);
            }
            return shared;
        }

        @Override
        @SuppressWarnings("unchecked") // Each outcome was added as an R.
        public Class<? extends R> getJavaType() {
            return common == null ? super.getJavaType() : (Class<? extends R>) common;
        }
    }

    static final class Coalesce<T> extends Choice<T> implements CriteriaBuilder.Coalesce<T> {
        @Override
        public Term lower(Lowering lowering) {
            return new Term.Apply(Operation.COALESCE, lowering.terms(results), Term.NOWHERE);
        }

        Coalesce<T> add(@Nullable Object value) {
            results.add(outcome(value));
            return this;
        }

        @Override
        public CriteriaBuilder.Coalesce<T> value(T value) {
            return add(value);
        }

        @Override
        public CriteriaBuilder.Coalesce<T> value(Expression<? extends T> value) {
            return add(value);
        }
    }

    private abstract static class Branches<R> extends Choice<R> {
        private final List<Expression<?>> whens = new ArrayList<>();
        private @Nullable Expression<?> otherwise;

        void add(@Nullable Object when, @Nullable Object result) {
            whens.add(Node.of(when));
            results.add(outcome(result));
        }

        Term lower(Lowering lowering, @Nullable Expression<?> operand) {
            if (whens.isEmpty()) {
                return lowering.term(Node.of(otherwise));
            }
            return new Term.Case(
                    lowering.optional(operand),
                    lowering.terms(whens),
                    lowering.terms(results),
                    lowering.optional(otherwise),
                    Term.NOWHERE);
        }

        Expression<R> orElse(@Nullable Object result) {
            otherwise = outcome(result);
            return this;
        }
    }

    static final class Searched<R> extends Branches<R> implements CriteriaBuilder.Case<R> {
        @Override
        public Term lower(Lowering lowering) {
            return lower(lowering, null);
        }

        private Searched<R> with(Expression<Boolean> when, @Nullable Object result) {
            add(when, result);
            return this;
        }

        @Override
        public CriteriaBuilder.Case<R> when(Expression<Boolean> condition, R result) {
            return with(condition, result);
        }

        @Override
        public CriteriaBuilder.Case<R> when(Expression<Boolean> condition, Expression<? extends R> result) {
            return with(condition, result);
        }

        @Override
        public Expression<R> otherwise(R result) {
            return orElse(result);
        }

        @Override
        public Expression<R> otherwise(Expression<? extends R> result) {
            return orElse(result);
        }
    }

    static final class Simple<C, R> extends Branches<R> implements CriteriaBuilder.SimpleCase<C, R> {
        private final Expression<? extends C> operand;

        Simple(Expression<? extends C> operand) {
            this.operand = operand;
        }

        @Override
        public Term lower(Lowering lowering) {
            return lower(lowering, operand);
        }

        private Simple<C, R> with(@Nullable Object when, @Nullable Object result) {
            add(when, result);
            return this;
        }

        @Override
        @SuppressWarnings("unchecked") // Expressions are only read from.
        public Expression<C> getExpression() {
            return (Expression<C>) operand;
        }

        @Override
        public CriteriaBuilder.SimpleCase<C, R> when(C condition, R result) {
            return with(condition, result);
        }

        @Override
        public CriteriaBuilder.SimpleCase<C, R> when(C condition, Expression<? extends R> result) {
            return with(condition, result);
        }

        @Override
        public CriteriaBuilder.SimpleCase<C, R> when(Expression<? extends C> condition, R result) {
            return with(condition, result);
        }

        @Override
        public CriteriaBuilder.SimpleCase<C, R> when(
                Expression<? extends C> condition, Expression<? extends R> result) {
            return with(condition, result);
        }

        @Override
        public Expression<R> otherwise(R result) {
            return orElse(result);
        }

        @Override
        public Expression<R> otherwise(Expression<? extends R> result) {
            return orElse(result);
        }
    }
}
