package io.athanor.internal.dialect.mariadb;

import io.athanor.internal.sql.SqlType;
import io.athanor.internal.sql.render.Clauses;
import io.athanor.internal.sql.tree.Sql;
import io.athanor.internal.sql.tree.SqlCondition;
import io.athanor.internal.sql.tree.SqlFrom;
import io.athanor.internal.sql.tree.SqlQuery;
import jakarta.persistence.criteria.Nulls;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Where MariaDB's clauses differ from the standard's. */
final class MariaDbClauses extends Clauses {

    @Override
    public String noTable() {
        return " from dual";
    }

    @Override
    public List<PagePart> page(@Nullable Sql offset, @Nullable Sql limit) {
        if (offset == null) {
            return limit == null ? List.of() : List.of(new PagePart(" limit ", limit, ""));
        }
        Sql count = limit == null ? new Sql.Constant(Long.MAX_VALUE, SqlType.Scalar.BIGINT) : limit;
        return List.of(new PagePart(" limit ", count, ""), new PagePart(" offset ", offset, ""));
    }

    /** Nulls always sort low, so the other place for them takes a sort key of its own. */
    @Override
    public SqlQuery query(SqlQuery query) {
        SqlQuery.Window window = query.window();
        if (window.orderBy().stream().allMatch(sort -> sort.nulls() == Nulls.NONE)) {
            return query;
        }
        SqlQuery rows = query instanceof SqlQuery.Block ? query : selectAll(query.with(SqlQuery.Window.ALL));
        List<SqlQuery.Sort> sorts = new ArrayList<>();
        for (SqlQuery.Sort sort : window.orderBy()) {
            if (sort.nulls() == (sort.descending() ? Nulls.FIRST : Nulls.LAST)) {
                Sql value =
                        sort.value() instanceof Sql.Position at ? rows.columns().get(at.number() - 1) : sort.value();
                sorts.add(new SqlQuery.Sort(new SqlCondition.IsNull(value), sort.descending(), Nulls.NONE));
            }
            sorts.add(new SqlQuery.Sort(sort.value(), sort.descending(), Nulls.NONE));
        }
        return rows.with(new SqlQuery.Window(sorts, window.offset(), window.limit()));
    }

    /** Such a subquery cannot have a limit, but a table inside it can. */
    @Override
    public SqlQuery comparedQuery(SqlQuery query) {
        return query.window().isPaged() ? selectAll(query) : query;
    }

    private static SqlQuery selectAll(SqlQuery query) {
        SqlFrom.Derived rows = new SqlFrom.Derived(query, "result");
        return new SqlQuery.Block(rows.columns(), rows, SqlCondition.always());
    }

    @Override
    public boolean assignsSimultaneously() {
        return false;
    }

    @Override
    public boolean seesGroupedExpressions() {
        return false;
    }

    @Override
    public int maxTables() {
        return 61;
    }
}
