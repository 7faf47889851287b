package io.athanor.internal.session;

import io.athanor.events.SessionPhase;
import io.athanor.internal.load.ReadAhead;
import io.athanor.internal.transaction.Access;
import io.athanor.internal.transaction.Outcome;
import io.athanor.internal.transaction.TransactionParticipant;
import jakarta.persistence.CacheStoreMode;
import jakarta.persistence.LockTimeoutException;
import jakarta.persistence.NoResultException;
import jakarta.persistence.NonUniqueResultException;
import jakarta.persistence.QueryTimeoutException;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What ties a session's work to its transaction: the checks before each operation, the transaction's fate after a failure,
 * and what the session does when the transaction begins and ends.
 */
final class TransactionFrame implements TransactionParticipant {

    private enum CommitStage {
        NOT_BEGUN,
        FLUSHED,
        USED_SINCE_FLUSH
    }

    private final SessionCore core;
    private final AtomicReference<@Nullable Thread> user = new AtomicReference<>();
    private CommitStage commit = CommitStage.NOT_BEGUN;
    private boolean committing;
    private boolean wroteOutsideTransaction;

    TransactionFrame(SessionCore core) {
        this.core = core;
    }

    /** Whether a commit is flushing the session at this moment. */
    boolean isCommitting() {
        return committing;
    }

    /** Outside a transaction, a write is committed by the end of the operation that sends it. */
    void beforeWriting() {
        wroteOutsideTransaction = !core.transaction.isPending();
    }

    <T extends @Nullable Object> T guarded(Access access, Supplier<T> operation, Predicate<Throwable> dooms) {
        boolean outermost = enter();
        try {
            if (outermost) {
                catchUp();
            }
            if (commit == CommitStage.FLUSHED && access != Access.NONE) {
                commit = CommitStage.USED_SINCE_FLUSH;
            }
            return core.transaction.perform(access, operation);
        } catch (Throwable failure) {
            if (dooms.test(failure)) {
                doom(failure);
            }
            throw failure;
        } finally {
            if (outermost && wroteOutsideTransaction) {
                wroteOutsideTransaction = false;
                core.work.cache().afterCompletion(false);
                ReadAhead.committedOnThisThread();
            }
            leave(outermost);
        }
    }

    private void catchUp() {
        try {
            core.transaction.pulse();
            beforeReading();
        } catch (RuntimeException e) {
            doom(e); // A listener has failed, whatever the operation.
            throw e;
        }
    }

    private void doom(Throwable failure) {
        try {
            core.transaction.markRollbackOnly();
        } catch (RuntimeException ended) {
            failure.addSuppressed(ended);
        }
    }

    private void beforeReading() {
        if (core.work.cache().isInUse()) {
            core.work.cache().beforeOperation(core.transaction, core.streams.any());
        }
    }

    @Override
    public boolean enter() {
        Thread thread = Thread.currentThread();
        boolean outermost = user.getPlain() != thread;
        if (outermost && !user.compareAndSet(null, thread)) {
            throw failed(
                    new IllegalStateException("Another thread is using this EntityManager, or one of its lazy entities."
                            + " An EntityManager is for one thread at a time: give each thread its own."));
        }
        return outermost;
    }

    @Override
    public void leave(boolean outermost) {
        if (outermost) {
            user.setRelease(null);
        }
    }

    <E extends RuntimeException> E failed(E exception) {
        if (dooms(exception)) {
            doom(exception);
        }
        return exception;
    }

    @Override
    public boolean isDoomedBy(Throwable failure) {
        return dooms(failure);
    }

    static boolean dooms(Throwable failure) {
        return !(failure instanceof NoResultException
                || failure instanceof NonUniqueResultException
                || failure instanceof LockTimeoutException
                || failure instanceof QueryTimeoutException);
    }

    @Override
    public void afterBegin() {
        core.work.loader().readAhead().outdate(null);
        beforeReading();
        core.work.events().fire(SessionPhase.BEGIN);
    }

    @Override
    public boolean beforeCompletion() {
        boolean outermost = enter();
        committing = true;
        try {
            long calls = core.work.events().calls();
            flushForCommit();
            return core.work.events().calls() != calls;
        } catch (Throwable failure) {
            doom(failure);
            throw failure;
        } finally {
            committing = false;
            leave(outermost);
        }
    }

    private void flushForCommit() {
        if (commit == CommitStage.NOT_BEGUN) {
            core.work.events().setCommitting(true);
            core.work.events().fire(SessionPhase.BEFORE_COMMIT);
        } else if (commit == CommitStage.FLUSHED && !core.unit().hasChanges()) {
            return;
        }
        commit = CommitStage.FLUSHED;
        core.unit().beforeCommit();
        core.work.sql().checkNotAborted();
        if (core.work.cache().hasClaims() && core.reading().store() != CacheStoreMode.BYPASS) {
            core.work
                    .cache()
                    .readBack((type, keys) -> core.work.loader().statements().readSlots(type, type.slots(), keys));
        }
    }

    @Override
    public void surroundingTransactionChanged() {
        core.work.loader().readAhead().outdate(null);
    }

    @Override
    public void discard() {
        core.streams.closeAll();
        core.clear();
    }

    @Override
    public void afterCompletion(Outcome outcome) {
        boolean committed = outcome == Outcome.COMMITTED;
        commit = CommitStage.NOT_BEGUN;
        core.work.events().setCommitting(false);
        core.work.loader().readAhead().outdate(null);
        ReadAhead.committedOnThisThread();
        wroteOutsideTransaction = false;
        try {
            if (outcome == Outcome.UNKNOWN) {
                core.work.cache().inDoubt();
            }
            core.streams.closeAll();
            core.work.cache().afterCompletion(committed && core.reading().store() != CacheStoreMode.BYPASS);
        } finally {
            if (committed && !core.isClosed()) {
                core.unit().afterCommit();
            } else {
                core.clear();
            }
            if (core.isClosed()) {
                core.membership.end();
            }
        }
        core.work
                .events()
                .fire(
                        switch (outcome) {
                            case COMMITTED -> SessionPhase.AFTER_COMMIT;
                            case ROLLED_BACK -> SessionPhase.AFTER_ROLLBACK;
                            case UNKNOWN -> SessionPhase.IN_DOUBT;
                        });
    }
}
