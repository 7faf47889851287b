package io.athanor.internal.lifecycle;

import io.athanor.internal.config.Setting;
import io.athanor.internal.flush.Dirty;
import io.athanor.internal.flush.Workspace;
import io.athanor.internal.state.Entry;
import io.athanor.internal.state.PersistenceContext;
import io.athanor.internal.state.Sleepers;
import jakarta.persistence.PersistenceException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/**
 * Decides when enhanced entities may sleep, and makes sure that no change is lost by it. Reflection and code that is not
 * enhanced write fields unheard, so the sleepers are compared once more before a commit or before the session lets go.
 */
final class Sleep {
    private final Workspace work;
    private final PersistenceContext context;
    private final boolean possible;
    private final GraphWalk graph;

    Sleep(Workspace work, boolean possible, GraphWalk graph) {
        this.work = work;
        this.context = work.context();
        this.possible = possible;
        this.graph = graph;
    }

    /** Spares the coming flushes, and the checks before queries, the entities that have not changed. */
    void sift() {
        if (possible && !graph.isWalking()) {
            Dirty dirty = new Dirty(work);
            context.startSleeping(work.access()).sift(entry -> dirty.isUnchanged(entry) && !graph.remembers(entry));
        }
    }

    void beforeFlush() {
        Sleepers sleepers = context.sleepers();
        if (sleepers != null) {
            sleepers.flushBegins();
        }
        sift();
    }

    void beforeCommit() {
        changedUnheard(context.entries()).forEach(Entry::wake);
    }

    /** @throws PersistenceException if a flush may have missed a change, which letting go would now lose */
    void beforeLettingGo(List<Entry> entries) {
        Sleepers sleepers = context.sleepers();
        for (Entry entry : changedUnheard(entries)) {
            if (Objects.requireNonNull(sleepers).sleptThroughAFlush(entry)) {
                throw new PersistenceException("The " + entry.type().names().instance(entry.entity())
                        + " has been changed by reflection or by code that is not enhanced, so flush() did not see it,"
                        + " and detaching it would lose the change. Call its methods, or set "
                        + Setting.COMPARE_ALL.key() + " to true.");
            }
        }
    }

    private List<Entry> changedUnheard(List<Entry> entries) {
        if (context.sleepers() == null) {
            return List.of();
        }
        context.awake();
        Dirty dirty = new Dirty(work);
        List<Entry> changed = new ArrayList<>(0);
        for (int i = 0; i < entries.size(); i++) {
            Entry entry = entries.get(i);
            if (entry.isAsleep() && !dirty.isUnchanged(entry)) {
                changed.add(entry);
                work.access().get(entry.type()).keepAwake();
            }
        }
        return changed;
    }
}
