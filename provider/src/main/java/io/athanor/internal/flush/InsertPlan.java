package io.athanor.internal.flush;

import io.athanor.internal.dialect.SqlSyntax;
import io.athanor.internal.jdbc.SqlRunner;
import io.athanor.internal.jdbc.StatementOptions;
import io.athanor.internal.model.EntityTable;
import io.athanor.internal.model.EntityType;
import io.athanor.internal.model.Rows;
import io.athanor.internal.model.Slot;
import io.athanor.internal.sql.Identifier;
import io.athanor.internal.sql.Insert;
import io.athanor.internal.sql.KeyLookup;
import io.athanor.internal.sql.SqlType;
import io.athanor.internal.state.KeyReference;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One way to insert into an entity's table: which columns it leaves to the database, and which it looks up. */
final class InsertPlan {

    /**
     * @param omitted a generated key, and the columns with a default for which the row has no value
     * @param byKey the foreign keys whose targets are known by their natural keys alone
     */
    record Shape(BitSet omitted, Map<Integer, EntityType> byKey) {
        static final Shape PLAIN = new Shape(new BitSet(0), Map.of());
        static final Shape KEYLESS = new Shape(BitSet.valueOf(new long[] {1}), Map.of());
    }

    final Insert insert;
    final RowStatement statement;

    /** The columns whose values only the database knows once the row is in, a generated key first. */
    final List<TableColumn> returned = new ArrayList<>();

    private final int[] columns;
    private final int[] slots;
    private final int width;

    InsertPlan(TableWriter table, Shape shape, SqlSyntax syntax) {
        List<TableColumn> all = table.columns;
        this.columns = IntStream.range(0, all.size())
                .filter(i -> all.get(i).inserted != null && !shape.omitted().get(i))
                .toArray();
        this.slots = Arrays.stream(columns)
                .map(i -> Objects.requireNonNull(all.get(i).inserted).index())
                .toArray();
        List<SqlType> types = new ArrayList<>();
        Map<Identifier, KeyLookup> lookups = new HashMap<>(table.lookups);
        for (int i : columns) {
            EntityType target = shape.byKey().get(i);
            List<Slot> by = target == null ? List.of(all.get(i).slot) : KeyReference.slotsOf(target);
            by.forEach(slot -> types.add(slot.type()));
            if (target != null) {
                EntityTable targets = target.tables().get(0);
                lookups.put(
                        all.get(i).name,
                        new KeyLookup(
                                targets.name(),
                                targets.keyColumns().get(0),
                                by.stream().map(Slot::column).toList()));
            }
        }
        for (int i = 0; i < all.size(); i++) {
            TableColumn column = all.get(i);
            if (shape.omitted().get(i)
                    || shape.byKey().containsKey(i)
                    || (column.inserted == null && column.slot.databaseDefault())) {
                returned.add(column);
            }
        }
        this.width = types.size();
        List<Identifier> names =
                Arrays.stream(columns).mapToObj(i -> all.get(i).name).toList();
        this.insert = new Insert(table.table.name(), names, shape.omitted().get(0) ? all.get(0).name : null, lookups);
        this.statement = new RowStatement(
                syntax.render(insert),
                types,
                insert,
                returned.stream().map(column -> column.name).toList());
    }

    /** @param nulled columns to leave null for now */
    @Nullable
    Object[] values(@Nullable Object[] row, @Nullable BitSet nulled) {
        @Nullable Object[] values = new Object[width];
        int next = 0;
        for (int i = 0; i < slots.length; i++) {
            Object value = nulled != null && nulled.get(columns[i]) ? null : row[slots[i]];
            if (value instanceof KeyReference target) {
                for (int part = 0; part < target.entry().type().naturalKey().size(); part++) {
                    values[next++] = Rows.part(target.naturalKey(), part);
                }
            } else {
                values[next++] = value;
            }
        }
        return values;
    }

    /** Inserts the rows and gives what the database has for {@link #returned}; null, with nothing sent, if it cannot. */
    @Nullable
    List<@Nullable Object[]> insertReturning(List<@Nullable Object[]> rows, SqlRunner sql, StatementOptions options) {
        return sql.insertReturning(
                insert,
                statement.types(),
                rows,
                statement.returned(),
                returned.stream().map(column -> column.slot.type()).toArray(SqlType[]::new),
                options);
    }
}
