package io.athanor.internal.query.translate;

import io.athanor.internal.model.AnyMapping;
import io.athanor.internal.model.ReferenceMapping;
import io.athanor.internal.query.tree.Comparison;
import io.athanor.internal.query.tree.Condition;
import io.athanor.internal.query.tree.Expression;
import io.athanor.internal.query.tree.Path;
import io.athanor.internal.query.tree.QueryType;
import io.athanor.internal.sql.SqlType;
import io.athanor.internal.sql.tree.Sql;
import io.athanor.internal.sql.tree.SqlCondition;
import io.athanor.internal.sql.tree.SqlCondition.Operator;
import io.athanor.internal.sql.tree.SqlFunction;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Translates conditions. Values of several columns are compared column by column. */
final class Conditions {
    private static final int MANY_ALTERNATIVES = 16;

    private Conditions() {}

    static SqlCondition translate(@Nullable Condition condition, Scope scope) {
        if (condition == null) {
            return SqlCondition.always();
        }
        if (condition instanceof Condition.And and) {
            return SqlCondition.allOf(all(and.operands(), scope));
        }
        if (condition instanceof Condition.Or or) {
            return anyOf(all(or.operands(), scope));
        }
        if (condition instanceof Condition.Not not) {
            return new SqlCondition.Not(translate(not.operand(), scope));
        }
        if (condition instanceof Condition.Compare compare) {
            List<Sql> left = Values.operands(compare.left(), compare.right().type(), scope);
            return compare(
                    left,
                    operator(compare.comparison()),
                    Values.operands(compare.right(), compare.left().type(), scope));
        }
        if (condition instanceof Condition.IsNull test) {
            return isNull(test.value(), scope);
        }
        if (condition instanceof Condition.In in) {
            return in(in, scope);
        }
        if (condition instanceof Condition.Between between) {
            return between(between, scope);
        }
        if (condition instanceof Condition.Like like) {
            Expression escape = like.escape();
            return new SqlCondition.Like(
                    text(Values.operand(like.value(), scope)),
                    Values.operand(like.pattern(), scope),
                    escape == null ? null : Values.operand(escape, scope));
        }
        if (condition instanceof Condition.IsA test) {
            Place entity = Paths.place(test.entity(), scope);
            return entity instanceof Place.Value any
                    ? AnyTargets.isA(any.row(), (AnyMapping) any.mapping(), test.subtype())
                    : Paths.range(entity, scope, false).isA(test.subtype());
        }
        return Subqueries.condition(condition, scope);
    }

    private static List<SqlCondition> all(List<Condition> conditions, Scope scope) {
        List<SqlCondition> translated = new ArrayList<>(conditions.size());
        for (Condition condition : conditions) {
            translated.add(translate(condition, scope));
        }
        return translated;
    }

    /** Many tests of one column against values are an {@code in}, which every database can answer from an index. */
    private static SqlCondition anyOf(List<SqlCondition> alternatives) {
        if (alternatives.size() < MANY_ALTERNATIVES || !(alternatives.get(0) instanceof SqlCondition.Compare first)) {
            return SqlCondition.anyOf(alternatives);
        }
        List<Sql> items = new ArrayList<>();
        for (SqlCondition alternative : alternatives) {
            if (alternative instanceof SqlCondition.Compare test
                    && test.operator() == Operator.EQUAL
                    && test.left() instanceof Sql.Column
                    && test.left().equals(first.left())
                    && test.right().type() == test.left().type()
                    && (test.right() instanceof Sql.Constant || test.right() instanceof Sql.Parameter)) {
                items.add(test.right());
            }
        }
        return items.size() == alternatives.size()
                ? new SqlCondition.In(first.left(), items)
                : SqlCondition.anyOf(alternatives);
    }

    static Operator operator(Comparison comparison) {
        return Operator.valueOf(comparison.name());
    }

    private static Sql text(Sql value) {
        return (value.type().storedClass() == String.class && value.type() != SqlType.Scalar.JSON)
                        || value.type() == SqlType.Scalar.UNKNOWN
                ? value
                : Sql.Call.of(SqlFunction.CAST, SqlType.Scalar.VARCHAR, value);
    }

    /** Rows are ordered by their first column, then by the next. */
    static SqlCondition compare(List<Sql> leftValues, Operator operator, List<Sql> rightValues) {
        List<Sql> left = leftValues.size() > rightValues.size() ? leftValues : Values.like(rightValues, leftValues);
        List<Sql> right = Values.like(left, rightValues);
        int last = left.size() - 1;
        if (last > 0 && (operator == Operator.EQUAL || operator == Operator.NOT_EQUAL)) {
            SqlCondition equal = SqlCondition.equal(left, right);
            return operator == Operator.EQUAL ? equal : new SqlCondition.Not(equal);
        }
        Operator strictly =
                operator == Operator.LESS || operator == Operator.LESS_OR_EQUAL ? Operator.LESS : Operator.GREATER;
        SqlCondition result = new SqlCondition.Compare(
                inStepWith(left.get(last), right.get(last)), operator, inStepWith(right.get(last), left.get(last)));
        for (int i = last - 1; i >= 0; i--) {
            SqlCondition tie = new SqlCondition.Compare(left.get(i), Operator.EQUAL, right.get(i)).and(result);
            result = SqlCondition.anyOf(List.of(new SqlCondition.Compare(left.get(i), strictly, right.get(i)), tie));
        }
        return result;
    }

    /** Beside a point in time, the current time is one too, and not what a clock in some zone shows. */
    static Sql inStepWith(Sql value, Sql other) {
        return other.type() == SqlType.Scalar.TIMESTAMP_WITH_ZONE
                        && value instanceof Sql.Call call
                        && call.function() == SqlFunction.CURRENT_TIMESTAMP
                ? Sql.Call.of(call.function(), other.type())
                : value;
    }

    private static SqlCondition between(Condition.Between between, Scope scope) {
        List<Sql> value = Values.operands(between.value(), scope);
        List<Sql> low = Values.operands(between.low(), scope);
        List<Sql> high = Values.operands(between.high(), scope);
        SqlType type = value.get(0).type();
        if (value.size() == 1 && low.get(0).type() == type && high.get(0).type() == type) {
            return new SqlCondition.Between(value.get(0), low.get(0), high.get(0));
        }
        return compare(value, Operator.GREATER_OR_EQUAL, low).and(compare(value, Operator.LESS_OR_EQUAL, high));
    }

    private static SqlCondition isNull(Expression value, Scope scope) {
        if (value instanceof Expression.Parameter parameter) {
            // Java knows the answer, and so the database needs no type for the argument.
            Sql answer =
                    new Sql.Parameter(parameter.index(), argument -> argument == null ? 1 : 0, SqlType.Scalar.INTEGER);
            return new SqlCondition.Compare(answer, Operator.EQUAL, Sql.Constant.of(1));
        }
        if (value instanceof Path path
                && Paths.place(path, scope) instanceof Place.Link link
                && link.mapping() instanceof ReferenceMapping reference
                && RowFilters.alwaysFindsTarget(reference)) {
            return isNull(value.type(), link.owner().columns(reference.slots()));
        }
        return isNull(value.type(), Values.of(value, scope));
    }

    /** An entity is null if any part of its key is, and an embedded value if all its slots are. */
    static SqlCondition isNull(QueryType type, List<Sql> values) {
        List<SqlCondition> tests =
                values.stream().<SqlCondition>map(SqlCondition.IsNull::new).toList();
        return type instanceof QueryType.Embedded ? SqlCondition.allOf(tests) : SqlCondition.anyOf(tests);
    }

    private static SqlCondition in(Condition.In in, Scope scope) {
        QueryType type = in.items().stream()
                .map(Expression::type)
                .filter(QueryType.Any.class::isInstance)
                .findFirst()
                .orElse(in.value().type());
        List<Sql> value = Values.operands(in.value(), type, scope);
        List<SqlCondition> alternatives = new ArrayList<>();
        List<Sql> items = new ArrayList<>();
        for (Expression item : in.items()) {
            if (item instanceof Expression.Parameter parameter && parameter.list()) {
                alternatives.add(new SqlCondition.InList(
                        value,
                        Arguments.parts(parameter.index(), type instanceof QueryType.Any ? type : parameter.type())));
            } else if (value.size() == 1) {
                items.addAll(Values.like(value, Values.operands(item, scope)));
            } else {
                alternatives.add(compare(value, Operator.EQUAL, Values.operands(item, type, scope)));
            }
        }
        if (!items.isEmpty()) {
            alternatives.add(new SqlCondition.In(value.get(0), items));
        }
        return SqlCondition.anyOf(alternatives);
    }
}
