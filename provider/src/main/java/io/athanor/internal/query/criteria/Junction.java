package io.athanor.internal.query.criteria;

import io.athanor.internal.query.syntax.Keyword;
import io.athanor.internal.query.syntax.Limits;
import io.athanor.internal.query.syntax.Term;
import jakarta.persistence.criteria.Expression;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;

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

    @Override
    public Term lower(Lowering lowering) {
        List<Term> terms = new ArrayList<>();
        flatten(lowering::count, operand -> terms.add(lowering.term(operand)));
        return new Term.Form(operator == BooleanOperator.AND ? Keyword.AND : Keyword.OR, terms, Term.NOWHERE);
    }

    /** Serialization recurses, so a long chain is written as one junction. */
    private Object writeReplace() {
        List<Expression<Boolean>> flat = new ArrayList<>();
        int[] levels = {0};
        flatten(() -> Limits.checkTerms(++levels[0], Term.NOWHERE), flat::add);
        return levels[0] > Limits.RUN ? new Junction(operator, flat) : this;
    }

    /** Walks the operands without recursion, since a loop of {@code p = or(p, q)} nests as deep as it is long. */
    private void flatten(Runnable onNested, Consumer<Expression<Boolean>> onOperand) {
        Deque<Expression<Boolean>> pending = new ArrayDeque<>(operands);
        while (!pending.isEmpty()) {
            Expression<Boolean> next = pending.pop();
            if (next instanceof Junction nested && (nested.operator == operator || nested.operands.size() == 1)) {
                onNested.run();
                for (int i = nested.operands.size() - 1; i >= 0; i--) {
                    pending.push(nested.operands.get(i));
                }
            } else {
                onOperand.accept(next);
            }
        }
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
