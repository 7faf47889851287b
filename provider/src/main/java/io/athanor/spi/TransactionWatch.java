package io.athanor.spi;

/**
 * A session's transaction, whether JTA's or resource-local. Unlike a JTA transaction, it takes listeners even during the
 * flush at its commit.
 *
 * <pre>{@code
 * session.unwrap(TransactionWatch.class).watch(completion);
 * }</pre>
 */
public interface TransactionWatch {

    /**
     * Listens for the end of the transaction. The session flushes both before and after {@link Completion#before}.
     *
     * @return false, and nothing will be told, if the session is not part of a transaction
     */
    boolean watch(Completion completion);
}
