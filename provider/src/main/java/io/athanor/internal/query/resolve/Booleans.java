package io.athanor.internal.query.resolve;

import io.athanor.internal.query.tree.Comparison;
import io.athanor.internal.query.tree.Condition;
import io.athanor.internal.query.tree.Expression;
import io.athanor.internal.query.tree.QueryType;
import java.util.List;
import java.util.Objects;

/** Carries a boolean between the ways it is stored, since a converter's 'Y' is nothing to the database's own true. */
final class Booleans {
    private Booleans() {}

    /** Whether both are booleans, and may be stored in different ways. */
    static boolean differ(QueryType left, QueryType right) {
        return left.javaType() == Boolean.class
                && right.javaType() == Boolean.class
                && left instanceof QueryType.Basic a
                && right instanceof QueryType.Basic b
                && !Objects.equals(a.basic().conversion(), b.basic().conversion());
    }

    /** The value as the database's own boolean. */
    static Condition decoded(Expression value) {
        return value instanceof Condition condition
                ? condition
                : new Condition.Compare(value, Comparison.EQUAL, new Expression.Literal(true, value.type()));
    }

    /** The value as the type stores it. It is written twice, so this is not for a place that can nest. */
    static Expression encoded(Expression value, QueryType type) {
        Condition holds = decoded(value);
        return new Expression.Case(
                List.of(
                        new Expression.Case.When(holds, new Expression.Literal(true, type)),
                        new Expression.Case.When(new Condition.Not(holds), new Expression.Literal(false, type))),
                null,
                type);
    }
}
