package io.athanor.internal.dialect.mariadb;

import io.athanor.internal.dialect.BatchFailures;
import io.athanor.internal.dialect.CatalogQueries;
import io.athanor.internal.dialect.Ddl;
import io.athanor.internal.dialect.Dialect;
import io.athanor.internal.dialect.Failure;
import io.athanor.internal.dialect.Failure.Kind;
import io.athanor.internal.dialect.IdQueries;
import io.athanor.internal.sql.BoundSql;
import io.athanor.internal.sql.QualifiedName;
import java.sql.DatabaseMetaData;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Collections;
import java.util.Locale;
import java.util.Objects;

/** MariaDB's parts. */
public final class MariaDbDialect extends Dialect {
    private final boolean bulkProtocol;

    private final boolean rollsBackOnTimeout;

    private MariaDbDialect(String url, boolean rollsBackOnTimeout) {
        super("MariaDB", MariaDbSyntax.create(), new MariaDbValues());
        this.bulkProtocol = url.toLowerCase(Locale.ROOT).contains("usebulkstmts=true");
        this.rollsBackOnTimeout = rollsBackOnTimeout;
    }

    public static Dialect create(String url) {
        return new MariaDbDialect(url, false);
    }

    /** A server can be started to answer a lock timeout with a rollback. Its error is then the same as without one. */
    public static Dialect of(DatabaseMetaData database) throws SQLException {
        try (Statement statement = database.getConnection().createStatement();
                ResultSet setting = statement.executeQuery("select @@innodb_rollback_on_timeout")) {
            return new MariaDbDialect(
                    Objects.requireNonNullElse(database.getURL(), ""), setting.next() && setting.getBoolean(1));
        }
    }

    @Override
    public BatchFailures batchFailures() {
        return new MariaDbBatchFailures();
    }

    @Override
    public Ddl ddl() {
        return new MariaDbDdl(syntax());
    }

    /**
     * The driver sends a batch of inserts, and if told to any batch, by the bulk protocol. That gives no counts of rows,
     * and has the server work out a subquery once, for the first row.
     */
    @Override
    public boolean canBatch(String sql, boolean insert) {
        return insert ? !sql.contains("select ") : !bulkProtocol;
    }

    /** The driver sends a batch of inserts as one statement already. */
    @Override
    public boolean gainsByMultiRowInserts() {
        return false;
    }

    @Override
    public Returning returning() {
        return Returning.BY_CLAUSE;
    }

    @Override
    public CatalogQueries catalog() {
        return new MariaDbCatalog();
    }

    @Override
    public IdQueries ids() {
        return new IdQueries(syntax()) {
            private static final int MAX_ROWS = 100;

            @Override
            public BoundSql nextValues(QualifiedName sequence, int count) {
                String next = "select next value for " + syntax.name(sequence);
                return withTexts(String.join(" union all ", Collections.nCopies(Math.min(count, MAX_ROWS), next)));
            }

            @Override
            public BoundSql increment(QualifiedName sequence) {
                return withTexts("select increment from " + syntax.name(sequence));
            }
        };
    }

    /** MariaDB's SQL states say little; its error numbers tell the cases apart. */
    @Override
    public Failure classify(SQLException exception) {
        return switch (exception.getErrorCode()) {
            case 1062, 1586 -> Failure.named(Kind.UNIQUE, exception, "'([^']+)'$");
            case 1451, 1452 -> Failure.named(Kind.FOREIGN_KEY, exception, "CONSTRAINT [`\"]([^`\"]+)");
            case 1048, 1364 -> Failure.named(Kind.NOT_NULL, exception, "'([^']+)'");
            case 4025 -> Failure.named(Kind.CHECK, exception, "CONSTRAINT [`\"]([^`\"]+)");
            case 1406 -> Failure.named(Kind.TOO_LONG, exception, "'([^']+)'");
            case 1265, 1292, 1366 -> new Failure(Kind.BAD_VALUE, null);
            case 1205 -> new Failure(rollsBackOnTimeout ? Kind.CONFLICT : Kind.LOCK_TIMEOUT, null);
            case 1020, 1213 -> new Failure(Kind.CONFLICT, null);
            case 1317, 1969 -> new Failure(Kind.QUERY_TIMEOUT, null);
            case 1927 -> new Failure(Kind.CONNECTION_LOST, null);
            case 1007, 1050, 1061, 1826 -> new Failure(Kind.ALREADY_EXISTS, null);
            // A foreign key whose name is taken shows only as the storage engine's error number.
            case 1005 ->
                new Failure(
                        String.valueOf(exception.getMessage()).contains("errno: 121")
                                ? Kind.ALREADY_EXISTS
                                : Kind.OTHER,
                        null);
            case 1052 -> new Failure(Kind.OTHER, null);
            default -> new Failure(Failure.standardKind(exception), null);
        };
    }
}
