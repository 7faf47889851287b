package io.athanor.internal.transaction;

import io.athanor.internal.dialect.StatementGuard;
import io.athanor.internal.jdbc.ConnectionLease;
import io.athanor.internal.jdbc.Database;
import io.athanor.spi.Completion;
import io.athanor.spi.JtaCoordinator;
import io.athanor.spi.JtaCoordinator.Status;
import jakarta.persistence.EntityTransaction;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.TransactionRequiredException;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A session's part in JTA transactions. The data source ties connections to the transaction, so one is held only while a
 * statement runs, and a transaction that ends on another thread leaves nothing to give back.
 *
 * <p>The session's work belongs to one transaction at a time. Where the thread's is another, or is of no more use, a read
 * takes a {@link Detour} and a write is refused.
 */
final class JtaTransaction implements SessionTransaction {
    private static final String SUSPENDED = "The EntityManager is still part of a JTA transaction that has been"
            + " suspended. Use another EntityManager until that is resumed.";

    /** Where a read runs, if not in the thread's transaction. */
    private enum Detour {
        /** In the session's own transaction, which is resumed for that long. */
        SUSPENDED,
        /** Outside a transaction that is over, and whose listeners are being told. */
        COMPLETED,
        /** Outside a transaction that is marked for rollback, and has no connection that works. */
        DOOMED,
        /** Outside a transaction that has been rolled back under the thread. */
        ABANDONED,
        /** Outside the thread's transaction, on the connection of a stream that is older. */
        BESIDE
    }

    /** @param undo drops what has been changed in the transaction */
    private record Abandoned(@Nullable Object key, Runnable undo) {}

    private final Database database;
    private final JtaCoordinator jta;
    private final WriteLocks writeLocks;
    private final Map<Object, JtaTransaction> lastUsers;
    private final TransactionParticipant participant;
    private final Standbys standbys;
    private final boolean joinsByItself;

    private final ConnectionLease within;
    private final ConnectionLease between;
    private final UndoneLease undone;

    private volatile @Nullable Membership membership;
    private volatile boolean closed;
    private volatile Thread lastThread = Thread.currentThread();
    private @Nullable Detour detour;

    /** The key of the last transaction that the session has joined. */
    private @Nullable Object lastJoined;

    /** The key of the thread's transaction when an unsynchronized session was last used. */
    private @Nullable Object surrounding;

    /** An abandoned transaction in which the session has been used. What it read there goes with it. */
    private @Nullable Abandoned abandoned;

    /** @param lastUsers the session that was last used in each of the unit's transactions, by their keys */
    JtaTransaction(
            Database database,
            JtaCoordinator jta,
            WriteLocks writeLocks,
            Map<Object, JtaTransaction> lastUsers,
            TransactionParticipant participant,
            boolean joinsByItself) {
        this.database = database;
        this.jta = jta;
        this.writeLocks = writeLocks;
        this.lastUsers = lastUsers;
        this.participant = participant;
        this.standbys = new Standbys(jta, participant, this);
        this.joinsByItself = joinsByItself;
        this.within = new ConnectionLease(database);
        this.between = new ConnectionLease(database);
        this.undone = new UndoneLease(database, jta);
    }

    static boolean canWork(Status status) {
        return status == Status.ACTIVE || status == Status.MARKED_FOR_ROLLBACK;
    }

    @Override
    public void pulse() {
        catchUp();
        if (membership == null && joinsByItself && !closed && canWork(jta.status())) {
            enlist();
        } else if (membership == null && !joinsByItself) {
            Object key = canWork(jta.status()) ? jta.transactionKey() : null;
            if (!Objects.equals(key, surrounding)) {
                surrounding = key;
                participant.surroundingTransactionChanged();
            }
        }
    }

    @Override
    public void join() {
        catchUp();
        if (!canWork(jta.status())) {
            throw new TransactionRequiredException("There is no active JTA transaction to join. Begin one first.");
        }
        if (membership == null) {
            enlist();
        } else if (!isJoined()) {
            throw new IllegalStateException(SUSPENDED);
        }
    }

    @Override
    public boolean follow() {
        catchUp();
        if (closed || !joinsByItself || jta.status() != Status.ACTIVE) {
            return false;
        }
        if (membership == null) {
            standbys.add(Objects.requireNonNull(jta.transactionKey()));
        }
        return membership == null || isJoined();
    }

    @Override
    public boolean isOfThisThread() {
        return lastThread.equals(Thread.currentThread());
    }

    @Override
    public void beforeClose() {
        if (membership == null) {
            standbys.joinIfChanged();
        }
    }

    private void enlist() {
        Membership joining = new Membership(Objects.requireNonNull(jta.transactionKey()));
        joining.told = jta.register(joining);
        membership = joining;
        lastJoined = joining.key;
        standbys.remove(joining.key);
        participant.afterBegin();
    }

    /** Completes a transaction that ended on another thread, which must not touch a session in use. */
    private void catchUp() {
        if (!isOfThisThread()) {
            lastThread = Thread.currentThread();
            standbys.retainLapsed();
        }
        Abandoned left = abandoned;
        if (left != null && !Objects.equals(left.key(), jta.transactionKey())) {
            abandoned = null;
            left.undo().run();
        }
        Membership current = membership;
        if (current != null) {
            current.user = Thread.currentThread();
            if (!current.told && !(current.isOnThread() && canWork(jta.status()))) {
                current.after(false);
            } else if (current.ended) {
                current.complete();
            }
        }
        if (membership == null) {
            standbys.catchUp();
        }
    }

    @Override
    public <T extends @Nullable Object> T perform(Access access, Supplier<T> operation) {
        if (access == Access.NONE) {
            return operation.get();
        }
        if (detour != null) {
            if (access == Access.WRITE && detour != Detour.DOOMED) {
                throw refusal(detour);
            }
            return operation.get();
        }
        Membership current = membership;
        if (current != null && !current.ended) {
            if (!current.isOnThread()) {
                return whileAway(current, access, operation);
            }
            current.home = Thread.currentThread();
            current.requireAnotherFlush();
        }
        return inPresentState(access, operation);
    }

    /** The session's transaction is not the thread's. */
    private <T extends @Nullable Object> T whileAway(Membership own, Access access, Supplier<T> operation) {
        boolean inAnother = canWork(jta.status()) || jta.isAbandoned();
        boolean suspendedHere = own.home.equals(Thread.currentThread());
        if (!suspendedHere && !inAnother) {
            // The transaction's thread has lent the session to this one.
            return inPresentState(access, operation);
        }
        if (!suspendedHere || access == Access.WRITE || (inAnother && access == Access.READ)) {
            throw refusal(Detour.SUSPENDED);
        }
        if (writeLocks.mayBlock(own.key)) {
            throw new IllegalStateException("This entity belongs to a JTA transaction that has been suspended. Loading"
                    + " more of it could wait for the locks of the inner transaction, which has written to the"
                    + " database. Load it before that, or find it again in the inner transaction.");
        }
        return jta.inSuspendedTransaction(own.key, () -> {
            try {
                own.requireAnotherFlush();
                return taking(Detour.SUSPENDED, () -> inPresentState(access, operation));
            } catch (RuntimeException | Error e) {
                // The caller of any other operation is outside the transaction, and has no say in it.
                if (e instanceof Error || (access == Access.LAZY_LOAD && participant.isDoomedBy(e))) {
                    markRollbackOnly();
                }
                throw e;
            }
        });
    }

    private <T extends @Nullable Object> T inPresentState(Access access, Supplier<T> operation) {
        Status status = jta.status();
        if (status == Status.ENDED) {
            return afterTheEnd(access, operation);
        }
        if (status == Status.ACTIVE) {
            return inTurn(operation);
        }
        return status == Status.MARKED_FOR_ROLLBACK && !canConnect()
                ? outside(Detour.DOOMED, operation)
                : operation.get();
    }

    /** Sessions in one transaction see each other's inserts, so only the one in use may hold any back. */
    private <T extends @Nullable Object> T inTurn(Supplier<T> operation) {
        Membership own = membership;
        Object key = own == null ? jta.transactionKey() : own.key;
        JtaTransaction previous = key == null ? null : lastUsers.get(key);
        if (equals(previous)) {
            return operation.get();
        }
        if (previous != null) {
            previous.participant.sendHeldInserts();
        }
        if (own == null || !own.told) {
            return operation.get();
        }
        own.giveTurnTo(this);
        T result = operation.get();
        if (previous != null && previous.participant.isWriting()) {
            // One of its callbacks has used this session, and it goes on.
            participant.sendHeldInserts();
            own.giveTurnTo(previous);
        }
        return result;
    }

    @Override
    public <T extends @Nullable Object> T beside(Supplier<T> read) {
        return (detour == null || detour == Detour.SUSPENDED) && canWork(jta.status())
                ? outside(Detour.BESIDE, read)
                : read.get();
    }

    @Override
    public boolean isResumed() {
        return detour == Detour.SUSPENDED;
    }

    @Override
    public boolean isDoomed() {
        return isJoined() && jta.status() == Status.MARKED_FOR_ROLLBACK;
    }

    private <T extends @Nullable Object> T afterTheEnd(Access access, Supplier<T> operation) {
        Detour way = jta.isAbandoned() ? Detour.ABANDONED : Detour.COMPLETED;
        if (access == Access.WRITE) {
            throw refusal(way);
        }
        Object key = jta.transactionKey();
        if (way == Detour.ABANDONED && abandoned == null && (joinsByItself || Objects.equals(key, lastJoined))) {
            abandoned = new Abandoned(key, participant.beforeReadingInVain());
        }
        return outside(way, operation);
    }

    /**
     * A manager takes no more resources into a doomed transaction, and some data sources refuse it even their old one. Some
     * databases answer nothing more once a statement has failed.
     */
    private boolean canConnect() {
        StatementGuard guard = database.dialect().guard();
        try {
            Connection connection = within.acquire();
            try (Statement probe = connection.createStatement()) {
                if (guard != null) {
                    probe.execute(guard.enter(0));
                    probe.execute(guard.leave(0));
                }
                return true;
            } finally {
                within.release(connection);
            }
        } catch (SQLException | PersistenceException e) {
            return false;
        }
    }

    private <T extends @Nullable Object> T outside(Detour way, Supplier<T> operation) {
        return jta.outsideTransaction(() -> database.withoutReplicas(() -> taking(way, operation)));
    }

    private <T extends @Nullable Object> T taking(Detour way, Supplier<T> operation) {
        Detour outer = detour;
        detour = way;
        try {
            return operation.get();
        } finally {
            detour = outer;
        }
    }

    private static RuntimeException refusal(Detour way) {
        return switch (way) {
            case SUSPENDED -> new IllegalStateException(SUSPENDED);
            case COMPLETED ->
                new TransactionRequiredException("The JTA transaction is over, so this change comes too late for it."
                        + " Make it in a new transaction, as with runInTransaction.");
            case DOOMED ->
                new TransactionRequiredException(
                        "The JTA transaction is marked for rollback, and can write nothing. End it, and begin another.");
            case BESIDE ->
                new IllegalStateException(
                        "A result stream that was opened before the JTA transaction began reads outside"
                                + " it, and nothing can be written there. Open the stream within the transaction.");
            case ABANDONED ->
                new TransactionRequiredException("The JTA transaction has been rolled back, most likely because it"
                        + " timed out. End it, and begin another.");
        };
    }

    @Override
    public void checkWritable() {
        if (detour != null && detour != Detour.COMPLETED) {
            throw refusal(detour);
        }
    }

    @Override
    public boolean isJoined() {
        Membership current = membership;
        return current != null && detour == null && current.isOnThread();
    }

    @Override
    public boolean isPending() {
        return membership != null;
    }

    @Override
    public boolean watch(Completion completion) {
        Membership current = membership;
        if (current == null) {
            return false;
        }
        if (current.told && !current.ended) {
            current.watchers.add(completion);
            if (current.isOnThread()) {
                current.requireAnotherFlush();
            }
        } else {
            completion.after(current.outcome == Outcome.COMMITTED);
        }
        return true;
    }

    @Override
    public boolean inTransaction() {
        return canWork(jta.status());
    }

    @Override
    public long nanosLeft() {
        Membership current = membership;
        return current == null || current.timeout == null || !current.key.equals(jta.transactionKey())
                ? NO_LIMIT
                : current.timeout.toNanos() - (System.nanoTime() - current.joinedAt);
    }

    @Override
    public void beforeWrite() {
        Membership current = membership;
        if (current != null && current.told && !current.ended) {
            writeLocks.taken(current.key);
        }
    }

    @Override
    public Connection acquire() throws SQLException {
        if (detour == Detour.DOOMED || detour == Detour.ABANDONED) {
            return undone.acquire();
        }
        Membership current = membership;
        if (current == null || detour == Detour.COMPLETED || detour == Detour.BESIDE) {
            return between.acquire();
        }
        if (current.ended) {
            throw new PersistenceException("The JTA transaction was ended by another thread while this operation ran,"
                    + " most likely because it timed out.");
        }
        return within.acquire();
    }

    @Override
    public void release(Connection connection) {
        within.release(connection);
        between.release(connection);
        undone.release(connection);
    }

    /** An unsynchronized session that has not joined has no say in the transaction. */
    @Override
    public void markRollbackOnly() {
        Membership current = membership;
        if (current != null && current.isOnThread() && jta.status() == Status.ACTIVE) {
            jta.markRollbackOnly();
        }
    }

    @Override
    public EntityTransaction entityTransaction() {
        throw new IllegalStateException("The unit's transaction type is JTA, so there is no EntityTransaction."
                + " Use @Transactional, UserTransaction or runInTransaction.");
    }

    @Override
    public void close() {
        closed = true;
        Membership current = membership;
        if (current == null) {
            standbys.clear();
            between.close();
            undone.close();
        } else if (current.user.equals(Thread.currentThread())) {
            catchUp();
        }
    }

    private final class Membership implements JtaCoordinator.Member {
        private final Object key;
        private final @Nullable Duration timeout = jta.timeLeft().orElse(null);
        private final long joinedAt = System.nanoTime();
        private final AtomicBoolean completed = new AtomicBoolean();
        private final Watchers watchers = new Watchers();

        /** The last thread to use the session. */
        private volatile Thread user = Thread.currentThread();

        /** The last thread to use the session within this transaction. */
        private volatile Thread home = Thread.currentThread();

        private volatile Outcome outcome = Outcome.ROLLED_BACK;
        private volatile boolean ended;
        private boolean flushed;

        /** False for a transaction that was doomed before the session joined, and whose end it has to look out for. */
        private boolean told;

        Membership(Object key) {
            this.key = key;
        }

        boolean isOnThread() {
            return !ended && key.equals(jta.transactionKey());
        }

        void giveTurnTo(JtaTransaction session) {
            lastUsers.put(key, session);
            if (ended) {
                lastUsers.remove(key); // It has timed out meanwhile.
            }
        }

        /** Any use of a session may lead to a change, which the commit must not miss. */
        void requireAnotherFlush() {
            if (flushed && jta.status() == Status.ACTIVE && !jta.flushAgain()) {
                jta.markRollbackOnly();
                throw new IllegalStateException("The commit has flushed this EntityManager for the last time, so the"
                        + " transaction is marked for rollback. Use it before the commit, or in a synchronization"
                        + " that is not interposed.");
            }
        }

        @Override
        public void before() {
            // Whoever commits has taken the transaction over, and the session with it.
            user = Thread.currentThread();
            home = user;
        }

        @Override
        public boolean flush() {
            flushed = true;
            boolean calledOut = inTurn(participant::beforeCompletion);
            return watchers.before() || calledOut;
        }

        @Override
        public void after(boolean committed) {
            end(committed ? Outcome.COMMITTED : Outcome.ROLLED_BACK);
        }

        @Override
        public void inDoubt() {
            end(Outcome.UNKNOWN);
        }

        private void end(Outcome how) {
            outcome = how;
            ended = true;
            writeLocks.freed(key);
            lastUsers.remove(key);
            if (outcome != Outcome.ROLLED_BACK || user.equals(Thread.currentThread())) {
                complete();
            } else {
                participant.rolledBackElsewhere();
            }
        }

        @Override
        public void announce() {
            watchers.after(outcome);
        }

        void complete() {
            if (completed.compareAndSet(false, true)) {
                membership = null;
                within.close();
                undone.close();
                if (closed) {
                    between.close();
                }
                participant.afterCompletion(outcome);
            }
        }
    }
}
