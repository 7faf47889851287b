package io.athanor.internal.jdbc;

import io.athanor.internal.jdbc.SideEffects.Write;
import io.athanor.internal.sql.render.OwnRowSql;
import org.jspecify.annotations.Nullable;

/**
 * Code of the user's that the database runs with a write to a table: a trigger, a rule, or a function in a default or a check.
 *
 * @param setsValues whether it may store other values than the write gives
 * @param writes has I, U and D for the writes that run it
 * @param body null if it is not SQL that can be read
 */
record Routine(boolean setsValues, String writes, @Nullable String body) {

    boolean runsOn(Write write) {
        return switch (write) {
            case INSERT -> writes.contains("I");
            case UPDATE -> writes.contains("U");
            case DELETE -> writes.contains("D");
            case ANY -> true;
        };
    }

    /** Whether it is known to read and write nothing but the row that it runs for. */
    boolean staysInRow(SqlRunner sql) {
        return body != null
                && OwnRowSql.staysInRow(
                        body, sql.database().dialect().syntax().grammar().natives())
                && !UserFunctions.reachTablesFrom(body, sql);
    }
}
