package io.athanor.internal.flush;

import io.athanor.internal.jdbc.SqlRunner;
import io.athanor.internal.model.CompositeKey;
import io.athanor.internal.model.Rows;
import io.athanor.internal.sql.BoundSql;
import io.athanor.internal.sql.QualifiedName;
import io.athanor.internal.sql.SqlType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * The one order in which flushes lock rows, so that they wait for each other and do not deadlock: table by table, and
 * within a table by key. Where the writes cannot go in that order, a query locks their rows first.
 */
final class LockOrder {
    private static final int KEYS_AT_ONCE = 250;
    private static final int EXTRA_BATCHES = 8;

    /** The rows of one table that a flush updates or deletes, in the order of their writes. */
    private static final class Locked {
        final TableWriter table;
        final List<Object> keys = new ArrayList<>();
        boolean updates;
        boolean inOrder = true;

        /** Whether a write that comes before theirs takes a lock that depends on one of them. */
        boolean early;

        Locked(TableWriter table) {
            this.table = table;
        }
    }

    private final SqlRunner sql;
    private final TreeMap<TableWriter.Rank, Locked> tables = new TreeMap<>();

    /** The last table that has to be locked ahead of the inserts. */
    private TableWriter.@Nullable Rank beforeInserts;

    private LockOrder(SqlRunner sql) {
        this.sql = sql;
    }

    /** Orders writes by phase, and those that lock rows by table and key. */
    static int compare(RowWrite a, RowWrite b) {
        int order = a.phase().compareTo(b.phase());
        if (order != 0 || a.phase() == RowWrite.Phase.INSERT || a.phase() == RowWrite.Phase.LINK) {
            return order;
        }
        if (a instanceof EntityRowWrite first && b instanceof EntityRowWrite second) {
            order = first.table == second.table ? 0 : first.table.rank.compareTo(second.table.rank);
            return order != 0 ? order : compareKeys(first.change.entry.key(), second.change.entry.key());
        }
        PlainWrite.Owner first = a instanceof PlainWrite row ? row.owner() : null;
        PlainWrite.Owner second = b instanceof PlainWrite row ? row.owner() : null;
        if (first != null && second != null) {
            order = first.table().equals(second.table())
                    ? compareKeys(first.key(), second.key())
                    : first.table().toString().compareTo(second.table().toString());
            return order != 0 || a.phase() != RowWrite.Phase.UNLINK
                    ? order
                    : compareKeys(new CompositeKey(a.values()), new CompositeKey(b.values()));
        }
        return Boolean.compare(a instanceof PlainWrite, b instanceof PlainWrite);
    }

    /**
     * Whether the deletes from collection tables are to go owner by owner, even where their statements alternate. No query can
     * lock their rows first, so where that would take many batches they go by statement.
     */
    static boolean unlinksByOwner(List<RowWrite> sorted) {
        List<RowWrite> unlinks = sorted.stream()
                .filter(write -> write.phase() == RowWrite.Phase.UNLINK)
                .toList();
        return Batches.count(unlinks)
                <= unlinks.stream().map(RowWrite::statement).distinct().count() + EXTRA_BATCHES;
    }

    /** As near to the order of an index as Java can tell. */
    @SuppressWarnings("unchecked") // They are of one class.
    private static int compareKeys(@Nullable Object a, @Nullable Object b) {
        if (a == null || b == null) {
            return Boolean.compare(a != null, b != null);
        }
        if (a instanceof CompositeKey first && b instanceof CompositeKey second) {
            int order = Integer.compare(first.size(), second.size());
            for (int i = 0; order == 0 && i < first.size(); i++) {
                order = compareKeys(first.value(i), second.value(i));
            }
            return order;
        }
        if (a instanceof UUID first && b instanceof UUID second) {
            int order = Long.compareUnsigned(first.getMostSignificantBits(), second.getMostSignificantBits());
            return order != 0
                    ? order
                    : Long.compareUnsigned(first.getLeastSignificantBits(), second.getLeastSignificantBits());
        }
        if (a instanceof byte[] first && b instanceof byte[] second) {
            return Arrays.compareUnsigned(first, second);
        }
        if (a.getClass() != b.getClass()) {
            return a.getClass().getName().compareTo(b.getClass().getName());
        }
        return a instanceof Comparable<?> ? ((Comparable<Object>) a).compareTo(b) : 0;
    }

    /** Sends the batches of a flush, and between them the queries that lock. */
    static void send(List<List<RowWrite>> batches, SqlRunner sql) {
        LockOrder order = new LockOrder(sql);
        if (sql.database().takesShortcuts()
                && batches.size() + batches.get(0).size() > 2
                && batches.stream().anyMatch(batch -> batch.get(0).phase() != RowWrite.Phase.INSERT)) {
            order.plan(batches);
        }
        for (List<RowWrite> batch : batches) {
            order.lockBefore(batch.get(0));
            Batches.send(List.of(batch), sql);
        }
    }

    private void plan(List<List<RowWrite>> batches) {
        List<EntityRowWrite> inserts = new ArrayList<>();
        List<EntityRowWrite> versioned = new ArrayList<>();
        Set<QualifiedName> unlinked = new HashSet<>();
        TableWriter.Rank lastUpdated = null;
        for (List<RowWrite> batch : batches) {
            for (RowWrite write : batch) {
                if (!(write instanceof EntityRowWrite row)) {
                    unlinked.add(((PlainWrite) write).unlinkedTable());
                } else if (row.phase() == RowWrite.Phase.INSERT) {
                    if (!row.table.foreignKeys.isEmpty()) {
                        inserts.add(row);
                    }
                } else {
                    Locked locked = note(row);
                    if (row.phase() == RowWrite.Phase.UPDATE) {
                        locked.early |= lastUpdated != null && lastUpdated.compareTo(row.table.rank) > 0;
                        lastUpdated = lastUpdated == null || lastUpdated.compareTo(row.table.rank) < 0
                                ? row.table.rank
                                : lastUpdated;
                        if (row.table.version != null) {
                            versioned.add(row);
                        }
                    } else if (row.table.version != null && !locked.early && !unlinked.isEmpty()) {
                        locked.early = row.change.entry.type().collections().stream()
                                .map(collection -> collection.layout().table())
                                .anyMatch(table -> table != null && unlinked.contains(table.name()));
                    }
                }
            }
        }
        if (!versioned.isEmpty()
                && sql.database().dialect().syntax().grammar().locking().foreignKeysBlockUpdates()) {
            lockTargetsFirst(inserts, versioned);
        }
        // A delete alone is no proof of the right to lock.
        tables.entrySet()
                .removeIf(table -> !(table.getValue().early
                        || (table.getValue().updates
                                && (!table.getValue().inOrder || isBeforeInserts(table.getKey())))));
    }

    private Locked note(EntityRowWrite row) {
        Locked locked = tables.computeIfAbsent(row.table.rank, rank -> new Locked(row.table));
        Object key = row.change.entry.key();
        locked.inOrder &= locked.keys.isEmpty() || compareKeys(locked.keys.get(locked.keys.size() - 1), key) <= 0;
        locked.updates |= row.phase() == RowWrite.Phase.UPDATE;
        locked.keys.add(key);
        return locked;
    }

    /** Two transactions that each insert an element of a versioned owner would both share its lock, and both want it alone. */
    private void lockTargetsFirst(List<EntityRowWrite> inserts, List<EntityRowWrite> versioned) {
        Map<List<?>, TableWriter.Rank> updated = new HashMap<>();
        versioned.forEach(
                row -> updated.put(List.of(row.change.entry.type().root(), row.change.entry.key()), row.table.rank));
        for (EntityRowWrite insert : inserts) {
            for (TableWriter.ForeignKey key : insert.table.foreignKeys) {
                Object target = Rows.key(Objects.requireNonNull(insert.after()), key.slots());
                TableWriter.Rank rank =
                        target == null ? null : updated.get(List.of(key.target().root(), target));
                if (rank != null && !isBeforeInserts(rank)) {
                    beforeInserts = rank;
                }
            }
        }
    }

    private boolean isBeforeInserts(TableWriter.Rank rank) {
        return beforeInserts != null && rank.compareTo(beforeInserts) <= 0;
    }

    /** Locks the tables that are due before this write, and have not been locked yet. */
    private void lockBefore(RowWrite write) {
        while (!tables.isEmpty() && isDue(tables.firstKey(), write)) {
            lock(tables.pollFirstEntry().getValue());
        }
    }

    private boolean isDue(TableWriter.Rank rank, RowWrite write) {
        if (write.phase() == RowWrite.Phase.INSERT) {
            return isBeforeInserts(rank);
        }
        return !(write instanceof EntityRowWrite row && row.phase() == RowWrite.Phase.UPDATE)
                || rank.compareTo(row.table.rank) <= 0;
    }

    private void lock(Locked locked) {
        TableWriter table = locked.table;
        if (!table.isReal(sql)) {
            return;
        }
        locked.keys.sort(LockOrder::compareKeys);
        for (int from = 0; from < locked.keys.size(); from += KEYS_AT_ONCE) {
            List<Object> keys = locked.keys.subList(from, Math.min(locked.keys.size(), from + KEYS_AT_ONCE));
            SqlType[] types = new SqlType[keys.size() * table.keyWidth];
            @Nullable Object[] values = new Object[types.length];
            Arrays.setAll(types, i -> table.columns.get(i % table.keyWidth).slot.type());
            Arrays.setAll(values, i -> Rows.part(keys.get(i / table.keyWidth), i % table.keyWidth));
            String query =
                    sql.database().dialect().syntax().lock(table.table.name(), table.table.keyColumns(), keys.size());
            sql.column(new BoundSql(query, types, values), types[0]);
        }
    }
}
