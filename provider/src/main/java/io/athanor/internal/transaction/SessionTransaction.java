package io.athanor.internal.transaction;

import io.athanor.internal.jdbc.ConnectionSource;
import io.athanor.spi.TransactionWatch;
import jakarta.persistence.EntityTransaction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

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

    /**
     * Runs one operation of the session, in the transaction that the session's work belongs to.
     *
     * @throws RuntimeException with nothing done, if that transaction cannot take such an operation now
     */
    default <T extends @Nullable Object> T perform(Access access, Supplier<T> operation) {
        return operation.get();
    }

    /** Refuses a statement that writes, if the running operation has been let through only to read. */
    default void checkWritable() {}

    /** Does nothing outside a transaction. */
    @Override
    void markRollbackOnly();

    /** @throws IllegalStateException in a JTA unit */
    EntityTransaction entityTransaction();

    /** The session has been closed. A transaction that it is part of goes on, and still tells it of its end. */
    void close();
}
