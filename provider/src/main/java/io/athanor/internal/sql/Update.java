package io.athanor.internal.sql;

import java.util.List;
import java.util.Map;

/**
 * Updates the rows that meet all the conditions. There is a {@code ?} for each column, then those of the conditions.
 *
 * @param lookups for those of the columns whose values are looked up
 */
public record Update(
        QualifiedName table, List<Identifier> columns, List<Match> where, Map<Identifier, KeyLookup> lookups) {

    public Update(QualifiedName table, List<Identifier> columns, List<Match> where) {
        this(table, columns, where, Map.of());
    }
}
