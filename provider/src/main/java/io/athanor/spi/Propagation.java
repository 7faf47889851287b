package io.athanor.spi;

/**
 * Lets a container make one of its extended contexts the current session of a JTA transaction.
 *
 * <pre>{@code
 * boolean shared = extended.unwrap(Propagation.class).makeCurrent();
 * }</pre>
 */
public interface Propagation {
    /**
     * Joins the thread's transaction, and has {@code currentSession()} and {@code runInTransaction} give this session until
     * that ends. They do not close it.
     *
     * @return false if the transaction has another current session, or if this one is unsynchronized
     */
    boolean makeCurrent();
}
