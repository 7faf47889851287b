package io.athanor.internal.dialect.h2;

import io.athanor.internal.sql.SqlType;
import io.athanor.internal.sql.render.Clauses;
import io.athanor.internal.sql.tree.Sql;
import io.athanor.internal.sql.tree.SqlCondition;
import io.athanor.internal.sql.tree.SqlFrom;
import io.athanor.internal.sql.tree.SqlFunction;
import io.athanor.internal.sql.tree.SqlQuery;
import java.util.ArrayList;
import java.util.List;

/** Where H2's clauses differ from the standard's. */
final class H2Clauses extends Clauses {
    /** There is no {@code intersect all} and no {@code except all}; numbering the repeats of each row gives the same. */
    @Override
    public SqlQuery query(SqlQuery query) {
        if (!(query instanceof SqlQuery.Combination combination)
                || !combination.all()
                || combination.kind() == SqlQuery.Combination.Kind.UNION) {
            return query;
        }
        List<SqlQuery> operands = combination.operands();
        int last = operands.size() - 1;
        SqlQuery left = last == 1
                ? operands.get(0)
                : new SqlQuery.Combination(combination.kind(), true, operands.subList(0, last), SqlQuery.Window.ALL);
        List<SqlQuery> numbered = List.of(numbered(left), numbered(operands.get(last)));
        SqlFrom.Derived rows = new SqlFrom.Derived(
                new SqlQuery.Combination(combination.kind(), false, numbered, SqlQuery.Window.ALL), "numbered");
        List<Sql> columns = rows.columns().subList(0, query.columns().size());
        return new SqlQuery.Block(columns, rows, SqlCondition.always()).with(query.window());
    }

    @Override
    public boolean seesGroupedExpressions() {
        return false;
    }

    private static SqlQuery numbered(SqlQuery query) {
        SqlFrom.Derived rows = new SqlFrom.Derived(query, "repeated");
        List<Sql> columns = new ArrayList<>(rows.columns());
        columns.add(new Sql.Call(SqlFunction.OCCURRENCE, rows.columns(), SqlType.Scalar.BIGINT));
        return new SqlQuery.Block(columns, rows, SqlCondition.always());
    }
}
