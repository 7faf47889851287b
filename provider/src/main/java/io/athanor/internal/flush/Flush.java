package io.athanor.internal.flush;

import io.athanor.internal.jdbc.ConstraintException;
import io.athanor.internal.state.CollectionSnapshot;
import io.athanor.internal.state.CollectionState;
import io.athanor.internal.state.Entry;
import io.athanor.internal.state.LargeValue;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/** Writes a session's changes. Cascades have run before, and every new entity has a key. */
public final class Flush {

    private final Workspace work;
    private final ChangeSet changes;
    private boolean written;

    private Flush(Workspace work, ChangeSet changes) {
        this.work = work;
        this.changes = changes;
    }

    /**
     * Finds all the changes, and writes nothing yet.
     *
     * @param forced entities whose version is to go up, changed or not
     */
    public static Flush ofAll(Workspace work, Set<Entry> forced) {
        return new Flush(work, ChangeSet.ofAll(work, forced));
    }

    /** Finds the updates and deletes that can go ahead of all inserts, to free unique values for one that cannot wait. */
    public static Flush ofFreeing(Workspace work, Set<Entry> unsent) {
        return new Flush(work, ChangeSet.ofFreeing(work, unsent));
    }

    static Flush ofRemoval(Workspace work, Entry removed) {
        return new Flush(work, ChangeSet.ofRemoval(work, removed));
    }

    /** Raises the versions of some managed entities, and writes none of their other changes. No callback runs. */
    public static void raiseVersions(Workspace work, List<Entry> entries) {
        List<EntityChange> changes = new ArrayList<>();
        List<RowWrite> writes = new ArrayList<>();
        for (Entry entry : entries) {
            EntityChange change = new EntityChange(
                    entry,
                    work.writers().of(entry.type()),
                    entry.row(),
                    entry.row().clone());
            change.modified = true;
            change.addWrites(writes);
            change.tellCache(work.cache());
            changes.add(change);
        }
        Batches.send(FlushOrder.of(writes, work.sql()), work.sql());
        work.versions().beforeRaising(changes);
        changes.forEach(change -> change.apply(work.context()));
    }

    /** The entities that have changed and will be updated. */
    public List<Entry> modified() {
        List<Entry> modified = new ArrayList<>();
        for (EntityChange change : changes.entities()) {
            if (change.modified) {
                modified.add(change.entry);
            }
        }
        return modified;
    }

    /** Whether the session agrees with the database again, as it does while the callbacks after the writes run. */
    public boolean isWritten() {
        return written;
    }

    public void write() {
        write(batches -> {
            LockOrder.send(batches, work.sql());
            return true;
        });
    }

    /**
     * For a delete. If a constraint refuses it, the transaction is sound and the session is as it was. The statements before
     * that one do no harm when a flush sends them again.
     */
    boolean tryToWrite() {
        return write(batches ->
                batches.stream().flatMap(List::stream).allMatch(write -> Batches.tryToSend(write, work.sql())));
    }

    private boolean write(Predicate<List<List<RowWrite>>> send) {
        List<EntityChange> entities = changes.entities();
        entities.forEach(change -> change.announce(work));
        List<RowWrite> writes = changes.writes();
        for (EntityChange change : entities) {
            change.tellCache(work.cache());
            if (change.after == null && change.entry.type().shared()) {
                work.loader().shared().remove(change.entry.type(), change.entry.key());
            }
        }
        work.cache().writingTables(changes.writtenTables());
        if (!writes.isEmpty()) {
            Interning.addValuesOf(entities, work.sql());
            try {
                if (!send.test(FlushOrder.of(writes, work.sql()))) {
                    return false;
                }
            } catch (ConstraintException e) {
                work.sql().foreign().doubtTables(); // The constraint may be newer than what is known of them.
                throw e;
            }
            Batches.send(FlushOrder.group(changes.repairs()), work.sql());
        }

        ReadBack.complete(work, entities);
        work.versions().beforeRaising(entities);
        changes.apply();
        written = true;
        entities.forEach(change -> change.fireAfter(work));
        return true;
    }

    /** Has the session take what a collection holds for what the database does. */
    public static void takeForStored(CollectionState state) {
        Object value = state.current();
        if (!state.isUnopened(value) && !(value instanceof LargeValue)) {
            state.written(value, CollectionSnapshot.of(state.mapping(), value, element -> false));
        }
    }
}
