package io.athanor.internal.query.plan;

import io.athanor.internal.jdbc.Cursor;
import io.athanor.internal.jdbc.SqlRunner;
import io.athanor.internal.jdbc.StatementOptions;
import io.athanor.internal.sql.tree.RowLock;
import io.athanor.internal.sql.tree.SqlQuery;
import io.athanor.internal.sql.tree.SqlStatement;
import java.util.List;

/**
 * How a query locks its rows. What it cannot lock as it reads is locked beforehand: the query runs once for the keys,
 * the rows with those keys are locked table by table, and the query runs again to see them as they now are.
 *
 * @param aliases the tables that the query locks itself
 */
public record LockPlan(RowLock lock, List<String> aliases, List<KeyedWork> beforehand) {

    SqlStatement on(SqlQuery query) {
        return new SqlStatement.Locked(query, lock, aliases);
    }

    boolean needsKeys() {
        return !beforehand.isEmpty();
    }

    StatementOptions applyTo(StatementOptions options) {
        return lock.timeoutMillis() < 0 ? options : options.withLockTimeout(lock.timeoutMillis());
    }

    void lockRowsOf(Cursor rows, SqlRunner runner, StatementOptions options) {
        KeyedWork.forEachBatch(beforehand, rows, (step, statement) -> {
            try (Cursor locked = runner.query(statement, options)) {
                while (locked.next()) {
                    // Some databases lock a row only as it is fetched.
                }
            }
        });
    }
}
