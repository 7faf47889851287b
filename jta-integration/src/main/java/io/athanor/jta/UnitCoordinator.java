package io.athanor.jta;

import io.athanor.jta.pool.Doubt;
import io.athanor.jta.pool.XaPool;
import io.athanor.spi.Completion;
import io.athanor.spi.JtaCoordinator;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.RollbackException;
import jakarta.transaction.HeuristicMixedException;
import jakarta.transaction.HeuristicRollbackException;
import jakarta.transaction.InvalidTransactionException;
import jakarta.transaction.NotSupportedException;
import jakarta.transaction.Status;
import jakarta.transaction.Synchronization;
import jakarta.transaction.SystemException;
import jakarta.transaction.Transaction;
import jakarta.transaction.TransactionManager;
import jakarta.transaction.TransactionSynchronizationRegistry;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Supplier;
import javax.sql.DataSource;
import org.jboss.tm.XAResourceRecoveryRegistry;
import org.jspecify.annotations.Nullable;

/** One unit's use of a transaction manager. */
final class UnitCoordinator implements JtaCoordinator {
    private final TransactionManager manager;
    private final TransactionSynchronizationRegistry registry;
    private final @Nullable XAResourceRecoveryRegistry recovery;
    private final Runnable onClose;
    private final List<XaPool> pools = new CopyOnWriteArrayList<>();

    UnitCoordinator(
            TransactionManager manager,
            TransactionSynchronizationRegistry registry,
            @Nullable XAResourceRecoveryRegistry recovery,
            Runnable onClose) {
        this.manager = manager;
        this.registry = registry;
        this.recovery = recovery;
        this.onClose = onClose;
    }

    @Override
    public Status status() {
        return switch (registry.getTransactionStatus()) {
            case jakarta.transaction.Status.STATUS_NO_TRANSACTION -> Status.NONE;
            case jakarta.transaction.Status.STATUS_ACTIVE -> Status.ACTIVE;
            case jakarta.transaction.Status.STATUS_MARKED_ROLLBACK -> Status.MARKED_FOR_ROLLBACK;
            default -> Status.ENDED;
        };
    }

    @Override
    public @Nullable Object transactionKey() {
        return registry.getTransactionKey();
    }

    /** One synchronization serves all the unit's listeners, which so may still join once the transaction is doomed. */
    @Override
    public boolean register(Completion completion) {
        Listeners listeners = (Listeners) registry.getResource(this);
        if (listeners == null) {
            try {
                listeners = new Listeners(Doubt.of(registry));
                registry.registerInterposedSynchronization(listeners);
            } catch (IllegalStateException e) {
                if (status() == Status.ACTIVE) {
                    throw new PersistenceException("Cannot join the JTA transaction: " + e.getMessage(), e);
                }
                return false;
            }
            registry.putResource(this, listeners);
        }
        listeners.all.add(completion);
        return true;
    }

    @Override
    public void markRollbackOnly() {
        registry.setRollbackOnly();
    }

    @Override
    public <T extends @Nullable Object> T inTransaction(Supplier<T> work) {
        boolean own = status() == Status.NONE;
        if (own) {
            begin();
        }
        T result;
        try {
            result = work.get();
        } catch (Throwable failure) {
            doom(own, failure);
            throw failure;
        }
        if (own) {
            commit();
        }
        return result;
    }

    private void begin() {
        try {
            manager.begin();
        } catch (NotSupportedException | SystemException e) {
            throw new PersistenceException("Cannot begin a JTA transaction: " + e.getMessage(), e);
        }
    }

    private void doom(boolean own, Throwable failure) {
        try {
            if (own) {
                manager.rollback();
            } else {
                manager.setRollbackOnly();
            }
        } catch (SystemException | RuntimeException e) {
            failure.addSuppressed(e);
        }
    }

    private void commit() {
        try {
            manager.commit();
        } catch (jakarta.transaction.RollbackException | HeuristicRollbackException e) {
            Throwable cause = e.getCause() instanceof RuntimeException ? e.getCause() : e;
            throw new RollbackException("The transaction was rolled back: " + cause.getMessage(), cause);
        } catch (HeuristicMixedException | SystemException e) {
            throw new PersistenceException(
                    "The outcome of the commit is unknown: not every database answered. Check before doing the work again.",
                    e);
        }
    }

    @Override
    public <T extends @Nullable Object> T outsideTransaction(Supplier<T> work) {
        if (status() == Status.NONE) {
            return work.get();
        }
        try {
            Transaction suspended = manager.suspend();
            try {
                return work.get();
            } finally {
                manager.resume(suspended);
            }
        } catch (SystemException | InvalidTransactionException e) {
            throw new PersistenceException("Cannot suspend and resume the JTA transaction: " + e.getMessage(), e);
        }
    }

    @Override
    public DataSource pool(PoolOptions options) {
        XaPool pool = new XaPool(options, manager, registry, pools.isEmpty() ? recovery : null);
        pools.add(pool);
        return pool.dataSource();
    }

    @Override
    public void close() {
        try {
            pools.forEach(XaPool::close);
        } finally {
            onClose.run();
        }
    }

    private static final class Listeners implements Synchronization {
        private final Queue<Completion> all = new ConcurrentLinkedQueue<>();
        private final Doubt doubt;

        Listeners(Doubt doubt) {
            this.doubt = doubt;
        }

        @Override
        public void beforeCompletion() {
            // A flush may open another session, so the list can grow while it is walked.
            for (int told = 0; told < all.size(); ) {
                List<Completion> known = List.copyOf(all);
                known.subList(told, known.size()).forEach(Completion::before);
                told = known.size();
            }
        }

        @Override
        public void afterCompletion(int status) {
            for (Completion completion : all) {
                try {
                    if (status == jakarta.transaction.Status.STATUS_UNKNOWN || doubt.isRaised()) {
                        completion.inDoubt();
                    } else {
                        completion.after(status == jakarta.transaction.Status.STATUS_COMMITTED);
                    }
                } catch (RuntimeException e) {
                    System.getLogger("io.athanor.jta")
                            .log(System.Logger.Level.ERROR, "Cleaning up after a transaction failed", e);
                }
            }
        }
    }
}
