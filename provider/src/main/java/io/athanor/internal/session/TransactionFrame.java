package io.athanor.internal.session;

import io.athanor.events.SessionPhase;
import io.athanor.internal.flush.Dirty;
import io.athanor.internal.load.ReadAhead;
import io.athanor.internal.state.Entry;
import io.athanor.internal.transaction.Access;
import io.athanor.internal.transaction.Outcome;
import io.athanor.internal.transaction.TransactionParticipant;
import io.athanor.spi.Following;
import jakarta.persistence.CacheStoreMode;
import jakarta.persistence.LockTimeoutException;
import jakarta.persistence.NoResultException;
import jakarta.persistence.NonUniqueResultException;
import jakarta.persistence.QueryTimeoutException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What ties a session's work to its transaction: the checks before each operation, the transaction's fate after a failure,
 * and what the session does when the transaction begins and ends.
 */
final class TransactionFrame implements TransactionParticipant, Following {

    private enum CommitStage {
        NOT_BEGUN,
        FLUSHED,
        USED_SINCE_FLUSH
    }

    /** Has a query start again, without the flush that has failed in a transaction which was doomed already. */
    private static final class FlushInVain extends RuntimeException {
        private static final long serialVersionUID = 1L;

        FlushInVain(RuntimeException cause) {
            super(cause);
        }
    }

    private final SessionCore core;
    private final AtomicReference<@Nullable Thread> user = new AtomicReference<>();
    private CommitStage commit = CommitStage.NOT_BEGUN;
    private boolean committing;
    private boolean wroteOutsideTransaction;
    private boolean flushFailed;

    /** How many changes and flushes are running, one inside the other. */
    private int writes;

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
            return perform(access, operation);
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

    private <T extends @Nullable Object> T perform(Access access, Supplier<T> operation) {
        if (access == Access.WRITE) {
            writes++;
            try {
                return core.transaction.perform(access, operation);
            } finally {
                writes--;
            }
        }
        if (access != Access.NONE && core.streams.anyFromOutside() && !core.transaction.isPending()) {
            // All its statements share the stream's connection.
            return core.transaction.perform(access, () -> core.transaction.beside(operation));
        }
        try {
            return core.transaction.perform(access, operation);
        } catch (FlushInVain e) {
            System.getLogger("io.athanor.transaction")
                    .log(System.Logger.Level.DEBUG, "A transaction that is marked for rollback failed to flush", e);
            return core.transaction.perform(access, operation);
        }
    }

    void flush(Runnable flush) {
        boolean done = false;
        writes++;
        try {
            flush.run();
            done = true;
        } finally {
            writes--;
            if (!done) {
                flushFailed = true;
                core.transaction.markRollbackOnly(); // Even a timeout leaves a flush half written.
            }
        }
    }

    /** Flushes ahead of a query. A transaction that is marked for rollback can read even if it cannot flush. */
    void autoflush(BooleanSupplier needed) {
        if (flushFailed || !core.transaction.isJoined() || !needed.getAsBoolean()) {
            return;
        }
        boolean doomed = core.transaction.isDoomed();
        try {
            flush(core.unit()::autoflush);
        } catch (RuntimeException e) {
            throw doomed ? new FlushInVain(e) : e;
        }
    }

    @Override
    public boolean isWriting() {
        return writes > 0 || committing;
    }

    @Override
    public void sendHeldInserts() {
        if (core.transaction.isJoined() && core.work.sql().holdsBack()) {
            boolean outermost = enter();
            try {
                flush(core.work.sql()::sendHeldBack);
            } finally {
                leave(outermost);
            }
        }
    }

    @Override
    public boolean follow() {
        if (!core.isOpen()) {
            return false;
        }
        boolean outermost = enter();
        try {
            return core.transaction.follow();
        } finally {
            leave(outermost);
        }
    }

    @Override
    public boolean isOfThisThread() {
        return core.transaction.isOfThisThread();
    }

    @Override
    public boolean hasChanges() {
        try {
            return !core.work.context().entries().isEmpty() && core.unit().hasChanges();
        } catch (RuntimeException e) {
            return true; // The flush will fail in the same way, and report it.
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
        flushFailed = false;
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
        clearAfterRollback();
    }

    private void clearAfterRollback() {
        try {
            core.work.versions().beforeLettingGo(core.work.context().entries());
            core.clear();
        } finally {
            core.work.versions().restore();
            core.work.versions().forget();
        }
    }

    @Override
    public Runnable beforeReadingInVain() {
        if (!hasChanges()) {
            return this::discard;
        }
        Set<Entry> accepted = new HashSet<>(changedEntries());
        return () -> {
            core.streams.closeAll();
            changedEntries().stream().filter(entry -> !accepted.contains(entry)).forEach(core.work.context()::detach);
        };
    }

    private List<Entry> changedEntries() {
        return core.work.context().entries().stream()
                .filter(new Dirty(core.work)::any)
                .toList();
    }

    @Override
    public void rolledBackElsewhere() {
        core.work.versions().restore();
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
            if (!committed) {
                clearAfterRollback();
            } else if (core.isClosed()) {
                core.clear();
            } else {
                core.unit().afterCommit();
            }
            core.work.versions().forget();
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
