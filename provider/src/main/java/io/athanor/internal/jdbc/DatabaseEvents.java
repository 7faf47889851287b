package io.athanor.internal.jdbc;

import io.athanor.events.ConnectionEvent;
import io.athanor.events.ConnectionPhase;
import io.athanor.events.Registration;
import io.athanor.events.SchemaEvent;
import io.athanor.events.SchemaPhase;
import io.athanor.events.StatementEvent;
import io.athanor.internal.sql.QualifiedName;
import java.lang.System.Logger.Level;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Collections;
import java.util.Objects;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.function.Consumer;

/** The listeners to one factory's statements, connections and schema. */
public final class DatabaseEvents {
    private final ListenerChain<StatementEvent> statements = new ListenerChain<>();
    private final ListenerChain<ConnectionEvent> connections = new ListenerChain<>();
    private final ListenerChain<SchemaEvent> schema = new ListenerChain<>();

    DatabaseEvents() {}

    public Registration onStatement(Consumer<? super StatementEvent> listener) {
        return statements.add(listener);
    }

    public Registration onSchema(SchemaPhase phase, Consumer<? super SchemaEvent> listener) {
        Objects.requireNonNull(phase, "phase");
        Objects.requireNonNull(listener, "listener");
        return schema.add(event -> {
            if (event.phase() == phase) {
                listener.accept(event);
            }
        });
    }

    /** Each listener remembers which connections it has met, so it misses none that the pool opened before its time. */
    public Registration onConnection(ConnectionPhase phase, Consumer<? super ConnectionEvent> listener) {
        Objects.requireNonNull(phase, "phase");
        Objects.requireNonNull(listener, "listener");
        Set<Connection> met = Collections.synchronizedSet(Collections.newSetFromMap(new WeakHashMap<>()));
        return connections.add(event -> {
            if (event.phase() == phase
                    && (phase != ConnectionPhase.CONNECT || !met.contains(physical(event.connection())))) {
                listener.accept(event);
                if (phase == ConnectionPhase.CONNECT) {
                    met.add(physical(event.connection()));
                }
            }
        });
    }

    private static Connection physical(Connection pooled) {
        try {
            return pooled.unwrap(Connection.class);
        } catch (SQLException e) {
            return pooled;
        }
    }

    void sent(String sql, long nanos, int batchSize) {
        if (statements.isHeard()) {
            try {
                statements.tell(new Sent(sql, Duration.ofNanos(nanos), batchSize));
            } catch (RuntimeException e) {
                logFailure(e);
            }
        }
    }

    void checkedOut(Connection connection) {
        if (connections.isHeard()) {
            connections.tell(new OfConnection(ConnectionPhase.CONNECT, connection));
            connections.tell(new OfConnection(ConnectionPhase.CHECKOUT, connection));
        }
    }

    /** A listener's failure must not keep a connection from being given back. */
    void leaving(ConnectionPhase phase, Connection connection) {
        if (connections.isHeard()) {
            try {
                connections.tell(new OfConnection(phase, connection));
            } catch (RuntimeException e) {
                logFailure(e);
            }
        }
    }

    public void tell(SchemaPhase phase, QualifiedName table, SqlRunner runner) {
        if (schema.isHeard()) {
            runner.withConnection(connection -> {
                schema.tell(
                        new OfSchema(phase, runner.database().dialect().syntax().name(table), connection));
                return connection;
            });
        }
    }

    private static void logFailure(RuntimeException failure) {
        System.getLogger("io.athanor.jdbc").log(Level.ERROR, "A listener failed", failure);
    }

    private static final class Sent extends ListenerChain.Event implements StatementEvent {
        private final String sql;
        private final Duration duration;
        private final int batchSize;

        Sent(String sql, Duration duration, int batchSize) {
            this.sql = sql;
            this.duration = duration;
            this.batchSize = batchSize;
        }

        @Override
        public String sql() {
            return sql;
        }

        @Override
        public Duration duration() {
            return duration;
        }

        @Override
        public int batchSize() {
            return batchSize;
        }
    }

    private static final class OfConnection extends ListenerChain.Event implements ConnectionEvent {
        private final ConnectionPhase phase;
        private final Connection connection;

        OfConnection(ConnectionPhase phase, Connection connection) {
            this.phase = phase;
            this.connection = connection;
        }

        @Override
        public ConnectionPhase phase() {
            return phase;
        }

        @Override
        public Connection connection() {
            return connection;
        }
    }

    private static final class OfSchema extends ListenerChain.Event implements SchemaEvent {
        private final SchemaPhase phase;
        private final String table;
        private final Connection connection;

        OfSchema(SchemaPhase phase, String table, Connection connection) {
            this.phase = phase;
            this.table = table;
            this.connection = connection;
        }

        @Override
        public SchemaPhase phase() {
            return phase;
        }

        @Override
        public String table() {
            return table;
        }

        @Override
        public Connection connection() {
            return connection;
        }
    }
}
