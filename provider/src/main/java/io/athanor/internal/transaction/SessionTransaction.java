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

    /** Runs a read on a connection that was taken outside any transaction, and cannot join one that has begun since. */
    default <T extends @Nullable Object> T beside(Supplier<T> read) {
        return read.get();
    }

    /** Whether the running operation has resumed the session's transaction, which its caller has suspended. */
    default boolean isResumed() {
        return false;
    }

    /** Whether the session's transaction is marked for rollback. */
    boolean isDoomed();

    /** See {@link io.athanor.spi.Following#follow}. */
    default boolean follow() {
        return false;
    }

    /** Whether the calling thread was the last to use the session in a JTA unit. */
    default boolean isOfThisThread() {
        return false;
    }

    /** Joins the transaction that it {@linkplain #follow follows}, if it has changes for it. */
    default void beforeClose() {}

    /** Does nothing outside a transaction. */
    @Override
    void markRollbackOnly();

    /** @throws IllegalStateException in a JTA unit */
    EntityTransaction entityTransaction();

    /** The session has been closed. A transaction that it is part of goes on, and still tells it of its end. */
    void close();
}
