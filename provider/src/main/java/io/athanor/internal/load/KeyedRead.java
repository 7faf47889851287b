package io.athanor.internal.load;

import io.athanor.internal.jdbc.Columns;
import io.athanor.internal.jdbc.SqlRunner;
import io.athanor.internal.model.Rows;
import io.athanor.internal.model.Slot;
import io.athanor.internal.query.plan.CollectionShape;
import io.athanor.internal.query.plan.KeyedPlan;
import io.athanor.internal.sql.QualifiedName;
import java.text.Collator;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A plan that loads by key, with the reader of its rows. It is immutable to its users, and shared by threads. */
final class KeyedRead<R> {
    /**
     * What only a read ahead needs.
     *
     * @param keys one reader for each place where a row may have the key that it was found by
     */
    private record Ahead(ResultLayout layout, List<KeyReader> keys, boolean hasFormulas, FetchPace pace) {}

    private record KeyReader(RowReader reader, List<Slot> slots) {}

    private final KeyedPlan plan;
    private final R reader;
    private final List<Slot> keySlots;
    private volatile @Nullable Ahead ahead;

    /** @param keySlots those that the keys are of, if the plan is for entities */
    KeyedRead(KeyedPlan plan, R reader, List<Slot> keySlots) {
        this.plan = plan;
        this.reader = reader;
        this.keySlots = keySlots;
    }

    KeyedPlan plan() {
        return plan;
    }

    R reader() {
        return reader;
    }

    /** Null if the user's own SQL in it may read any. */
    @Nullable
    Set<QualifiedName> tables() {
        return plan.plan().tables();
    }

    ResultLayout layout() {
        return ahead().layout();
    }

    FetchPace pace() {
        return ahead().pace();
    }

    /** Whether the database runs SQL of the user's for each row, which may read any table, and fail for one row alone. */
    boolean runsUsersSql(SqlRunner sql) {
        Set<QualifiedName> tables = tables();
        return ahead().hasFormulas()
                || tables == null
                || tables.stream().anyMatch(table -> sql.effectsOf(table).showsOtherTables(sql));
    }

    private Ahead ahead() {
        Ahead known = ahead;
        if (known == null) {
            List<CollectionShape> collections = plan.collections();
            ResultLayout layout =
                    new ResultLayout(collections.isEmpty() ? List.of(plan.entity()) : List.of(), collections);
            List<KeyReader> keys = collections.isEmpty()
                    ? List.of(new KeyReader(new RowReader(plan.entity().row(), keySlots), keySlots))
                    : collections.stream().map(KeyedRead::ownerKeyOf).toList();
            known = new Ahead(layout, keys, layout.hasFormulas(), new FetchPace(layout.hasLongValues()));
            ahead = known;
        }
        return known;
    }

    private static KeyReader ownerKeyOf(CollectionShape collection) {
        List<Slot> foreignKey = collection.mapping().layout().foreignKey();
        return new KeyReader(new RowReader(collection.row(), foreignKey), foreignKey);
    }

    /** Whether the rows for one key belong to several collections, of which the application may want one. */
    boolean fillsSeveral() {
        return plan.collections().size() > 1;
    }

    /** Whether its rows say which key each was found by. */
    boolean tellsKeys() {
        return !plan.collections().isEmpty() || plan.entity().row().slots().containsAll(keySlots);
    }

    /** The key that a row was found by, as the row spells it. */
    @Nullable
    Object keyOf(Columns row) {
        List<KeyReader> keys = ahead().keys();
        Object key = null;
        for (int i = 0; key == null && i < keys.size(); i++) {
            key = keys.get(i).reader().readKey(row, keys.get(i).slots());
        }
        return key;
    }

    /** The key that a collation took for equal to this one: it differs in case, accents or trailing spaces. */
    @Nullable
    Object spelledDifferently(Object key, Collection<Object> asked) {
        Collator collator = Collator.getInstance(Locale.ROOT);
        collator.setStrength(Collator.PRIMARY);
        for (Object candidate : asked) {
            if (asked.size() == 1
                    || IntStream.range(0, ahead().keys().get(0).slots().size())
                            .allMatch(i -> collator.equals(
                                    String.valueOf(Rows.part(key, i)).stripTrailing(),
                                    String.valueOf(Rows.part(candidate, i)).stripTrailing()))) {
                return candidate;
            }
        }
        return null;
    }
}
