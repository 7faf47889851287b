package io.athanor.internal.transaction;

import io.athanor.internal.jdbc.ConnectionSource;
import io.athanor.spi.TransactionWatch;
import jakarta.persistence.EntityTransaction;

/** One session's link to its transactions, one after another. It takes a connection only when a statement needs one. */
public interface SessionTransaction extends ConnectionSource, TransactionWatch {

    /** Whether the session is part of a transaction that has not ended. */
    boolean isJoined();

    /** Whether the session has joined a transaction and is yet to be told of its end. Any thread may ask. */
    boolean isPending();

    /**
     * Joins the thread's JTA transaction.
     *
     * @throws TransactionRequiredException if there is no transaction
     */
    void join();

    /**
     * Called at the start of each operation of the session. It catches up with a transaction that another thread has
     * ended, and joins the thread's JTA transaction if the session is synchronized.
     */
    void pulse();

    /** Does nothing outside a transaction. */
    @Override
    void markRollbackOnly();

    /** @throws IllegalStateException in a JTA unit */
    EntityTransaction entityTransaction();

    /** The session has been closed. A transaction that it is part of goes on, and still tells it of its end. */
    void close();
}
