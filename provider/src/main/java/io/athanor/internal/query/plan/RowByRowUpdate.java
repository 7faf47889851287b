package io.athanor.internal.query.plan;

import io.athanor.internal.jdbc.Cursor;
import io.athanor.internal.jdbc.SqlRunner;
import io.athanor.internal.jdbc.StatementOptions;
import io.athanor.internal.model.EntityType;
import io.athanor.internal.model.Rows;
import io.athanor.internal.model.Slot;
import io.athanor.internal.sql.SqlType;
import io.athanor.internal.sql.Upsert;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An update that no single statement can make. A query locks the entities and computes their new values, all from the
 * rows as they were; batches then write those to each table.
 */
public record RowByRowUpdate(SelectPlan values, EntityShape entity, List<Table> tables) implements Mutation {

    /**
     * What is written to one table.
     *
     * @param classes those whose instances have their values there
     * @param slots the slots that are set, and where their new values are in the result
     * @param interning for those of the slots that are interned, what adds a value to the lookup table
     * @param update takes the values, then the id
     * @param insert the same, for an optional table, in which the entity may have no row yet
     * @param delete takes the id. It is for an optional table all of whose slots are set, which keeps no empty row
     */
    public record Table(
            Set<EntityType> classes,
            RowShape slots,
            Map<Slot, Upsert.Text> interning,
            String update,
            @Nullable String insert,
            @Nullable String delete) {}

    @Override
    public int execute(SqlRunner runner, @Nullable Object[] arguments, StatementOptions options) {
        List<Slot> id = entity.type().identity().slots();
        List<List<@Nullable Object[]>> rows = new ArrayList<>();
        tables.forEach(table -> rows.add(new ArrayList<>()));
        int count = 0;
        try (Cursor result = values.open(runner, arguments, 0, SelectPlan.ALL, options)) {
            for (; result.next(); count++) {
                StoredRow row = StoredRow.read(entity, result);
                for (int i = 0; i < tables.size(); i++) {
                    if (row.mayBeOneOf(tables.get(i).classes())) {
                        rows.get(i).add(read(tables.get(i).slots(), Objects.requireNonNull(row.key(id)), id, result));
                    }
                }
            }
        }
        for (int i = 0; i < tables.size(); i++) {
            write(tables.get(i), id, rows.get(i), runner);
        }
        return count;
    }

    private static @Nullable Object[] read(RowShape shape, Object key, List<Slot> id, Cursor result) {
        int width = shape.slots().size();
        @Nullable Object[] row = new Object[width + id.size()];
        for (int i = 0; i < row.length; i++) {
            row[i] = i < width
                    ? result.get(shape.columns()[i], shape.slots().get(i).type())
                    : Rows.part(key, i - width);
        }
        return row;
    }

    private static void write(Table table, List<Slot> id, List<@Nullable Object[]> rows, SqlRunner runner) {
        int width = table.slots().slots().size();
        SqlType[] types = Stream.concat(table.slots().slots().stream(), id.stream())
                .map(Slot::type)
                .toArray(SqlType[]::new);
        Predicate<@Nullable Object[]> empty =
                row -> Arrays.stream(row, 0, width).allMatch(Objects::isNull);
        if (table.delete() != null) {
            List<@Nullable Object[]> keys = rows.stream()
                    .filter(empty)
                    .map(row -> Arrays.copyOfRange(row, width, row.length))
                    .toList();
            runner.batch(table.delete(), Arrays.copyOfRange(types, width, types.length), keys);
            rows.removeIf(empty);
        }
        table.interning()
                .forEach((slot, add) -> rows.stream()
                        .map(row -> row[table.slots().slots().indexOf(slot)])
                        .filter(Objects::nonNull)
                        .distinct()
                        .forEach(value -> runner.update(
                                add.bind(new SqlType[] {slot.type()}, new Object[] {value}),
                                StatementOptions.DEFAULT)));
        int[] counts = runner.batch(table.update(), types, rows);
        if (table.insert() != null) {
            List<@Nullable Object[]> missing = IntStream.range(0, counts.length)
                    .filter(i -> counts[i] == 0)
                    .mapToObj(rows::get)
                    .filter(empty.negate())
                    .toList();
            runner.batch(table.insert(), types, missing);
        }
    }
}
