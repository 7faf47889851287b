package io.athanor.internal.query.resolve;

import io.athanor.internal.query.syntax.QueryFault;
import io.athanor.internal.query.syntax.Sentence;
import io.athanor.internal.query.tree.Expression;
import io.athanor.internal.query.tree.Ordering;
import io.athanor.internal.query.tree.QueryType;
import io.athanor.internal.query.tree.Statement;
import java.util.ArrayList;
import java.util.List;

/** The rules of {@code union}, {@code intersect} and {@code except}. */
final class SetOperations {
    private SetOperations() {}

    static Sentence.Select firstOperand(Sentence.Query query) {
        return query instanceof Sentence.Combination combination
                ? firstOperand(combination.left())
                : (Sentence.Select) query;
    }

    /** For each position, the type that both sides can take: a row of types where they construct an object. */
    static List<QueryType> commonTypes(List<Expression> left, List<Expression> right, Typing typing, int at) {
        if (left.size() != right.size()) {
            throw new QueryFault(
                    at,
                    "One query selects " + left.size() + " and the other " + right.size() + ". Select as many items.");
        }
        List<QueryType> types = new ArrayList<>();
        for (int i = 0; i < left.size(); i++) {
            if (left.get(i) instanceof Expression.Construct a
                    && right.get(i) instanceof Expression.Construct b
                    && a.assembler().equals(b.assembler())) {
                types.add(new QueryType.Row(commonTypes(a.parts(), b.parts(), typing, at)));
            } else if (left.get(i) instanceof Expression.Construct || right.get(i) instanceof Expression.Construct) {
                throw new QueryFault(
                        at,
                        "One query constructs an object where the other does not, or in another way. Select alike in both.");
            } else {
                types.add(Typing.common(typing.alternatives(List.of(left.get(i), right.get(i)), at)));
            }
        }
        return types;
    }

    /** The query with its literals, nulls and parameters given these types, and its numbers widened to them. */
    static Statement.Query typed(Statement.Query query, List<QueryType> types, Typing typing) {
        if (query instanceof Statement.SetOperation set) {
            return new Statement.SetOperation(
                    typed(set.left(), types, typing),
                    set.kind(),
                    set.all(),
                    typed(set.right(), types, typing),
                    set.orderBy(),
                    set.page());
        }
        Statement.Select select = (Statement.Select) query;
        return new Statement.Select(
                select.distinct(),
                typed(select.selections(), types, typing),
                select.from(),
                select.where(),
                select.groupBy(),
                select.having(),
                select.orderBy(),
                select.page());
    }

    private static List<Expression> typed(List<Expression> items, List<QueryType> types, Typing typing) {
        List<Expression> typed = new ArrayList<>();
        for (Expression item : items) {
            QueryType type = types.get(typed.size());
            typed.add(
                    item instanceof Expression.Construct construct
                            ? new Expression.Construct(
                                    construct.assembler(),
                                    typed(construct.parts(), ((QueryType.Row) type).parts(), typing))
                            : Typing.widened(typing.adapt(item, type), type));
        }
        return typed;
    }

    static List<Ordering> orderBy(Sentence.Combination combination, List<Expression> selections) {
        List<Ordering> orderBy = new ArrayList<>();
        List<ItemNames> operands = new ArrayList<>();
        if (!combination.tail().orderBy().isEmpty()) {
            addNames(combination, operands);
        }
        for (Sentence.Sort sort : combination.tail().orderBy()) {
            int position = ItemNames.byNumber(sort.value(), selections.size());
            for (int i = 0; position < 0 && i < operands.size(); i++) {
                position = operands.get(i).byNameOrAttribute(sort.value());
            }
            if (position < 0 || selections.get(position) instanceof Expression.Construct) {
                throw new QueryFault(
                        sort.value(),
                        "Combined queries can only be ordered by a value that they select. Select it, and name it here"
                                + " by its alias or its position.");
            }
            Expression item =
                    new Expression.Selected(position, selections.get(position).type());
            orderBy.add(new Ordering(item, sort.descending(), sort.nulls()));
        }
        return orderBy;
    }

    private static void addNames(Sentence.Query query, List<ItemNames> operands) {
        if (query instanceof Sentence.Combination combination) {
            addNames(combination.left(), operands);
            addNames(combination.right(), operands);
        } else {
            operands.add(new ItemNames(((Sentence.Select) query).items()));
        }
    }
}
