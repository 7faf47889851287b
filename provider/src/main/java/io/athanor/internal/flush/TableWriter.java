package io.athanor.internal.flush;

import io.athanor.internal.dialect.SqlSyntax;
import io.athanor.internal.jdbc.LiveTable;
import io.athanor.internal.jdbc.SqlRunner;
import io.athanor.internal.model.Attribute;
import io.athanor.internal.model.AttributePath;
import io.athanor.internal.model.EntityTable;
import io.athanor.internal.model.EntityType;
import io.athanor.internal.model.Lookup;
import io.athanor.internal.model.ReferenceMapping;
import io.athanor.internal.model.Rows;
import io.athanor.internal.model.Slot;
import io.athanor.internal.model.ValueMapping;
import io.athanor.internal.sql.Delete;
import io.athanor.internal.sql.Identifier;
import io.athanor.internal.sql.KeyLookup;
import io.athanor.internal.sql.Match;
import io.athanor.internal.sql.SqlType;
import io.athanor.internal.sql.Update;
import io.athanor.internal.state.KeyReference;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The statements that write one entity class's part of one table. Columns are numbered, the key's first. */
final class TableWriter {

    /**
     * @param slots those that know what the columns hold, in the order of {@code targetSlots}
     * @param nullable the columns that can be left null, so that the key refers to nothing
     */
    record ForeignKey(List<Slot> slots, BitSet nullable, EntityType target, List<Slot> targetSlots) {}

    /** How a statement makes sure of the version. */
    enum VersionCheck {
        NONE,
        EQUAL,
        IS_NULL
    }

    /**
     * The table's place in the {@link LockOrder}, which is the same for every class that has the table.
     *
     * @param generation higher for the elements of a one-to-many than for its owner, which applications lock first
     * @param depth 0 for the first table of a class
     */
    record Rank(int generation, int hierarchy, int depth, String table) implements Comparable<Rank> {
        @Override
        public int compareTo(Rank other) {
            int order = Integer.compare(generation, other.generation);
            order = order != 0 ? order : Integer.compare(hierarchy, other.hierarchy);
            order = order != 0 ? order : Integer.compare(depth, other.depth);
            return order != 0 ? order : table.compareTo(other.table);
        }
    }

    private record Shape(@Nullable BitSet updated, BitSet optional, VersionCheck check) {}

    static final BitSet NO_COLUMNS = new BitSet(0);

    /** An attribute with several columns, and those of them that an update of this table can set. */
    private record Whole(List<Slot> slots, BitSet columns) {
        boolean hasChanged(@Nullable Object[] before, @Nullable Object[] after) {
            for (int i = 0; i < slots.size(); i++) {
                if (!Rows.same(before[slots.get(i).index()], after[slots.get(i).index()])) {
                    return true;
                }
            }
            return false;
        }
    }

    final EntityTable table;
    final List<TableColumn> columns = new ArrayList<>();
    final List<ForeignKey> foreignKeys = new ArrayList<>();
    final int keyWidth;

    /** See {@link #nameOf}. */
    final List<String> keyNames;

    final Rank rank;
    final @Nullable Slot version;
    final Map<Identifier, KeyLookup> lookups = new HashMap<>();

    /** The columns on which the form of an insert may depend. */
    private final int[] special;

    private final List<Whole> wholes = new ArrayList<>();
    private final List<EntityTable> earlierTables;
    private final SqlSyntax syntax;
    private final InsertPlan plainInsert;
    private volatile @Nullable InsertPlan keylessInsert;
    private final Map<InsertPlan.Shape, InsertPlan> inserts = new ConcurrentHashMap<>();
    private final Map<Shape, RowStatement> statements = new ConcurrentHashMap<>();

    /** Bounds the cache: a wide table has more sets of changed columns than memory could hold. */
    private static final int MOST_STATEMENTS = 256;

    TableWriter(EntityType type, EntityTable table, Rank rank, @Nullable Slot version, SqlSyntax syntax) {
        this.rank = rank;
        this.table = table;
        this.syntax = syntax;
        this.earlierTables = type.tables().subList(0, type.tables().indexOf(table));
        this.keyWidth = table.keyColumns().size();
        this.version = version != null && table.slots().contains(version) ? version : null;
        for (int i = 0; i < keyWidth; i++) {
            columns.add(TableColumn.ofKey(
                    table.keyColumns().get(i), type.identity().slots().get(i)));
        }
        Map<Identifier, List<Slot>> byColumn = new LinkedHashMap<>();
        for (Slot slot : table.slots()) {
            if (!table.keyColumns().contains(slot.column())) {
                byColumn.computeIfAbsent(slot.column(), name -> new ArrayList<>())
                        .add(slot);
            }
        }
        byColumn.values().forEach(slots -> columns.add(TableColumn.of(slots, type.shadowSlots())));
        this.keyNames = IntStream.range(0, keyWidth).mapToObj(this::nameOf).toList();
        for (Attribute attribute : type.attributes()) {
            if (attribute.mapping() instanceof ValueMapping value) {
                addWhole(value.slots());
            }
        }
        Set<Slot> lookedUpByKey = new HashSet<>();
        for (AttributePath path : type.references()) {
            if (path.last().mapping() instanceof ReferenceMapping reference
                    && !reference.target().naturalKey().isEmpty()) {
                lookedUpByKey.addAll(reference.slots());
            }
        }
        for (TableColumn column : columns) {
            Lookup lookup = column.slot.lookup();
            if (lookup != null) {
                lookups.put(
                        column.name, new KeyLookup(lookup.table(), lookup.idColumn(), List.of(lookup.valueColumn())));
            }
        }
        this.special = IntStream.range(keyWidth, columns.size())
                .filter(i -> columns.get(i).inserted != null
                        && (columns.get(i).slot.databaseDefault() || lookedUpByKey.contains(columns.get(i).slot)))
                .toArray();
        this.plainInsert = new InsertPlan(this, InsertPlan.Shape.PLAIN, syntax);
    }

    /** Has these slots written together, so that two writers cannot leave a value that neither wrote. */
    void addWhole(List<Slot> slots) {
        BitSet own = new BitSet();
        for (int i = keyWidth; i < columns.size(); i++) {
            Slot updated = columns.get(i).updated;
            own.set(i, updated != null && slots.contains(updated));
        }
        if (slots.size() > 1 && !own.isEmpty()) {
            wholes.add(new Whole(slots, own));
        }
    }

    /** Takes note of a foreign key over these slots, whose columns must be in this table. */
    void addForeignKey(List<Slot> slots, EntityType target, List<Slot> targetSlots) {
        List<Slot> holders = new ArrayList<>();
        BitSet nullable = new BitSet();
        for (Slot slot : slots) {
            int position =
                    slot.index() < keyWidth ? slot.index() : position(column -> column.name.equals(slot.column()));
            holders.add(columns.get(position).slot);
            nullable.set(position, columns.get(position).canBeNulled());
        }
        foreignKeys.add(new ForeignKey(holders, nullable, target, targetSlots));
    }

    /** The position of the first column that passes the test, or -1. */
    int position(Predicate<TableColumn> test) {
        return IntStream.range(0, columns.size())
                .filter(i -> test.test(columns.get(i)))
                .findFirst()
                .orElse(-1);
    }

    /** A column's name as a {@link LiveTable} has it. */
    String nameOf(int position) {
        return syntax.storedName(columns.get(position).name).toLowerCase(Locale.ROOT);
    }

    /** The position of a live table's column, or -1. */
    int position(String name) {
        return position(column -> syntax.storedName(column.name).equalsIgnoreCase(name));
    }

    /** Whether these columns of the live table are the id's. */
    boolean isKey(List<String> names) {
        return names.size() == keyWidth && names.containsAll(keyNames);
    }

    /** The live table's unique keys that are not just the id. */
    List<LiveTable.UniqueKey> otherKeys(SqlRunner sql) {
        return sql.table(table.name()).uniqueKeys(sql).stream()
                .filter(key -> !key.compared().containsAll(keyNames))
                .toList();
    }

    /** Whether the database is sure to have a table of this name, and no view. */
    boolean isReal(SqlRunner sql) {
        return !sql.table(table.name()).uniqueKeys(sql).isEmpty();
    }

    /** Whether the mapping knows a foreign key of the live table: as a relationship, or as that between the entity's tables. */
    boolean maps(LiveTable.ForeignKey live, SqlRunner sql) {
        String target = TableWrites.nameOf(live.target(), sql);
        Predicate<EntityTable> isTarget =
                other -> TableWrites.nameOf(other.name(), sql).equals(target);
        if (isKey(live.columns()) && earlierTables.stream().anyMatch(isTarget)) {
            return true;
        }
        Set<Slot> slots = new HashSet<>();
        live.columns().stream().mapToInt(this::position).forEach(i -> slots.add(i < 0 ? null : columns.get(i).slot));
        return foreignKeys.stream()
                .anyMatch(key -> slots.equals(Set.copyOf(key.slots()))
                        && key.target().tables().stream().anyMatch(isTarget));
    }

    /** The insert for a row. */
    InsertPlan insert(@Nullable Object[] row, boolean generatesKey) {
        BitSet omitted = null;
        Map<Integer, EntityType> byKey = null;
        for (int position : special) {
            Object value = row[columns.get(position).slot.index()];
            if (value instanceof KeyReference target) {
                byKey = byKey != null ? byKey : new HashMap<>();
                byKey.put(position, target.entry().type());
            } else if (value == null && columns.get(position).slot.databaseDefault()) {
                omitted = omitted != null ? omitted : new BitSet();
                omitted.set(position);
            }
        }
        if (omitted == null && byKey == null) {
            return generatesKey ? keylessInsert() : plainInsert;
        }
        if (generatesKey) {
            omitted = omitted != null ? omitted : new BitSet();
            omitted.set(0);
        }
        InsertPlan.Shape shape =
                new InsertPlan.Shape(omitted != null ? omitted : new BitSet(), byKey != null ? byKey : Map.of());
        return cached(inserts, shape, () -> new InsertPlan(this, shape, syntax));
    }

    private InsertPlan keylessInsert() {
        InsertPlan plan = keylessInsert;
        if (plan == null) {
            plan = new InsertPlan(this, InsertPlan.Shape.KEYLESS, syntax);
            keylessInsert = plan;
        }
        return plan;
    }

    private static <K, V> V cached(Map<K, V> cache, K key, Supplier<V> create) {
        V value = cache.get(key);
        if (value == null) {
            value = create.get();
            if (cache.size() < MOST_STATEMENTS) {
                cache.put(key, value);
            }
        }
        return value;
    }

    /** Whether an optional table has anything to hold of the row. */
    boolean holdsValue(@Nullable Object[] row) {
        for (int i = keyWidth; i < columns.size(); i++) {
            TableColumn column = columns.get(i);
            if (row[column.slot.index()] != null) {
                return true;
            }
        }
        return false;
    }

    BitSet changedColumns(@Nullable Object[] before, @Nullable Object[] after) {
        BitSet changed = new BitSet();
        for (int i = keyWidth; i < columns.size(); i++) {
            Slot slot = columns.get(i).updated;
            if (slot != null && !Rows.same(before[slot.index()], after[slot.index()])) {
                changed.set(i);
            }
        }
        for (int i = 0; i < wholes.size(); i++) {
            if (wholes.get(i).hasChanged(before, after)) {
                changed.or(wholes.get(i).columns());
            }
        }
        return changed;
    }

    /**
     * An update of some columns, or a delete. Its parameters are the columns, the key, and the version if it is compared.
     *
     * @param updated null to delete
     */
    RowStatement statement(@Nullable BitSet updated, VersionCheck check) {
        return statement(updated, NO_COLUMNS, check);
    }

    /** The same with more columns, which each row may set or leave. Each of those has another parameter first, that tells which. */
    RowStatement statement(@Nullable BitSet updated, BitSet optional, VersionCheck check) {
        return cached(statements, new Shape(updated, optional, check), () -> render(updated, optional, check));
    }

    private RowStatement render(@Nullable BitSet updated, BitSet optional, VersionCheck check) {
        List<TableColumn> set = columnsAt(updated == null ? NO_COLUMNS : updated);
        List<TableColumn> settable = columnsAt(optional);
        List<Match> where = new ArrayList<>(Match.allEqual(table.keyColumns()));
        List<SqlType> types = new ArrayList<>(types(set));
        types(settable).forEach(type -> Collections.addAll(types, SqlType.Scalar.INTEGER, type));
        types.addAll(types(columns.subList(0, keyWidth)));
        if (version != null && check == VersionCheck.EQUAL) {
            where.add(Match.equal(version.column()));
            types.add(version.type());
        } else if (version != null && check == VersionCheck.IS_NULL) {
            where.add(Match.isNull(version.column()));
        }
        String sql = updated == null
                ? syntax.render(new Delete(table.name(), where))
                : syntax.render(new Update(
                        table.name(),
                        names(Stream.concat(set.stream(), settable.stream()).toList()),
                        where,
                        lookups,
                        Set.copyOf(names(settable))));
        return new RowStatement(sql, types);
    }

    private List<TableColumn> columnsAt(BitSet positions) {
        return positions.stream().mapToObj(columns::get).toList();
    }

    private static List<Identifier> names(List<TableColumn> columns) {
        return columns.stream().map(column -> column.name).toList();
    }

    private static List<SqlType> types(List<TableColumn> columns) {
        return columns.stream().map(column -> column.slot.type()).toList();
    }
}
