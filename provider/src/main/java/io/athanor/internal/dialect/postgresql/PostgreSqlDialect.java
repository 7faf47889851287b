package io.athanor.internal.dialect.postgresql;

import io.athanor.internal.dialect.BatchFailures;
import io.athanor.internal.dialect.CatalogQueries;
import io.athanor.internal.dialect.Ddl;
import io.athanor.internal.dialect.Dialect;
import io.athanor.internal.dialect.Failure;
import io.athanor.internal.dialect.Failure.Kind;
import io.athanor.internal.dialect.IdQueries;
import io.athanor.internal.dialect.StatementGuard;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/** PostgreSQL's parts. */
public final class PostgreSqlDialect extends Dialect {

    private PostgreSqlDialect() {
        super("PostgreSQL", PostgreSqlSyntax.create(), new PostgreSqlValues());
    }

    public static Dialect create() {
        return new PostgreSqlDialect();
    }

    @Override
    public BatchFailures batchFailures() {
        return new PostgreSqlBatchFailures();
    }

    @Override
    public Ddl ddl() {
        return new PostgreSqlDdl(syntax());
    }

    @Override
    public CatalogQueries catalog() {
        return new PostgreSqlCatalog();
    }

    @Override
    public IdQueries ids() {
        return new PostgreSqlIds(syntax());
    }

    @Override
    public StatementGuard guard() {
        return SavepointGuard.INSTANCE;
    }

    @Override
    public boolean streamsOnlyInTransaction() {
        return true;
    }

    @Override
    public Failure classify(SQLException exception) {
        Kind kind = switch (Failure.stateOf(exception)) {
            case "42P06", "42P07", "42710" -> Kind.ALREADY_EXISTS;
            case "55P03" -> Kind.LOCK_TIMEOUT;
            case "57P01", "57P02", "57P03", "57P04", "57P05", "25P03" -> Kind.CONNECTION_LOST;
            // The driver refuses a statement with too many parameters under the state of a bad value.
            case "22023" ->
                String.valueOf(exception.getMessage()).startsWith("PreparedStatement") ? Kind.OTHER : Kind.BAD_VALUE;
            default -> Failure.standardKind(exception);
        };
        return switch (kind) {
            case UNIQUE, FOREIGN_KEY, CHECK -> new Failure(kind, serverField(exception, "getConstraint"));
            case NOT_NULL -> new Failure(kind, serverField(exception, "getColumn"));
            default -> new Failure(kind, null);
        };
    }

    /** The server sends names apart from its message, which may be in any language. */
    private static @Nullable String serverField(SQLException exception, String getter) {
        try {
            Object fields =
                    exception.getClass().getMethod("getServerErrorMessage").invoke(exception);
            return fields == null
                    ? null
                    : (String) fields.getClass().getMethod(getter).invoke(fields);
        } catch (ReflectiveOperationException e) {
            return Failure.named(Kind.OTHER, exception, "(?:constraint|column) \"([^\"]+)\"")
                    .subject();
        }
    }

    /** Savepoints are written as SQL because the driver refuses its own methods for them in an XA transaction. */
    private enum SavepointGuard implements StatementGuard {
        INSTANCE;

        @Override
        public String enter(int lockTimeoutMillis) {
            return lockTimeoutMillis <= 0
                    ? "savepoint athanor"
                    : "savepoint athanor; select set_config('athanor.lock_timeout', current_setting('lock_timeout'), true);"
                            + " set local lock_timeout = " + lockTimeoutMillis;
        }

        @Override
        public String leave(int lockTimeoutMillis) {
            return lockTimeoutMillis <= 0
                    ? "release savepoint athanor"
                    : "release savepoint athanor;"
                            + " select set_config('lock_timeout', current_setting('athanor.lock_timeout'), true)";
        }

        @Override
        public String undo() {
            return "rollback to savepoint athanor; release savepoint athanor";
        }
    }
}
