package io.athanor.internal.flush;

import io.athanor.internal.dialect.Failure;
import io.athanor.internal.jdbc.ConstraintException;
import io.athanor.internal.jdbc.SqlRunner;
import io.athanor.internal.jdbc.StatementOptions;
import io.athanor.internal.model.EntityTable;
import io.athanor.internal.sql.BoundSql;
import io.athanor.internal.state.Entry;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Sends the inserts of new entities at once, outside a flush. */
final class ImmediateInsert {

    private static final StatementOptions CONTAINED = StatementOptions.DEFAULT.contained();

    private final Workspace work;
    private final Runnable freeUniqueValues;

    /** @param freeUniqueValues writes the pending deletes and updates */
    ImmediateInsert(Workspace work, Runnable freeUniqueValues) {
        this.work = work;
        this.freeUniqueValues = freeUniqueValues;
    }

    /**
     * Inserts one entity.
     *
     * @param mayLose whether a unique key's refusal is an answer, which must leave the transaction sound
     * @return that refusal, or null if the row is in
     */
    @Nullable
    ConstraintException insert(Entry entry, @Nullable Object[] row, boolean mayLose) {
        EntityChange change = new EntityChange(entry, work.writers().of(entry.type()), null, row);
        List<EntityChange> changes = List.of(change);
        List<EntityRowWrite> writes = prepare(changes);
        for (int i = 0; i < writes.size(); i++) {
            try {
                sendMakingRoom(writes.get(i), mayLose);
            } catch (ConstraintException e) {
                ConstraintException explained = Batches.explain(e, writes);
                if (!mayLose || e.kind() != Failure.Kind.UNIQUE) {
                    throw explained;
                }
                for (int sent = i - 1; sent >= 0; sent--) {
                    writes.get(sent).undo(work.sql());
                }
                return explained;
            }
        }
        finish(changes);
        return null;
    }

    /** Inserts entities of one table each, whose ids the inserts give, in batches where the database can return those. */
    void insertAll(List<Entry> entries) {
        List<EntityChange> changes = new ArrayList<>();
        for (Entry entry : entries) {
            EntityWriter writer = work.writers().of(entry.type());
            changes.add(new EntityChange(entry, writer, null, writer.newRow(entry)));
        }
        Map<InsertPlan, List<EntityRowWrite>> byPlan = new LinkedHashMap<>();
        prepare(changes)
                .forEach(write -> byPlan.computeIfAbsent(write.plan(), plan -> new ArrayList<>())
                        .add(write));
        byPlan.values().forEach(batch -> {
            try {
                send(batch, StatementOptions.DEFAULT);
            } catch (ConstraintException e) {
                throw Batches.explain(e, batch);
            }
        });
        finish(changes);
    }

    private List<EntityRowWrite> prepare(List<EntityChange> changes) {
        List<EntityRowWrite> writes = new ArrayList<>(changes.size());
        for (EntityChange change : changes) {
            change.announce(work);
            change.addWrites(writes);
        }
        Interning.addValuesOf(changes, work.sql());
        return writes;
    }

    private void finish(List<EntityChange> changes) {
        ReadBack.complete(work, changes);
        for (EntityChange change : changes) {
            change.tellCache(work.cache());
            change.apply(work.context());
            work.context().markFresh(change.entry);
        }
        OutdatedGuesses.drop(work, changes, Set.of());
        changes.forEach(change -> change.fireAfter(work));
    }

    /** A unique value may be held by a row whose delete or update has not been sent. Those go, and the insert goes again. */
    private void sendMakingRoom(EntityRowWrite write, boolean mayLose) {
        SqlRunner sql = work.sql();
        if (!sql.database().takesShortcuts()) {
            send(List.of(write), mayLose ? CONTAINED : StatementOptions.DEFAULT);
            return;
        }
        EntityTable table = write.table.table;
        if (work.context().hasRemovals(write.change.entry.type())
                && UniqueValues.constrain(sql, table.name(), table.slots())) {
            freeUniqueValues.run();
        }
        // Where a failure spoils the transaction, containing it costs two more statements, too many for every insert.
        boolean mayRetry = mayLose || sql.database().dialect().guard() == null;
        try {
            send(List.of(write), mayRetry ? CONTAINED : StatementOptions.DEFAULT);
        } catch (ConstraintException e) {
            if (!mayRetry || e.kind() != Failure.Kind.UNIQUE) {
                throw e;
            }
            freeUniqueValues.run();
            send(List.of(write), CONTAINED);
        }
    }

    private void send(List<EntityRowWrite> batch, StatementOptions options) {
        SqlRunner sql = work.sql();
        InsertPlan plan = batch.get(0).plan();
        boolean generatesKey = plan.insert.generatedKey() != null;
        boolean justTheKey = generatesKey && plan.returned.size() == 1 && batch.size() == 1;
        List<@Nullable Object[]> returned = plan.returned.isEmpty() || justTheKey
                ? null
                : plan.insertReturning(Batches.valuesOf(batch), sql, options);
        for (int i = 0; i < batch.size(); i++) {
            EntityRowWrite write = batch.get(i);
            Object[] row = Objects.requireNonNull(write.change.after);
            if (returned == null) {
                BoundSql insert = new BoundSql(plan.statement.sql(), plan.statement.types(), write.values());
                if (generatesKey) {
                    row[0] = sql.insertReturningKey(
                            insert,
                            plan.returned.get(0).name,
                            plan.returned.get(0).slot.type(),
                            options);
                } else {
                    sql.update(insert, options);
                }
            }
            write.returned(plan, returned == null ? null : returned.get(i));
            if (generatesKey) {
                Keys.assign(work.context(), write.change.entry, row);
            }
        }
    }
}
