package io.athanor.internal.sql.render;

import io.athanor.internal.sql.tree.Sql;
import io.athanor.internal.sql.tree.SqlCondition;
import io.athanor.internal.sql.tree.SqlQuery;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** How a database spells the clauses around a select list, and what it allows in them. */
public class Clauses {

    /** A table with exactly one row. */
    public String oneRow() {
        return "dual";
    }

    /** Whether it plans a join to each of many tables more cheaply than a subquery on each. */
    public boolean prefersJoins() {
        return false;
    }

    /** What follows the select list of a query with no table. */
    public String noTable() {
        return "";
    }

    /** A number of rows, with the words around it. */
    public record PagePart(String before, Sql count, String after) {}

    public List<PagePart> page(@Nullable Sql offset, @Nullable Sql limit) {
        List<PagePart> parts = new ArrayList<>(2);
        if (offset != null) {
            parts.add(new PagePart(" offset ", offset, " rows"));
        }
        if (limit != null) {
            parts.add(new PagePart(" fetch first ", limit, " rows only"));
        }
        return parts;
    }

    /** A query in a form that means the same and that the database takes. */
    public SqlQuery query(SqlQuery query) {
        return query;
    }

    /** The same for the query of an {@code in}, an {@code any} or an {@code all}. */
    public SqlQuery comparedQuery(SqlQuery query) {
        return query;
    }

    /** Whether each value of an update sees the row as it was, rather than the assignments before it. */
    public boolean assignsSimultaneously() {
        return true;
    }

    /** Whether it knows an expression that is grouped by wherever it comes again. If not, that takes an aggregate. */
    public boolean seesGroupedExpressions() {
        return true;
    }

    /** Whether the condition of a join may refer to the tables of an enclosing query. */
    public boolean correlatesJoins() {
        return true;
    }

    /** The condition of an outer join to tables that are joined among themselves, as the database must be given it. */
    public SqlCondition nestedJoinCondition(SqlCondition on) {
        return on;
    }

    /** What comes before one of the groups into which a very long chain of conditions is cut. */
    public String openGroup() {
        return "(";
    }

    public String closeGroup() {
        return ")";
    }

    /** Whether large objects can be grouped, made distinct and combined by set operations. */
    public boolean comparesLargeObjects() {
        return true;
    }

    public boolean takesSeveralDistinctAggregates() {
        return true;
    }

    /** How many tables one query can join. */
    public int maxTables() {
        return Integer.MAX_VALUE;
    }

    /** How many items a select list can have. */
    public int maxColumns() {
        return 1600;
    }
}
