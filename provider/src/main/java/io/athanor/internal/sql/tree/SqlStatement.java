package io.athanor.internal.sql.tree;

import io.athanor.internal.sql.QualifiedName;
import java.util.List;

/** A whole statement. */
public sealed interface SqlStatement permits SqlQuery, SqlStatement.Locked, SqlStatement.Change, SqlStatement.Removal {

    /**
     * A query that locks the rows which it reads from some of its tables.
     *
     * @param aliases of those tables. If there are none the query locks nothing new, but must see what is committed
     */
    record Locked(SqlQuery query, RowLock lock, List<String> aliases) implements SqlStatement {}

    /** An update. Each value is computed from the row as it was before. */
    record Change(QualifiedName table, List<Assignment> assignments, SqlCondition where) implements SqlStatement {}

    record Assignment(Sql.Column column, Sql value) {}

    /** A delete. */
    record Removal(QualifiedName table, SqlCondition where) implements SqlStatement {}
}
