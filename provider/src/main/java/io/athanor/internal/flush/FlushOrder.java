package io.athanor.internal.flush;

import io.athanor.internal.flush.order.Precedence;
import io.athanor.internal.jdbc.SqlRunner;
import io.athanor.internal.model.EntityType;
import io.athanor.internal.model.Rows;
import io.athanor.internal.model.Slot;
import io.athanor.internal.sql.QualifiedName;
import io.athanor.internal.state.KeyReference;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Puts the writes of a flush in order, row by row, and groups them into batches.
 *
 * <p>It starts from the application's order: inserts as they were persisted, updates as they were loaded and deletes as
 * they were removed, moved only where a mapped foreign key demands it. A cycle is broken by an extra update before or after
 * all the others. From there writes move so that they batch and lock their rows in {@linkplain LockOrder one order}, as
 * far as the live tables' {@linkplain UniqueValues unique} and {@linkplain LiveForeignKeys foreign} keys let them, and never
 * past a {@linkplain FixedWrites fixed write}.
 */
final class FlushOrder {

    /** Writes that go together where nothing parts them. */
    private record Group(RowWrite.Phase phase, Object kind) {}

    private final List<RowWrite> writes;
    private final Precedence precedence;
    private final Targets inserted = new Targets();
    private final Targets deleted = new Targets();
    private final List<RowWrite> beforeAll = new ArrayList<>();
    private final List<RowWrite> afterAll = new ArrayList<>();

    private boolean unlinksByOwner;

    private FlushOrder(List<RowWrite> writes) {
        this.writes = writes;
        this.precedence = new Precedence(writes.size());
    }

    /** The batches, each of one statement. It sorts the list. */
    static List<List<RowWrite>> of(List<RowWrite> writes, SqlRunner sql) {
        writes.sort(Comparator.comparing(RowWrite::phase));
        FlushOrder order = new FlushOrder(writes);
        List<RowWrite> plain = order.inApplicationOrder();
        boolean shortcuts = sql.database().takesShortcuts();
        List<List<RowWrite>> sorted = shortcuts && plain.size() > 1
                ? order.regroup(plain, sql)
                : plain.stream().map(List::of).toList();
        List<List<RowWrite>> batches = new ArrayList<>(group(order.beforeAll));
        batches.addAll(sorted);
        batches.addAll(group(order.afterAll));
        return batches;
    }

    /** Batches of writes that need no order but that of their phases. */
    static List<List<RowWrite>> group(List<RowWrite> writes) {
        return writes.isEmpty() ? List.of() : new FlushOrder(writes).sort();
    }

    private List<RowWrite> inApplicationOrder() {
        number();
        requireForeignKeys();
        requireUnlinksFirst();
        List<RowWrite> plain = new ArrayList<>(writes.size());
        for (int item : precedence.sequence()) {
            writes.get(item).turn = plain.size();
            plain.add(writes.get(item));
        }
        return plain;
    }

    private List<List<RowWrite>> regroup(List<RowWrite> plain, SqlRunner sql) {
        if (writes.get(writes.size() - 1).phase() != RowWrite.Phase.INSERT) {
            putInLockOrder(sql);
        }
        List<List<RowWrite>> batches = sort();
        int mapped = precedence.constraints();
        List<TableWrites> tables = TableWrites.of(plain, sql);
        new UniqueValues(this).require(tables);
        if (precedence.constraints() > mapped || movesEntityRows(batches)) {
            new LiveForeignKeys(this, tables, sql).keep();
        }
        if (precedence.constraints() > mapped) {
            batches = withLinksLast(sort());
        }
        FixedWrites fixed = new FixedWrites(sql);
        return movesAny(batches) && plain.stream().anyMatch(fixed::include) ? around(fixed, plain) : batches;
    }

    /**
     * Where a key rules the application's order out, the fixed writes take their places from the nearest order that it
     * allows. So one write that has to wait does not set all the others free.
     */
    private List<List<RowWrite>> around(FixedWrites fixed, List<RowWrite> plain) {
        renumber(Comparator.comparingInt(write -> write.turn));
        fixed.keepIn(this, plain);
        fixed.keepIn(
                this, Arrays.stream(precedence.sequence()).mapToObj(writes::get).toList());
        renumber(LockOrder::compare);
        return withLinksLast(sort());
    }

    private void putInLockOrder(SqlRunner sql) {
        renumber(LockOrder::compare);
        VariedUpdates.unite(writes, sql);
        unlinksByOwner = LockOrder.unlinksByOwner(writes);
    }

    private void renumber(Comparator<RowWrite> order) {
        writes.sort(order);
        int[] numbers = new int[writes.size()];
        for (int i = 0; i < numbers.length; i++) {
            numbers[writes.get(i).item] = i;
            writes.get(i).item = i;
        }
        precedence.renumber(numbers);
    }

    private static boolean movesAny(List<List<RowWrite>> batches) {
        int turn = 0;
        for (List<RowWrite> batch : batches) {
            for (RowWrite write : batch) {
                if (write.turn != turn++) {
                    return true;
                }
            }
        }
        return false;
    }

    private static boolean movesEntityRows(List<List<RowWrite>> batches) {
        int turn = -1;
        for (List<RowWrite> batch : batches) {
            for (int i = 0; i < batch.size() && batch.get(i) instanceof EntityRowWrite row; i++) {
                if (row.turn < turn) {
                    return true;
                }
                turn = row.turn;
            }
        }
        return false;
    }

    /** A row of a collection table may refer to any entity's row, and that may have had to wait for a delete. */
    private static List<List<RowWrite>> withLinksLast(List<List<RowWrite>> batches) {
        int end = batches.size();
        while (end > 0 && batches.get(end - 1).get(0).phase().compareTo(RowWrite.Phase.UPDATE) > 0) {
            end--;
        }
        batches.subList(0, end).sort(Comparator.comparing(batch -> batch.get(0).phase() == RowWrite.Phase.LINK));
        return batches;
    }

    /** An entity that is mapped on a collection's table may take the place of a row that the collection gives up. */
    private void requireUnlinksFirst() {
        Map<QualifiedName, RowWrite> lastUnlinks = new HashMap<>();
        Set<QualifiedName> entityTables = null;
        for (RowWrite write : writes) {
            QualifiedName table = write instanceof PlainWrite row ? row.unlinkedTable() : null;
            if (table != null) {
                entityTables = entityTables != null ? entityTables : inserted.tables();
                RowWrite earlier = entityTables.contains(table) ? lastUnlinks.put(table, write) : null;
                if (earlier != null) {
                    require(earlier, write, null);
                }
            }
        }
        for (RowWrite write : lastUnlinks.isEmpty() ? List.<RowWrite>of() : writes) {
            RowWrite unlink = write instanceof EntityRowWrite row && row.before() == null
                    ? lastUnlinks.get(row.table.table.name())
                    : null;
            if (unlink != null) {
                require(unlink, write, null);
            }
        }
    }

    /** Numbers the writes, and chains those that insert or delete the tables of one entity. */
    private void number() {
        for (int i = 0; i < writes.size(); i++) {
            RowWrite write = writes.get(i);
            write.item = i;
            if (write instanceof EntityRowWrite row && (row.change.before == null || row.change.after == null)) {
                EntityChange change = row.change;
                if (change.last == null) {
                    change.first = write;
                    (change.before == null ? inserted : deleted).add(change);
                } else {
                    require(change.last, write, null);
                }
                change.last = write;
            }
        }
    }

    private void requireForeignKeys() {
        for (RowWrite write : writes) {
            if (write instanceof EntityRowWrite row) {
                List<TableWriter.ForeignKey> keys = row.table.foreignKeys;
                for (int i = 0; i < keys.size(); i++) {
                    requireForeignKey(row, keys.get(i));
                }
                continue;
            }
            requireSweep((PlainWrite) write);
            for (PlainWrite.Target target : ((PlainWrite) write).targets()) {
                EntityChange change = inserted.find(target.type(), target.slots(), target.key());
                if (change != null) {
                    require(Objects.requireNonNull(change.last), write, null);
                }
            }
        }
    }

    private void requireSweep(PlainWrite write) {
        PlainWrite.Sweep sweep = write.sweep();
        if (sweep == null) {
            return;
        }
        require(write, Objects.requireNonNull(sweep.owner().first), null);
        for (RowWrite other : writes) {
            if (other instanceof EntityRowWrite row
                    && row.before() != null
                    && row.change != sweep.owner()
                    && row.table.table.name().equals(sweep.table())) {
                require(other, write, null);
            }
        }
    }

    private void requireForeignKey(EntityRowWrite write, TableWriter.ForeignKey key) {
        Object[] before = write.before();
        Object[] after = write.after();
        Object oldKey = before == null ? null : Rows.key(before, key.slots());
        Object newKey = after == null ? null : Rows.key(after, key.slots());
        if (Objects.equals(oldKey, newKey)) {
            return;
        }
        EntityChange needed = newKey instanceof KeyReference target
                ? inserted.findByNaturalKey(key.target(), target.naturalKey())
                : inserted.find(key.target(), key.targetSlots(), newKey);
        EntityChange blocked = deleted.find(key.target(), key.targetSlots(), oldKey);
        if (needed == null && blocked == null) {
            return;
        }
        BitSet nullable = newKey instanceof KeyReference ? new BitSet() : write.affected(key.nullable());
        if (needed != null && (needed != write.change || needed.last != write)) {
            require(
                    Objects.requireNonNull(needed.last),
                    write,
                    nullable.isEmpty() ? null : () -> defer(write, nullable));
        }
        if (blocked == write.change && !nullable.isEmpty()) {
            clearFirst(write, nullable); // Some databases refuse to delete a row that refers to itself.
        } else if (blocked != null) {
            require(
                    write,
                    Objects.requireNonNull(blocked.first),
                    nullable.isEmpty() ? null : () -> clearFirst(write, nullable));
        }
    }

    void require(RowWrite before, RowWrite after, @Nullable Runnable release) {
        precedence.require(before.item, after.item, release);
    }

    /** Keeps two writes as the application has them, unless that order cannot work anyway. */
    void keep(RowWrite before, RowWrite after) {
        precedence.keep(before.item, after.item);
    }

    /** Keeps two writes as they are, unless a key of the live tables speaks against it. */
    void place(RowWrite before, RowWrite after) {
        precedence.place(before.item, after.item);
    }

    /** Orders two writes if nothing else speaks against it. */
    void prefer(RowWrite before, RowWrite after) {
        precedence.prefer(before.item, after.item);
    }

    /** Has the write leave the columns null, and sets them at the end. */
    void defer(EntityRowWrite write, BitSet columns) {
        afterAll.add(write.defer(columns));
    }

    /** Sets the columns to null at the start. */
    void clearFirst(EntityRowWrite write, BitSet columns) {
        setFirst(write, columns, null);
    }

    void setFirst(EntityRowWrite write, BitSet columns, @Nullable Object value) {
        beforeAll.add(write.extraUpdate(columns, column -> value));
    }

    private Object kindOf(RowWrite write) {
        if (write instanceof EntityRowWrite row && row.goesByKey()) {
            return row.table.rank;
        }
        return unlinksByOwner && write.phase() == RowWrite.Phase.UNLINK ? write.phase() : write.statement();
    }

    private List<List<RowWrite>> sort() {
        Map<Group, Integer> seen = new LinkedHashMap<>();
        int[] groups = new int[writes.size()];
        Group last = null;
        for (int i = 0; i < groups.length; i++) {
            RowWrite write = writes.get(i);
            Object kind = kindOf(write);
            if (last != null && last.phase() == write.phase() && last.kind().equals(kind)) {
                groups[i] = groups[i - 1];
            } else {
                last = new Group(write.phase(), kind);
                groups[i] = seen.computeIfAbsent(last, group -> seen.size());
            }
        }
        List<Group> ranked = new ArrayList<>(seen.keySet());
        ranked.sort(Comparator.comparing(Group::phase));
        int[] ranks = new int[ranked.size()];
        int[] phases = new int[ranked.size()];
        for (int rank = 0; rank < ranks.length; rank++) {
            ranks[Objects.requireNonNull(seen.get(ranked.get(rank)))] = rank;
            boolean samePhase =
                    rank > 0 && ranked.get(rank - 1).phase() == ranked.get(rank).phase();
            phases[rank] = samePhase ? phases[rank - 1] : rank;
        }
        Arrays.setAll(groups, i -> ranks[groups[i]]);
        List<List<RowWrite>> batches = new ArrayList<>();
        for (int[] run : precedence.runs(groups, phases)) {
            RowStatement statement = null;
            for (int item : run) {
                RowWrite write = writes.get(item);
                RowStatement own = write.statement();
                if (!own.equals(statement)) {
                    statement = own;
                    batches.add(new ArrayList<>());
                }
                batches.get(batches.size() - 1).add(write);
            }
        }
        return batches;
    }

    /** The entities that a flush inserts, or those that it deletes, by the keys with which rows refer to them. */
    private static final class Targets {
        private final Map<EntityType, List<EntityChange>> byRoot = new IdentityHashMap<>();
        private final Map<List<Slot>, Map<Object, EntityChange>> byKey = new IdentityHashMap<>();

        private final Map<EntityType, List<Slot>> naturalKeys = new HashMap<>(0);

        void add(EntityChange change) {
            byRoot.computeIfAbsent(change.entry.type().root(), root -> new ArrayList<>())
                    .add(change);
        }

        Set<QualifiedName> tables() {
            Set<QualifiedName> tables = new HashSet<>();
            byRoot.values().stream()
                    .flatMap(List::stream)
                    .map(change -> change.writer)
                    .distinct()
                    .forEach(writer -> writer.tables.forEach(table -> tables.add(table.table.name())));
            return tables;
        }

        @Nullable
        EntityChange findByNaturalKey(EntityType type, Object key) {
            return find(type, naturalKeys.computeIfAbsent(type, KeyReference::slotsOf), key);
        }

        @Nullable
        EntityChange find(EntityType type, List<Slot> slots, @Nullable Object key) {
            List<EntityChange> changes = key == null ? null : byRoot.get(type.root());
            if (changes == null) {
                return null;
            }
            Map<Object, EntityChange> index = byKey.get(slots);
            if (index == null) {
                index = new HashMap<>(changes.size() * 2);
                for (EntityChange change : changes) {
                    if (change.entry.type().isA(type)) {
                        index.put(
                                Rows.key(
                                        Objects.requireNonNull(change.before == null ? change.after : change.before),
                                        slots),
                                change);
                    }
                }
                byKey.put(slots, index);
            }
            return index.get(key);
        }
    }
}
