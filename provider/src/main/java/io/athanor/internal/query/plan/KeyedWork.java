package io.athanor.internal.query.plan;

import io.athanor.internal.jdbc.Cursor;
import io.athanor.internal.model.EntityType;
import io.athanor.internal.model.Slot;
import io.athanor.internal.sql.BoundSql;
import io.athanor.internal.sql.render.SqlTemplate;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;

/**
 * Statements to run, table by table, for the entities that one item of a result holds.
 *
 * @param entity where their classes and keys are in the result
 * @param steps in the order in which they run
 */
public record KeyedWork(EntityShape entity, List<Step> steps) {

    /**
     * A statement on one table.
     *
     * @param classes those whose instances may have rows there
     * @param keySlots the slots of the entity's row by which they are found
     * @param statement takes one argument: a list of such keys, of at most {@code batchSize}
     * @param counted whether the table has exactly one row for each instance, and no other such table is counted
     */
    public record Step(
            Set<EntityType> classes, List<Slot> keySlots, SqlTemplate statement, int batchSize, boolean counted) {}

    /** Reads the keys in a result and closes it, then hands out each step's statement with a batch of them. */
    static void forEachBatch(List<KeyedWork> works, Cursor rows, BiConsumer<Step, BoundSql> action) {
        Map<Step, Set<Object>> keys = new IdentityHashMap<>();
        try (rows) {
            while (rows.next()) {
                for (KeyedWork work : works) {
                    work.collect(rows, keys);
                }
            }
        }
        for (KeyedWork work : works) {
            for (Step step : work.steps) {
                List<Object> all = new ArrayList<>(keys.getOrDefault(step, Set.of()));
                for (int from = 0; from < all.size(); from += step.batchSize()) {
                    List<Object> batch = all.subList(from, Math.min(from + step.batchSize(), all.size()));
                    action.accept(step, step.statement().bind(new Object[] {batch}));
                }
            }
        }
    }

    private void collect(Cursor rows, Map<Step, Set<Object>> keys) {
        StoredRow row = StoredRow.read(entity, rows);
        for (Step step : steps) {
            Object key = row.mayBeOneOf(step.classes()) ? row.key(step.keySlots()) : null;
            if (key != null) {
                keys.computeIfAbsent(step, unused -> new LinkedHashSet<>()).add(key);
            }
        }
    }
}
