package io.athanor.internal.flush;

import io.athanor.internal.state.CollectionSnapshot;
import io.athanor.internal.state.CollectionState;
import io.athanor.internal.state.Entry;
import io.athanor.internal.state.LargeValue;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Writes a session's changes. Cascades have run before, and every new entity has a key. */
public final class Flush {

    private final Workspace work;
    private final ChangeSet changes;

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
        return new Flush(work, new ChangeSet(work, false, forced));
    }

    /** Finds the updates and deletes that can go ahead of all inserts, to free unique values for one that cannot wait. */
    public static Flush ofFreeing(Workspace work) {
        return new Flush(work, new ChangeSet(work, true, Set.of()));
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

    public void write() {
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
            Batches.send(FlushOrder.of(writes, work.sql()), work.sql());
            Batches.send(FlushOrder.group(changes.repairs()), work.sql());
        }

        ReadBack.complete(work, entities);
        changes.apply();
        entities.forEach(change -> change.fireAfter(work));
    }

    /** Has the session take what a collection holds for what the database does. */
    public static void takeForStored(CollectionState state) {
        Object value = state.current();
        if (!state.isUnopened(value) && !(value instanceof LargeValue)) {
            state.written(value, CollectionSnapshot.of(state.mapping(), value, element -> false));
        }
    }
}
