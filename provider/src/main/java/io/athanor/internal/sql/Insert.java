package io.athanor.internal.sql;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Inserts a row, with a {@code ?} for each column.
 *
 * @param generatedKey the identity column that the database fills, if there is one; it is not among the columns
 * @param lookups for those of the columns whose values are looked up
 */
public record Insert(
        QualifiedName table,
        List<Identifier> columns,
        @Nullable Identifier generatedKey,
        Map<Identifier, KeyLookup> lookups) {

    public Insert(QualifiedName table, List<Identifier> columns) {
        this(table, columns, null);
    }

    public Insert(QualifiedName table, List<Identifier> columns, @Nullable Identifier generatedKey) {
        this(table, columns, generatedKey, Map.of());
    }
}
