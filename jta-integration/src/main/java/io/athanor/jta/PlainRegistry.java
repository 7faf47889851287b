package io.athanor.jta;

import jakarta.transaction.RollbackException;
import jakarta.transaction.Status;
import jakarta.transaction.Synchronization;
import jakarta.transaction.SystemException;
import jakarta.transaction.Transaction;
import jakarta.transaction.TransactionManager;
import jakarta.transaction.TransactionSynchronizationRegistry;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** A registry for a manager that was handed over without one. Its synchronizations are ordinary, not interposed. */
final class PlainRegistry implements TransactionSynchronizationRegistry {
    /** Shared, because the units that were handed one manager share its transactions. */
    private static final Map<Transaction, Map<Object, Object>> RESOURCES = new ConcurrentHashMap<>();

    private final TransactionManager manager;

    PlainRegistry(TransactionManager manager) {
        this.manager = manager;
    }

    @Override
    public @Nullable Transaction getTransactionKey() {
        try {
            return manager.getTransaction();
        } catch (SystemException e) {
            throw new IllegalStateException(e);
        }
    }

    private Transaction current() {
        Transaction transaction = getTransactionKey();
        if (transaction == null) {
            throw new IllegalStateException("The thread has no JTA transaction.");
        }
        return transaction;
    }

    @Override
    public void putResource(Object key, @Nullable Object value) {
        Transaction transaction = current();
        Map<Object, Object> own = RESOURCES.get(transaction);
        if (own == null) {
            registerInterposedSynchronization(new Synchronization() {
                @Override
                public void beforeCompletion() {}

                @Override
                public void afterCompletion(int status) {
                    RESOURCES.remove(transaction);
                }
            });
            own = new ConcurrentHashMap<>();
            RESOURCES.put(transaction, own);
        }
        own.compute(key, (unused, earlier) -> value);
    }

    @Override
    public @Nullable Object getResource(Object key) {
        return RESOURCES.getOrDefault(current(), Map.of()).get(key);
    }

    @Override
    public void registerInterposedSynchronization(Synchronization synchronization) {
        try {
            current().registerSynchronization(synchronization);
        } catch (RollbackException | SystemException e) {
            throw new IllegalStateException(e);
        }
    }

    @Override
    public int getTransactionStatus() {
        try {
            return manager.getStatus();
        } catch (SystemException e) {
            throw new IllegalStateException(e);
        }
    }

    @Override
    public void setRollbackOnly() {
        try {
            manager.setRollbackOnly();
        } catch (SystemException e) {
            throw new IllegalStateException(e);
        }
    }

    @Override
    public boolean getRollbackOnly() {
        return getTransactionStatus() == Status.STATUS_MARKED_ROLLBACK;
    }
}
