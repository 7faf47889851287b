package io.athanor.internal.jdbc;

import io.athanor.internal.sql.QualifiedName;
import io.athanor.internal.sql.render.SqlEffects;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Finds the rows that the database writes by itself: by foreign keys and by {@linkplain Routine routines}. Its answers are
 * kept for long, so it reads each table anew.
 */
public final class SideEffects {

    /** What a statement does to a table. */
    public enum Write {
        INSERT,
        /** It leaves the primary key as it is. */
        UPDATE,
        DELETE,
        ANY
    }

    private record Step(LiveTable table, Write write) {}

    private final SqlRunner sql;
    private final Map<QualifiedName, LiveTable> tables = new HashMap<>();

    public SideEffects(SqlRunner sql) {
        this.sql = sql;
    }

    /** The tables in which the row that is written itself shows. */
    public Set<QualifiedName> showing(QualifiedName table) {
        return table(table).relatives(sql);
    }

    /**
     * The tables in which a write may add, change or delete other rows than its own, by their {@linkplain LiveTable#exactName
     * exact names}.
     *
     * @return null if they may be any
     */
    public @Nullable Set<QualifiedName> of(QualifiedName table, Write write) {
        Set<QualifiedName> changed = new HashSet<>();
        Set<Step> seen = new HashSet<>();
        Deque<Step> waiting = new ArrayDeque<>(List.of(new Step(table(table), write)));
        while (!waiting.isEmpty()) {
            Step step = waiting.remove();
            if (seen.add(step)) {
                List<Step> next = new ArrayList<>();
                if (!step.table().hasOwnRows(sql) || !followRoutines(step, next)) {
                    return null;
                }
                followForeignKeys(step, next);
                next.forEach(caused -> changed.addAll(caused.table().relatives(sql)));
                waiting.addAll(next);
            }
        }
        return changed;
    }

    private LiveTable table(QualifiedName name) {
        return tables.computeIfAbsent(name, LiveTable::new);
    }

    /** False if one of them may do more than read, set values of its own row and insert new rows. */
    private boolean followRoutines(Step step, List<Step> next) {
        for (Routine routine : step.table().routines(sql)) {
            // A flush may add an update to an insert or a delete, to break a cycle.
            if (routine.runsOn(step.write()) || routine.runsOn(Write.UPDATE)) {
                String body = routine.body();
                SqlEffects effects = body == null
                        ? null
                        : SqlEffects.of(
                                body,
                                sql.database().dialect().syntax().grammar().natives());
                if (effects == null
                        || effects.changesRows()
                        || effects.calls().stream().anyMatch(function -> UserFunctions.mayWrite(function, sql))) {
                    return false;
                }
                effects.insertsInto().forEach(target -> next.add(new Step(table(target), Write.INSERT)));
            }
        }
        return true;
    }

    /** Adds what the foreign keys that refer to the table do to their own tables. */
    private void followForeignKeys(Step step, List<Step> next) {
        Write write = step.write();
        for (LiveTable.ForeignKey key : write == Write.INSERT
                ? List.<LiveTable.ForeignKey>of()
                : step.table().referrers(sql)) {
            boolean moves = key.followsUpdates()
                    && (write == Write.ANY
                            || (write == Write.UPDATE
                                    && !step.table().primaryKey(sql).containsAll(key.targetColumns())));
            if (moves || (write != Write.UPDATE && !key.restricts())) {
                next.add(new Step(table(key.table()), Write.ANY));
            }
        }
    }
}
