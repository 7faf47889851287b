package io.athanor.internal.jdbc;

import io.athanor.events.ConnectionPhase;
import io.athanor.internal.dialect.Failure;
import io.athanor.internal.dialect.StatementGuard;
import jakarta.persistence.LockTimeoutException;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.PessimisticLockException;
import jakarta.persistence.QueryTimeoutException;
import java.lang.System.Logger.Level;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** The life of one statement: it takes a connection, and on closing leaves it as it was found. */
final class Execution implements AutoCloseable {
    /** A connection that was dead already fails at once. One that fails later was ended for what the statement did. */
    private static final long AT_ONCE_NANOS = 1_000_000_000;

    /** A driver may keep a timeout as an int of milliseconds. */
    private static final long LONGEST_TIMEOUT_SECONDS = Integer.MAX_VALUE / 1000;

    private final Database database;
    private final ConnectionSource source;
    private final String sql;
    private final StatementOptions options;
    private @Nullable Connection connection;
    private @Nullable Statement statement;
    private @Nullable StatementGuard guard;
    private boolean restoreAutoCommit;
    private boolean reportedLost;
    private boolean hasTimeout;
    private long lastNanos;
    private List<? extends @Nullable Object[]> refused = List.of();

    Execution(Database database, ConnectionSource source, String sql, StatementOptions options) {
        this.database = database;
        this.source = source;
        this.sql = sql;
        this.options = options;
    }

    String sql() {
        return sql;
    }

    /** Does the work and closes. */
    <T> T run(SqlWork<Execution, T> work) {
        T result = open(false, execution -> {
            T done = work.apply(execution);
            succeeded();
            return done;
        });
        close();
        return result;
    }

    /** Does the work, whose result is to close this execution. It is done once more if its connection had died unused. */
    <T> T open(boolean onlyRead, SqlWork<Execution, T> work) {
        T result = null;
        if (!onlyRead) {
            source.beforeWrite();
        }
        try {
            try {
                result = work.apply(this);
            } catch (SQLException e) {
                if (!reportIfLost(e) || lastNanos > AT_ONCE_NANOS || !source.startOver(onlyRead)) {
                    throw e;
                }
                close();
                reportedLost = false;
                result = work.apply(this);
            }
            return result;
        } catch (SQLException e) {
            throw failed(e);
        } catch (StackOverflowError e) {
            // An embedded database parses and runs the statement on this thread.
            throw failed(new SQLException(
                    "The statement is nested too deeply for the database, on the stack that this"
                            + " thread has left. Flatten it, or give the thread a larger stack.",
                    "54001"));
        } finally {
            if (result == null) {
                close();
            }
        }
    }

    private boolean reportIfLost(SQLException exception) {
        boolean lost = database.dialect().classify(exception).kind() == Failure.Kind.CONNECTION_LOST;
        if (lost && connection != null && !reportedLost) {
            reportedLost = true;
            database.events().leaving(ConnectionPhase.INVALIDATE, connection);
        }
        return lost;
    }

    /** Has the driver send the statement, and reports that to all who count, log or listen. */
    <S extends Statement, T> T send(S bound, SqlWork<S, T> how, @Nullable Object[] values) throws SQLException {
        return timed(bound, how, Collections.singletonList(values));
    }

    int[] sendBatch(Statement bound, List<? extends @Nullable Object[]> rows) throws SQLException {
        return timed(bound, Statement::executeBatch, rows);
    }

    private <S extends Statement, T> T timed(S bound, SqlWork<S, T> how, List<? extends @Nullable Object[]> rows)
            throws SQLException {
        limit(bound);
        Object recording = FlightRecording.beginStatement();
        long start = System.nanoTime();
        try {
            return how.apply(bound);
        } catch (SQLException e) {
            refused = rows;
            throw e;
        } finally {
            lastNanos = System.nanoTime() - start;
            FlightRecording.endStatement(recording, sql, rows.size());
            database.counters().sent(sql, lastNanos);
            database.log().sent(sql, lastNanos, rows);
            database.events().sent(sql, lastNanos, rows.size());
        }
    }

    /** Gives the statement its own timeout or what is left of the transaction's, whichever is shorter. */
    private void limit(Statement bound) throws SQLException {
        long nanos = source.nanosLeft();
        if (options.timeoutMillis() > 0) {
            nanos = Math.min(nanos, TimeUnit.MILLISECONDS.toNanos(options.timeoutMillis()));
        }
        if (nanos != ConnectionSource.NO_LIMIT) {
            long seconds = TimeUnit.NANOSECONDS.toSeconds(Math.max(0, nanos - 1)) + 1;
            hasTimeout = true;
            bound.setQueryTimeout((int) Math.min(seconds, LONGEST_TIMEOUT_SECONDS));
        }
    }

    void read(long rows) {
        database.counters().read(rows);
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
        if (options.mayFailAlone() && source.inTransaction()) {
            StatementGuard needed = database.dialect().guard();
            if (needed != null) {
                command(needed.enter(options.lockTimeoutMillis()));
                guard = needed;
            }
        }
        return acquired;
    }

    /** Applies the options to a statement of this execution's connection, which it will close. */
    <S extends Statement> S own(S created) throws SQLException {
        statement = created;
        if (options.maxRows() > 0) {
            created.setMaxRows(options.maxRows());
        }
        if (options.streaming()) {
            created.setFetchSize(
                    options.maxRows() > 0 ? Math.min(options.fetchSize(), options.maxRows()) : options.fetchSize());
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
            command(entered.leave(options.lockTimeoutMillis()));
        }
    }

    /** The exception to throw. The transaction is doomed, unless all that was lost is this statement. */
    PersistenceException failed(SQLException exception) {
        reportIfLost(exception);
        boolean transactionLost = source.inTransaction() && database.dialect().guard() != null && !undo(exception);
        PersistenceException translated = database.errors().translate(exception, sql, refused, transactionLost);
        if (source.nanosLeft() <= 0 && !(translated instanceof ConstraintException)) {
            translated = new PersistenceException(
                    "The transaction has run past its timeout, and must be rolled back. " + translated.getMessage(),
                    translated.getCause());
        }
        boolean alone = translated instanceof LockTimeoutException
                || translated instanceof QueryTimeoutException
                || (options.isContained()
                        && !transactionLost
                        && !(translated instanceof PessimisticLockException)
                        && !reportedLost);
        if (!alone) {
            source.markRollbackOnly();
        }
        return translated;
    }

    /** The exception for a failure on this side of the connection, which costs the transaction nothing. */
    PersistenceException translated(SQLException exception) {
        return database.errors().translate(exception, sql, false);
    }

    private boolean undo(SQLException failure) {
        StatementGuard entered = guard;
        guard = null;
        try {
            if (entered != null) {
                command(entered.undo());
            }
            return entered != null;
        } catch (SQLException e) {
            failure.addSuppressed(e);
            return false;
        }
    }

    private void command(String command) throws SQLException {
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
                if (closing != null && hasTimeout) {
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
            statement = null;
            guard = null;
            hasTimeout = false;
            restoreAutoCommit = false;
            source.release(held);
        }
    }
}
