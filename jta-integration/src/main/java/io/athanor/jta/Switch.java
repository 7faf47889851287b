package io.athanor.jta;

import jakarta.persistence.PersistenceException;
import jakarta.transaction.InvalidTransactionException;
import jakarta.transaction.SystemException;
import jakarta.transaction.Transaction;
import jakarta.transaction.TransactionManager;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Puts another transaction on the thread for a while. */
final class Switch {
    private Switch() {}

    /** @param other null for none */
    static <T extends @Nullable Object> T to(
            @Nullable Transaction other, TransactionManager manager, Supplier<T> work) {
        try {
            Transaction present = manager.suspend();
            try {
                if (other != null) {
                    manager.resume(other);
                }
                return work.get();
            } finally {
                if (other != null) {
                    manager.suspend();
                }
                if (present != null) {
                    manager.resume(present);
                }
            }
        } catch (SystemException | InvalidTransactionException e) {
            throw new PersistenceException("Cannot suspend and resume the JTA transaction: " + e.getMessage(), e);
        }
    }
}
