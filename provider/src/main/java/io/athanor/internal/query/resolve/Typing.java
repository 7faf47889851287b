package io.athanor.internal.query.resolve;

import io.athanor.internal.query.syntax.QueryFault;
import io.athanor.internal.query.tree.Condition;
import io.athanor.internal.query.tree.Expression;
import io.athanor.internal.query.tree.Operation;
import io.athanor.internal.query.tree.Path;
import io.athanor.internal.query.tree.QueryType;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Passes types from the expressions that have their own to the literals and parameters beside them. */
final class Typing {
    private final Inputs inputs;

    Typing(Inputs inputs) {
        this.inputs = inputs;
    }

    /** The values, made ready to be compared with each other. */
    List<Expression> comparable(List<Expression> values, int at) {
        QueryType anchor = anchor(values);
        List<Expression> adapted = new ArrayList<>(values.size());
        for (Expression value : values) {
            adapted.add(fit(value, anchor, at));
        }
        return adapted;
    }

    /** As {@link #comparable}, but a literal that is written as a wider number stays one, and so widens the result. */
    List<Expression> alternatives(List<Expression> values, int at) {
        List<Expression> adapted = comparable(values, at);
        for (int i = 0; i < values.size(); i++) {
            QueryType taken = adapted.get(i).type();
            Class<?> own = values.get(i).type().javaType();
            if (values.get(i) instanceof Expression.Literal
                    && own != Integer.class
                    && Types.promote(own, taken.javaType()) == own
                    && Types.comparesAsItIs(own, taken)) {
                adapted.set(i, values.get(i));
            }
        }
        return adapted;
    }

    /** The value, made ready to be compared with something of the type. */
    Expression fit(Expression value, QueryType type, int at) {
        Expression adapted = adapt(value, type);
        if (!Types.comparable(type, adapted.type())) {
            boolean byId = type instanceof QueryType.Entity != adapted.type() instanceof QueryType.Entity;
            throw new QueryFault(
                    at,
                    Types.describe(type) + " and " + Types.describe(adapted.type()) + " do not go together. "
                            + (byId ? "Use the entity's id, or an entity on both sides." : "Use values of one type."));
        }
        return adapted;
    }

    /** The value, made ready to be stored in an attribute of the type. */
    Expression assigned(Expression value, QueryType type, int at) {
        Expression fitted = fit(value, type, at);
        return Booleans.differ(fitted.type(), type) ? Booleans.encoded(fitted, type) : fitted;
    }

    /** The type of a choice between {@linkplain #comparable comparable} values. */
    static QueryType common(List<Expression> values) {
        QueryType common = anchor(values);
        for (Expression value : values) {
            QueryType type = value.type();
            if (type.javaType() == common.javaType()) {
                continue;
            }
            if (isNumber(common) && isNumber(type)) {
                common = Types.basic(Types.promote(common.javaType(), type.javaType()));
            } else if (common.javaType() == Character.class && type.javaType() == String.class) {
                common = type;
            }
        }
        return common;
    }

    /** The value, cast to the type if both are numbers and that is the wider. */
    static Expression widened(Expression value, QueryType type) {
        Class<?> own = value.type().javaType();
        boolean wider = own != type.javaType()
                && isNumber(value.type())
                && Types.promote(own, type.javaType()) == type.javaType();
        return wider ? new Expression.Call(Operation.CAST, List.of(value), type) : value;
    }

    private static boolean isNumber(QueryType type) {
        return Types.family(type.javaType()) == Types.Family.NUMBER;
    }

    /** The type that the others take: that of the first value that has one of its own, or else of any. */
    private static QueryType anchor(List<Expression> values) {
        if (values.get(0) instanceof Expression.Row first
                && allRows(values, first.parts().size())) {
            List<QueryType> parts = new ArrayList<>();
            for (int i = 0; i < first.parts().size(); i++) {
                int position = i;
                parts.add(anchor(values.stream()
                        .map(row -> ((Expression.Row) row).parts().get(position))
                        .toList()));
            }
            return new QueryType.Row(parts);
        }
        QueryType fallback = QueryType.UNKNOWN;
        for (Expression value : values) {
            QueryType type = value.type();
            if (!Types.isUnknown(type) && !isPliable(value)) {
                boolean mixed = type.javaType() == Boolean.class
                        && values.stream().anyMatch(other -> Booleans.differ(type, other.type()) && !isPliable(other));
                return mixed ? QueryType.BOOLEAN : type;
            }
            if (Types.isUnknown(fallback) || value instanceof Expression.ClassLiteral) {
                fallback = type;
            }
        }
        return fallback;
    }

    private static boolean allRows(List<Expression> values, int size) {
        return values.stream()
                .allMatch(value ->
                        value instanceof Expression.Row row && row.parts().size() == size);
    }

    /** Whether the value takes its type from its place. */
    static boolean isPliable(Expression value) {
        List<Expression> choices = choices(value);
        for (Expression choice : choices) {
            if (!isPliable(choice)) {
                return false;
            }
        }
        return !choices.isEmpty()
                || value instanceof Expression.Literal
                || value instanceof Expression.ClassLiteral
                || value instanceof Expression.Parameter;
    }

    /** The values that a {@code case} or a {@code coalesce} picks from. */
    static List<Expression> choices(Expression value) {
        if (value instanceof Expression.Case choice) {
            List<Expression> results = new ArrayList<>();
            for (Expression.Case.When branch : choice.branches()) {
                results.add(branch.result());
            }
            if (choice.otherwise() != null) {
                results.add(choice.otherwise());
            }
            return results;
        }
        return value instanceof Expression.Call call && call.operation() == Operation.COALESCE
                ? call.arguments()
                : List.of();
    }

    /** @param results one for each condition, and perhaps one more for the else */
    static Expression caseOf(List<Condition> conditions, List<Expression> results) {
        List<Expression.Case.When> branches = new ArrayList<>();
        for (int i = 0; i < conditions.size(); i++) {
            branches.add(new Expression.Case.When(conditions.get(i), results.get(i)));
        }
        Expression otherwise = results.size() > conditions.size() ? results.get(conditions.size()) : null;
        return new Expression.Case(branches, otherwise, common(results));
    }

    /** The value with the type, if it is one that can take a type; otherwise as it is. */
    Expression adapt(Expression value, QueryType type) {
        if (type instanceof QueryType.Row row) {
            return value instanceof Expression.Row given ? adaptRow(given, row) : value;
        }
        if (value instanceof Path && Enums.differ(value.type(), type)) {
            return Enums.recoded(value, type);
        }
        if (!isPliable(value)) {
            boolean decodes = Booleans.differ(value.type(), type) && !Booleans.differ(type, QueryType.BOOLEAN);
            return decodes ? Booleans.decoded(value) : value;
        }
        if (Types.isUnknown(type)) {
            return value;
        }
        if (value instanceof Expression.Parameter parameter) {
            return inputs.retype(parameter, type);
        }
        if (value instanceof Expression.Literal literal) {
            return adaptLiteral(literal, type);
        }
        if (value instanceof Expression.ClassLiteral literal) {
            return type instanceof QueryType.Basic && type.javaType() == Class.class
                    ? new Expression.Literal(literal.entity().javaType(), type)
                    : literal;
        }
        return withChoices(value, choice -> adapt(choice, type));
    }

    /** The value as an operand of arithmetic, in which a parameter keeps the class of its argument. */
    Expression operand(Expression value, QueryType otherwise) {
        if (value instanceof Expression.Parameter parameter) {
            return inputs.operand(parameter, otherwise);
        }
        if (isPliable(value) && !choices(value).isEmpty()) {
            QueryType type = Types.isUnknown(value.type()) ? otherwise : value.type();
            return withChoices(value, choice -> operand(choice, type));
        }
        return Types.isUnknown(value.type()) ? adapt(value, otherwise) : value;
    }

    private static Expression withChoices(Expression value, UnaryOperator<Expression> change) {
        List<Expression> results = choices(value).stream().map(change).toList();
        return value instanceof Expression.Case choice
                ? caseOf(
                        choice.branches().stream()
                                .map(Expression.Case.When::condition)
                                .toList(),
                        results)
                : new Expression.Call(Operation.COALESCE, results, common(results));
    }

    private Expression adaptRow(Expression.Row row, QueryType.Row type) {
        if (row.parts().size() != type.parts().size()) {
            return row;
        }
        List<Expression> parts = new ArrayList<>();
        for (int i = 0; i < row.parts().size(); i++) {
            parts.add(adapt(row.parts().get(i), type.parts().get(i)));
        }
        return new Expression.Row(parts);
    }

    private static Expression adaptLiteral(Expression.Literal literal, QueryType type) {
        Object value = literal.value();
        if (value == null) {
            return new Expression.Literal(null, type);
        }
        if (!(type instanceof QueryType.Basic)) {
            return literal;
        }
        Object converted = Coercion.exact(value, type.javaType());
        if (converted == null) {
            converted = Coercion.parsed(value, type.javaType());
        }
        if (converted == null && value instanceof String text && Types.stored(type) == Types.Family.TIME) {
            converted = time(text);
            return converted == null ? literal : new Expression.Literal(converted, Types.basic(converted.getClass()));
        }
        return converted == null ? literal : new Expression.Literal(converted, type);
    }

    private static @Nullable Object time(String text) {
        try {
            if (!text.contains(":")) {
                return LocalDate.parse(text);
            }
            return text.contains("-") ? LocalDateTime.parse(text.replace(' ', 'T')) : LocalTime.parse(text);
        } catch (DateTimeParseException e) {
            return null;
        }
    }
}
