package io.athanor.jta;

import jakarta.transaction.InvalidTransactionException;
import jakarta.transaction.SystemException;
import jakarta.transaction.Transaction;
import jakarta.transaction.TransactionManager;
import java.lang.System.Logger.Level;
import org.jspecify.annotations.Nullable;

/**
 * The time in which a thread tells a transaction's listeners of its outcome. They may begin transactions of their own, but a
 * change that they make outside one has missed its transaction, and must not wait for the next.
 */
final class Aftermath implements AutoCloseable {
    private static final ThreadLocal<Aftermath> CURRENT = new ThreadLocal<>();

    private final Object key;
    private final boolean committed;
    private final @Nullable Aftermath outer = CURRENT.get();
    private Runnable comeBack = () -> {};

    private Aftermath(Object key, boolean committed) {
        this.key = key;
        this.committed = committed;
    }

    static Aftermath begin(Object key, boolean committed) {
        Aftermath aftermath = new Aftermath(key, committed);
        CURRENT.set(aftermath);
        return aftermath;
    }

    static @Nullable Aftermath current() {
        return CURRENT.get();
    }

    boolean isOf(@Nullable Object transactionKey) {
        return key.equals(transactionKey);
    }

    boolean isOfCommit() {
        return committed;
    }

    /** Some managers leave the ended transaction on the thread, where {@code @Transactional} would try to join it. */
    void leaveTransaction(TransactionManager manager) {
        try {
            Transaction ended = manager.getTransaction() == null ? null : manager.suspend();
            if (ended != null) {
                comeBack = () -> resume(manager, ended);
            }
        } catch (SystemException | RuntimeException e) {
            System.getLogger("io.athanor.jta").log(Level.DEBUG, "An ended transaction could not be suspended", e);
        }
    }

    private static void resume(TransactionManager manager, Transaction ended) {
        try {
            manager.resume(ended);
        } catch (SystemException | InvalidTransactionException | RuntimeException e) {
            System.getLogger("io.athanor.jta").log(Level.DEBUG, "An ended transaction could not be resumed", e);
        }
    }

    @Override
    public void close() {
        if (outer == null) {
            CURRENT.remove();
        } else {
            CURRENT.set(outer);
        }
        comeBack.run();
    }
}
