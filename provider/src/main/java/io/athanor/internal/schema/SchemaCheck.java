package io.athanor.internal.schema;

import io.athanor.internal.dialect.SqlSyntax;
import io.athanor.internal.jdbc.Catalog;
import io.athanor.internal.jdbc.SqlRunner;
import io.athanor.internal.sql.ddl.ColumnDefinition;
import io.athanor.internal.sql.ddl.SchemaDefinition;
import io.athanor.internal.sql.ddl.SchemaDefinition.Sequence;
import io.athanor.internal.sql.ddl.TableDefinition;
import io.athanor.internal.text.Nearest;
import io.athanor.schema.TableInfo.ColumnInfo;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Finds what would keep a unit from working on a database. A column of a type that can be read and written passes. */
final class SchemaCheck {
    private final Catalog catalog;
    private final SqlSyntax syntax;
    private final List<String> faults = new ArrayList<>();

    SchemaCheck(SqlRunner runner) {
        this.catalog = new Catalog(runner);
        this.syntax = runner.database().dialect().syntax();
    }

    List<String> faults(SchemaDefinition schema) {
        schema.tables().forEach(this::check);
        for (Sequence sequence : schema.sequences()) {
            if (catalog.sequenceIncrement(sequence.name()).isEmpty()) {
                faults.add("The sequence " + sequence.name() + " is missing.");
            }
        }
        return faults;
    }

    private void check(TableDefinition table) {
        Map<String, ColumnInfo> live = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        catalog.columns(table.name()).forEach(column -> live.put(column.name(), column));
        if (live.isEmpty()) {
            faults.add("The table " + table.name() + " is missing."
                    + Nearest.suggestion(table.name().name().text(), catalog.tablesBeside(table.name())));
            return;
        }
        List<ColumnDefinition> missing = new ArrayList<>();
        for (ColumnDefinition column : table.columns()) {
            ColumnInfo found = live.remove(syntax.storedName(column.name()));
            if (found == null) {
                missing.add(column);
            } else if (!ColumnFit.isOfKind(column, found)) {
                faults.add("The column " + table.name() + "." + column.name() + " is of type " + found.typeName()
                        + ", which cannot hold the mapped "
                        + column.type().storedClass().getSimpleName() + ".");
            }
        }
        for (ColumnDefinition column : missing) {
            faults.add("The column " + table.name() + "." + column.name() + " is missing."
                    + Nearest.suggestion(column.name().text(), live.keySet()));
        }
    }
}
