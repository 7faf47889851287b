package io.athanor.internal.flush;

import io.athanor.internal.dialect.SqlSyntax;
import io.athanor.internal.jdbc.LiveTable;
import io.athanor.internal.jdbc.SqlRunner;
import io.athanor.internal.model.CompositeKey;
import io.athanor.internal.model.Slot;
import io.athanor.internal.sql.QualifiedName;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Orders the writes that may clash in a unique key. The keys are the live table's, since a schema that migrations made has
 * constraints that no mapping names. They are read only when a flush could run into one.
 *
 * <p>A write that frees a value stays ahead of those that may take it, if the application has it there. If not, it moves
 * ahead: at any price where they are sure to clash, and where they only might, if nothing speaks against it.
 */
final class UniqueValues {
    private final FlushOrder order;
    private int parked;

    UniqueValues(FlushOrder order) {
        this.order = order;
    }

    /** Whether any of the slots is part of a unique key of the table. */
    static boolean constrain(SqlRunner sql, QualifiedName table, List<Slot> slots) {
        SqlSyntax syntax = sql.database().dialect().syntax();
        return sql.table(table).uniqueKeys(sql).stream()
                .anyMatch(key -> !key.certain()
                        || key.compared().stream()
                                .anyMatch(column -> slots.stream()
                                        .anyMatch(slot ->
                                                syntax.storedName(slot.column()).equalsIgnoreCase(column))));
    }

    void require(List<TableWrites> tables) {
        for (TableWrites table : tables) {
            if (table.rows.size() < 2
                    || table.rows.stream().allMatch(row -> row.before() == null)
                    || table.rows.stream().allMatch(row -> row.after() == null)) {
                continue;
            }
            if (table.has(RowWrite.Phase.INSERT) && table.has(RowWrite.Phase.DELETE)) {
                requireWhereEqual(table, table.rows.get(0).table.keyNames);
            }
            for (LiveTable.UniqueKey key : table.otherKeys()) {
                keepWhereAlike(table, key);
                preferWhereAlike(table, key);
                if (key.certain()) {
                    requireWhereEqual(table, key.compared());
                }
            }
        }
    }

    private void keepWhereAlike(TableWrites table, LiveTable.UniqueKey key) {
        boolean triggers = table.live.hasRowTriggers(table.sql);
        LiveColumns compared = new LiveColumns(table, key.compared(), triggers);
        Handover handover = new Handover();
        for (EntityRowWrite write : affecting(table, key, triggers)) {
            Object[] before = write.before();
            Object[] after = write.after();
            if (before != null) {
                handover.readies(write, compared.valuesIn(write, before));
            }
            if (after != null) {
                handover.countsOn(write, compared.valuesIn(write, after));
            }
        }
        handover.keepIn(order);
    }

    /** Among rows that look alike, a write that gives the value up goes first, and one that takes it goes last. */
    private void preferWhereAlike(TableWrites table, LiveTable.UniqueKey key) {
        record Alike(List<EntityRowWrite> leaving, List<EntityRowWrite> staying, List<EntityRowWrite> coming) {
            Alike() {
                this(new ArrayList<>(1), new ArrayList<>(0), new ArrayList<>(0));
            }
        }
        LiveColumns compared = new LiveColumns(table, key.compared(), false);
        Map<CompositeKey, Alike> byValue = new LinkedHashMap<>();
        List<EntityRowWrite> writes = affecting(table, key, false);
        for (EntityRowWrite write : writes) {
            CompositeKey before = loosely(compared.keyIn(write, write.before()));
            if (before != null) {
                Alike alike = byValue.computeIfAbsent(before, value -> new Alike());
                (before.equals(loosely(compared.keyIn(write, write.after()))) ? alike.staying() : alike.leaving())
                        .add(write);
            }
        }
        for (EntityRowWrite write : writes) {
            CompositeKey after = loosely(compared.keyIn(write, write.after()));
            Alike alike = after == null ? null : byValue.get(after);
            if (alike != null && !Objects.equals(after, loosely(compared.keyIn(write, write.before())))) {
                alike.coming().add(write);
            }
        }
        for (Alike alike : byValue.values()) {
            prefer(alike.leaving(), alike.staying());
            prefer(alike.leaving(), alike.coming());
            prefer(alike.staying(), alike.coming());
        }
    }

    private void prefer(List<EntityRowWrite> first, List<EntityRowWrite> second) {
        if (!first.isEmpty() && !second.isEmpty()) {
            EntityRowWrite last = first.get(first.size() - 1);
            first.forEach(write -> order.prefer(write, last));
            second.forEach(write -> order.prefer(last, write));
        }
    }

    /** An index that names no column is computed from the whole row. */
    private static List<EntityRowWrite> affecting(TableWrites table, LiveTable.UniqueKey key, boolean triggers) {
        List<String> names =
                Stream.concat(key.compared().stream(), key.others().stream()).toList();
        return names.isEmpty()
                ? table.rows
                : table.rows.stream()
                        .filter(new LiveColumns(table, names, triggers)::mayBeChangedBy)
                        .toList();
    }

    private void requireWhereEqual(TableWrites table, List<String> key) {
        LiveColumns columns = new LiveColumns(table, key, false);
        List<EntityRowWrite> moving = table.rows.stream()
                .filter(row -> row.affects(columns.bits(row)))
                .toList();
        Map<CompositeKey, List<EntityRowWrite>> freed = new HashMap<>();
        for (EntityRowWrite row : moving) {
            Object[] value = columns.keyIn(row, row.before());
            if (value != null && !Arrays.asList(value).contains(LiveColumns.UNKNOWN)) {
                freed.computeIfAbsent(new CompositeKey(value), v -> new ArrayList<>(1))
                        .add(row);
            }
        }
        for (EntityRowWrite taker : freed.isEmpty() ? List.<EntityRowWrite>of() : moving) {
            Object[] value = columns.keyIn(taker, taker.after());
            for (EntityRowWrite holder : value == null
                    ? List.<EntityRowWrite>of()
                    : freed.getOrDefault(new CompositeKey(value), List.of())) {
                order.require(holder, taker, release(holder, holder.affected(columns.bits(holder))));
            }
        }
    }

    /** A way to free the value at the start: a null, or where there can be none, a value that no row is likely to hold. */
    private @Nullable Runnable release(EntityRowWrite holder, BitSet columns) {
        List<TableColumn> all = holder.table.columns;
        OptionalInt nullable =
                columns.stream().filter(i -> all.get(i).canBeNulled()).findFirst();
        if (nullable.isPresent()) {
            return () -> order.clearFirst(holder, bits(nullable.getAsInt()));
        }
        for (int column : columns.stream().toArray()) {
            Slot slot = all.get(column).slot;
            boolean refers = holder.table.foreignKeys.stream()
                    .anyMatch(key -> key.slots().contains(slot));
            Object held = Objects.requireNonNull(holder.before())[slot.index()];
            if (!all.get(column).key
                    && !refers
                    && (held instanceof Integer
                            || held instanceof Long
                            || held instanceof Short
                            || held instanceof String)) {
                return () -> order.setFirst(holder, bits(column), parkingValue(held));
            }
        }
        return null;
    }

    /** Numbers come from the top of the range, since a check constraint often rules out negative ones. */
    private Object parkingValue(Object held) {
        int distance = parked++;
        if (held instanceof String text) {
            // No longer than the value, so that it fits the column.
            String random =
                    "~" + Long.toUnsignedString(ThreadLocalRandom.current().nextLong(), Character.MAX_RADIX);
            return random.substring(0, Math.min(random.length(), Math.max(1, text.length())));
        }
        if (held instanceof Short) {
            return (short) (Short.MAX_VALUE - distance);
        }
        return held instanceof Long ? (Object) (Long.MAX_VALUE - distance) : (Object) (Integer.MAX_VALUE - distance);
    }

    /** Compares strings as many collations do. */
    private static @Nullable CompositeKey loosely(@Nullable Object @Nullable [] values) {
        for (int i = 0; values != null && i < values.length; i++) {
            if (values[i] instanceof String text) {
                values[i] = text.stripTrailing().toLowerCase(Locale.ROOT);
            }
        }
        return values == null ? null : new CompositeKey(values);
    }

    private static BitSet bits(int... positions) {
        BitSet bits = new BitSet();
        Arrays.stream(positions).forEach(bits::set);
        return bits;
    }
}
