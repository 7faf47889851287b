package io.athanor.internal.dialect.postgresql;

import io.athanor.internal.sql.render.Locking;
import io.athanor.internal.sql.tree.SqlStatement;

/** PostgreSQL names the tables to lock, and takes the time to wait from a setting, which is set around the statement. */
final class PostgreSqlLocking extends Locking {

    @Override
    public String clause(SqlStatement.Locked locked) {
        if (locked.aliases().isEmpty()) {
            return "";
        }
        // The weaker exclusive lock lets others insert rows that refer to the locked one, as an update of it would.
        String strength = locked.lock().exclusive() ? " for no key update of " : " for share of ";
        return strength + String.join(", ", locked.aliases()) + waiting(locked.lock());
    }

    @Override
    protected String waitFor(int millis) {
        return "";
    }

    @Override
    public String beforeUpdate(String columns) {
        return " order by " + columns + " for no key update";
    }
}
