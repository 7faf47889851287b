package io.athanor.spi;

/**
 * Told when a transaction ends.
 *
 * <pre>{@code
 * session.unwrap(TransactionWatch.class).watch(completion);
 * }</pre>
 */
public interface Completion {

    /** Not called for a rollback. An exception rolls the transaction back. */
    void before();

    /** May be called on any thread. */
    void after(boolean committed);

    /** Called instead of {@link #after} if the commit got no answer, and so may or may not have taken effect. */
    default void inDoubt() {
        after(false);
    }
}
