package io.athanor.internal.dialect;

import io.athanor.internal.sql.BoundSql;
import org.jspecify.annotations.Nullable;

/**
 * Asks what JDBC's metadata does not tell of a table. Schemas and names are as the catalog spells them, in the arguments
 * and in the results.
 */
public abstract class CatalogQueries {

    /** Selects the schema in which a statement finds the table, unless that is the connection's own; null if it always is. */
    public @Nullable BoundSql schemaOf(String tableInSql) {
        return null;
    }

    /**
     * Selects a row for each column that an exclusion constraint or a unique index, but for the primary key, depends on;
     * null if JDBC's metadata says it all. A row has the index, the column or null, and two numbers that are 0 or 1: whether the index compares the
     * column's whole value, and whether it always refuses a second row with equal values in the columns that it compares.
     */
    public @Nullable BoundSql uniqueKeys(String schema, String table) {
        return null;
    }

    /**
     * Selects a row for each column of the table's foreign keys, in their order; null if JDBC's metadata says it all. A row has
     * the key's name; the schema, table and column that refer; the same for the target; and JDBC's rules for update and delete.
     *
     * @param incoming whether to select those that point at the table, and not its own
     */
    public @Nullable BoundSql foreignKeys(String schema, String table, boolean incoming) {
        return null;
    }

    /** Selects the schema and name of each table that shows rows of this one, or whose rows this one shows; null if none can. */
    public @Nullable BoundSql relatives(String schema, String table) {
        return null;
    }

    /**
     * Selects a row for each piece of the user's code that a write to the table runs: a trigger, a rule, or a function in a
     * default or a check. A row has 1 if it is a trigger that may set values of the row, or else 0; a text with I, U and D for
     * the writes that run it; and its SQL, or null if that cannot be read.
     */
    public abstract BoundSql routines(String schema, String table);

    /**
     * Selects a row for each of the user's functions, in any schema, that may read or write tables: 1 if it may write, or else 0.
     *
     * @param name in lower case
     */
    public abstract BoundSql functions(String name);

    /** Selects the columns for which an update that assigns their own value is not the same as one that leaves them out. */
    public abstract BoundSql watchedColumns(String schema, String table);

    protected static BoundSql withTexts(String sql, String... texts) {
        return IdQueries.withTexts(sql, texts);
    }

    protected static BoundSql about(String schema, String table, String sql) {
        return IdQueries.withTexts(sql, schema, table);
    }
}
