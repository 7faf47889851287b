package io.athanor.internal.flush;

import io.athanor.internal.jdbc.LiveTable;
import io.athanor.internal.jdbc.SqlRunner;
import io.athanor.internal.sql.QualifiedName;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Keeps the application's order between writes that a foreign key of the live tables connects, mapped or not: a row stays
 * behind the one that it refers to, and the delete of a row behind the writes that let go of it.
 */
final class LiveForeignKeys {
    private static final Object[] ANY_ROW = {};

    private final FlushOrder order;
    private final List<TableWrites> tables;
    private final SqlRunner sql;

    LiveForeignKeys(FlushOrder order, List<TableWrites> tables, SqlRunner sql) {
        this.order = order;
        this.tables = tables;
        this.sql = sql;
    }

    void keep() {
        if (tables.stream()
                .allMatch(table -> !table.has(RowWrite.Phase.INSERT)
                        && !table.has(RowWrite.Phase.DELETE)
                        && table.otherKeys().isEmpty())) {
            return; // Nothing that a row could refer to comes or goes.
        }
        boolean deletes = tables.stream().anyMatch(table -> table.has(RowWrite.Phase.DELETE));
        for (TableWrites table : tables) {
            Set<String> reached = new HashSet<>();
            for (LiveTable.ForeignKey key : table.live.foreignKeys(sql)) {
                named(Set.of(nameOf(key.target()))).forEach(target -> keep(key, table, target));
                if (deletes) {
                    addCascadingTo(key.target(), reached);
                }
            }
            keepBeforeDeletes(
                    table.rows.stream()
                            .filter(row -> row.phase() != RowWrite.Phase.DELETE)
                            .toList(),
                    reached);
            if (table.has(RowWrite.Phase.DELETE)) {
                addTargetsOfCascades(table.live, new HashSet<>(Set.of(table.name)), reached);
                keepBeforeDeletes(
                        table.rows.stream()
                                .filter(row -> row.phase() == RowWrite.Phase.DELETE)
                                .toList(),
                        reached);
            }
        }
    }

    private void keep(LiveTable.ForeignKey key, TableWrites table, TableWrites target) {
        boolean byId = target.rows.get(0).table.isKey(key.targetColumns());
        if (byId && table.writers().stream().allMatch(writer -> writer.maps(key, sql))) {
            return;
        }
        Handover arrivals = new Handover();
        Handover departures = new Handover();
        LiveColumns targets = new LiveColumns(target, key.targetColumns(), !byId && target.live.hasRowTriggers(sql));
        for (EntityRowWrite write : target.rows) {
            Object[] after = targets.mayBeChangedBy(write) ? write.after() : null;
            Object[] before = targets.mayBeChangedBy(write) ? write.before() : null;
            if (after != null) {
                arrivals.readies(write, targets.valuesIn(write, after));
            }
            if (before != null) {
                departures.countsOn(write, targets.valuesIn(write, before));
            }
        }
        LiveColumns columns = new LiveColumns(table, key.columns(), table.live.hasRowTriggers(sql));
        for (EntityRowWrite write : table.rows) {
            // Where a delete acts on the rows that refer to it, any write of theirs has to be done by then.
            boolean matters = columns.mayBeChangedBy(write) || !key.restricts();
            Object[] after = matters ? columns.keyIn(write, write.after()) : null;
            Object[] before = matters ? columns.keyIn(write, write.before()) : null;
            if (after != null) {
                arrivals.countsOn(write, after);
                departures.readies(write, after);
            }
            if (before != null) {
                departures.readies(write, before);
            }
        }
        arrivals.keepIn(order);
        departures.keepIn(order);
    }

    /** A cascade goes through rows that the session does not have, so any delete from these tables may depend on the writes. */
    private void keepBeforeDeletes(List<EntityRowWrite> writes, Set<String> names) {
        for (TableWrites table : named(names)) {
            Handover handover = new Handover();
            writes.forEach(write -> handover.readies(write, ANY_ROW));
            table.rows.stream()
                    .filter(row -> row.phase() == RowWrite.Phase.DELETE)
                    .forEach(row -> handover.countsOn(row, ANY_ROW));
            handover.keepIn(order);
        }
    }

    /** Adds the tables from which a delete cascades to this one. */
    private void addCascadingTo(QualifiedName table, Set<String> names) {
        addCascadingTo(table, new HashSet<>(), names);
    }

    private void addCascadingTo(QualifiedName table, Set<QualifiedName> seen, Set<String> names) {
        if (seen.add(table)) {
            for (LiveTable.ForeignKey key : sql.table(table).foreignKeys(sql)) {
                if (key.cascades()) {
                    names.add(nameOf(key.target()));
                    addCascadingTo(key.target(), seen, names);
                }
            }
        }
    }

    /** Adds the tables whose rows a delete from this one lets go of, through the rows that it cascades to. */
    private void addTargetsOfCascades(LiveTable table, Set<String> seen, Set<String> names) {
        for (LiveTable.ForeignKey cascade : table.referrers(sql)) {
            if (cascade.cascades() && seen.add(nameOf(cascade.table()))) {
                LiveTable below = sql.table(cascade.table());
                for (LiveTable.ForeignKey key : below.foreignKeys(sql)) {
                    if (!key.equals(cascade)) {
                        names.add(nameOf(key.target()));
                        addCascadingTo(key.target(), names);
                    }
                }
                addTargetsOfCascades(below, seen, names);
            }
        }
    }

    private List<TableWrites> named(Set<String> names) {
        return tables.stream().filter(table -> names.contains(table.name)).toList();
    }

    private String nameOf(QualifiedName table) {
        return TableWrites.nameOf(table, sql);
    }
}
