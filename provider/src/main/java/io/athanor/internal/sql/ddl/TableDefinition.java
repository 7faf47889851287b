package io.athanor.internal.sql.ddl;

import io.athanor.internal.sql.Identifier;
import io.athanor.internal.sql.QualifiedName;
import java.util.List;

/**
 * A table. Here and in its parts, {@code comment} and {@code options} are empty where there are none, and every
 * constraint and index has a name, from the mapping or derived.
 *
 * @param initialRows the rows that a fresh table starts with, as stored values in column order: a generator's counters
 */
public record TableDefinition(
        QualifiedName name,
        List<ColumnDefinition> columns,
        List<Identifier> primaryKey,
        List<Unique> uniques,
        List<ForeignKey> foreignKeys,
        List<Index> indexes,
        List<Check> checks,
        List<List<Object>> initialRows,
        String comment,
        String options) {

    public record Unique(Identifier name, List<Identifier> columns, String options) {}

    /** @param definition SQL that replaces the generated constraint, or empty */
    public record ForeignKey(
            Identifier name,
            List<Identifier> columns,
            QualifiedName target,
            List<Identifier> targetColumns,
            String definition,
            String options) {}

    public record Index(Identifier name, List<IndexColumn> columns, boolean unique, String options) {}

    public record IndexColumn(Identifier name, boolean descending) {}

    public record Check(Identifier name, String condition, String options) {}
}
