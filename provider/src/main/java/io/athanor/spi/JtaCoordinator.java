package io.athanor.spi;

import java.time.Duration;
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

    Status status();

    /** Equal for calls within one transaction and for no others; null outside any. */
    @Nullable
    Object transactionKey();

    /**
     * Requires a transaction that is active or marked for rollback.
     *
     * @return false if it is marked for rollback and the manager takes no more listeners
     */
    boolean register(Completion completion);

    void markRollbackOnly();

    /** Does the work in the thread's transaction, or else in a new one. A failure dooms either. */
    <T extends @Nullable Object> T inTransaction(Supplier<T> work);

    /** Does the work with the thread's transaction, if any, suspended. */
    <T extends @Nullable Object> T outsideTransaction(Supplier<T> work);

    /** An Agroal pool whose connections join the thread's transaction. It closes with this coordinator. */
    DataSource pool(PoolOptions options);

    @Override
    void close();
}
