package io.athanor.internal.flush;

import io.athanor.internal.dialect.Failure;
import io.athanor.internal.jdbc.ConstraintException;
import io.athanor.internal.jdbc.LiveTable;
import io.athanor.internal.jdbc.SqlRunner;
import io.athanor.internal.jdbc.StatementOptions;
import io.athanor.internal.model.EntityType;
import io.athanor.internal.sql.QualifiedName;
import io.athanor.internal.state.Entry;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/**
 * An insert that goes ahead of the flush may want a unique value that a row still holds, because its delete or update has
 * not been sent. Those go early only once the database has refused an insert, since the application can see it when they do.
 */
final class Clashes {

    /** How many entities it is worth to look at, for each row that is to be written. */
    private static final int LOOKS = 32;

    private final Workspace work;
    private final Consumer<Set<Entry>> free;

    /** The tables in which a removed entity has been in the way in this transaction, and so is likely to be again. */
    private final Set<QualifiedName> crowded = new HashSet<>(0);

    /** @param free writes the pending deletes and updates, but for those of the given entities, whose rows are not in yet */
    Clashes(Workspace work, Consumer<Set<Entry>> free) {
        this.work = work;
        this.free = free;
    }

    /** Whether so many inserts like this one may run into a pending change. It errs towards true in a large session. */
    boolean arePossible(EntityRowWrite insert, int rows) {
        boolean small = work.context().awake().size() <= LOOKS;
        // A small session is quicker to look through than the catalog.
        if (small && !hasPending(insert)) {
            return false;
        }
        return !insert.table.otherKeys(work.sql()).isEmpty()
                && (small || work.context().awake().size() > LOOKS * (long) rows || hasPending(insert));
    }

    /** A change to a relationship counts too, since it may leave an orphan of the insert's class. */
    private boolean hasPending(EntityRowWrite insert) {
        EntityType root = insert.change.entry.type().root();
        Dirty dirty = new Dirty(work);
        List<Entry> entries = work.context().awake();
        for (int i = 0; i < entries.size(); i++) {
            Entry entry = entries.get(i);
            if (entry.hasRow()
                    && (entry.type().root() == root
                            || !work.access().get(entry.type()).isFlat())
                    && !dirty.isUnchanged(entry)) {
                return true;
            }
        }
        return false;
    }

    /**
     * Sends one insert, and if a unique key refuses it, again after the pending writes.
     *
     * @param mayLose whether that refusal has to leave the transaction sound
     */
    void send(EntityRowWrite insert, boolean mayLose, Consumer<StatementOptions> send) {
        StatementOptions contained = StatementOptions.DEFAULT.contained();
        QualifiedName table = insert.table.table.name();
        // Where a failure spoils the transaction, containing it costs two more statements.
        if (!work.sql().database().takesShortcuts()
                || !(mayLose || work.sql().database().dialect().guard() == null || arePossible(insert, 1))) {
            send.accept(mayLose ? contained : StatementOptions.DEFAULT);
            return;
        }
        if (!mayLose && crowded.contains(table)) {
            deleteFew();
        }
        if (passes(send, contained)) {
            return;
        }
        if (deleteFew() && passes(send, contained)) {
            if (!mayLose) {
                crowded.add(table);
            }
            return;
        }
        free(Set.of());
        send.accept(contained);
    }

    private static boolean passes(Consumer<StatementOptions> send, StatementOptions options) {
        try {
            send.accept(options);
            return true;
        } catch (ConstraintException e) {
            if (e.kind() != Failure.Kind.UNIQUE) {
                throw e;
            }
            return false;
        }
    }

    void free(Set<Entry> unsent) {
        free.accept(unsent);
    }

    /**
     * Where a large session has few removed entities, deletes those that need no other write first. That spares a look at
     * all the others for each row that is replaced. The last goes first, since a cascade reaches the children last.
     *
     * @return whether it has deleted any
     */
    private boolean deleteFew() {
        Collection<Entry> removals = work.context().removals();
        if (removals.size() * (long) LOOKS > work.context().awake().size()) {
            return false;
        }
        List<Entry> entries = new ArrayList<>(removals);
        Collections.reverse(entries);
        boolean any = false;
        for (Entry entry : entries) {
            any |= entry.status() == Entry.Status.REMOVED
                    && canGoAlone(entry)
                    && Flush.ofRemoval(work, entry).tryToWrite();
        }
        return any;
    }

    /** A row that still refers to it has to make the delete fail, and not be deleted or changed by it. */
    private boolean canGoAlone(Entry entry) {
        SqlRunner sql = work.sql();
        return new Dirty(work).isAsStored(entry)
                && !work.writers().of(entry.type()).mayBeAnyTarget()
                && entry.type().tables().stream()
                        .flatMap(table -> sql.table(table.name()).referrers(sql).stream())
                        .allMatch(LiveTable.ForeignKey::restricts);
    }

    void clear() {
        crowded.clear();
    }
}
