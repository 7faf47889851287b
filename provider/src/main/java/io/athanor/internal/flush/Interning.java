package io.athanor.internal.flush;

import io.athanor.internal.jdbc.SqlRunner;
import io.athanor.internal.model.Lookup;
import io.athanor.internal.model.Slot;
import io.athanor.internal.sql.Identifier;
import io.athanor.internal.sql.Insert;
import io.athanor.internal.sql.SqlType;
import io.athanor.internal.sql.Upsert;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** Adds to the lookup tables the {@code @Interned} values that rows are about to refer to, in the same transaction. */
final class Interning {

    private Interning() {}

    static void addValuesOf(List<EntityChange> changes, SqlRunner sql) {
        if (changes.size() == 1 && changes.get(0).writer.interned.isEmpty()) {
            return;
        }
        // In one order, so that transactions with the same new values wait for each other and do not deadlock.
        Map<Lookup, Set<String>> values = new TreeMap<>(Comparator.comparing(Lookup::toString));
        for (EntityChange change : changes) {
            List<Slot> slots = change.after == null ? List.of() : change.writer.interned;
            for (int i = 0; i < slots.size(); i++) {
                Slot slot = slots.get(i);
                if (Objects.requireNonNull(change.after)[slot.index()] instanceof String value
                        && (change.before == null || !value.equals(change.before[slot.index()]))) {
                    values.computeIfAbsent(slot.lookup(), lookup -> new TreeSet<>())
                            .add(value);
                }
            }
        }
        values.forEach((lookup, strings) -> {
            List<Identifier> column = List.of(lookup.valueColumn());
            Upsert.Text add = sql.database()
                    .dialect()
                    .syntax()
                    .render(new Upsert(new Insert(lookup.table(), column), column, List.of(), null));
            strings.forEach(value ->
                    Upserting.send(add.bind(new SqlType[] {SqlType.Scalar.VARCHAR}, new Object[] {value}), sql));
        });
    }
}
