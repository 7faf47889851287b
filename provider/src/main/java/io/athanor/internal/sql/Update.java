package io.athanor.internal.sql;

import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Updates the rows that meet all the conditions. There is a {@code ?} for each column, then those of the conditions.
 *
 * @param lookups for those of the columns whose values are looked up
 * @param optional those of the columns that have another {@code ?} first: 1 to set the column, 0 to leave its value
 */
public record Update(
        QualifiedName table,
        List<Identifier> columns,
        List<Match> where,
        Map<Identifier, KeyLookup> lookups,
        Set<Identifier> optional) {

    public Update(QualifiedName table, List<Identifier> columns, List<Match> where) {
        this(table, columns, where, Map.of(), Set.of());
    }
}
