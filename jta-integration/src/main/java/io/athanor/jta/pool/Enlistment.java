package io.athanor.jta.pool;

import io.agroal.api.transaction.TransactionAware;
import io.agroal.narayana.NarayanaTransactionIntegration;
import jakarta.transaction.Status;
import jakarta.transaction.TransactionManager;
import jakarta.transaction.TransactionSynchronizationRegistry;
import java.sql.SQLException;
import javax.transaction.xa.XAResource;
import org.jboss.tm.XAResourceRecoveryRegistry;
import org.jspecify.annotations.Nullable;

/**
 * Ties a pool's connections to the thread's transaction. Unlike Agroal's own way, it also serves the thread that rolls back
 * after a timeout, on which the observers of the failure read.
 */
final class Enlistment extends NarayanaTransactionIntegration {
    private final TransactionSynchronizationRegistry registry;
    private final Runnable beforeJoining;

    Enlistment(
            TransactionManager manager,
            TransactionSynchronizationRegistry registry,
            String name,
            @Nullable XAResourceRecoveryRegistry recovery,
            Runnable beforeJoining) {
        super(manager, registry, name, false, recovery);
        this.registry = registry;
        this.beforeJoining = beforeJoining;
    }

    private boolean hasTransaction() {
        return registry.getTransactionStatus() != Status.STATUS_NO_TRANSACTION;
    }

    @Override
    public @Nullable TransactionAware getTransactionAware() throws SQLException {
        if (!hasTransaction()) {
            return null;
        }
        TransactionAware joined = super.getTransactionAware();
        int status = registry.getTransactionStatus();
        if (joined == null && status == Status.STATUS_MARKED_ROLLBACK) {
            throw new SQLException("The transaction is marked for rollback, and takes no more connections.");
        } else if (joined == null && status == Status.STATUS_ACTIVE) {
            beforeJoining.run();
        }
        return joined;
    }

    @Override
    public void associate(TransactionAware connection, XAResource resource) throws SQLException {
        if (!hasTransaction()) {
            connection.transactionCheckCallback(this::isWorking);
            return;
        }
        boolean joins = registry.getTransactionStatus() == Status.STATUS_ACTIVE;
        super.associate(connection, joins ? new Branch(resource, Doubt.of(registry)) : resource);
    }

    private boolean isWorking() {
        int status = registry.getTransactionStatus();
        return status == Status.STATUS_ACTIVE || status == Status.STATUS_MARKED_ROLLBACK;
    }
}
