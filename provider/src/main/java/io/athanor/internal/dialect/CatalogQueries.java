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

    /** Selects the names of the triggers that run for each row of an insert or an update. */
    public abstract BoundSql rowTriggers(String schema, String table);

    /** Selects the columns for which an update that assigns their own value is not the same as one that leaves them out. */
    public abstract BoundSql watchedColumns(String schema, String table);

    protected static BoundSql about(String schema, String table, String sql) {
        return IdQueries.withTexts(sql, schema, table);
    }
}
