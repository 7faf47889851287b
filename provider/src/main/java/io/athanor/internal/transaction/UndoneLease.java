package io.athanor.internal.transaction;

import io.athanor.internal.jdbc.Database;
import io.athanor.spi.JtaCoordinator;
import java.lang.System.Logger.Level;
import java.sql.Connection;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/**
 * The connection for the reads of a doomed JTA transaction that can give none. It is taken outside that transaction, and
 * rolled back when the last statement is done with it, since a query may have side effects.
 */
final class UndoneLease {
    private final Database database;
    private final JtaCoordinator jta;
    private @Nullable Connection connection;
    private boolean autoCommit;
    private int users;

    UndoneLease(Database database, JtaCoordinator jta) {
        this.database = database;
        this.jta = jta;
    }

    Connection acquire() throws SQLException {
        if (connection == null) {
            Connection taken = database.connect(false, false);
            try {
                autoCommit = taken.getAutoCommit();
                taken.setAutoCommit(false);
            } catch (SQLException | RuntimeException e) {
                database.disconnect(taken);
                throw e;
            }
            connection = taken;
        }
        users++;
        return connection;
    }

    @SuppressWarnings("ReferenceEquality")
    void release(Connection released) {
        if (released == connection && --users == 0) {
            close();
        }
    }

    void close() {
        Connection held = connection;
        connection = null;
        users = 0;
        if (held != null) {
            // A stream may be closed with the transaction back on the thread.
            jta.outsideTransaction(() -> giveBack(held));
        }
    }

    private Connection giveBack(Connection held) {
        try {
            held.rollback();
            held.setAutoCommit(autoCommit);
        } catch (SQLException e) {
            System.getLogger("io.athanor.transaction").log(Level.DEBUG, "A connection could not be reset", e);
        } finally {
            database.disconnect(held);
        }
        return held;
    }
}
