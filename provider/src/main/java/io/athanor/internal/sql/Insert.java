package io.athanor.internal.sql;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Inserts a row, with a {@code ?} for each column.
 *
 * @param generatedKey the identity column that the database fills, if there is one; it is not among the columns
 */
public record Insert(QualifiedName table, List<Identifier> columns, @Nullable Identifier generatedKey) {
    public Insert(QualifiedName table, List<Identifier> columns) {
        this(table, columns, null);
    }
}
