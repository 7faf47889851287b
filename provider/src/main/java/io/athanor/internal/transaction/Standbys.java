package io.athanor.internal.transaction;

import io.athanor.spi.JtaCoordinator;
import java.util.Deque;
import java.util.concurrent.ConcurrentLinkedDeque;
import org.jspecify.annotations.Nullable;

/**
 * The JTA transactions that have begun around a session which has not joined them, innermost last. An entity may be changed
 * in one with no call to the session, so each looks for changes when it ends.
 */
final class Standbys {
    private final JtaCoordinator jta;
    private final TransactionParticipant participant;
    private final SessionTransaction transaction;
    private final Deque<Standby> all = new ConcurrentLinkedDeque<>();

    Standbys(JtaCoordinator jta, TransactionParticipant participant, SessionTransaction transaction) {
        this.jta = jta;
        this.participant = participant;
        this.transaction = transaction;
    }

    /** Stands by for the thread's transaction, which has just begun. Changes made so far are not that one's to take. */
    void add(Object key) {
        if (all.stream().anyMatch(standby -> standby.key.equals(key))) {
            return;
        }
        if (participant.hasChanges()) {
            join(all.peekLast());
            return;
        }
        Standby standby = new Standby(key);
        all.add(standby);
        if (!jta.register(standby)) {
            all.remove(standby);
        }
    }

    /** The session has joined the transaction. */
    void remove(Object key) {
        all.removeIf(standby -> standby.key.equals(key));
    }

    /** The session has gone to another thread, whose changes belong to none of the transactions that are running. */
    void retainLapsed() {
        all.removeIf(standby -> !standby.lapsed);
    }

    void clear() {
        all.clear();
    }

    /** Gives the session's changes to the innermost transaction, if this thread has begun any. */
    void joinIfChanged() {
        Standby innermost = all.peekLast();
        if (innermost != null && innermost.isOfThisThread() && !innermost.lapsed && participant.hasChanges()) {
            join(innermost);
        }
    }

    private void join(@Nullable Standby owner) {
        if (owner == null || owner.key.equals(jta.transactionKey())) {
            transaction.join();
        } else {
            jta.inSuspendedTransaction(owner.key, () -> {
                transaction.join();
                return owner;
            });
        }
    }

    /** Detaches the entities after a timeout. The thread has gone on in that transaction, and may have changed any. */
    void catchUp() {
        if (!all.isEmpty() && all.removeIf(standby -> standby.lapsed)) {
            participant.discard();
        }
    }

    private final class Standby implements JtaCoordinator.Member {
        private final Object key;
        private final Thread thread = Thread.currentThread();

        /** Rolled back by another thread, which must not touch the session. */
        private volatile boolean lapsed;

        Standby(Object key) {
            this.key = key;
        }

        boolean isOfThisThread() {
            return thread.equals(Thread.currentThread());
        }

        @Override
        public void before() {}

        @Override
        public boolean flush() {
            ifChanged(transaction::join);
            return false;
        }

        @Override
        public void after(boolean committed) {
            if (!committed && !isOfThisThread()) {
                lapsed = true;
                return;
            }
            try {
                if (!committed) {
                    ifChanged(participant::discard);
                }
            } finally {
                all.remove(this);
            }
        }

        private void ifChanged(Runnable action) {
            if (transaction.isPending() || !all.contains(this)) {
                return;
            }
            boolean outermost = participant.enter();
            try {
                catchUp();
                if (participant.hasChanges()) {
                    action.run();
                }
            } finally {
                participant.leave(outermost);
            }
        }
    }
}
