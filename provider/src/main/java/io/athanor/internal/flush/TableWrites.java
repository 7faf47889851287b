package io.athanor.internal.flush;

import io.athanor.internal.jdbc.LiveTable;
import io.athanor.internal.jdbc.SqlRunner;
import io.athanor.internal.sql.QualifiedName;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** A flush's writes to the entities' rows of one table, in the application's order, with the live table. */
final class TableWrites {
    final List<EntityRowWrite> rows = new ArrayList<>();
    final SqlRunner sql;
    final LiveTable live;

    /** See {@link #nameOf}. */
    final String name;

    private final Set<TableWriter> writers = new LinkedHashSet<>();

    private TableWrites(QualifiedName table, SqlRunner sql) {
        this.sql = sql;
        this.live = sql.table(table);
        this.name = nameOf(table, sql);
    }

    static List<TableWrites> of(List<RowWrite> writes, SqlRunner sql) {
        Map<QualifiedName, TableWrites> byTable = new LinkedHashMap<>();
        Map<TableWriter, TableWrites> byWriter = new IdentityHashMap<>();
        for (RowWrite write : writes) {
            if (write instanceof EntityRowWrite row) {
                TableWrites table = byWriter.get(row.table);
                if (table == null) {
                    table = byTable.computeIfAbsent(row.table.table.name(), name -> new TableWrites(name, sql));
                    table.writers.add(row.table);
                    byWriter.put(row.table, table);
                }
                table.rows.add(row);
            }
        }
        return List.copyOf(byTable.values());
    }

    /** A name that is equal however the mapping and the catalog spell the table. Another schema's table may share it. */
    static String nameOf(QualifiedName table, SqlRunner sql) {
        return sql.database().dialect().syntax().storedName(table.name()).toLowerCase(Locale.ROOT);
    }

    Set<TableWriter> writers() {
        return writers;
    }

    boolean has(RowWrite.Phase phase) {
        return rows.stream().anyMatch(row -> row.phase() == phase);
    }

    /** The unique keys that are not just the id. */
    List<LiveTable.UniqueKey> otherKeys() {
        return rows.get(0).table.otherKeys(sql);
    }
}
