package io.athanor.internal.jdbc;

import io.athanor.internal.dialect.StatementGuard;
import jakarta.persistence.LockTimeoutException;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.QueryTimeoutException;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import java.lang.System.Logger.Level;
import java.sql.Statement;

/** The life of one statement: it takes a connection, and on closing leaves it as it was found. */
final class Execution implements AutoCloseable {
    private static final int STREAMING_FETCH_SIZE = 1000;

    private final Database database;
    private final ConnectionSource source;
    private final String sql;
    private final StatementOptions options;
    private @Nullable Connection connection;
    private @Nullable Statement statement;
    private @Nullable StatementGuard guard;
    private boolean restoreAutoCommit;

    Execution(Database database, ConnectionSource source, String sql, StatementOptions options) {
        this.database = database;
        this.source = source;
        this.sql = sql;
        this.options = options;
    }

    Connection connect() throws SQLException {
        Connection acquired = source.acquire();
        connection = acquired;
        if (options.streaming()
                && !source.inTransaction()
                && database.dialect().streamsOnlyInTransaction()
                && acquired.getAutoCommit()) {
            acquired.setAutoCommit(false);
            restoreAutoCommit = true;
        }
        if (options.mayTimeOut() && source.inTransaction()) {
            StatementGuard needed = database.dialect().guard();
            if (needed != null) {
                send(needed.enter(options.lockTimeoutMillis()));
                guard = needed;
            }
        }
        return acquired;
    }

    /** Applies the options to a statement of this execution's connection, which it will close. */
    <S extends Statement> S own(S created) throws SQLException {
        statement = created;
        if (options.timeoutMillis() > 0) {
            created.setQueryTimeout((options.timeoutMillis() - 1) / 1000 + 1);
        }
        if (options.maxRows() > 0) {
            created.setMaxRows(options.maxRows());
        } else if (options.streaming()) {
            created.setFetchSize(STREAMING_FETCH_SIZE);
        }
        return created;
    }

    PreparedStatement prepare() throws SQLException {
        return own(connect().prepareStatement(sql));
    }

    /** The database has answered, so the statement can no longer time out. */
    void succeeded() throws SQLException {
        StatementGuard entered = guard;
        if (entered != null) {
            guard = null;
            send(entered.leave(options.lockTimeoutMillis()));
        }
    }

    /** The exception to throw. The transaction is doomed, unless all that was lost is this statement. */
    PersistenceException failed(SQLException exception) {
        boolean transactionLost = source.inTransaction() && database.dialect().guard() != null && !undo(exception);
        PersistenceException translated = database.errors().translate(exception, sql, transactionLost);
        if (!(translated instanceof LockTimeoutException || translated instanceof QueryTimeoutException)) {
            source.markRollbackOnly();
        }
        return translated;
    }

    private boolean undo(SQLException failure) {
        StatementGuard entered = guard;
        guard = null;
        try {
            if (entered != null) {
                send(entered.undo());
            }
            return entered != null;
        } catch (SQLException e) {
            failure.addSuppressed(e);
            return false;
        }
    }

    private void send(String command) throws SQLException {
        try (Statement plain = Objects.requireNonNull(connection).createStatement()) {
            plain.execute(command);
        }
    }

    /** Never fails: the statement's work is done, and a broken connection will show at the next use or the commit. */
    @Override
    public void close() {
        Connection held = connection;
        connection = null;
        if (held == null) {
            return;
        }
        try {
            try (Statement closing = statement) {
                // H2 keeps the timeout for the whole connection.
                if (closing != null && options.timeoutMillis() > 0) {
                    closing.setQueryTimeout(0);
                }
            } finally {
                if (restoreAutoCommit) {
                    held.setAutoCommit(true);
                }
            }
        } catch (SQLException e) {
            System.getLogger("io.athanor.jdbc").log(Level.DEBUG, "A statement did not close cleanly", e);
        } finally {
            source.release(held);
        }
    }
}
