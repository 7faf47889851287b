package io.athanor.internal.jdbc;

import io.athanor.Health;
import io.athanor.events.ConnectionPhase;
import io.athanor.internal.config.Setting;
import io.athanor.internal.config.Settings;
import io.athanor.internal.dialect.Dialect;
import io.athanor.internal.dialect.known.KnownDialects;
import io.athanor.spi.JtaCoordinator;
import jakarta.persistence.PersistenceConfiguration;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.PersistenceUnitTransactionType;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One unit's database: its connections, its dialect and its log. Shared by all threads. */
public final class Database implements AutoCloseable {
    private static final int VALIDATION_SECONDS = 5;
    private static final String PRODUCT_NAME = "jakarta.persistence.database-product-name";

    private final DataSources sources;
    private final Dialect dialect;
    private final StatementLog log;
    private final boolean showValues;
    private final boolean takesShortcuts;
    private final int batchSize;
    private final int poolSize;
    private final DatabaseEvents events;

    @SuppressWarnings("ThreadLocalUsage") // One for each unit, and emptied when the work ends.
    private final ThreadLocal<Boolean> onPrimary = new ThreadLocal<>();

    private final Counters counters = new Counters();
    private final Sequences sequences = new Sequences(this);
    private final LiveTables tables = new LiveTables();

    private Database(DataSources sources, Dialect dialect, Settings settings) {
        this.sources = sources;
        this.dialect = dialect;
        this.events = sources.events();
        this.poolSize = settings.count(Setting.POOL_SIZE);
        this.log = new StatementLog(settings);
        this.showValues = settings.flag(Setting.LOG_VALUES);
        this.takesShortcuts = settings.takesShortcuts();
        this.batchSize = takesShortcuts ? settings.count(Setting.BATCH_SIZE) : 1;
    }

    /**
     * Connects to find the dialect, unless the settings name the product. A data source, or its JNDI name, comes as
     * {@link Settings#JTA_DATA_SOURCE} or {@link Settings#NON_JTA_DATA_SOURCE}.
     *
     * @param classLoader sees the application's driver
     */
    public static Database open(Settings settings, PersistenceUnitTransactionType type, ClassLoader classLoader) {
        DataSources sources = new DataSources(settings, type, classLoader);
        try {
            return new Database(sources, findDialect(settings, sources), settings);
        } catch (RuntimeException e) {
            sources.close();
            throw sources.withoutPasswords(e);
        }
    }

    private static Dialect findDialect(Settings settings, DataSources sources) {
        String product = settings.text(PRODUCT_NAME);
        try {
            if (product != null) {
                String url = settings.text(PersistenceConfiguration.JDBC_URL);
                return KnownDialects.of(product, url == null ? "" : url);
            }
            if (settings.get(DataSources.SCHEMA_CONNECTION) instanceof Connection given) {
                return KnownDialects.of(given.getMetaData());
            }
            try (Connection connection = sources.forSessions().getConnection()) {
                return KnownDialects.of(connection.getMetaData());
            }
        } catch (SQLException e) {
            throw sources.unreachable(e);
        }
    }

    public Dialect dialect() {
        return dialect;
    }

    public DatabaseEvents events() {
        return events;
    }

    public Counters counters() {
        return counters;
    }

    boolean hasReplicas() {
        return sources.replicas() != null;
    }

    /** Does the work with all of this thread's sessions reading from the primary, which has what was just committed. */
    public <T extends @Nullable Object> T withoutReplicas(Supplier<T> work) {
        if (!hasReplicas() || avoidsReplicas()) {
            return work.get();
        }
        onPrimary.set(true);
        try {
            return work.get();
        } finally {
            onPrimary.remove();
        }
    }

    boolean avoidsReplicas() {
        return onPrimary.get() != null;
    }

    StatementLog log() {
        return log;
    }

    public Sequences sequences() {
        return sequences;
    }

    LiveTables tables() {
        return tables;
    }

    /** Null unless the unit's transactions are JTA's. */
    public @Nullable JtaCoordinator jta() {
        return sources.jta();
    }

    /**
     * A connection for a session, to be given to {@link #disconnect}. In a JTA unit it joins the thread's transaction.
     *
     * @param wary whether to test it, because one has just been found dead and the pool's others may be too
     */
    public Connection connect(boolean fromReplicas, boolean wary) {
        Replicas replicas = fromReplicas ? sources.replicas() : null;
        try {
            for (int tested = 0; ; tested++) {
                Connection copy = replicas == null ? null : replicas.connect();
                Connection connection =
                        copy != null ? copy : sources.forSessions().getConnection();
                if (!wary || tested > poolSize || isAlive(connection)) {
                    return checkOut(connection);
                }
            }
        } catch (SQLException e) {
            throw sources.unreachable(e);
        } catch (RuntimeException e) {
            throw sources.withoutPasswords(e);
        }
    }

    /** Discards the connection if it is not. */
    private boolean isAlive(Connection connection) {
        try {
            if (connection.isValid(VALIDATION_SECONDS)) {
                return true;
            }
            events.leaving(ConnectionPhase.INVALIDATE, connection);
            connection.abort(Runnable::run);
        } catch (SQLException | RuntimeException e) {
            System.getLogger("io.athanor.jdbc")
                    .log(System.Logger.Level.DEBUG, "A dead connection could not be aborted", e);
        }
        closeQuietly(connection);
        return false;
    }

    private Connection checkOut(Connection connection) {
        try {
            events.checkedOut(connection);
            return connection;
        } catch (RuntimeException | Error e) {
            closeQuietly(connection);
            throw e;
        }
    }

    /** Never fails: what was done on the connection stands. */
    public void disconnect(Connection connection) {
        events.leaving(ConnectionPhase.CHECKIN, connection);
        closeQuietly(connection);
    }

    private static void closeQuietly(Connection connection) {
        try {
            connection.close();
        } catch (SQLException | RuntimeException e) {
            System.getLogger("io.athanor.jdbc").log(System.Logger.Level.DEBUG, "A connection did not close cleanly", e);
        }
    }

    /** Asks on a connection apart from the sessions' pool, so that the answer comes even when that is drained. */
    public Health health() {
        long start = System.nanoTime();
        RuntimeException failure = null;
        try {
            apart(null, false, runner -> runner);
        } catch (RuntimeException e) {
            failure = e;
        }
        return new Health(
                Duration.ofNanos(System.nanoTime() - start), Optional.ofNullable(failure), sources.poolFigures());
    }

    /** Does some work in a transaction of its own, which is committed whatever becomes of the thread's. */
    public <T extends @Nullable Object> T inOwnTransaction(Function<SqlRunner, T> work) {
        return apart(null, true, work);
    }

    /**
     * Does some work on a schema, apart from the thread's transaction.
     *
     * @param atomic whether it is one transaction; otherwise each statement commits by itself
     */
    public void administer(boolean atomic, Consumer<SqlRunner> work) {
        apart(sources.schemaConnection(), atomic, runner -> {
            work.accept(runner);
            return runner;
        });
        sequences.forget();
        tables.forget();
    }

    private <T extends @Nullable Object> T apart(
            @Nullable Connection given, boolean atomic, Function<SqlRunner, T> work) {
        Supplier<T> run = () -> {
            Connection connection = given != null ? given : connectApart();
            try {
                return OwnTransaction.run(this, connection, atomic, work);
            } catch (SQLException e) {
                throw translate(e);
            } finally {
                if (given == null) {
                    disconnect(connection);
                }
            }
        };
        JtaCoordinator jta = jta();
        return jta == null ? run.get() : jta.outsideTransaction(run);
    }

    /** Such work is rare, so its connections are often stale, and can afford a test. */
    private Connection connectApart() {
        try {
            for (int tested = 0; tested <= poolSize; tested++) {
                Connection connection = sources.forOwnWork().getConnection();
                if (isAlive(connection)) {
                    return checkOut(connection);
                }
            }
            throw new SQLException("It gives only dead connections.", "08003");
        } catch (SQLException e) {
            throw sources.unreachable(e);
        } catch (RuntimeException e) {
            throw sources.withoutPasswords(e);
        }
    }

    /** The exception to throw for a failure that has ended a transaction. */
    public PersistenceException translate(SQLException exception) {
        return errors().translate(exception, null, true);
    }

    /** What may be said of a library's exception, whose message may quote data. */
    public String describe(Throwable failure) {
        return showValues
                ? failure.toString()
                : failure.getClass().getName() + " (" + Setting.LOG_VALUES.key() + " shows its message)";
    }

    SqlErrors errors() {
        return new SqlErrors(dialect, showValues);
    }

    int batchSize() {
        return batchSize;
    }

    /** See {@link io.athanor.internal.config.Shortcuts}. */
    public boolean takesShortcuts() {
        return takesShortcuts;
    }

    @Override
    public void close() {
        sources.close();
    }
}
