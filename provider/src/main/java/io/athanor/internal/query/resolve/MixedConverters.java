package io.athanor.internal.query.resolve;

import io.athanor.internal.query.syntax.QueryFault;
import io.athanor.internal.query.tree.Assembler;
import io.athanor.internal.query.tree.Condition;
import io.athanor.internal.query.tree.Expression;
import io.athanor.internal.query.tree.Path;
import io.athanor.internal.query.tree.QueryType;
import io.athanor.internal.query.tree.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Results that come from attributes of one class with different converters. One column cannot say which converter is
 * to decode it, so a {@code case} or a {@code coalesce} selects each value by itself and is decided in Java. Where the
 * database has to work with the one column, the query is refused.
 */
final class MixedConverters {
    /** The first part is the position of the chosen one, or null. */
    private record Chosen(Class<?> javaType) implements Assembler {
        @Override
        public @Nullable Object apply(@Nullable Object[] parts) {
            return parts[0] instanceof Integer position ? parts[position] : null;
        }
    }

    private MixedConverters() {}

    /** The outermost query, with results that can be decoded. */
    static Statement.Query decoded(Statement.Query query, boolean aggregated, int at) {
        if (!(query instanceof Statement.Select select)
                || select.distinct()
                || aggregated
                || !select.groupBy().isEmpty()) {
            List<Statement.Select> operands = operands(query).toList();
            requireAlike(operands.stream().map(Statement.Select::selections).toList(), at);
            return query;
        }
        return new Statement.Select(
                false,
                decoded(select.selections(), at),
                select.from(),
                select.where(),
                select.groupBy(),
                select.having(),
                select.orderBy(),
                select.page());
    }

    private static List<Expression> decoded(List<Expression> items, int at) {
        List<Expression> decoded = new ArrayList<>(items.size());
        for (Expression item : items) {
            if (item instanceof Expression.Construct construct) {
                decoded.add(new Expression.Construct(construct.assembler(), decoded(construct.parts(), at)));
            } else {
                decoded.add(areMixed(List.of(item)) ? chosenInJava(item, at) : item);
            }
        }
        return decoded;
    }

    private static Expression chosenInJava(Expression choice, int at) {
        List<Expression> values = Typing.choices(choice);
        if (values.isEmpty()) {
            throw undecodable(choice, at);
        }
        List<Condition> conditions = new ArrayList<>();
        if (choice instanceof Expression.Case written) {
            written.branches().forEach(branch -> conditions.add(branch.condition()));
        } else {
            values.subList(0, values.size() - 1)
                    .forEach(value -> conditions.add(new Condition.Not(new Condition.IsNull(value))));
        }
        List<Expression> positions = new ArrayList<>();
        for (int i = 1; i <= values.size(); i++) {
            positions.add(new Expression.Literal(i, QueryType.INTEGER));
        }
        List<Expression> parts = new ArrayList<>(List.of(Typing.caseOf(conditions, positions)));
        parts.addAll(decoded(values, at));
        return new Expression.Construct(new Chosen(choice.type().javaType()), parts);
    }

    /** @param rows lists of items, of which those at one position come in one column */
    private static void requireAlike(List<List<Expression>> rows, int at) {
        for (int i = 0; i < rows.get(0).size(); i++) {
            int position = i;
            List<Expression> column =
                    rows.stream().map(row -> row.get(position)).toList();
            if (column.get(0) instanceof Expression.Construct) {
                requireAlike(
                        column.stream()
                                .map(item -> ((Expression.Construct) item).parts())
                                .toList(),
                        at);
            } else if (areMixed(column)) {
                throw undecodable(column.get(0), at);
            }
        }
    }

    private static boolean areMixed(List<Expression> values) {
        if (values.size() == 1 && values.get(0) instanceof Path) {
            return false;
        }
        Class<?> javaType = values.get(0).type().javaType();
        List<QueryType.Basic> types = new ArrayList<>();
        values.stream().flatMap(MixedConverters::origins).forEach(origin -> {
            if (origin.type() instanceof QueryType.Basic basic && basic.javaType() == javaType) {
                types.add(basic);
            }
        });
        return types.stream()
                .anyMatch(
                        type -> type.basic().converter() != types.get(0).basic().converter());
    }

    /** The values of which one comes out unchanged. */
    private static Stream<Expression> origins(Expression value) {
        if (value instanceof Expression.Subquery subquery) {
            return operands(subquery.query())
                    .flatMap(select -> origins(select.selections().get(0)));
        }
        if (value instanceof Expression.Aggregate aggregate
                && aggregate.argument() != null
                && (aggregate.kind() == Expression.Aggregate.Kind.MIN
                        || aggregate.kind() == Expression.Aggregate.Kind.MAX)) {
            return origins(aggregate.argument());
        }
        List<Expression> choices = Typing.choices(value);
        if (!choices.isEmpty()) {
            return choices.stream().flatMap(MixedConverters::origins);
        }
        // What a function computes is taken to be in the stored form of the attribute beside it.
        return value instanceof Path ? Stream.of(value) : Stream.empty();
    }

    private static Stream<Statement.Select> operands(Statement.Query query) {
        return query instanceof Statement.SetOperation set
                ? Stream.concat(operands(set.left()), operands(set.right()))
                : Stream.of((Statement.Select) query);
    }

    private static QueryFault undecodable(Expression value, int at) {
        return new QueryFault(
                at,
                "A selected " + Types.describe(value.type())
                        + " comes from attributes that do not share a converter, so it cannot be decoded."
                        + " Select each attribute as an item of its own.");
    }
}
