package io.athanor.internal.dialect;

import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/** One database's ways. */
public abstract class Dialect {

    /** How an insert gives back what the database put in the row's columns. */
    public enum Returning {
        /** It gives nothing but an identity column's value. */
        NONE,
        /** As generated keys, of a batch too. */
        BY_DRIVER,
        /** As the result of a statement with {@link IdQueries#returning}. */
        BY_CLAUSE
    }

    private final String name;
    private final SqlSyntax syntax;
    private final JdbcValues values;

    protected Dialect(String name, SqlSyntax syntax, JdbcValues values) {
        this.name = name;
        this.syntax = syntax;
        this.values = values;
    }

    public Returning returning() {
        return Returning.BY_DRIVER;
    }

    /** For messages only. Behaviour depends on the parts, never on the name. */
    public final String name() {
        return name;
    }

    public final SqlSyntax syntax() {
        return syntax;
    }

    public final JdbcValues values() {
        return values;
    }

    public abstract Ddl ddl();

    public abstract IdQueries ids();

    public abstract CatalogQueries catalog();

    /** What kind of failure the driver reports. */
    public abstract Failure classify(SQLException exception);

    /** How it tells which row of a batch failed. */
    public BatchFailures batchFailures() {
        return new BatchFailures();
    }

    /** How to contain one statement's failure, on a database where it would end the whole transaction. */
    public @Nullable StatementGuard guard() {
        return null;
    }

    /** Whether a plain read waits for a transaction that has changed the rows. */
    public boolean readersWaitForWriters() {
        return false;
    }

    /** Whether the driver reads a whole result into memory unless auto-commit is off. */
    public boolean streamsOnlyInTransaction() {
        return false;
    }

    /** Whether a batch of this statement does, and reports, the same as sending it once for each row. */
    public boolean canBatch(String sql, boolean insert) {
        return true;
    }

    /** Whether a batch of inserts is quicker with several rows in each statement. */
    public boolean gainsByMultiRowInserts() {
        return true;
    }
}
