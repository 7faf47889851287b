package io.athanor.spi;

import jakarta.persistence.PersistenceException;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Supplier;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/**
 * The calling thread's JTA transaction, as one persistence unit sees it. Failures are {@code PersistenceException}s.
 *
 * <pre>{@code
 * if (jta.status() == JtaCoordinator.Status.ACTIVE) {
 *     jta.register(completion);
 * }
 * }</pre>
 */
public interface JtaCoordinator extends AutoCloseable {

    /** The states of a transaction that matter to a persistence context. */
    enum Status {
        NONE,
        ACTIVE,
        MARKED_FOR_ROLLBACK,
        /** Still the thread's, but completing or over: after a timeout, for one. */
        ENDED
    }

    /**
     * How to reach a database.
     *
     * @param xaDataSource the driver's {@code XADataSource} class, or null to tell it from the URL
     * @param classLoader sees the driver
     */
    record PoolOptions(
            String url,
            @Nullable String user,
            @Nullable String password,
            @Nullable String xaDataSource,
            int size,
            Duration timeout,
            ClassLoader classLoader) {

        @Override
        public String toString() {
            return "PoolOptions[size=" + size + ", timeout=" + timeout + "]";
        }
    }

    /**
     * A listener that holds a transaction's changes, as a session does. Members are told of the outcome before the other
     * listeners, which so find every session up to date.
     */
    interface Member extends Completion {
        /**
         * Writes what has changed. It is called after the listeners' {@link Completion#before}, and again whenever
         * anything else has run since. An exception rolls the transaction back.
         *
         * @return whether it ran the application's code, which may have changed this member or another
         */
        boolean flush();

        /** Tells its own listeners of the outcome. It is called once all the members know that. */
        default void announce() {}

        /** Called once every listener has been told of the outcome. */
        default void release() {}
    }

    Status status();

    /**
     * Whether the thread is still inside a transaction that has been rolled back, as after a timeout. Whatever the thread
     * does is then part of work that has failed. That is not so for a listener which is being told of the rollback.
     */
    default boolean isAbandoned() {
        return false;
    }

    /** How long the thread's transaction may still run; empty if it has no limit, or if the manager does not tell. */
    default Optional<Duration> timeLeft() {
        return Optional.empty();
    }

    /** Equal for calls within one transaction and for no others; null outside any. */
    @Nullable
    Object transactionKey();

    /**
     * Requires a transaction that is active or marked for rollback.
     *
     * @return false if it is marked for rollback and the manager takes no more listeners
     */
    boolean register(Completion completion);

    /**
     * Has the members flushed once more, because one is in use although the commit has flushed it.
     *
     * @return false if it is too late for that
     */
    default boolean flushAgain() {
        return false;
    }

    void markRollbackOnly();

    /**
     * Does the work in a transaction that this thread has suspended, and then returns to the present one.
     *
     * @param key the {@link #transactionKey} of a transaction that has had a listener registered
     */
    default <T extends @Nullable Object> T inSuspendedTransaction(Object key, Supplier<T> work) {
        throw new PersistenceException("The transaction manager cannot return to a suspended transaction.");
    }

    /** Does the work in the thread's transaction, or in a new one if that is over or there is none. A failure dooms either. */
    <T extends @Nullable Object> T inTransaction(Supplier<T> work);

    /** Does the work with the thread's transaction, if any, suspended. */
    <T extends @Nullable Object> T outsideTransaction(Supplier<T> work);

    /** An Agroal pool whose connections join the thread's transaction. It closes with this coordinator. */
    DataSource pool(PoolOptions options);

    @Override
    void close();
}
