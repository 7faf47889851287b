package io.athanor.jta.pool;

import jakarta.transaction.TransactionSynchronizationRegistry;

/**
 * Whether a transaction's one database has left its commit unanswered. Narayana tells the caller so, but tells its
 * synchronizations that the transaction has committed.
 */
public final class Doubt {
    private volatile boolean raised;

    private Doubt() {}

    /** That of the thread's transaction, which must not have begun to commit. */
    public static Doubt of(TransactionSynchronizationRegistry registry) {
        if (registry.getResource(Doubt.class) instanceof Doubt known) {
            return known;
        }
        Doubt doubt = new Doubt();
        registry.putResource(Doubt.class, doubt);
        return doubt;
    }

    void raise() {
        raised = true;
    }

    public boolean isRaised() {
        return raised;
    }
}
