package io.athanor.internal.flush;

import io.athanor.internal.dialect.SqlSyntax;
import io.athanor.internal.jdbc.SqlRunner;
import io.athanor.internal.model.CompositeKey;
import io.athanor.internal.model.Slot;
import io.athanor.internal.sql.QualifiedName;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Orders a write that frees a unique value before the one that takes it. The keys are the live table's, since a schema
 * that migrations made has constraints that no mapping names. They are read only when a flush could run into one.
 */
final class UniqueValues {

    private final FlushOrder order;
    private final SqlRunner sql;
    private int parked;

    UniqueValues(FlushOrder order, SqlRunner sql) {
        this.order = order;
        this.sql = sql;
    }

    /** Whether any of the slots is part of a unique key of the table. */
    static boolean constrain(SqlRunner sql, QualifiedName table, List<Slot> slots) {
        SqlSyntax syntax = sql.database().dialect().syntax();
        return sql.database().uniqueKeys().of(sql, table).stream()
                .flatMap(List::stream)
                .anyMatch(column -> slots.stream()
                        .anyMatch(slot -> syntax.storedName(slot.column()).equalsIgnoreCase(column)));
    }

    void require(List<RowWrite> writes) {
        if (writes.size() < 2
                || writes.stream().noneMatch(write -> write instanceof EntityRowWrite row && row.before() != null)) {
            return;
        }
        Map<TableWriter, List<EntityRowWrite>> byWriter = new LinkedHashMap<>();
        for (RowWrite write : writes) {
            if (write instanceof EntityRowWrite row) {
                byWriter.computeIfAbsent(row.table, table -> new ArrayList<>()).add(row);
            }
        }
        Map<QualifiedName, List<EntityRowWrite>> byTable = new LinkedHashMap<>();
        byWriter.forEach((writer, rows) -> byTable.computeIfAbsent(writer.table.name(), name -> new ArrayList<>())
                .addAll(rows));
        byTable.forEach((table, rows) -> {
            if (rows.size() > 1
                    && rows.stream().anyMatch(row -> row.before() != null)
                    && rows.stream().anyMatch(row -> row.after() != null)) {
                SqlSyntax syntax = sql.database().dialect().syntax();
                Set<List<String>> keys =
                        new LinkedHashSet<>(sql.database().uniqueKeys().of(sql, table));
                keys.add(rows.get(0).table.table.keyColumns().stream()
                        .map(syntax::storedName)
                        .toList());
                keys.forEach(key -> require(key, rows));
            }
        });
    }

    private void require(List<String> key, List<EntityRowWrite> rows) {
        SqlSyntax syntax = sql.database().dialect().syntax();
        Map<TableWriter, int[]> positions = new IdentityHashMap<>();
        Function<EntityRowWrite, int[]> columnsOf = row -> positions.computeIfAbsent(
                row.table,
                table -> key.stream()
                        .mapToInt(name -> table.position(
                                column -> syntax.storedName(column.name).equalsIgnoreCase(name)))
                        .filter(position -> position >= 0)
                        .toArray());
        Map<TableWriter, BitSet> bits = new IdentityHashMap<>();
        Map<CompositeKey, List<EntityRowWrite>> freed = new HashMap<>();
        List<EntityRowWrite> moving = new ArrayList<>();
        for (EntityRowWrite row : rows) {
            if (row.affects(bits.computeIfAbsent(row.table, table -> bits(columnsOf.apply(row))))) {
                moving.add(row);
            }
        }
        for (EntityRowWrite row : moving) {
            CompositeKey value = valueOf(row.table, columnsOf.apply(row), row.before());
            if (value != null && columnsOf.apply(row).length == key.size()) {
                freed.computeIfAbsent(value, v -> new ArrayList<>(1)).add(row);
            }
        }
        for (EntityRowWrite taker : freed.isEmpty() ? List.<EntityRowWrite>of() : moving) {
            for (EntityRowWrite holder :
                    freed.getOrDefault(valueOf(taker.table, columnsOf.apply(taker), taker.after()), List.of())) {
                order.require(holder, taker, release(holder, holder.affected(bits(columnsOf.apply(holder)))));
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

    /** Strings are compared loosely, as a collation may. A needless order costs little. Null if any column is null. */
    private static @Nullable CompositeKey valueOf(TableWriter table, int[] columns, @Nullable Object @Nullable [] row) {
        Object[] values = new Object[columns.length];
        for (int i = 0; i < columns.length; i++) {
            Object value =
                    row == null ? null : row[table.columns.get(columns[i]).slot.index()];
            if (value == null) {
                return null;
            }
            values[i] = value instanceof String text ? text.stripTrailing().toLowerCase(Locale.ROOT) : value;
        }
        return new CompositeKey(values);
    }

    private static BitSet bits(int... positions) {
        BitSet bits = new BitSet();
        Arrays.stream(positions).forEach(bits::set);
        return bits;
    }
}
