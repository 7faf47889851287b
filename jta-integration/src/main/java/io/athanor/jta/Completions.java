package io.athanor.jta;

import io.athanor.jta.pool.Doubt;
import io.athanor.spi.Completion;
import io.athanor.spi.JtaCoordinator.Member;
import jakarta.persistence.PersistenceException;
import jakarta.transaction.Status;
import jakarta.transaction.Synchronization;
import jakarta.transaction.SystemException;
import jakarta.transaction.Transaction;
import jakarta.transaction.TransactionManager;
import jakarta.transaction.TransactionSynchronizationRegistry;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Those who wait for the end of one transaction, in all units. One synchronization serves them, so they may still come
 * once the transaction is doomed, and the sessions of several units are flushed until all are quiet together.
 *
 * <p>A synchronization that someone registers later runs later, and may change an entity. So each round of flushes that
 * could be followed by one registers a {@link FollowUp} behind it.
 */
final class Completions implements Synchronization {
    private static final int MOST_FLUSHES = 100;

    private final TransactionManager manager;
    private final TransactionSynchronizationRegistry registry;
    private final Object key;
    private final Transaction transaction;
    private final Doubt doubt;

    /** A timeout reads it on another thread. */
    private final List<Completion> all = new ArrayList<>();

    private int told;
    private boolean flushIsDue = true;
    private boolean flushing;
    private boolean stirred;

    private Completions(TransactionManager manager, TransactionSynchronizationRegistry registry) {
        this.manager = manager;
        this.registry = registry;
        this.key = registry.getTransactionKey();
        this.doubt = Doubt.of(registry);
        try {
            this.transaction = manager.getTransaction();
        } catch (SystemException e) {
            throw new PersistenceException("Cannot find the thread's JTA transaction: " + e.getMessage(), e);
        }
    }

    /** Those of the thread's transaction; null if that is doomed or over, and the manager takes no more listeners. */
    static @Nullable Completions of(TransactionManager manager, TransactionSynchronizationRegistry registry) {
        try {
            if (registry.getResource(Completions.class) instanceof Completions known) {
                return known;
            }
            Completions completions = new Completions(manager, registry);
            registry.registerInterposedSynchronization(completions);
            registry.putResource(Completions.class, completions);
            return completions;
        } catch (IllegalStateException e) {
            if (registry.getTransactionStatus() == Status.STATUS_ACTIVE) {
                throw new PersistenceException("Cannot join the JTA transaction: " + e.getMessage(), e);
            }
            return null;
        }
    }

    /** @throws PersistenceException if the transaction could commit with this listener untold, which dooms it */
    void add(Completion completion) {
        if (!flushAgain() && isActive()) {
            registry.setRollbackOnly();
            throw new PersistenceException("The JTA transaction has had its last flush, so nothing can join it, and it"
                    + " is marked for rollback. Do the work before the commit, or in a synchronization that is not"
                    + " interposed.");
        }
        synchronized (all) {
            all.add(completion);
        }
    }

    /** Whether the members will be flushed once more. */
    boolean flushAgain() {
        if (flushing) {
            stirred = true;
        } else if (!flushIsDue && isActive()) {
            try {
                registry.registerInterposedSynchronization(new FollowUp());
                flushIsDue = true;
            } catch (IllegalStateException e) {
                System.getLogger("io.athanor.jta")
                        .log(System.Logger.Level.DEBUG, "The manager takes no more synchronizations", e);
            }
        }
        return flushing || flushIsDue;
    }

    private boolean isActive() {
        return registry.getTransactionStatus() == Status.STATUS_ACTIVE;
    }

    private @Nullable Completion at(int index) {
        synchronized (all) {
            return index < all.size() ? all.get(index) : null;
        }
    }

    @Override
    public void beforeCompletion() {
        inOwnTransaction(() -> {
            flushUntilQuiet();
            flushAgain();
        });
    }

    /** A suspended transaction can be committed through its object, while the thread has another or none. */
    private void inOwnTransaction(Runnable work) {
        if (key.equals(registry.getTransactionKey())) {
            work.run();
        } else {
            switchTo(transaction, work);
        }
    }

    private void switchTo(@Nullable Transaction other, Runnable work) {
        Switch.to(other, manager, () -> {
            work.run();
            return key;
        });
    }

    /** Returns whether it ran any of the application's code. */
    private boolean flushUntilQuiet() {
        flushIsDue = false;
        flushing = true;
        try {
            int known = told;
            int rounds = 0;
            do {
                if (++rounds > MOST_FLUSHES) {
                    throw new PersistenceException("The commit does not end: after each flush, a callback, listener or"
                            + " observer changes an entity again. Have it stop.");
                }
                tellNewcomers();
                stirred = false;
                flushMembers();
            } while (stirred && !registry.getRollbackOnly());
            return rounds > 1 || told > known;
        } catch (RuntimeException | Error e) {
            // Not every manager rolls back for whatever a synchronization throws.
            if (isActive()) {
                registry.setRollbackOnly();
            }
            throw e;
        } finally {
            flushing = false;
        }
    }

    private void tellNewcomers() {
        for (Completion next = at(told); next != null && !registry.getRollbackOnly(); next = at(told)) {
            told++;
            next.before();
        }
    }

    private void flushMembers() {
        for (int i = 0; i < told; i++) {
            if (at(i) instanceof Member member && !registry.getRollbackOnly() && member.flush()) {
                stirred = true;
            }
        }
    }

    @Override
    public void afterCompletion(int status) {
        Object present = registry.getTransactionKey();
        if (present != null && !present.equals(key) && isActive()) {
            switchTo(null, () -> announce(status));
        } else {
            announce(status);
        }
    }

    private void announce(int status) {
        boolean inDoubt = status == Status.STATUS_UNKNOWN || doubt.isRaised();
        boolean committed = !inDoubt && status == Status.STATUS_COMMITTED;
        Consumer<Completion> outcome = inDoubt ? Completion::inDoubt : completion -> completion.after(committed);
        List<Completion> listeners;
        synchronized (all) {
            listeners = List.copyOf(all);
        }
        try (Aftermath aftermath = Aftermath.begin(key, committed)) {
            tell(listeners, Member.class, outcome::accept);
            aftermath.leaveTransaction(manager);
            tell(listeners, Completion.class, listener -> {
                if (listener instanceof Member member) {
                    member.announce();
                } else {
                    outcome.accept(listener);
                }
            });
            tell(listeners, Member.class, Member::release);
        }
    }

    private static <T> void tell(List<Completion> listeners, Class<T> kind, Consumer<T> news) {
        for (Completion listener : listeners) {
            try {
                if (kind.isInstance(listener)) {
                    news.accept(kind.cast(listener));
                }
            } catch (RuntimeException | Error e) {
                System.getLogger("io.athanor.jta")
                        .log(System.Logger.Level.ERROR, "A listener failed after its transaction ended", e);
            }
        }
    }

    /** Flushes what the synchronizations before it have changed. */
    private final class FollowUp implements Synchronization {
        @Override
        public void beforeCompletion() {
            inOwnTransaction(() -> {
                if (flushUntilQuiet()) {
                    flushAgain();
                }
            });
        }

        @Override
        public void afterCompletion(int status) {}
    }
}
