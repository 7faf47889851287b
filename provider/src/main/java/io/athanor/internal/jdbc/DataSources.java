package io.athanor.internal.jdbc;

import io.athanor.Health;
import io.athanor.internal.config.Passwords;
import io.athanor.internal.config.Setting;
import io.athanor.internal.config.Settings;
import io.athanor.internal.text.Unquoted;
import io.athanor.spi.JtaCoordinator;
import io.athanor.spi.JtaPlatform;
import jakarta.persistence.PersistenceConfiguration;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.PersistenceUnitTransactionType;
import java.nio.file.Paths;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.concurrent.locks.ReentrantLock;
import javax.naming.InitialContext;
import javax.naming.NamingException;
import javax.naming.NoInitialContextException;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/** Finds a unit's data sources in its settings, and opens a pool if they give a URL. Nothing is opened until asked for. */
final class DataSources implements AutoCloseable {
    static final String SCHEMA_CONNECTION = "jakarta.persistence.schema-generation.connection";

    private final Settings settings;
    private final ClassLoader classLoader;
    private final @Nullable JtaCoordinator jta;
    private final ReentrantLock lock = new ReentrantLock();
    private final List<Pool> pools = new ArrayList<>();
    private final DatabaseEvents events = new DatabaseEvents();
    private final @Nullable Replicas replicas;
    private volatile @Nullable DataSource forSessions;
    private volatile @Nullable DataSource forOwnWork;
    private volatile boolean ownsPool;
    private volatile boolean closed;

    DataSources(Settings settings, PersistenceUnitTransactionType type, ClassLoader classLoader) {
        this.settings = settings;
        this.classLoader = classLoader;
        String urls = settings.text(Setting.REPLICA_URLS);
        this.replicas = urls == null
                ? null
                : new Replicas(urls, url -> options(url, settings.count(Setting.POOL_SIZE)), this::openPool);
        try {
            this.jta = type == PersistenceUnitTransactionType.JTA ? openJta() : null;
        } catch (RuntimeException e) {
            if (replicas != null) {
                replicas.close();
            }
            throw e;
        }
    }

    private JtaCoordinator openJta() {
        JtaPlatform platform = ServiceLoader.load(JtaPlatform.class, classLoader)
                .findFirst()
                .or(() -> ServiceLoader.load(JtaPlatform.class, JtaPlatform.class.getClassLoader())
                        .findFirst())
                .orElseThrow(() -> new PersistenceException("The unit's transaction type is JTA, which needs"
                        + " io.athanor:athanor-jta-integration. Add that dependency, or use RESOURCE_LOCAL."));
        String log = settings.text(Setting.TRANSACTION_LOG);
        return platform.open(new JtaPlatform.Options(
                settings.get(Setting.TRANSACTION_MANAGER),
                log == null ? null : Paths.get(log),
                settings.text(Setting.TRANSACTION_NODE)));
    }

    @Nullable
    JtaCoordinator jta() {
        return jta;
    }

    DatabaseEvents events() {
        return events;
    }

    @Nullable
    Replicas replicas() {
        return replicas;
    }

    Optional<Health.Pool> poolFigures() {
        DataSource source = forSessions;
        return ownsPool && source != null ? Optional.of(Pool.figures(source)) : Optional.empty();
    }

    @Nullable
    Connection schemaConnection() {
        return settings.get(SCHEMA_CONNECTION) instanceof Connection given ? given : null;
    }

    DataSource forSessions() throws SQLException {
        DataSource source = forSessions;
        if (source == null) {
            lock.lock();
            try {
                source = forSessions == null ? open(jta, settings.count(Setting.POOL_SIZE)) : forSessions;
                forSessions = source;
            } finally {
                lock.unlock();
            }
        }
        return source;
    }

    /** A pool that we own gets a small twin, or sessions that each hold a connection would all wait for a second one. */
    DataSource forOwnWork() throws SQLException {
        requireOpen();
        lock.lock();
        try {
            DataSource source = forOwnWork == null ? open(jta, 2) : forOwnWork;
            forOwnWork = source;
            return source;
        } finally {
            lock.unlock();
        }
    }

    private void requireOpen() {
        if (closed) {
            throw new IllegalStateException("The EntityManagerFactory has been closed.");
        }
    }

    private DataSource open(@Nullable JtaCoordinator enlistIn, int size) throws SQLException {
        requireOpen();
        DataSource given = given();
        if (given != null) {
            return given;
        }
        String url = settings.text(PersistenceConfiguration.JDBC_URL);
        if (url == null) {
            throw new PersistenceException("The unit has no database. Set " + PersistenceConfiguration.JDBC_URL
                    + ", or give it a " + (jta == null ? "non-" : "") + "jta-data-source.");
        }
        ownsPool = true;
        if (enlistIn != null) {
            return enlistIn.pool(options(url, size));
        }
        Pool pool = openPool(options(url, size));
        pools.add(pool);
        return pool.dataSource();
    }

    private Pool openPool(JtaCoordinator.PoolOptions options) {
        try {
            return new Pool(options, settings.text(PersistenceConfiguration.JDBC_DRIVER), events);
        } catch (SQLException e) {
            throw unreachable(e);
        }
    }

    private JtaCoordinator.PoolOptions options(String url, int size) {
        return new JtaCoordinator.PoolOptions(
                url,
                settings.text(PersistenceConfiguration.JDBC_USER),
                password(),
                settings.text(Setting.XA_DATA_SOURCE),
                size,
                Duration.ofMillis(settings.count(Setting.POOL_TIMEOUT)),
                classLoader);
    }

    private @Nullable String password() {
        Object password = settings.get(PersistenceConfiguration.JDBC_PASSWORD);
        return password instanceof char[] characters ? new String(characters) : Objects.toString(password, null);
    }

    private @Nullable DataSource given() {
        List<String> keys = jta == null
                ? List.of(PersistenceConfiguration.JDBC_DATASOURCE, Settings.NON_JTA_DATA_SOURCE)
                : List.of(Settings.JTA_DATA_SOURCE, PersistenceConfiguration.JDBC_DATASOURCE);
        for (String key : keys) {
            if (settings.get(key) instanceof DataSource source) {
                return source;
            }
        }
        for (String key : keys) {
            String name = settings.text(key);
            if (name != null) {
                return lookUp(name);
            }
        }
        return null;
    }

    /** Null if there is no JNDI, as in a test outside the server, and the settings have a URL to use instead. */
    @SuppressWarnings("BanJNDI") // The standard has the unit name its data source.
    private @Nullable DataSource lookUp(String name) {
        try {
            if (InitialContext.doLookup(name) instanceof DataSource source) {
                return source;
            }
            throw new PersistenceException("What JNDI holds under '" + name + "' is not a DataSource.");
        } catch (NamingException e) {
            if (e instanceof NoInitialContextException && settings.text(PersistenceConfiguration.JDBC_URL) != null) {
                return null;
            }
            throw new PersistenceException(
                    "The data source '" + name + "' is not in JNDI. Define it in the server, or set "
                            + PersistenceConfiguration.JDBC_URL + " in its place.",
                    e);
        }
    }

    /** Says where the database was looked for. A driver may quote the URL, and so a password. */
    PersistenceException unreachable(SQLException exception) {
        String url = settings.text(PersistenceConfiguration.JDBC_URL);
        SQLException cause = new Passwords(settings).hide(exception);
        String reason = String.valueOf(cause.getMessage());
        String place = url == null ? "the unit's data source" : Passwords.placeOf(url);
        String cure = reason.contains("acquisition timeout")
                ? " All of the pool's connections are in use. End transactions and close streams sooner, or raise "
                        + Setting.POOL_SIZE.key() + "."
                : "";
        return new PersistenceException("Cannot get a connection from " + place + ": " + reason + cure, cause);
    }

    /** For what a pool or a driver throws unchecked, as it may for a URL that it cannot parse. */
    RuntimeException withoutPasswords(RuntimeException failure) {
        Passwords passwords = new Passwords(settings);
        return passwords.showIn(failure.getCause())
                        || (!(failure instanceof PersistenceException) && passwords.showIn(failure))
                ? new PersistenceException(passwords.hide(failure.getMessage()), new Unquoted(failure))
                : failure;
    }

    @Override
    public void close() {
        lock.lock();
        try {
            if (!closed) {
                closed = true;
                pools.forEach(Pool::close);
                if (replicas != null) {
                    replicas.close();
                }
                if (jta != null) {
                    jta.close();
                }
            }
        } finally {
            lock.unlock();
        }
    }
}
