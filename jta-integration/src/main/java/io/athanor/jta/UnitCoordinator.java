package io.athanor.jta;

import io.athanor.jta.narayana.EmbeddedNarayana;
import io.athanor.jta.pool.XaPool;
import io.athanor.spi.Completion;
import io.athanor.spi.JtaCoordinator;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.RollbackException;
import jakarta.transaction.HeuristicMixedException;
import jakarta.transaction.HeuristicRollbackException;
import jakarta.transaction.NotSupportedException;
import jakarta.transaction.Status;
import jakarta.transaction.SystemException;
import jakarta.transaction.Transaction;
import jakarta.transaction.TransactionManager;
import jakarta.transaction.TransactionSynchronizationRegistry;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Supplier;
import javax.sql.DataSource;
import org.jboss.tm.XAResourceRecoveryRegistry;
import org.jspecify.annotations.Nullable;

/** One unit's use of a transaction manager. */
final class UnitCoordinator implements JtaCoordinator {
    private final TransactionManager manager;
    private final TransactionSynchronizationRegistry registry;
    private final @Nullable EmbeddedNarayana embedded;
    private final OpenTransactions open = new OpenTransactions();
    private final List<XaPool> pools = new CopyOnWriteArrayList<>();

    /** @param embedded null if the manager is not one that Athanor has started */
    UnitCoordinator(
            TransactionManager manager,
            TransactionSynchronizationRegistry registry,
            @Nullable EmbeddedNarayana embedded) {
        this.manager = manager;
        this.registry = registry;
        this.embedded = embedded;
    }

    @Override
    public Status status() {
        return switch (registry.getTransactionStatus()) {
            case jakarta.transaction.Status.STATUS_NO_TRANSACTION ->
                Aftermath.current() == null ? Status.NONE : Status.ENDED;
            case jakarta.transaction.Status.STATUS_ACTIVE -> Status.ACTIVE;
            case jakarta.transaction.Status.STATUS_MARKED_ROLLBACK -> Status.MARKED_FOR_ROLLBACK;
            default -> Status.ENDED;
        };
    }

    @Override
    public @Nullable Object transactionKey() {
        return registry.getTransactionKey();
    }

    @Override
    public boolean isAbandoned() {
        int status = registry.getTransactionStatus();
        Aftermath aftermath = Aftermath.current();
        return (status == jakarta.transaction.Status.STATUS_ROLLEDBACK
                        || status == jakarta.transaction.Status.STATUS_ROLLING_BACK)
                && (aftermath == null || !aftermath.isOf(transactionKey()));
    }

    @Override
    public Optional<Duration> timeLeft() {
        return Optional.ofNullable(transaction()).flatMap(TimeLeft::of);
    }

    private @Nullable Transaction transaction() {
        try {
            return manager.getTransaction();
        } catch (SystemException e) {
            throw new PersistenceException("Cannot find the thread's JTA transaction: " + e.getMessage(), e);
        }
    }

    @Override
    public boolean register(Completion completion) {
        Completions completions = takePart();
        if (completions != null) {
            completions.add(completion);
        }
        return completions != null;
    }

    private @Nullable Completions takePart() {
        Completions completions = Completions.of(manager, registry);
        Transaction transaction = transaction();
        if (completions != null && transaction != null) {
            open.add(registry.getTransactionKey(), transaction, completions);
        }
        return completions;
    }

    @Override
    public boolean flushAgain() {
        Completions completions = Completions.of(manager, registry);
        return completions != null && completions.flushAgain();
    }

    @Override
    public void markRollbackOnly() {
        registry.setRollbackOnly();
    }

    @Override
    public <T extends @Nullable Object> T inTransaction(Supplier<T> work) {
        boolean own = transaction() == null;
        if (!own && status() == Status.ENDED && !isAbandoned()) {
            return outsideTransaction(() -> inTransaction(work));
        }
        if (own) {
            begin();
        }
        T result;
        try {
            if (own) {
                Beginnings.announce();
            }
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
        return transaction() == null ? work.get() : Switch.to(null, manager, work);
    }

    @Override
    public <T extends @Nullable Object> T inSuspendedTransaction(Object key, Supplier<T> work) {
        Transaction suspended = open.get(key);
        if (suspended == null) {
            throw new PersistenceException(
                    "The suspended JTA transaction has ended, most likely because it timed out.");
        }
        return Switch.to(suspended, manager, work);
    }

    @Override
    public DataSource pool(PoolOptions options) {
        XAResourceRecoveryRegistry recovery = embedded != null && pools.isEmpty() ? embedded.recovery() : null;
        XaPool pool = new XaPool(options, manager, registry, recovery, this::takePart);
        pools.add(pool);
        return pool.dataSource();
    }

    @Override
    public void close() {
        try {
            if (!pools.isEmpty()) {
                open.rollBackAll(embedded);
            }
            pools.forEach(XaPool::close);
        } finally {
            if (embedded != null) {
                embedded.leave();
            }
        }
    }
}
