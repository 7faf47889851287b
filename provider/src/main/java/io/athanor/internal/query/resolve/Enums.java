package io.athanor.internal.query.resolve;

import io.athanor.internal.model.EnumConversion;
import io.athanor.internal.query.tree.Comparison;
import io.athanor.internal.query.tree.Condition;
import io.athanor.internal.query.tree.Expression;
import io.athanor.internal.query.tree.QueryType;
import java.util.ArrayList;
import java.util.List;

/** Carries an enum between the ways it is stored, since one attribute may hold its name and another its ordinal. */
final class Enums {
    private Enums() {}

    /** Whether both are one enum, stored in ways that may differ. */
    static boolean differ(QueryType left, QueryType right) {
        if (!left.javaType().isEnum()
                || left.javaType() != right.javaType()
                || !(left instanceof QueryType.Basic a)
                || !(right instanceof QueryType.Basic b)) {
            return false;
        }
        if (a.basic().conversion() instanceof EnumConversion first
                && b.basic().conversion() instanceof EnumConversion second) {
            return !first.storedValues().equals(second.storedValues());
        }
        return a.basic().conversion() instanceof EnumConversion
                || b.basic().conversion() instanceof EnumConversion
                || a.basic().converter() != b.basic().converter();
    }

    /** The value as the type stores it. It is written once for each constant, so this is not for what can nest. */
    static Expression recoded(Expression value, QueryType type) {
        List<Expression.Case.When> branches = new ArrayList<>();
        for (Object constant : type.javaType().getEnumConstants()) {
            branches.add(new Expression.Case.When(
                    new Condition.Compare(value, Comparison.EQUAL, new Expression.Literal(constant, value.type())),
                    new Expression.Literal(constant, type)));
        }
        return new Expression.Case(branches, null, type);
    }
}
