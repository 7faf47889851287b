package io.athanor.internal.dialect.derby;

import io.athanor.internal.sql.render.Clauses;
import io.athanor.internal.sql.tree.Sql;
import io.athanor.internal.sql.tree.SqlQuery;
import java.util.List;

/** Where Derby's clauses differ from the standard's. */
final class DerbyClauses extends Clauses {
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

    /** A grouped query can select a correlated subquery only inside an aggregate. It has one value for each group. */
    @Override
    public SqlQuery query(SqlQuery query) {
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
                block.having(),
                new SqlQuery.Window(
                        sorts, block.window().offset(), block.window().limit()));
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
