package io.athanor.internal.dialect;

import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/** One database's ways. */
public interface Dialect {

    /** How an insert gives back what the database put in the row's columns. */
    enum Returning {
        /** It gives nothing but an identity column's value. */
        NONE,
        /** As generated keys, of a batch too. */
        BY_DRIVER,
        /** As the result of a statement with {@link IdQueries#returning}. */
        BY_CLAUSE
    }

    default Returning returning() {
        return Returning.BY_DRIVER;
    }

    /** For messages only. Behaviour depends on the parts, never on the name. */
    String name();

    SqlSyntax syntax();

    JdbcValues values();

    Ddl ddl();

    IdQueries ids();

    /** What kind of failure the driver reports. */
    Failure classify(SQLException exception);

    /** How to contain one statement's failure, on a database where it would end the whole transaction. */
    default @Nullable StatementGuard guard() {
        return null;
    }

    /** Whether the driver reads a whole result into memory unless auto-commit is off. */
    default boolean streamsOnlyInTransaction() {
        return false;
    }

    /** Whether a batch of this statement does, and reports, the same as sending it once for each row. */
    default boolean canBatch(String sql, boolean insert) {
        return true;
    }
}
