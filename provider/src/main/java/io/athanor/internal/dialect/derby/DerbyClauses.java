package io.athanor.internal.dialect.derby;

import io.athanor.internal.sql.SqlType;
import io.athanor.internal.sql.render.Clauses;
import io.athanor.internal.sql.tree.Sql;
import io.athanor.internal.sql.tree.SqlCondition;
import io.athanor.internal.sql.tree.SqlFrom;
import io.athanor.internal.sql.tree.SqlQuery;
import jakarta.persistence.criteria.Nulls;
import java.util.ArrayList;
import java.util.List;

/** Where Derby's clauses differ from the standard's. */
final class DerbyClauses extends Clauses {
    private static final String SORTED = "sorted";

    @Override
    public String noTable() {
        return " from " + oneRow();
    }

    @Override
    public String oneRow() {
        return "sysibm.sysdummy1";
    }

    @Override
    public boolean correlatesJoins() {
        return false;
    }

    @Override
    public boolean comparesLargeObjects() {
        return false;
    }

    /** Derby undoes the nesting if it sees only comparisons, even where they use the tables that it then moves away. */
    @Override
    public SqlCondition nestedJoinCondition(SqlCondition on) {
        return on.and(SqlCondition.notNull(Sql.Constant.of(1)));
    }

    /** Derby compiles a condition to one method, which can be only so long. A subquery gets its own. */
    @Override
    public String openGroup() {
        return "(select (";
    }

    @Override
    public String closeGroup() {
        return ")" + noTable() + ") = true";
    }

    @Override
    public boolean takesSeveralDistinctAggregates() {
        return false;
    }

    @Override
    public int maxColumns() {
        return 1012;
    }

    @Override
    public SqlQuery query(SqlQuery query) {
        return missorts(query) ? sortedApart(query) : grouped(query);
    }

    /** Derby lets the sort that removes duplicates, or makes groups, serve for the order too, and forgets where nulls go. */
    private static boolean missorts(SqlQuery query) {
        return query.window().orderBy().stream()
                        .anyMatch(sort -> sort.nulls() == (sort.descending() ? Nulls.LAST : Nulls.FIRST))
                && (!(query instanceof SqlQuery.Block block)
                        || block.distinct()
                        || !block.groupBy().isEmpty());
    }

    /** Makes the query a table, with a column for each sort key, and orders that. */
    private static SqlQuery sortedApart(SqlQuery query) {
        SqlQuery.Window window = query.window();
        List<Sql> columns = new ArrayList<>(query.columns());
        List<SqlQuery.Sort> sorts = new ArrayList<>();
        for (SqlQuery.Sort sort : window.orderBy()) {
            if (!(sort.value() instanceof Sql.Position || columns.contains(sort.value()))) {
                columns.add(sort.value());
            }
            int position = sort.value() instanceof Sql.Position at ? at.number() - 1 : columns.indexOf(sort.value());
            Sql key = new Sql.Column(
                    SORTED, SqlFrom.Derived.column(position), sort.value().type());
            sorts.add(new SqlQuery.Sort(key, sort.descending(), sort.nulls()));
        }
        SqlQuery unsorted = query instanceof SqlQuery.Block block
                ? new SqlQuery.Block(
                        block.distinct(),
                        columns,
                        block.from(),
                        block.where(),
                        block.groupBy(),
                        block.having(),
                        SqlQuery.Window.ALL)
                : query.with(SqlQuery.Window.ALL);
        SqlFrom.Derived rows = new SqlFrom.Derived(unsorted, SORTED);
        return new SqlQuery.Block(rows.columns().subList(0, query.columns().size()), rows, SqlCondition.always())
                .with(new SqlQuery.Window(sorts, window.offset(), window.limit()));
    }

    /** A grouped query can select a correlated subquery only inside an aggregate. It has one value for each group. */
    private static SqlQuery grouped(SqlQuery query) {
        if (!(query instanceof SqlQuery.Block block) || block.groupBy().isEmpty()) {
            return query;
        }
        List<SqlQuery.Sort> sorts = block.window().orderBy().stream()
                .map(sort -> new SqlQuery.Sort(perGroup(sort.value()), sort.descending(), sort.nulls()))
                .toList();
        return new SqlQuery.Block(
                block.distinct(),
                block.columns().stream().map(DerbyClauses::perGroup).toList(),
                block.from(),
                block.where(),
                block.groupBy(),
                having(block),
                new SqlQuery.Window(
                        sorts, block.window().offset(), block.window().limit()));
    }

    /** Without an aggregate Derby only removes duplicates, which among expressions may merge groups. */
    private static SqlCondition having(SqlQuery.Block block) {
        Sql rows = new Sql.Aggregate(Sql.Aggregate.Kind.COUNT, false, null, SqlType.Scalar.BIGINT);
        return block.groupBy().stream().allMatch(Sql.Column.class::isInstance)
                        && block.columns().stream()
                                .allMatch(column -> column instanceof Sql.Column || column instanceof Sql.Aggregate)
                ? block.having()
                : block.having().and(new SqlCondition.Compare(rows, SqlCondition.Operator.GREATER, Sql.Constant.of(0)));
    }

    private static Sql perGroup(Sql value) {
        if (value instanceof Sql.Call call) {
            return new Sql.Call(
                    call.function(),
                    call.arguments().stream().map(DerbyClauses::perGroup).toList(),
                    call.type());
        }
        boolean queries =
                value instanceof Sql.Subquery || (value instanceof Sql.Fragment fragment && fragment.queries());
        return queries ? new Sql.Aggregate(Sql.Aggregate.Kind.MAX, false, value, value.type()) : value;
    }
}
