package io.athanor.internal.query.translate;

import io.athanor.internal.query.tree.Comparison;
import io.athanor.internal.query.tree.Condition;
import io.athanor.internal.query.tree.Expression;
import io.athanor.internal.query.tree.QueryType;
import io.athanor.internal.query.tree.Statement;
import io.athanor.internal.sql.tree.Sql;
import io.athanor.internal.sql.tree.SqlCondition;
import io.athanor.internal.sql.tree.SqlCondition.Operator;
import io.athanor.internal.sql.tree.SqlFrom;
import io.athanor.internal.sql.tree.SqlQuery;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Translates the queries inside expressions, whose select items are columns for the database and never objects. */
final class Subqueries {

    /** @param summarises whether a condition on its columns belongs in the having clause */
    private record Translated(SqlQuery query, boolean summarises) {}

    private Subqueries() {}

    /** A subquery of one column for each column of the result. */
    static List<Sql> values(Statement.Query query, Scope scope) {
        SqlQuery sql = translate(query, scope).query();
        if (sql.columns().size() == 1) {
            return List.of(new Sql.Subquery(sql, sql.columns().get(0).type()));
        }
        SqlQuery.Block block = sql instanceof SqlQuery.Block own && !own.distinct() ? own : selectAll(sql, scope);
        List<Sql> values = new ArrayList<>();
        for (Sql column : block.columns()) {
            SqlQuery one = new SqlQuery.Block(
                    false,
                    List.of(column),
                    block.from(),
                    block.where(),
                    block.groupBy(),
                    block.having(),
                    block.window());
            values.add(new Sql.Subquery(one, column.type()));
        }
        return values;
    }

    static SqlCondition condition(Condition condition, Scope scope) {
        if (condition instanceof Condition.Exists exists) {
            return new SqlCondition.Exists(translate(exists.query(), scope).query());
        }
        Condition.Quantified test = condition instanceof Condition.InQuery in
                ? new Condition.Quantified(in.value(), Comparison.EQUAL, false, in.query())
                : (Condition.Quantified) condition;
        List<Sql> left = Values.operands(test.left(), test.query().type(), scope);
        Operator operator = Conditions.operator(test.comparison());
        Translated right = translate(test.query(), test.left().type(), scope);
        if (right.query().columns().size() == 1) {
            Sql value = Values.like(right.query().columns(), left).get(0);
            return operator == Operator.EQUAL && !test.all()
                    ? new SqlCondition.InQuery(value, right.query())
                    : new SqlCondition.Quantified(value, operator, test.all(), right.query());
        }
        // Not every database has row values, so the comparison moves into the subquery.
        SqlQuery.Block block =
                right.query() instanceof SqlQuery.Block own && !own.window().isPaged()
                        ? own
                        : selectAll(right.query(), scope);
        SqlCondition holds = Conditions.compare(left, operator, block.columns());
        SqlCondition sought = test.all() ? new SqlCondition.Not(holds) : holds;
        boolean having = block == right.query() && right.summarises();
        SqlCondition exists = new SqlCondition.Exists(new SqlQuery.Block(
                false,
                having ? block.columns() : List.of(Sql.Constant.of(1)),
                block.from(),
                having ? block.where() : block.where().and(sought),
                block.groupBy(),
                having ? block.having().and(sought) : block.having(),
                SqlQuery.Window.ALL));
        return test.all() ? new SqlCondition.Not(exists) : exists;
    }

    private static SqlQuery.Block selectAll(SqlQuery query, Scope scope) {
        SqlFrom.Derived rows = new SqlFrom.Derived(query, scope.translation().alias("result"));
        return new SqlQuery.Block(rows.columns(), rows, SqlCondition.always());
    }

    private static Translated translate(Statement.Query query, Scope outer) {
        return translate(query, QueryType.UNKNOWN, outer);
    }

    /** The type is that of what its results are compared with, if anything. */
    private static Translated translate(Statement.Query query, QueryType other, Scope outer) {
        if (query instanceof Statement.SetOperation operation) {
            SqlQuery left = translate(operation.left(), other, outer).query();
            SqlQuery right = translate(operation.right(), other, outer).query();
            List<List<Integer>> positions = new ArrayList<>();
            int next = 1;
            for (Expression item : operation.selections()) {
                int width = Arguments.parts(0, item.type()).size();
                positions.add(IntStream.range(next, next + width).boxed().toList());
                next += width;
            }
            return new Translated(Blocks.combine(operation, left, right, positions, outer), false);
        }
        Statement.Select select = (Statement.Select) query;
        Scope scope = outer.subquery();
        Blocks block = new Blocks(select, scope, true);
        SelectList list = new SelectList(false);
        SqlQuery sql = block.finish(list, paged(select), () -> {
            for (Expression item : select.selections()) {
                list.addItem(item, Values.operands(item, other, scope));
            }
        });
        return new Translated(sql, block.summarises());
    }

    private static boolean paged(Statement.Select select) {
        return select.page().limit() != null || select.page().offset() != null;
    }
}
