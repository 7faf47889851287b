package io.athanor.internal.query.criteria;

import io.athanor.internal.query.syntax.Limits;
import io.athanor.internal.query.syntax.Term;
import io.athanor.internal.query.tree.Operation;
import jakarta.persistence.criteria.Expression;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/** A sum, a difference or a concatenation. A loop of {@code e = sum(e, f)} makes one that is as deep as it is long. */
final class Run<T> extends Node<T> {
    private record Operand(Expression<?> value, boolean negated) {}

    private final Operation operation;
    private final Expression<?> left;
    private final Expression<?> right;

    /** Whether it has more than {@link Limits#RUN} terms is all that matters, so the count stops there. */
    private final int length;

    Run(Class<?> javaType, Operation operation, Expression<?> left, Expression<?> right) {
        super(javaType);
        this.operation = operation;
        this.left = left;
        this.right = right;
        this.length = Math.min(lengthOf(left) + lengthOf(right), Limits.RUN + 1);
    }

    private int lengthOf(Expression<?> operand) {
        return operand instanceof Run<?> run && continues(run) ? run.length : 1;
    }

    private boolean continues(Run<?> other) {
        return (operation == Operation.CONCAT) == (other.operation == Operation.CONCAT);
    }

    @Override
    public Term lower(Lowering lowering) {
        return length > Limits.RUN
                ? new Term.Apply(
                        operation == Operation.CONCAT ? operation : Operation.ADD, flat(lowering), Term.NOWHERE)
                : new Term.Apply(operation, List.of(lowering.term(left), lowering.term(right)), Term.NOWHERE);
    }

    private List<Term> flat(Lowering lowering) {
        List<Term> terms = new ArrayList<>();
        Deque<Operand> pending = new ArrayDeque<>(List.of(new Operand(this, false)));
        while (!pending.isEmpty()) {
            Operand next = pending.pop();
            if (next.value() instanceof Run<?> run && continues(run)) {
                pending.push(new Operand(run.right, next.negated() != (run.operation == Operation.SUBTRACT)));
                pending.push(new Operand(run.left, next.negated()));
            } else {
                Term term = lowering.term(next.value());
                terms.add(next.negated() ? new Term.Apply(Operation.NEGATE, List.of(term), Term.NOWHERE) : term);
            }
        }
        return terms;
    }
}
