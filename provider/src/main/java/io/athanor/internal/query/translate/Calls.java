package io.athanor.internal.query.translate;

import io.athanor.internal.query.tree.Expression;
import io.athanor.internal.query.tree.Operation;
import io.athanor.internal.sql.SqlType;
import io.athanor.internal.sql.SqlType.Scalar;
import io.athanor.internal.sql.tree.Sql;
import io.athanor.internal.sql.tree.SqlCondition;
import io.athanor.internal.sql.tree.SqlFunction;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;

/** Translates operators, functions and aggregates, with the casts that make SQL compute in the type that Java would. */
final class Calls {
    private static final List<SqlType> WHOLE = List.of(Scalar.TINYINT, Scalar.SMALLINT, Scalar.INTEGER, Scalar.BIGINT);

    private Calls() {}

    /** One column, but for a choice among entities with composite ids. */
    static List<Sql> operation(Expression.Call call, Scope scope) {
        List<Sql> nulls = Arguments.constants(new Expression.Literal(null, call.type()));
        List<List<Sql>> arguments = new ArrayList<>();
        for (Expression argument : call.arguments()) {
            List<Sql> values = Values.operands(argument, scope);
            arguments.add(call.operation() == Operation.COALESCE ? Values.like(nulls, values) : values);
        }
        List<Sql> columns = new ArrayList<>(1);
        for (Sql column : nulls) {
            int position = columns.size();
            List<Sql> operands = new ArrayList<>();
            arguments.forEach(values -> operands.add(values.get(Math.min(position, values.size() - 1))));
            columns.add(operation(call, operands, column.type()));
        }
        return columns;
    }

    private static Sql operation(Expression.Call call, List<Sql> operands, SqlType type) {
        SqlFunction function = function(call, type);
        operands.replaceAll(operand -> typed(operand, function));
        switch (function) {
            case ADD, SUBTRACT, MULTIPLY, QUOTIENT -> widenFirst(operands, type);
            case DIVIDE -> {
                if (operands.stream().allMatch(Calls::isWhole)) {
                    operands.set(0, cast(operands.get(0), type == Scalar.DECIMAL ? type : Scalar.DOUBLE));
                }
            }
            case CONCAT ->
                operands.replaceAll(
                        part -> part.type().storedClass() == String.class ? part : cast(part, Scalar.VARCHAR));
            case SUBSTRING, LEFT, RIGHT -> asPositions(operands, 1);
            case LOCATE -> asPositions(operands, 2);
            case FLOOR, CEILING -> {
                // Databases would make a double of a whole number.
                if (WHOLE.contains(operands.get(0).type())) {
                    return cast(operands.get(0), type);
                }
            }
            case CAST -> {
                return cast(operands.get(0), type);
            }
            default -> {}
        }
        return new Sql.Call(function, operands, type);
    }

    /** Gives a null that nothing has given a type one that the function takes. */
    private static Sql typed(Sql operand, SqlFunction function) {
        if (operand.type() != Scalar.UNKNOWN) {
            return operand;
        }
        SqlType type = switch (function) {
            case ADD,
                    SUBTRACT,
                    MULTIPLY,
                    DIVIDE,
                    QUOTIENT,
                    NEGATE,
                    ABS,
                    CEILING,
                    FLOOR,
                    EXP,
                    LN,
                    SQRT,
                    SIGN,
                    MOD,
                    POWER,
                    ROUND -> Scalar.INTEGER;
            case YEAR, QUARTER, MONTH, WEEK, DAY, HOUR, MINUTE, SECOND -> Scalar.TIMESTAMP;
            default -> Scalar.UNKNOWN;
        };
        if (operand instanceof Sql.Parameter parameter) {
            return new Sql.Parameter(parameter.index(), parameter.toStored(), type);
        }
        return operand instanceof Sql.Constant constant ? new Sql.Constant(constant.value(), type) : operand;
    }

    private static SqlFunction function(Expression.Call call, SqlType type) {
        String name = call.operation().name();
        return switch (call.operation()) {
            case DIVIDE ->
                WHOLE.contains(type) || call.type().javaType() == BigInteger.class
                        ? SqlFunction.QUOTIENT
                        : SqlFunction.DIVIDE;
            case EXTRACT_DATE, EXTRACT_TIME -> SqlFunction.CAST;
            default -> SqlFunction.valueOf(name.startsWith("EXTRACT_") ? name.substring("EXTRACT_".length()) : name);
        };
    }

    /** SQL computes in the wider type of the two operands, and takes a constant for as narrow as its digits allow. */
    private static void widenFirst(List<Sql> operands, SqlType type) {
        int widest = -1;
        for (Sql operand : operands) {
            if (!WHOLE.contains(operand.type())) {
                return;
            }
            widest = Math.max(widest, WHOLE.indexOf(operand instanceof Sql.Constant ? Scalar.INTEGER : operand.type()));
        }
        if (widest < WHOLE.indexOf(type)) {
            operands.set(0, Sql.Call.of(SqlFunction.CAST, type, operands.get(0)));
        }
    }

    private static boolean isWhole(Sql value) {
        return WHOLE.contains(value.type())
                || (value instanceof Sql.Constant constant
                        && constant.value() instanceof BigDecimal number
                        && number.scale() <= 0);
    }

    private static void asPositions(List<Sql> operands, int from) {
        for (int i = from; i < operands.size(); i++) {
            operands.set(i, cast(operands.get(i), Scalar.INTEGER));
        }
    }

    private static Sql cast(Sql value, SqlType type) {
        boolean typed = value.type() == type && !(value instanceof Sql.Constant && type == Scalar.DECIMAL);
        return typed ? value : Sql.Call.of(SqlFunction.CAST, type, value);
    }

    static Sql aggregate(Expression.Aggregate aggregate, Scope scope) {
        scope.noteAggregate(aggregate);
        Sql.Aggregate.Kind kind = Sql.Aggregate.Kind.valueOf(aggregate.kind().name());
        SqlType type = Values.sqlType(aggregate.type());
        Expression argument = aggregate.argument();
        if (argument == null) {
            return new Sql.Aggregate(kind, false, null, type);
        }
        List<Sql> values = scope.translation().watching(null, () -> Values.operands(argument, scope));
        Sql value = values.get(0);
        if (kind == Sql.Aggregate.Kind.COUNT && values.size() > 1) {
            SqlCondition present = new SqlCondition.Not(Conditions.isNull(argument.type(), values));
            Sql counted =
                    aggregate.distinct() ? new Sql.Call(SqlFunction.TUPLE, values, Scalar.VARCHAR) : Sql.Constant.of(1);
            value = Sql.Case.when(present, counted);
        } else if (value.type() == Scalar.REAL && type == Scalar.DOUBLE) {
            value = cast(value, type);
        }
        return new Sql.Aggregate(kind, aggregate.distinct(), value, type);
    }
}
