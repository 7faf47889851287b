package io.athanor.internal.jdbc;

import io.agroal.api.AgroalDataSource;
import io.agroal.api.AgroalDataSourceListener;
import io.agroal.api.cache.ConnectionCache;
import io.agroal.api.configuration.AgroalConnectionPoolConfiguration.ConnectionValidator;
import io.agroal.api.configuration.supplier.AgroalConnectionFactoryConfigurationSupplier;
import io.agroal.api.configuration.supplier.AgroalDataSourceConfigurationSupplier;
import io.agroal.api.security.NamePrincipal;
import io.agroal.api.security.SimplePassword;
import io.athanor.Health;
import io.athanor.events.ConnectionPhase;
import io.athanor.internal.config.Passwords;
import io.athanor.internal.dialect.Failure;
import io.athanor.spi.JtaCoordinator.PoolOptions;
import jakarta.persistence.PersistenceConfiguration;
import jakarta.persistence.PersistenceException;
import java.sql.Connection;
import java.sql.Driver;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.SQLNonTransientConnectionException;
import java.time.Duration;
import java.util.Collections;
import java.util.ServiceLoader;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/** The pool of a resource-local unit that was given a URL. */
final class Pool implements AutoCloseable {
    /** A connection that has been idle for longer is tested before it is handed out. */
    private static final Duration TRUSTED_IDLE_TIME = Duration.ofMillis(500);

    private static final int VALIDATION_SECONDS = 5;

    private final AgroalDataSource dataSource;

    Pool(PoolOptions options, @Nullable String driverName, DatabaseEvents events) throws SQLException {
        AgroalDataSourceConfigurationSupplier configuration = new AgroalDataSourceConfigurationSupplier();
        AgroalConnectionFactoryConfigurationSupplier connections = configuration
                .metricsEnabled()
                .connectionPoolConfiguration()
                .maxSize(options.size())
                .acquisitionTimeout(options.timeout())
                .establishmentRetryAttempts(0)
                .connectionCache(ConnectionCache.none())
                .connectionValidator(ConnectionValidator.defaultValidatorWithTimeout(VALIDATION_SECONDS))
                .idleValidationTimeout(TRUSTED_IDLE_TIME)
                .exceptionSorter(Pool::isFatal)
                .connectionFactoryConfiguration()
                .connectionProviderClass(driver(options, driverName))
                .jdbcUrl(options.url());
        if (options.user() != null) {
            connections.principal(new NamePrincipal(options.user()));
        }
        if (options.password() != null) {
            connections.credential(new SimplePassword(options.password()));
        }
        dataSource = AgroalDataSource.from(configuration, new AgroalDataSourceListener() {
            @Override
            public void onConnectionInvalid(Connection connection) {
                events.leaving(ConnectionPhase.INVALIDATE, connection);
            }
        });
    }

    /** @param own this kind of pool, or the XA pool of a JTA unit */
    static Health.Pool figures(DataSource own) {
        AgroalDataSource pool = (AgroalDataSource) own;
        return new Health.Pool(
                (int) pool.getMetrics().activeCount(),
                (int) pool.getMetrics().availableCount(),
                (int) pool.getMetrics().awaitingCount(),
                pool.getConfiguration().connectionPoolConfiguration().maxSize());
    }

    /** The standard's class for connection failures, and that for an operator's ending the session. */
    private static boolean isFatal(SQLException exception) {
        String state = Failure.stateOf(exception);
        return state.startsWith("08")
                || state.startsWith("57P")
                || exception instanceof SQLNonTransientConnectionException;
    }

    private static Class<?> driver(PoolOptions options, @Nullable String name) throws SQLException {
        if (name != null) {
            try {
                return Class.forName(name, true, options.classLoader());
            } catch (ClassNotFoundException e) {
                throw new PersistenceException(
                        "The JDBC driver " + name + " is not on the class path. Add its jar, or correct "
                                + PersistenceConfiguration.JDBC_DRIVER + ".",
                        e);
            }
        }
        for (Driver driver : Collections.list(DriverManager.getDrivers())) {
            if (driver.acceptsURL(options.url())) {
                return driver.getClass();
            }
        }
        // DriverManager shows only the drivers that this class can see.
        for (Driver driver : ServiceLoader.load(Driver.class, options.classLoader())) {
            if (driver.acceptsURL(options.url())) {
                return driver.getClass();
            }
        }
        throw new PersistenceException("No JDBC driver on the class path accepts " + Passwords.placeOf(options.url())
                + ". Add the driver's jar, or correct the URL.");
    }

    DataSource dataSource() {
        return dataSource;
    }

    @Override
    public void close() {
        dataSource.close();
    }
}
