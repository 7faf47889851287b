package io.athanor.internal.lifecycle;

import io.athanor.internal.flush.EarlyInserts;
import io.athanor.internal.flush.ImmediateInsert;
import io.athanor.internal.flush.Keys;
import io.athanor.internal.flush.Unwritten;
import io.athanor.internal.flush.Workspace;
import io.athanor.internal.state.Entry;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BooleanSupplier;

/** The new entities whose keys have yet to come from an insert, or from a parent whose key does. */
final class PendingKeys {
    private final Workspace work;
    private final BooleanSupplier inTransaction;
    private final ImmediateInsert immediate;
    private final Unwritten unwritten;
    private final Set<Entry> keyless = new LinkedHashSet<>(0);

    PendingKeys(Workspace work, BooleanSupplier inTransaction, ImmediateInsert immediate) {
        this.work = work;
        this.inTransaction = inTransaction;
        this.immediate = immediate;
        this.unwritten = new Unwritten(work);
    }

    void add(List<Entry> entries) {
        keyless.addAll(entries);
    }

    /** Gives keys to those of a run's entities that can have them now. The others wait for the flush. */
    void giveEarly(Persist persist) {
        if (!persist.keyless().isEmpty()) {
            unwritten.add(persist.reached());
            give(persist.keyless(), persist.reached(), false);
        } else {
            unwritten.add(persist.reached());
        }
    }

    /** @param owners see {@link EarlyInserts} */
    EarlyInserts inserts(List<Entry> owners, boolean lastChance) {
        return new EarlyInserts(work, owners, immediate, unwritten, lastChance);
    }

    void giveAll() {
        if (!keyless.isEmpty()) {
            List<Entry> all = List.copyOf(keyless);
            keyless.clear();
            unwritten.add(work.context().awake());
            give(all, work.context().awake(), true);
        }
        unwritten.clear();
    }

    private void give(List<Entry> entries, List<Entry> owners, boolean lastChance) {
        List<Entry> waiting = new ArrayList<>(entries.size());
        List<Entry> needInsert = new ArrayList<>(entries.size());
        for (int i = 0; i < entries.size(); i++) {
            Entry entry = entries.get(i);
            if (entry.status() == Entry.Status.NEW && !entry.hasKey()) {
                waiting.add(entry);
                if (entry.type().identity().assignedByInsert()) {
                    needInsert.add(entry);
                }
            }
        }
        try {
            if (!needInsert.isEmpty() && (lastChance || inTransaction.getAsBoolean())) {
                inserts(owners, lastChance).insert(needInsert);
            }
            for (Entry entry : needInsert) {
                if (entry.status() == Entry.Status.NEW && !entry.hasKey()) {
                    immediate.drawId(entry);
                    unwritten.add(List.of(entry));
                }
            }
            derive(waiting, lastChance);
        } finally {
            keyless.addAll(waiting);
        }
    }

    /** Leaves in the list those that have no key still. */
    private void derive(List<Entry> waiting, boolean lastChance) {
        // A parent may stand before or after its child, so the passes alternate until one gains nothing.
        while (waiting.removeIf(entry -> entry.hasKey()
                || (!entry.type().identity().assignedByInsert() && Keys.derive(work.context(), entry)))) {
            Collections.reverse(waiting);
        }
        if (lastChance && !waiting.isEmpty()) {
            throw Persist.missingId(waiting.get(0).type());
        }
    }

    void clear() {
        keyless.clear();
        unwritten.clear();
    }
}
