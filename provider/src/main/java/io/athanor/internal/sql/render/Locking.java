package io.athanor.internal.sql.render;

import io.athanor.internal.sql.tree.RowLock;
import io.athanor.internal.sql.tree.SqlStatement;
import java.math.BigDecimal;

/** How a database locks the rows that a query reads. A dialect overrides what differs from the usual form. */
public class Locking {

    /** The kinds of query, each harder for a database to lock than the one before. */
    public enum Reach {
        /** One table, with no order and no subquery. */
        ONE_TABLE,
        /** Each result stands for one row of each table to lock, and none of those is outer-joined. */
        INNER_TABLES,
        ANY_QUERY
    }

    /** The hardest kind of query that can lock rows as it reads them. */
    public Reach reach() {
        return Reach.INNER_TABLES;
    }

    /** What follows the query. */
    public String clause(SqlStatement.Locked locked) {
        return locked.aliases().isEmpty() ? "" : " for update" + waiting(locked.lock());
    }

    /** What follows a query of one table, so that it locks rows as their update would, in the order of these columns. */
    public String beforeUpdate(String columns) {
        return " order by " + columns + " for update";
    }

    /** Whether the check of a foreign key holds a lock on the row that it finds, which blocks that row's update. */
    public boolean foreignKeysBlockUpdates() {
        return false;
    }

    /** Whether each query inside a derived table needs the clause too. */
    public boolean repeatsInDerivedTables() {
        return false;
    }

    protected final String waiting(RowLock lock) {
        int millis = lock.timeoutMillis();
        if (millis == RowLock.NO_WAIT) {
            return " nowait";
        }
        if (millis == RowLock.SKIP_LOCKED) {
            return " skip locked";
        }
        return millis > 0 ? waitFor(millis) : "";
    }

    protected String waitFor(int millis) {
        return " wait " + BigDecimal.valueOf(millis, 3).stripTrailingZeros().toPlainString();
    }
}
