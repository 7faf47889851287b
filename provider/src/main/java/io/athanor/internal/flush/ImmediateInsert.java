package io.athanor.internal.flush;

import io.athanor.internal.dialect.Failure;
import io.athanor.internal.jdbc.ConstraintException;
import io.athanor.internal.jdbc.SqlRunner;
import io.athanor.internal.jdbc.StatementOptions;
import io.athanor.internal.sql.BoundSql;
import io.athanor.internal.state.Entry;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Inserts a session's new entities at once, outside a flush. Where a transaction inserts many whose ids can be
 * {@linkplain IdentityBlocks drawn}, all happens at once but the statements, which are {@linkplain HeldInserts held back}.
 */
public final class ImmediateInsert {
    private final Workspace work;
    private final Clashes clashes;
    private final IdentityBlocks blocks;
    private final HeldInserts held;
    private boolean committing;

    /** @param freeUniqueValues writes the pending deletes and updates, but for those of the given entities */
    public ImmediateInsert(Workspace work, Consumer<Set<Entry>> freeUniqueValues) {
        this.work = work;
        this.clashes = new Clashes(work, freeUniqueValues);
        this.blocks = new IdentityBlocks(work.sql());
        this.held = new HeldInserts(work.sql(), clashes);
    }

    /** Gives an entity whose insert has to wait the id that this would give it now, if that can be drawn. */
    public void drawId(Entry entry) {
        for (Object id : blocks.draw(work.writers().of(entry.type()).tables.get(0), 1)) {
            Keys.assign(work.context(), entry, new Object[] {id});
        }
    }

    /** Sends the inserts that have been held back. */
    public void sendHeld() {
        held.send();
    }

    /** From here on nothing is held back, since no statement may follow. */
    public void beforeCommit() {
        committing = true;
        held.send();
    }

    public void transactionEnded() {
        committing = false;
        held.drop();
        blocks.clear();
        clashes.clear();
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
        boolean holds = !mayLose && canHold(change, row);
        List<EntityRowWrite> writes = prepare(changes);
        if (holds) {
            held.add(writes);
            finish(changes);
            return null;
        }
        held.send();
        for (int i = 0; i < writes.size(); i++) {
            try {
                EntityRowWrite write = writes.get(i);
                clashes.send(write, mayLose, options -> send(List.of(write), options));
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

    /** Whether nothing has to come back from the inserts. To that end it gives the entity its id, if that can be drawn. */
    private boolean canHold(EntityChange change, @Nullable Object[] row) {
        boolean keyless = !change.entry.hasKey();
        if (committing || held.isSending() || (!keyless && held.isEmpty())) {
            return false;
        }
        List<TableWriter> tables = change.writer.tables;
        for (int i = 0; i < tables.size(); i++) {
            if (!tables.get(i).insert(row, false).returned.isEmpty()) {
                return false;
            }
        }
        Object id = keyless ? blocks.next(tables.get(0)) : null;
        if (id != null) {
            row[0] = id;
            Keys.assign(work.context(), change.entry, row);
        }
        return change.entry.hasKey();
    }

    /**
     * Inserts entities of one table each, whose ids the inserts give, in batches where the database can return those.
     *
     * @param inOrder whether only neighbours may share a batch
     */
    void insertAll(List<Entry> entries, boolean inOrder) {
        List<EntityChange> changes = new ArrayList<>();
        for (Entry entry : entries) {
            EntityWriter writer = work.writers().of(entry.type());
            changes.add(new EntityChange(entry, writer, null, writer.newRow(entry)));
        }
        List<List<EntityRowWrite>> batches = new ArrayList<>();
        Map<InsertPlan, List<EntityRowWrite>> open = new HashMap<>();
        for (EntityRowWrite write : prepare(changes)) {
            List<EntityRowWrite> batch = open.get(write.plan());
            if (batch == null) {
                if (inOrder) {
                    open.clear();
                }
                batch = new ArrayList<>();
                open.put(write.plan(), batch);
                batches.add(batch);
            }
            batch.add(write);
        }
        batches.forEach(batch -> {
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
