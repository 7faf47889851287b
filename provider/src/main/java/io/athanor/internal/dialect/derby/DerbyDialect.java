package io.athanor.internal.dialect.derby;

import io.athanor.internal.dialect.BatchFailures;
import io.athanor.internal.dialect.CatalogQueries;
import io.athanor.internal.dialect.Ddl;
import io.athanor.internal.dialect.Dialect;
import io.athanor.internal.dialect.Failure;
import io.athanor.internal.dialect.Failure.Kind;
import io.athanor.internal.dialect.IdQueries;
import io.athanor.internal.sql.BoundSql;
import io.athanor.internal.sql.QualifiedName;
import java.sql.SQLException;

/** Derby's parts. */
public final class DerbyDialect extends Dialect {

    private DerbyDialect() {
        super("Derby", DerbySyntax.create(), new DerbyValues());
    }

    public static Dialect create() {
        return new DerbyDialect();
    }

    @Override
    public BatchFailures batchFailures() {
        return new DerbyBatchFailures();
    }

    @Override
    public Ddl ddl() {
        return new DerbyDdl(syntax());
    }

    @Override
    public boolean readersWaitForWriters() {
        return true;
    }

    @Override
    public Returning returning() {
        return Returning.NONE;
    }

    @Override
    public CatalogQueries catalog() {
        return new DerbyCatalog();
    }

    @Override
    public IdQueries ids() {
        return new IdQueries(syntax()) {
            @Override
            public BoundSql nextValues(QualifiedName sequence, int count) {
                return withTexts("values next value for " + syntax.name(sequence));
            }

            @Override
            public BoundSql increment(QualifiedName sequence) {
                return withTexts(
                        "select q.increment from sys.syssequences q join sys.sysschemas s on s.schemaid = q.schemaid"
                                + " where cast(q.sequencename as varchar(128)) = ?"
                                + " and cast(s.schemaname as varchar(128))"
                                + " = coalesce(cast(? as varchar(128)), current schema)",
                        syntax.storedName(sequence.name()),
                        storedSchema(sequence));
            }
        };
    }

    @Override
    public Failure classify(SQLException exception) {
        // A lock timeout, 40XL1, is a conflict too: Derby answers it by rolling the transaction back.
        Kind kind = switch (Failure.stateOf(exception)) {
            // A deferred constraint has states of its own.
            case "23506", "23507" -> Kind.UNIQUE;
            case "23516", "23517" -> Kind.FOREIGN_KEY;
            case "XCL52" -> Kind.QUERY_TIMEOUT;
            case "X0Y32", "X0Y68" -> Kind.ALREADY_EXISTS;
            default -> Failure.standardKind(exception);
        };
        return switch (kind) {
            case UNIQUE, NOT_NULL, CHECK -> Failure.named(kind, exception, "'([^']+)'");
            case FOREIGN_KEY -> Failure.named(kind, exception, "(?:constraint|Foreign key) '([^']+)'");
            default -> new Failure(kind, null);
        };
    }
}
