package io.athanor.tck.support;

import jakarta.persistence.ConnectionFunction;
import jakarta.persistence.PersistenceConfiguration;
import jakarta.persistence.ValidationMode;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** An empty schema on one database. Closing it closes the units that were started on it, and drops it. */
public final class TestDatabase implements AutoCloseable {
    /** The class name of the provider under test. */
    public static final String PROVIDER =
            System.getProperty("athanor.test.provider", "io.athanor.AthanorPersistenceProvider");

    private final Vendor vendor;
    private final String name =
            "athanor_" + Long.toHexString(ThreadLocalRandom.current().nextLong());
    private final Login login;
    private final Recorder recorder;
    private final List<Unit> units = new ArrayList<>();

    public TestDatabase(Vendor vendor) {
        this.vendor = vendor;
        this.login = vendor.create(name);
        this.recorder = new Recorder(login);
    }

    /** Creates the tables of these classes and a factory over them. */
    public Unit unit(Class<?>... classes) {
        return start(configuration(classes));
    }

    /** The same, with more properties. */
    public Unit unit(Map<String, ?> settings, Class<?>... classes) {
        return start(configuration(classes).properties(settings));
    }

    /** A unit that connects through the {@link #recorder()} and creates its tables, to adjust and {@link #start}. */
    public PersistenceConfiguration configuration(Class<?>... classes) {
        PersistenceConfiguration configuration = new PersistenceConfiguration("test")
                .provider(PROVIDER)
                .property("jakarta.persistence.nonJtaDataSource", recorder.dataSource())
                .property(PersistenceConfiguration.SCHEMAGEN_DATABASE_ACTION, "create");
        // Starting a validator would take longer than most tests. Those that need one choose a mode.
        configuration.validationMode(ValidationMode.NONE);
        Arrays.stream(classes).forEach(configuration::managedClass);
        return configuration;
    }

    /** Does some work once with the driver as it is shipped, and once with each of its notable options, on new tables. */
    public void withEachDriverOption(List<Class<?>> classes, Consumer<Unit> work) {
        for (Login each : Stream.concat(
                        Stream.of(login), vendor.driverOptions().stream().map(login::withOptions))
                .toList()) {
            PersistenceConfiguration configuration = new PersistenceConfiguration("test")
                    .provider(PROVIDER)
                    .properties(each.settings())
                    .property(PersistenceConfiguration.SCHEMAGEN_DATABASE_ACTION, "drop-and-create")
                    .validationMode(ValidationMode.NONE);
            classes.forEach(configuration::managedClass);
            try (Unit unit = start(configuration)) {
                work.accept(unit);
            } catch (AssertionError | RuntimeException e) {
                throw new AssertionError("With " + each.url() + ": " + e, e);
            }
        }
    }

    /** Starts the unit, and forgets the statements sent so far. */
    public Unit start(PersistenceConfiguration configuration) {
        Unit unit = new Unit(configuration.createEntityManagerFactory(), this);
        units.add(unit);
        recorder.clear();
        return unit;
    }

    public Vendor vendor() {
        return vendor;
    }

    public Login login() {
        return login;
    }

    public Recorder recorder() {
        return recorder;
    }

    /** Runs and commits SQL, unrecorded. */
    public void execute(String... statements) {
        recorder.countWrite();
        for (String sql : statements) {
            onConnection(connection -> {
                try (Statement statement = connection.createStatement()) {
                    return statement.execute(sql);
                }
            });
        }
    }

    /** Adds a column, given with its type, that the database computes from the others. */
    public void addGeneratedColumn(String table, String column, String expression) {
        execute("alter table %s add column %s generated always as (%s)%s"
                .formatted(table, column, expression, vendor.has(Capability.STORED_COLUMNS) ? " stored" : ""));
    }

    /** Has a trigger run a statement for each row that is inserted. It needs {@link Capability#SQL_TRIGGERS}. */
    public void afterInsert(String table, String statement) {
        after("insert", table, statement);
    }

    /** The same for any write. The statement can name the row as {@code new}, or as {@code old} if it is deleted. */
    public void after(String write, String table, String statement) {
        String name = write + "_" + table;
        String row = write.equals("delete") ? "old" : "new";
        String trigger = "create trigger " + name + " after " + write + " on " + table
                + (vendor == Vendor.DERBY ? " referencing " + row + " as " + row : "") + " for each row ";
        if (vendor.has(Capability.TRIGGER_FUNCTIONS)) {
            execute(
                    "create function " + name + "() returns trigger language plpgsql as $$begin " + statement
                            + "; return null; end$$",
                    trigger + "execute function " + name + "()");
        } else {
            execute(trigger + statement);
        }
    }

    /** The committed rows of a query, unrecorded, each as its values' text with {@code |} between: {@code "1|Emma|null"}. */
    public List<String> rows(String sql) {
        return onConnection(connection -> {
            try (Statement statement = connection.createStatement();
                    ResultSet result = statement.executeQuery(sql)) {
                List<String> rows = new ArrayList<>();
                while (result.next()) {
                    StringJoiner row = new StringJoiner("|");
                    for (int column = 1; column <= result.getMetaData().getColumnCount(); column++) {
                        row.add(result.getString(column));
                    }
                    rows.add(row.toString());
                }
                return rows;
            }
        });
    }

    /** Lends a plain connection in auto-commit mode, whose use is not recorded. */
    public <T> T onConnection(ConnectionFunction<Connection, T> work) {
        try {
            Connection connection = recorder.borrow();
            try {
                return work.apply(connection);
            } finally {
                recorder.giveBack(connection);
            }
        } catch (Exception e) {
            throw new IllegalStateException(e.getMessage(), e);
        }
    }

    /** Whether every unit is closed, so that no connection should be in use. */
    boolean idle() {
        return units.stream().noneMatch(Unit::isOpen);
    }

    @Override
    public void close() {
        try {
            units.forEach(Unit::close);
        } finally {
            recorder.disconnect();
            vendor.drop(name);
        }
    }
}
