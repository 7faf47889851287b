package io.athanor.spi;

/**
 * Lets a container tell one of its long-lived contexts that a JTA transaction has begun, so that an entity which is
 * changed with no call to the session is committed or rolled back with that transaction.
 *
 * <pre>{@code
 * scoped.unwrap(Following.class).follow();
 * }</pre>
 */
public interface Following {
    /**
     * Has the session join the thread's transaction as soon as it is used or found changed. Unlike any call to the session,
     * this leaves it free for an inner transaction until then.
     *
     * @return false if the session belongs to another transaction, or is closed, unsynchronized or resource-local
     */
    boolean follow();

    /** Whether the calling thread was the last to use the session. */
    boolean isOfThisThread();
}
