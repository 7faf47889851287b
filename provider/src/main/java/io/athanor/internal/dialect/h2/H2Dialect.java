package io.athanor.internal.dialect.h2;

import io.athanor.internal.dialect.BatchFailures;
import io.athanor.internal.dialect.CatalogQueries;
import io.athanor.internal.dialect.ColumnTypes;
import io.athanor.internal.dialect.Ddl;
import io.athanor.internal.dialect.Dialect;
import io.athanor.internal.dialect.Failure;
import io.athanor.internal.dialect.Failure.Kind;
import io.athanor.internal.dialect.IdQueries;
import io.athanor.internal.dialect.JdbcValues;
import io.athanor.internal.sql.BoundSql;
import io.athanor.internal.sql.QualifiedName;
import io.athanor.internal.sql.SqlType.Scalar;
import io.athanor.internal.sql.ddl.ColumnDefinition;
import io.athanor.internal.sql.render.Names;
import java.nio.charset.StandardCharsets;
import java.sql.DatabaseMetaData;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.Set;

/** H2's parts. It keeps close to the standard. */
public final class H2Dialect extends Dialect {
    /** Of a table, an index, a sequence, a constraint and a schema. */
    private static final Set<Integer> ALREADY_EXISTS = Set.of(42101, 42111, 90035, 90045, 90078);

    private static final int PARENT_MISSING = 23506;
    private static final int LOCK_TIMEOUT = 50200;
    private static final int CONCURRENT_UPDATE = 90131;
    private static final int CONNECTION_BROKEN = 90067;
    private static final int DATABASE_CLOSED = 90098;
    private static final int DATABASE_SHUT_DOWN = 90121;

    private H2Dialect(Names.Folding folding) {
        super("H2", H2Syntax.create(folding), new H2Values());
    }

    public static Dialect create() {
        return new H2Dialect(Names.Folding.UPPER);
    }

    /** A database that stands in for another is often set up to fold names as that one does. */
    public static Dialect of(DatabaseMetaData database) throws SQLException {
        if (database.storesUpperCaseIdentifiers()) {
            return create();
        }
        return new H2Dialect(database.storesLowerCaseIdentifiers() ? Names.Folding.LOWER : Names.Folding.NONE);
    }

    @Override
    public BatchFailures batchFailures() {
        return new H2BatchFailures();
    }

    @Override
    public Ddl ddl() {
        return new Ddl(syntax(), new H2Types());
    }

    @Override
    public CatalogQueries catalog() {
        return new H2Catalog();
    }

    @Override
    public IdQueries ids() {
        return new IdQueries(syntax()) {
            @Override
            public BoundSql nextValues(QualifiedName sequence, int count) {
                return repeated("select next value for " + syntax.name(sequence), "system_range", count);
            }

            /** The catalog's own names are in upper case where names are not folded. */
            @Override
            public BoundSql increment(QualifiedName sequence) {
                return withTexts(
                        "select INCREMENT from INFORMATION_SCHEMA.SEQUENCES where upper(SEQUENCE_NAME) = upper(?)"
                                + " and upper(SEQUENCE_SCHEMA) = upper(coalesce(?, current_schema))",
                        syntax.storedName(sequence.name()),
                        storedSchema(sequence));
            }
        };
    }

    @Override
    public Failure classify(SQLException exception) {
        Kind kind = switch (exception.getErrorCode()) {
            case PARENT_MISSING -> Kind.FOREIGN_KEY;
            case LOCK_TIMEOUT -> Kind.LOCK_TIMEOUT;
            case CONCURRENT_UPDATE -> Kind.CONFLICT;
            case CONNECTION_BROKEN, DATABASE_CLOSED, DATABASE_SHUT_DOWN -> Kind.CONNECTION_LOST;
            default ->
                ALREADY_EXISTS.contains(exception.getErrorCode())
                        ? Kind.ALREADY_EXISTS
                        : Failure.standardKind(exception);
        };
        return switch (kind) {
            // A unique constraint shows as its index, whose name H2 derives from the constraint's.
            case UNIQUE ->
                Failure.named(kind, exception, "\"(?:[^\" .]+\\.)?(PRIMARY KEY|[^ ]+?)(?:_INDEX_\\w+)? (?:INDEX|ON) ");
            case FOREIGN_KEY, CHECK -> Failure.named(kind, exception, "\"([^\":]+):");
            case NOT_NULL, TOO_LONG -> Failure.named(kind, exception, "\"+([^\" ]+)");
            default -> new Failure(kind, null);
        };
    }

    private static final class H2Values extends JdbcValues {

        /** H2 would store a string as one JSON string, but it parses bytes. */
        @Override
        protected void bindScalar(PreparedStatement statement, int index, Scalar type, Object value)
                throws SQLException {
            if (type == Scalar.JSON) {
                statement.setBytes(index, ((String) value).getBytes(StandardCharsets.UTF_8));
            } else {
                super.bindScalar(statement, index, type, value);
            }
        }
    }

    private static final class H2Types extends ColumnTypes {
        private static final int MAX_LENGTH = 1_048_576;

        @Override
        protected String scalar(Scalar type, ColumnDefinition column) {
            if (length(column) > MAX_LENGTH && (type == Scalar.VARCHAR || type == Scalar.VARBINARY)) {
                return type == Scalar.VARCHAR ? "clob" : "blob";
            }
            return type == Scalar.TINYINT ? "tinyint" : super.scalar(type, column);
        }
    }
}
