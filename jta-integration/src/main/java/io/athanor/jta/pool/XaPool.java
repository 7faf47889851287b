package io.athanor.jta.pool;

import io.agroal.api.AgroalDataSource;
import io.agroal.api.cache.ConnectionCache;
import io.agroal.api.configuration.AgroalConnectionPoolConfiguration.ConnectionValidator;
import io.agroal.api.configuration.supplier.AgroalConnectionFactoryConfigurationSupplier;
import io.agroal.api.configuration.supplier.AgroalDataSourceConfigurationSupplier;
import io.agroal.api.security.NamePrincipal;
import io.agroal.api.security.SimplePassword;
import io.athanor.spi.JtaCoordinator.PoolOptions;
import jakarta.persistence.PersistenceException;
import jakarta.transaction.TransactionManager;
import jakarta.transaction.TransactionSynchronizationRegistry;
import java.sql.SQLException;
import java.sql.SQLNonTransientConnectionException;
import javax.sql.DataSource;
import org.jboss.tm.XAResourceRecoveryRegistry;
import org.jspecify.annotations.Nullable;

/** A pool whose connections join the thread's JTA transaction, and outside one commit each statement. */
public final class XaPool implements AutoCloseable {
    private final AgroalDataSource dataSource;

    /**
     * @param recovery told of the database, so that it can finish what a crash left prepared there
     * @param beforeJoining run before a transaction gets its first connection
     */
    public XaPool(
            PoolOptions options,
            TransactionManager manager,
            TransactionSynchronizationRegistry registry,
            @Nullable XAResourceRecoveryRegistry recovery,
            Runnable beforeJoining) {
        XaDriver driver = XaDriver.of(options);
        AgroalDataSourceConfigurationSupplier configuration = new AgroalDataSourceConfigurationSupplier();
        AgroalConnectionFactoryConfigurationSupplier connections = configuration
                .metricsEnabled()
                .connectionPoolConfiguration()
                .transactionIntegration(new Enlistment(manager, registry, nameInLog(options), recovery, beforeJoining))
                .maxSize(options.size())
                .acquisitionTimeout(options.timeout())
                .establishmentRetryAttempts(0)
                .connectionCache(ConnectionCache.none())
                .connectionValidator(ConnectionValidator.defaultValidatorWithTimeout(5))
                // A dead connection could not be replaced once it has joined a transaction.
                .validateOnBorrow(true)
                .exceptionSorter(XaPool::isFatal)
                .connectionFactoryConfiguration()
                .connectionProviderClass(driver.type());
        driver.properties().forEach(connections::xaProperty);
        if (options.user() != null) {
            connections.principal(new NamePrincipal(options.user()));
        }
        if (options.password() != null) {
            connections.credential(new SimplePassword(options.password()));
        }
        try {
            dataSource = AgroalDataSource.from(configuration);
        } catch (SQLException e) {
            throw new PersistenceException("Cannot open the XA pool: " + e.getMessage(), e);
        }
    }

    /** The standard's class for connection failures, and that for an operator's ending the session. */
    static boolean isFatal(SQLException exception) {
        return String.valueOf(exception.getSQLState()).matches("08.*|57P.*")
                || exception instanceof SQLNonTransientConnectionException;
    }

    /** The same after a restart, and without the URL's options, which may hold a password. */
    private static String nameInLog(PoolOptions options) {
        return options.url().replaceFirst("[?;].*", "").replaceFirst("//[^/]*@", "//");
    }

    public DataSource dataSource() {
        return dataSource;
    }

    @Override
    public void close() {
        dataSource.close();
    }
}
