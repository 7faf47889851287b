package io.athanor.internal.transaction;

import io.athanor.internal.dialect.Failure;
import io.athanor.internal.jdbc.ConnectionLease;
import io.athanor.internal.jdbc.Database;
import io.athanor.spi.Completion;
import jakarta.persistence.EntityTransaction;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.RollbackException;
import jakarta.persistence.TransactionRequiredException;
import java.lang.System.Logger.Level;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** A resource-local transaction: one connection, from the first statement to the commit. */
final class LocalTransaction implements SessionTransaction, EntityTransaction {
    private static final String COMPLETION_UNKNOWN = "40003";
    private static final int VALIDATION_SECONDS = 5;
    private static final int MOST_FLUSHES = 100;

    private final Database database;
    private final TransactionParticipant participant;
    private final Set<LocalTransaction> holdingConnections;
    private final ConnectionLease between;
    private @Nullable Watchers watchers;
    private @Nullable Connection connection;
    private boolean restoreAutoCommit;
    private boolean active;
    private boolean flushingForCommit;
    /** Volatile, since a thread that is refused the session marks its transaction. */
    private volatile boolean rollbackOnly;

    private @Nullable Integer timeoutSeconds;
    private long began;
    private long statements;
    private boolean wary;

    LocalTransaction(Database database, TransactionParticipant participant, Set<LocalTransaction> holdingConnections) {
        this.database = database;
        this.participant = participant;
        this.holdingConnections = holdingConnections;
        this.between = new ConnectionLease(database);
    }

    private void exclusively(Runnable operation) {
        boolean outermost = participant.enter();
        try {
            operation.run();
        } finally {
            participant.leave(outermost);
        }
    }

    @Override
    public void begin() {
        exclusively(this::start);
    }

    private void start() {
        if (active) {
            throw new IllegalStateException("The transaction is already active. Commit it or roll it back first.");
        }
        active = true;
        statements = 0;
        rollbackOnly = false;
        began = timeoutSeconds == null ? 0 : System.nanoTime();
        try {
            participant.afterBegin();
        } catch (RuntimeException | Error e) {
            rollBackAfter(e);
            throw e;
        }
    }

    @Override
    public void commit() {
        exclusively(this::complete);
    }

    private void complete() {
        requireActive("commit");
        if (flushingForCommit) {
            rollbackOnly = true;
            throw new IllegalStateException("The transaction is being committed, and a callback, listener or observer"
                    + " may not commit it again. It is marked for rollback.");
        }
        try {
            if (!rollbackOnly) {
                checkTimeout();
                flushUntilQuiet();
            }
        } catch (RuntimeException e) {
            throw rolledBack("The transaction was rolled back: " + e.getMessage(), e);
        } catch (Error e) {
            rollBackAfter(e);
            throw e;
        }
        if (rollbackOnly) {
            throw rolledBack(
                    "The transaction was rolled back, because it was marked for rollback, by setRollbackOnly(),"
                            + " by a callback's rollback() or by an earlier exception.",
                    null);
        }
        commitConnection();
        end(Outcome.COMMITTED, true);
    }

    private void flushUntilQuiet() {
        flushingForCommit = true;
        try {
            for (int round = 0; round < MOST_FLUSHES; round++) {
                boolean calledOut = participant.beforeCompletion();
                boolean told = !rollbackOnly && watchers != null && watchers.before();
                if (rollbackOnly || !(calledOut || told)) {
                    return;
                }
            }
        } finally {
            flushingForCommit = false;
        }
        throw new PersistenceException("The commit does not end: after each flush, a callback, listener or observer"
                + " changes an entity again. Have it stop.");
    }

    private void commitConnection() {
        Connection held = connection;
        if (held == null) {
            return;
        }
        try {
            held.commit();
        } catch (SQLException e) {
            PersistenceException cause = database.translate(e);
            throw isRefusal(held, e)
                    ? rolledBack("The database refused to commit: " + cause.getMessage(), cause)
                    : inDoubt(unknownOutcome(cause.getCause()));
        } catch (RuntimeException e) {
            throw inDoubt(unknownOutcome(e));
        } catch (Error e) {
            throw inDoubt(e);
        }
    }

    /** Only an answer from the database, such as a deferred constraint's, proves that it did not commit. */
    private boolean isRefusal(Connection held, SQLException exception) {
        if (exception.getSQLState() == null || exception.getSQLState().equals(COMPLETION_UNKNOWN)) {
            return false;
        }
        try {
            return switch (database.dialect().classify(exception).kind()) {
                case CONNECTION_LOST, QUERY_TIMEOUT -> false;
                case OTHER -> held.isValid(VALIDATION_SECONDS);
                default -> true;
            };
        } catch (SQLException e) {
            return false;
        }
    }

    private static PersistenceException unknownOutcome(@Nullable Throwable cause) {
        return new PersistenceException(
                "The outcome of the commit is unknown: the database did not answer, and may have committed"
                        + " all of the transaction or none of it. Check before doing the work again.",
                cause);
    }

    private <T extends Throwable> T inDoubt(T failure) {
        try {
            end(Outcome.UNKNOWN, false);
        } catch (RuntimeException e) {
            failure.addSuppressed(e);
        }
        return failure;
    }

    private RollbackException rolledBack(String message, @Nullable Throwable cause) {
        RollbackException exception = new RollbackException(message, cause);
        rollBackAfter(exception);
        return exception;
    }

    private void rollBackAfter(Throwable failure) {
        try {
            if (active) {
                rollback();
            }
        } catch (RuntimeException e) {
            failure.addSuppressed(e);
        }
    }

    @Override
    public void rollback() {
        exclusively(this::undo);
    }

    private void undo() {
        requireActive("roll back");
        if (flushingForCommit || participant.isWriting()) {
            // A callback asks. If the transaction ended here, the rest of the work would run outside it.
            rollbackOnly = true;
            return;
        }
        boolean clean = false;
        try {
            if (connection != null) {
                connection.rollback();
            }
            clean = true;
        } catch (SQLException e) {
            // A database rolls back by itself when it loses a connection.
            if (!isLost(e)) {
                throw database.translate(e);
            }
        } finally {
            end(Outcome.ROLLED_BACK, clean);
        }
    }

    private boolean isLost(SQLException exception) {
        try {
            return database.dialect().classify(exception).kind() == Failure.Kind.CONNECTION_LOST
                    || (connection != null && connection.isClosed());
        } catch (SQLException e) {
            return true;
        }
    }

    private void end(Outcome outcome, boolean clean) {
        active = false;
        rollbackOnly = false;
        Watchers told = watchers;
        watchers = null;
        try {
            giveBack(clean);
        } finally {
            database.withoutReplicas(() -> announce(outcome, told));
        }
    }

    private Outcome announce(Outcome outcome, @Nullable Watchers told) {
        try {
            participant.afterCompletion(outcome);
        } finally {
            if (told != null) {
                told.after(outcome);
            }
        }
        return outcome;
    }

    /** @param clean false if work may be left on the connection, which turning auto-commit on would commit */
    private void giveBack(boolean clean) {
        Connection held = connection;
        connection = null;
        if (held == null) {
            return;
        }
        holdingConnections.remove(this);
        try {
            if (!clean) {
                discard(held);
            } else if (restoreAutoCommit) {
                held.setAutoCommit(true);
            }
        } catch (SQLException | RuntimeException e) {
            System.getLogger("io.athanor.transaction").log(Level.DEBUG, "A connection could not be reset", e);
        } finally {
            database.disconnect(held);
        }
    }

    /** Keeps unfinished work from the pool's next user, if need be by ending the physical connection. */
    private static void discard(Connection connection) throws SQLException {
        try {
            connection.rollback();
        } catch (SQLException | RuntimeException e) {
            connection.abort(Runnable::run);
        }
    }

    /** Undoes the work and frees the connection. The transaction stays active, but can only be rolled back. */
    void abandon() {
        rollbackOnly = true;
        giveBack(false);
    }

    @Override
    public void setRollbackOnly() {
        requireActive("mark for rollback");
        rollbackOnly = true;
    }

    @Override
    public boolean getRollbackOnly() {
        requireActive("ask about");
        return rollbackOnly;
    }

    @Override
    public boolean isActive() {
        return active;
    }

    @Override
    public void setTimeout(@Nullable Integer seconds) {
        if (seconds != null && seconds < 0) {
            throw new IllegalArgumentException("A transaction's timeout cannot be negative.");
        }
        if (timeoutSeconds == null) {
            began = System.nanoTime();
        }
        timeoutSeconds = seconds;
    }

    @Override
    public @Nullable Integer getTimeout() {
        return timeoutSeconds;
    }

    @Override
    public long nanosLeft() {
        return !active || timeoutSeconds == null || timeoutSeconds == 0
                ? NO_LIMIT
                : TimeUnit.SECONDS.toNanos(timeoutSeconds) - (System.nanoTime() - began);
    }

    private void checkTimeout() {
        if (nanosLeft() <= 0) {
            rollbackOnly = true;
            throw new PersistenceException("The transaction has run past its timeout of " + timeoutSeconds + " s.");
        }
    }

    private void requireActive(String action) {
        if (!active) {
            throw new IllegalStateException("There is no active transaction to " + action + ". Call begin() first.");
        }
    }

    @Override
    public Connection acquire() throws SQLException {
        if (!active) {
            return between.acquire();
        }
        checkTimeout();
        statements++;
        if (connection != null) {
            return connection;
        }
        Connection taken = database.connect(false, wary);
        wary = false;
        try {
            restoreAutoCommit = taken.getAutoCommit();
            if (restoreAutoCommit) {
                taken.setAutoCommit(false);
            }
        } catch (SQLException | RuntimeException e) {
            database.disconnect(taken);
            throw e;
        }
        connection = taken;
        holdingConnections.add(this);
        return taken;
    }

    @Override
    @SuppressWarnings("ReferenceEquality")
    public void release(Connection released) {
        if (released != connection) {
            between.release(released);
        }
    }

    /** Until its first statement has been answered, a transaction has nothing to lose. */
    @Override
    public boolean startOver(boolean onlyRead) {
        if (!active) {
            return between.startOver(onlyRead);
        }
        wary = statements == 1;
        if (wary) {
            giveBack(false);
        }
        return wary;
    }

    @Override
    public boolean inTransaction() {
        return active;
    }

    @Override
    public boolean isJoined() {
        return active;
    }

    @Override
    public boolean isDoomed() {
        return rollbackOnly;
    }

    @Override
    public boolean isPending() {
        return active;
    }

    @Override
    public boolean watch(Completion completion) {
        if (active) {
            watchers = Objects.requireNonNullElseGet(watchers, Watchers::new);
            watchers.add(completion);
        }
        return active;
    }

    @Override
    public void join() {
        if (!active) {
            throw new TransactionRequiredException(
                    "There is no transaction to join. In a resource-local unit, call getTransaction().begin().");
        }
    }

    @Override
    public void pulse() {
        // Only the session's own calls begin and end this transaction.
    }

    @Override
    public void markRollbackOnly() {
        if (active) {
            rollbackOnly = true;
        }
    }

    @Override
    public EntityTransaction entityTransaction() {
        return this;
    }

    @Override
    public void close() {
        between.close();
        if (rollbackOnly) {
            abandon();
        }
    }
}
