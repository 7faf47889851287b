package io.athanor.internal.query.criteria;

import io.athanor.internal.query.syntax.Keyword;
import io.athanor.internal.query.syntax.Term;
import jakarta.persistence.criteria.Expression;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/** Conditions joined by {@code and} or by {@code or}. */
final class Junction extends PredicateNode {
    private final BooleanOperator operator;
    private final List<Expression<Boolean>> operands;

    Junction(BooleanOperator operator, List<? extends Expression<Boolean>> operands) {
        this.operator = operator;
        this.operands = new ArrayList<>(operands);
        if (this.operands.contains(null)) {
            throw new IllegalArgumentException(
                    "A condition is null. Leave it out, or use conjunction() for one that is always true.");
        }
    }

    /** Flattens without recursion, since a loop of {@code p = or(p, q)} nests as deep as it is long. */
    @Override
    public Term lower(Lowering lowering) {
        List<Term> terms = new ArrayList<>();
        Deque<Expression<Boolean>> pending = new ArrayDeque<>(operands);
        while (!pending.isEmpty()) {
            Expression<Boolean> next = pending.pop();
            if (next instanceof Junction nested && (nested.operator == operator || nested.operands.size() == 1)) {
                lowering.count();
                for (int i = nested.operands.size() - 1; i >= 0; i--) {
                    pending.push(nested.operands.get(i));
                }
            } else {
                terms.add(lowering.term(next));
            }
        }
        return new Term.Form(operator == BooleanOperator.AND ? Keyword.AND : Keyword.OR, terms, Term.NOWHERE);
    }

    @Override
    public BooleanOperator getOperator() {
        return operator;
    }

    @Override
    public List<Expression<Boolean>> getExpressions() {
        return new ArrayList<>(operands);
    }
}
