package io.athanor.internal.query.resolve;

import io.athanor.internal.query.tree.Expression;
import io.athanor.internal.query.tree.Operation;
import io.athanor.internal.query.tree.QueryType;
import io.athanor.internal.query.tree.Statement;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Derives from a query the one that counts its results. It takes the same arguments. */
public final class Counts {
    private Counts() {}

    /** For a query with no groups and no aggregates. Null if only its rows can tell, as with distinct values. */
    public static Statement.@Nullable Query of(Statement.Query query) {
        if (query instanceof Statement.SetOperation union) {
            Statement.Query left = of(union.left());
            Statement.Query right = of(union.right());
            if (union.kind() != Statement.SetOperation.Kind.UNION || !union.all() || left == null || right == null) {
                return null;
            }
            Expression sum = new Expression.Call(Operation.ADD, List.of(value(left), value(right)), QueryType.LONG);
            return new Statement.Select(List.of(sum), List.of(), null, List.of());
        }
        Statement.Select select = (Statement.Select) query;
        Expression counted = select.distinct() ? select.selections().get(0) : null;
        if (counted != null
                && (select.selections().size() > 1
                        || !counted.equals(select.from().get(0).variable()))) {
            return null;
        }
        Expression count =
                new Expression.Aggregate(Expression.Aggregate.Kind.COUNT, select.distinct(), counted, QueryType.LONG);
        return new Statement.Select(List.of(count), select.from(), select.where(), List.of());
    }

    private static Expression value(Statement.Query count) {
        return ((Statement.Select) count).from().isEmpty() ? count.selections().get(0) : new Expression.Subquery(count);
    }
}
