package io.athanor.internal.transaction;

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
import java.util.Objects;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/**
 * A session's part in JTA transactions. The data source ties connections to the transaction, so one is held only while a
 * statement runs, and a transaction that ends on another thread leaves nothing to give back.
 */
final class JtaTransaction implements SessionTransaction {
    private final JtaCoordinator jta;
    private final TransactionParticipant participant;
    private final boolean joinsByItself;
    private final ConnectionLease within;
    private final ConnectionLease between;
    private volatile @Nullable Membership membership;
    private volatile boolean closed;

    JtaTransaction(Database database, JtaCoordinator jta, TransactionParticipant participant, boolean joinsByItself) {
        this.jta = jta;
        this.participant = participant;
        this.joinsByItself = joinsByItself;
        this.within = new ConnectionLease(database);
        this.between = new ConnectionLease(database);
    }

    static boolean canWork(Status status) {
        return status == Status.ACTIVE || status == Status.MARKED_FOR_ROLLBACK;
    }

    @Override
    public void pulse() {
        catchUp();
        if (membership == null && joinsByItself && !closed && canWork(jta.status())) {
            enlist();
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
            throw new IllegalStateException("The EntityManager is still part of a JTA transaction that has been"
                    + " suspended. Use another EntityManager for the inner transaction.");
        }
    }

    private void enlist() {
        Membership joining = new Membership(jta.transactionKey());
        joining.told = jta.register(joining);
        membership = joining;
        participant.afterBegin();
    }

    /** Completes a transaction that ended on another thread, which must not touch a session in use. */
    private void catchUp() {
        Membership current = membership;
        if (current != null) {
            current.thread = Thread.currentThread();
            if (!current.told && !(isJoined() && canWork(jta.status()))) {
                current.after(false);
            } else if (current.ended) {
                current.complete();
            }
        }
    }

    @Override
    public boolean isJoined() {
        Membership current = membership;
        return current != null && !current.ended && Objects.equals(current.key, jta.transactionKey());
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
    public Connection acquire() throws SQLException {
        Membership current = membership;
        if (current == null) {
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
    }

    /** An unsynchronized session that has not joined has no say in the transaction. */
    @Override
    public void markRollbackOnly() {
        if (isJoined() && jta.status() == Status.ACTIVE) {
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
            between.close();
        } else if (current.thread.equals(Thread.currentThread())) {
            catchUp();
        }
    }

    private final class Membership implements Completion {
        private final @Nullable Object key;
        private final AtomicBoolean completed = new AtomicBoolean();
        private volatile Thread thread = Thread.currentThread();
        private volatile Outcome outcome = Outcome.ROLLED_BACK;
        private volatile boolean ended;
        private final Watchers watchers = new Watchers();

        /** False for a transaction that was doomed before the session joined, and whose end it has to look out for. */
        private boolean told;

        Membership(@Nullable Object key) {
            this.key = key;
        }

        @Override
        public void before() {
            // Whoever commits has taken the transaction over, and the session with it.
            thread = Thread.currentThread();
            if (jta.status() != Status.MARKED_FOR_ROLLBACK) {
                participant.beforeCompletion();
                if (watchers.before()) {
                    participant.beforeCompletion();
                }
            }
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
            try {
                if (outcome != Outcome.ROLLED_BACK || thread.equals(Thread.currentThread())) {
                    complete();
                }
            } finally {
                watchers.after(outcome);
            }
        }

        void complete() {
            if (completed.compareAndSet(false, true)) {
                membership = null;
                within.close();
                if (closed) {
                    between.close();
                }
                participant.afterCompletion(outcome);
            }
        }
    }
}
