package io.athanor.internal.query.translate;

import io.athanor.internal.query.tree.Condition;
import io.athanor.internal.query.tree.Expression;
import io.athanor.internal.query.tree.Path;
import io.athanor.internal.query.tree.QueryType;
import io.athanor.internal.sql.SqlType;
import io.athanor.internal.sql.tree.Sql;
import io.athanor.internal.sql.tree.SqlCondition;
import io.athanor.internal.sql.tree.SqlFunction;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Translates expressions to their columns: one for a basic value, an entity's id, or each slot of an embedded value. */
final class Values {
    private Values() {}

    static List<Sql> of(Expression expression, Scope scope) {
        if (expression instanceof Path path) {
            return Paths.values(Paths.place(path, scope), scope);
        }
        List<Sql> groupKey = scope.groupKeys().get(expression);
        if (groupKey != null) {
            return groupKey;
        }
        if (expression instanceof Expression.Parameter parameter) {
            return List.copyOf(Arguments.parts(parameter.index(), parameter.type()));
        }
        if (expression instanceof Expression.Literal literal) {
            return Arguments.constants(literal);
        }
        if (expression instanceof Expression.Row row) {
            return ofAll(row.parts(), scope);
        }
        if (expression instanceof Expression.Subquery subquery) {
            return Subqueries.values(subquery.query(), scope);
        }
        if (expression instanceof Expression.Case choice) {
            return choice(choice, scope);
        }
        if (expression instanceof Expression.Call call) {
            return Calls.operation(call, scope);
        }
        return List.of(single(expression, scope));
    }

    private static Sql single(Expression expression, Scope scope) {
        if (expression instanceof Condition condition) {
            return Conditions.translate(condition, scope);
        }
        if (expression instanceof Expression.Aggregate aggregate) {
            return Calls.aggregate(aggregate, scope);
        }
        if (expression instanceof Expression.DatabaseCall call) {
            return new Sql.NamedCall(call.name(), ofAll(call.arguments(), scope), sqlType(call.type()));
        }
        if (expression instanceof Expression.TypeOf typeOf) {
            return Paths.range(Paths.place(typeOf.entity(), scope), scope, false)
                    .classCode();
        }
        return ClassCodes.constant(((Expression.ClassLiteral) expression).entity());
    }

    static List<Sql> ofAll(List<Expression> expressions, Scope scope) {
        List<Sql> values = new ArrayList<>(expressions.size());
        for (Expression expression : expressions) {
            values.addAll(of(expression, scope));
        }
        return values;
    }

    /** The columns of a value that is to be computed with, or compared: those of large objects give what they hold. */
    static List<Sql> operands(Expression expression, Scope scope) {
        List<Sql> values = new ArrayList<>(of(expression, scope));
        values.replaceAll(value -> value instanceof Sql.Column && value.type().isLargeObject()
                ? Sql.Call.of(SqlFunction.CONTENT, value.type(), value)
                : value);
        return values;
    }

    /** The same for a value that is compared with one of a type, or assigned to it. */
    static List<Sql> operands(Expression expression, QueryType other, Scope scope) {
        return other instanceof QueryType.Any any && expression.type() instanceof QueryType.Entity
                ? AnyTargets.referenceTo(expression, any.mapping(), scope)
                : operands(expression, scope);
    }

    static Sql operand(Expression expression, Scope scope) {
        return operands(expression, scope).get(0);
    }

    /** The columns of a value, or as many nulls as some others are if it is a null of no type. */
    static List<Sql> like(List<Sql> others, List<Sql> values) {
        if (values.size() == 1 && values.get(0) instanceof Sql.Constant constant && constant.value() == null) {
            return others.stream()
                    .<Sql>map(other -> new Sql.Constant(null, other.type()))
                    .toList();
        }
        return values.size() == 1 ? Collections.nCopies(others.size(), values.get(0)) : values;
    }

    private static List<Sql> choice(Expression.Case choice, Scope scope) {
        List<Sql> nulls = Arguments.constants(new Expression.Literal(null, choice.type()));
        List<SqlCondition> conditions = new ArrayList<>();
        List<List<Sql>> results = new ArrayList<>();
        for (Expression.Case.When branch : choice.branches()) {
            conditions.add(Conditions.translate(branch.condition(), scope));
            results.add(like(nulls, operands(branch.result(), scope)));
        }
        Expression otherwise = choice.otherwise();
        List<Sql> fallback = otherwise == null ? null : like(nulls, operands(otherwise, scope));
        List<Sql> columns = new ArrayList<>();
        for (int column = 0; column < nulls.size(); column++) {
            List<Sql.Case.When> branches = new ArrayList<>();
            for (int i = 0; i < conditions.size(); i++) {
                branches.add(new Sql.Case.When(conditions.get(i), results.get(i).get(column)));
            }
            columns.add(new Sql.Case(
                    branches,
                    fallback == null ? null : fallback.get(column),
                    nulls.get(column).type()));
        }
        return columns;
    }

    /** Of a type with one column, or of the first. */
    static SqlType sqlType(QueryType type) {
        return Arguments.parts(0, type).get(0).type();
    }
}
