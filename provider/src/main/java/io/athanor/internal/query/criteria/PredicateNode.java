package io.athanor.internal.query.criteria;

import io.athanor.internal.query.syntax.Keyword;
import io.athanor.internal.query.syntax.Term;
import io.athanor.internal.query.tree.Comparison;
import jakarta.persistence.criteria.Expression;
import jakarta.persistence.criteria.Predicate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A condition. Unless it is a junction, it counts as a conjunction that lists no expressions. */
abstract class PredicateNode extends Node<Boolean> implements Predicate {

    PredicateNode() {
        super(Boolean.class);
    }

    /** @param operands expressions or values */
    static Predicate of(Keyword keyword, @Nullable Object... operands) {
        List<Expression<?>> nodes = Computed.nodes(operands);
        return new PredicateNode() {
            @Override
            public Term lower(Lowering lowering) {
                return new Term.Form(keyword, lowering.terms(nodes), Term.NOWHERE);
            }
        };
    }

    static Predicate compare(Expression<?> left, Comparison comparison, @Nullable Object right) {
        Expression<?> other = Node.of(right);
        return new PredicateNode() {
            @Override
            public Term lower(Lowering lowering) {
                return new Term.Compare(lowering.term(left), comparison, lowering.term(other), Term.NOWHERE);
            }
        };
    }

    static Predicate holds(Expression<Boolean> condition) {
        return condition instanceof Predicate predicate
                ? predicate
                : new Junction(BooleanOperator.AND, Collections.singletonList(condition));
    }

    /** What {@code where}, {@code having} and {@code on} make of their argument: null takes the restriction away. */
    static @Nullable Predicate restriction(@Nullable Expression<Boolean> condition) {
        return condition == null ? null : holds(condition);
    }

    static @Nullable Predicate restriction(Predicate @Nullable [] conditions) {
        return conditions == null ? null : restriction(Arrays.asList(conditions));
    }

    static @Nullable Predicate restriction(@Nullable List<Predicate> conditions) {
        if (conditions == null || conditions.isEmpty()) {
            return null;
        }
        return conditions.size() == 1 ? conditions.get(0) : new Junction(BooleanOperator.AND, conditions);
    }

    @Override
    public BooleanOperator getOperator() {
        return BooleanOperator.AND;
    }

    @Override
    public boolean isNegated() {
        return false;
    }

    @Override
    public List<Expression<Boolean>> getExpressions() {
        return new ArrayList<>();
    }

    @Override
    public Predicate not() {
        return new Negation(this);
    }

    private static final class Negation extends PredicateNode {
        private final Predicate positive;

        Negation(Predicate positive) {
            this.positive = positive;
        }

        @Override
        public Term lower(Lowering lowering) {
            return new Term.Form(Keyword.NOT, List.of(lowering.term(positive)), Term.NOWHERE);
        }

        @Override
        public BooleanOperator getOperator() {
            return positive.getOperator();
        }

        @Override
        public boolean isNegated() {
            return true;
        }

        @Override
        public List<Expression<Boolean>> getExpressions() {
            return positive.getExpressions();
        }

        @Override
        public Predicate not() {
            return positive;
        }
    }
}
