package io.athanor.internal.jdbc;

import java.lang.System.Logger.Level;
import java.sql.Connection;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/**
 * Holds a connection for as long as any statement needs it. Statements that overlap, as when reading a result leads to
 * another query, share one, so that a session never waits for a pool that it has drained itself.
 */
public final class ConnectionLease implements ConnectionSource {
    private final Database database;
    private final boolean fromReplicas;
    private @Nullable Connection connection;
    private int users;
    private boolean wary;

    public ConnectionLease(Database database) {
        this(database, false);
    }

    ConnectionLease(Database database, boolean fromReplicas) {
        this.database = database;
        this.fromReplicas = fromReplicas;
    }

    @Override
    public Connection acquire() throws SQLException {
        if (connection == null) {
            connection = database.connect(fromReplicas, wary);
            wary = false;
        }
        users++;
        return connection;
    }

    @Override
    @SuppressWarnings("ReferenceEquality") // A cursor may outlive the connection that it was opened on.
    public void release(Connection released) {
        if (released == connection && --users == 0) {
            close();
        }
    }

    /** A write may have been committed before the connection died, and a cursor of another statement has died with it. */
    @Override
    public boolean startOver(boolean onlyRead) {
        wary = onlyRead && users == 1;
        return wary;
    }

    @Override
    public boolean inTransaction() {
        return false;
    }

    @Override
    public void markRollbackOnly() {
        // Each statement has been a transaction of its own.
    }

    /** Gives the connection back, even if cursors are still open on it. */
    public void close() {
        Connection held = connection;
        connection = null;
        users = 0;
        if (held == null) {
            return;
        }
        try {
            // A pool that hands out connections without auto-commit has had us start a transaction by reading.
            if (database.jta() == null && !held.getAutoCommit()) {
                held.rollback();
            }
        } catch (SQLException e) {
            System.getLogger("io.athanor.jdbc").log(Level.DEBUG, "A connection could not be reset", e);
        } finally {
            database.disconnect(held);
        }
    }
}
