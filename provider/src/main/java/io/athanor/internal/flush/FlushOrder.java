package io.athanor.internal.flush;

import io.athanor.internal.flush.order.Precedence;
import io.athanor.internal.jdbc.SqlRunner;
import io.athanor.internal.model.EntityType;
import io.athanor.internal.model.Rows;
import io.athanor.internal.model.Slot;
import io.athanor.internal.state.KeyReference;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Sorts the writes of a flush, row by row, so that no foreign key or unique key is violated on the way, and groups them
 * into batches. A cycle is broken by an extra update before or after all the others.
 */
final class FlushOrder {

    private record Group(RowWrite.Phase phase, RowStatement statement) {}

    private final List<RowWrite> writes;
    private final Precedence precedence;
    private final Targets inserted = new Targets();
    private final Targets deleted = new Targets();
    private final List<RowWrite> beforeAll = new ArrayList<>();
    private final List<RowWrite> afterAll = new ArrayList<>();

    private FlushOrder(List<RowWrite> writes) {
        this.writes = writes;
        this.precedence = new Precedence(writes.size());
    }

    /** The batches, each of one statement. */
    static List<List<RowWrite>> of(List<RowWrite> writes, SqlRunner sql) {
        if (!sql.database().takesShortcuts()) {
            return plainly(writes);
        }
        sortUpdates(writes);
        FlushOrder order = new FlushOrder(writes);
        order.number();
        order.requireForeignKeys();
        new UniqueValues(order, sql).require(writes);
        List<List<RowWrite>> sorted = order.sort();
        List<List<RowWrite>> batches = new ArrayList<>(group(order.beforeAll));
        batches.addAll(sorted);
        batches.addAll(group(order.afterAll));
        return batches;
    }

    /** One write at a time, in the application's order. */
    private static List<List<RowWrite>> plainly(List<RowWrite> writes) {
        writes.sort(Comparator.comparingInt(write -> switch (write.phase()) {
            case INSERT -> 0;
            case UPDATE -> write instanceof EntityRowWrite ? 1 : 3;
            case UNLINK -> 2;
            case LINK -> 4;
            case DELETE -> 5;
        }));
        FlushOrder order = new FlushOrder(writes);
        order.number();
        order.requireForeignKeys();
        int[] sequence = order.precedence.sequence();
        List<RowWrite> all = new ArrayList<>(order.beforeAll);
        Arrays.stream(sequence).mapToObj(writes::get).forEach(all::add);
        all.addAll(order.afterAll);
        return all.stream().map(List::of).toList();
    }

    /** Batches of writes that need no order but that of their phases. */
    static List<List<RowWrite>> group(List<RowWrite> writes) {
        return writes.isEmpty() ? List.of() : new FlushOrder(writes).sort();
    }

    /** Transactions that update the same rows take their locks in the same order, and so do not deadlock. */
    private static void sortUpdates(List<RowWrite> writes) {
        writes.sort((a, b) -> {
            EntityRowWrite first = a instanceof EntityRowWrite row && a.phase() == RowWrite.Phase.UPDATE ? row : null;
            EntityRowWrite second = b instanceof EntityRowWrite row && b.phase() == RowWrite.Phase.UPDATE ? row : null;
            if (first == null || second == null) {
                return Boolean.compare(first != null, second != null);
            }
            int byEntity = Integer.compare(
                    first.change.entry.type().root().ordinal(),
                    second.change.entry.type().root().ordinal());
            return byEntity != 0 ? byEntity : compareKeys(first.change.entry.key(), second.change.entry.key());
        });
    }

    @SuppressWarnings("unchecked") // The keys of one hierarchy are of one class.
    private static int compareKeys(Object a, Object b) {
        return a instanceof Comparable<?>
                ? ((Comparable<Object>) a).compareTo(b)
                : Integer.compare(a.hashCode(), b.hashCode());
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

    private List<List<RowWrite>> sort() {
        Map<Group, Integer> seen = new LinkedHashMap<>();
        int[] groups = new int[writes.size()];
        Group last = null;
        for (int i = 0; i < groups.length; i++) {
            RowWrite write = writes.get(i);
            RowStatement statement = write.statement();
            if (last != null
                    && last.phase() == write.phase()
                    && last.statement().equals(statement)) {
                groups[i] = groups[i - 1];
            } else {
                last = new Group(write.phase(), statement);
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
            batches.add(Arrays.stream(run).mapToObj(writes::get).toList());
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
