package io.athanor.internal.sql;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Inserts a row unless there is one with its key, in one statement. How many rows it reports differs between databases.
 * Where it is a {@code merge}, a row that another transaction adds at the same time can still make it fail.
 *
 * @param insert each of its lookups is by one column
 * @param keyColumns among those of the insert; they must be a unique key
 * @param updated the columns to set in a row that is there; none to leave it as it is
 * @param incremented a column to add one to in such a row, if any is updated
 */
public record Upsert(
        Insert insert,
        List<Identifier> keyColumns,
        List<Identifier> updated,
        @Nullable Identifier incremented) {

    /** @param columns for each {@code ?}, the position among the insert's columns of the value that it takes */
    public record Text(String sql, List<Integer> columns) {

        /** Takes a type and a value for each of the insert's columns. */
        public BoundSql bind(SqlType[] types, @Nullable Object[] values) {
            SqlType[] markerTypes = new SqlType[columns.size()];
            @Nullable Object[] markerValues = new Object[columns.size()];
            for (int i = 0; i < markerTypes.length; i++) {
                markerTypes[i] = types[columns.get(i)];
                markerValues[i] = values[columns.get(i)];
            }
            return new BoundSql(sql, markerTypes, markerValues);
        }
    }
}
