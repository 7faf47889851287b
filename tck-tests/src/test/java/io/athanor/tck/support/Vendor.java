package io.athanor.tck.support;

import static io.athanor.tck.support.Capability.BATCHES_ROW_BY_ROW;
import static io.athanor.tck.support.Capability.BINARY_TYPE;
import static io.athanor.tck.support.Capability.CASCADING_UPDATES;
import static io.athanor.tck.support.Capability.CONFLICTS_AT_COMMIT;
import static io.athanor.tck.support.Capability.DEFERRED_CONSTRAINTS;
import static io.athanor.tck.support.Capability.FINAL_TABLES;
import static io.athanor.tck.support.Capability.FUNCTIONS_IN_COLUMNS;
import static io.athanor.tck.support.Capability.IDENTITY_SEQUENCES;
import static io.athanor.tck.support.Capability.INFINITE_DATES;
import static io.athanor.tck.support.Capability.INTRICATE_QUERIES;
import static io.athanor.tck.support.Capability.KILLS_CONNECTIONS;
import static io.athanor.tck.support.Capability.LOCK_TIMEOUT;
import static io.athanor.tck.support.Capability.LONG_NAMES;
import static io.athanor.tck.support.Capability.ON_UPDATE_COLUMNS;
import static io.athanor.tck.support.Capability.OUTPUT_PARAMETERS;
import static io.athanor.tck.support.Capability.PARTIAL_INDEXES;
import static io.athanor.tck.support.Capability.PARTITION_TABLES;
import static io.athanor.tck.support.Capability.QUOTES_DUPLICATES;
import static io.athanor.tck.support.Capability.QUOTES_FOREIGN_KEYS;
import static io.athanor.tck.support.Capability.REF_CURSORS;
import static io.athanor.tck.support.Capability.REWRITE_RULES;
import static io.athanor.tck.support.Capability.SHARED_ROW_LOCKS;
import static io.athanor.tck.support.Capability.SNAPSHOT_READS;
import static io.athanor.tck.support.Capability.SQL_PROCEDURES;
import static io.athanor.tck.support.Capability.SQL_TRIGGERS;
import static io.athanor.tck.support.Capability.STORED_COLUMNS;
import static io.athanor.tck.support.Capability.TEXT_AS_NUMBER;
import static io.athanor.tck.support.Capability.TIMESTAMP_PRECISION;
import static io.athanor.tck.support.Capability.TRIGGER_FUNCTIONS;
import static io.athanor.tck.support.Capability.TWO_PHASE_COMMIT;
import static io.athanor.tck.support.Capability.UPDATABLE_VIEWS;
import static io.athanor.tck.support.Capability.UPDATE_RETURNING;
import static io.athanor.tck.support.Capability.XA_RECOVER;

import jakarta.persistence.EntityManager;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/**
 * A database that the suite can run on, and how to get a private schema there.
 *
 * <p>{@code -Dathanor.test.databases=derby,postgresql} chooses among them. {@code -Dathanor.test.postgresql.url},
 * {@code .user} and {@code .password}, and the same for {@code mariadb}, say where a server is. Waiting for a lock is
 * limited everywhere, so that a fault fails a test and does not hang the build.
 */
public enum Vendor {
    H2(
            "jdbc:h2:mem:",
            "sa",
            ON_UPDATE_COLUMNS,
            TEXT_AS_NUMBER,
            FINAL_TABLES,
            CASCADING_UPDATES,
            QUOTES_FOREIGN_KEYS,
            QUOTES_DUPLICATES,
            BATCHES_ROW_BY_ROW,
            INTRICATE_QUERIES,
            LONG_NAMES,
            BINARY_TYPE,
            SNAPSHOT_READS,
            LOCK_TIMEOUT,
            TIMESTAMP_PRECISION,
            TWO_PHASE_COMMIT) {
        @Override
        Login create(String name) {
            return new Login(server().url() + name + ";DB_CLOSE_DELAY=-1", "sa", "");
        }

        @Override
        void drop(String name) {
            create(name).execute("shutdown");
        }
    },

    /** A new Derby database takes a second, so there is one, and each schema is reached as the user of its name. */
    DERBY(
            "jdbc:derby:memory:athanor;create=true",
            "app",
            SQL_TRIGGERS,
            QUOTES_FOREIGN_KEYS,
            BATCHES_ROW_BY_ROW,
            LONG_NAMES,
            DEFERRED_CONSTRAINTS,
            OUTPUT_PARAMETERS,
            TWO_PHASE_COMMIT) {
        @Override
        Login create(String name) {
            server().execute(
                            "call syscs_util.syscs_set_database_property('derby.locks.deadlockTimeout', '1')",
                            "call syscs_util.syscs_set_database_property('derby.locks.waitTimeout', '3')",
                            "create schema " + name);
            return new Login(server().url(), name, name);
        }

        @Override
        void drop(String name) {
            // Derby drops only empty schemas. This one ends with the process.
        }
    },

    POSTGRESQL(
            "jdbc:postgresql://127.0.0.1:5432/test",
            "root",
            SQL_TRIGGERS,
            UPDATE_RETURNING,
            CASCADING_UPDATES,
            QUOTES_FOREIGN_KEYS,
            QUOTES_DUPLICATES,
            BATCHES_ROW_BY_ROW,
            INTRICATE_QUERIES,
            LONG_NAMES,
            SNAPSHOT_READS,
            LOCK_TIMEOUT,
            SHARED_ROW_LOCKS,
            SQL_PROCEDURES,
            OUTPUT_PARAMETERS,
            REF_CURSORS,
            IDENTITY_SEQUENCES,
            STORED_COLUMNS,
            PARTIAL_INDEXES,
            TRIGGER_FUNCTIONS,
            PARTITION_TABLES,
            REWRITE_RULES,
            FUNCTIONS_IN_COLUMNS,
            UPDATABLE_VIEWS,
            CONFLICTS_AT_COMMIT,
            DEFERRED_CONSTRAINTS,
            INFINITE_DATES,
            TIMESTAMP_PRECISION,
            KILLS_CONNECTIONS) {
        @Override
        public String killing(EntityManager session) {
            return "select pg_terminate_backend("
                    + session.createNativeQuery("select pg_backend_pid()").getSingleResult() + ", 10000)";
        }

        @Override
        Login create(String name) {
            server().execute("create schema " + name);
            return server().withOptions(
                            "currentSchema=" + name + "&options=-c%20lock_timeout=10s%20-c%20synchronous_commit=off");
        }

        @Override
        void drop(String name) {
            server().execute("set lock_timeout = '10s'", "drop schema " + name + " cascade");
        }

        @Override
        List<String> driverOptions() {
            return List.of(
                    "reWriteBatchedInserts=true",
                    "prepareThreshold=-1",
                    "stringtype=unspecified",
                    "preferQueryMode=simple",
                    "autosave=always&cleanupSavepoints=true&defaultRowFetchSize=2",
                    "options=-c%20standard_conforming_strings=off");
        }
    },

    MARIADB(
            "jdbc:mariadb://127.0.0.1:3306/test",
            "root",
            ON_UPDATE_COLUMNS,
            TEXT_AS_NUMBER,
            SQL_TRIGGERS,
            CASCADING_UPDATES,
            QUOTES_DUPLICATES,
            INTRICATE_QUERIES,
            BINARY_TYPE,
            SNAPSHOT_READS,
            LOCK_TIMEOUT,
            SHARED_ROW_LOCKS,
            SQL_PROCEDURES,
            OUTPUT_PARAMETERS,
            TIMESTAMP_PRECISION,
            TWO_PHASE_COMMIT,
            XA_RECOVER,
            UPDATABLE_VIEWS,
            KILLS_CONNECTIONS) {
        @Override
        public String killing(EntityManager session) {
            return "kill connection "
                    + session.createNativeQuery("select connection_id()").getSingleResult();
        }

        @Override
        Login create(String name) {
            Login server = server();
            server.execute("create database " + name + " character set utf8mb4");
            String url = server.url().replaceFirst("(//[^/?]+)[^?]*", "$1/" + name);
            return new Login(url, server.user(), server.password())
                    .withOptions("sessionVariables=innodb_lock_wait_timeout=10,lock_wait_timeout=10");
        }

        @Override
        void drop(String name) {
            server().execute("set lock_wait_timeout = 10", "drop database " + name);
        }

        @Override
        List<String> driverOptions() {
            return List.of(
                    "useServerPrepStmts=true",
                    "useBulkStmts=true&useServerPrepStmts=true",
                    "useAffectedRows=true",
                    "rewriteBatchedStatements=true&useBulkStmtsForInserts=false",
                    "useCatalogTerm=SCHEMA",
                    "useMysqlMetadata=true&tinyInt1isBit=false&autocommit=false",
                    "connectionTimeZone=-05:00&forceConnectionTimeZoneToSession=true&preserveInstants=true",
                    "sessionVariables=sql_mode='STRICT_ALL_TABLES,ANSI_QUOTES,NO_BACKSLASH_ESCAPES'");
        }
    };

    private static final String CHOICE = "athanor.test.databases";

    private final String url;
    private final String user;

    @SuppressWarnings("ImmutableEnumChecker") // Set.of is unmodifiable.
    private final Set<Capability> capabilities;

    Vendor(String url, String user, Capability... capabilities) {
        this.url = url;
        this.user = user;
        this.capabilities = Set.of(capabilities);
    }

    /** The databases that were asked for, each of which must answer; with no choice made, all that answer. */
    public static List<Vendor> chosen() {
        String choice = System.getProperty(CHOICE, "");
        if (choice.isBlank()) {
            return Arrays.stream(values()).filter(Vendor::answers).toList();
        }
        List<Vendor> asked =
                Arrays.stream(choice.split(",")).map(Vendor::named).distinct().toList();
        asked.forEach(Vendor::mustAnswer);
        return asked;
    }

    public static Vendor named(String name) {
        return Arrays.stream(values())
                .filter(vendor -> vendor.toString().equalsIgnoreCase(name.strip()))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(
                        "There is no database '" + name + "'. Choose from " + Arrays.toString(values()) + "."));
    }

    public boolean has(Capability capability) {
        return capabilities.contains(capability);
    }

    /** Makes an empty schema, and returns the login whose default schema it is. */
    abstract Login create(String name);

    abstract void drop(String name);

    /** Options of the URL that applications set, and that change how statements are sent or read. */
    List<String> driverOptions() {
        return List.of();
    }

    /** The statement that ends the connection of a session's transaction. */
    public String killing(EntityManager session) {
        throw new IllegalStateException("The test must ask for " + KILLS_CONNECTIONS + ".");
    }

    Login server() {
        String prefix = "athanor.test." + this;
        return new Login(
                System.getProperty(prefix + ".url", url),
                System.getProperty(prefix + ".user", user),
                System.getProperty(prefix + ".password", ""));
    }

    private boolean answers() {
        try {
            mustAnswer();
            return true;
        } catch (IllegalStateException absent) {
            System.getLogger(Vendor.class.getName())
                    .log(
                            System.Logger.Level.WARNING,
                            "Not testing on " + this + ": " + absent.getCause().getMessage());
            return false;
        }
    }

    private void mustAnswer() {
        try {
            server().connect().close();
        } catch (SQLException e) {
            throw new IllegalStateException(
                    "%s does not answer. Start it, set athanor.test.%s.url, or leave it out of %s."
                            .formatted(this, this, CHOICE),
                    e);
        }
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
