package io.athanor.internal.lifecycle;

import io.athanor.internal.access.References;
import io.athanor.internal.flush.Flush;
import io.athanor.internal.flush.Workspace;
import io.athanor.internal.model.EntityType;
import io.athanor.internal.model.Rows;
import io.athanor.internal.sql.tree.RowLock;
import io.athanor.internal.state.Entry;
import io.athanor.internal.state.Stale;
import jakarta.persistence.LockModeType;
import jakarta.persistence.OptimisticLockException;
import jakarta.persistence.PersistenceException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The lock modes of a transaction's entities, and the version checks and increments that they call for. */
public final class Locks {

    private static final List<LockModeType> BY_STRENGTH = List.of(
            LockModeType.NONE,
            LockModeType.OPTIMISTIC,
            LockModeType.OPTIMISTIC_FORCE_INCREMENT,
            LockModeType.PESSIMISTIC_READ,
            LockModeType.PESSIMISTIC_WRITE,
            LockModeType.PESSIMISTIC_FORCE_INCREMENT);

    private final Workspace work;
    private final Map<Entry, LockModeType> modes = new LinkedHashMap<>(0);
    private final Set<Entry> toIncrement = new LinkedHashSet<>(0);
    private final Set<Entry> incremented = new HashSet<>(0);
    private @Nullable OptimisticLockException broken;

    Locks(Workspace work) {
        this.work = work;
    }

    public static boolean isPessimistic(LockModeType mode) {
        return BY_STRENGTH.indexOf(mode) >= BY_STRENGTH.indexOf(LockModeType.PESSIMISTIC_READ);
    }

    public void record(Entry entry, LockModeType asked) {
        record(List.of(entry), asked);
    }

    /** Takes note of locks. If they are pessimistic, the rows have been locked, and a forced increment is written at once. */
    public void record(List<Entry> entries, LockModeType asked) {
        entries.forEach(entry -> note(entry, asked));
        if (asked == LockModeType.PESSIMISTIC_FORCE_INCREMENT) {
            List<Entry> due = new ArrayList<>();
            for (Entry entry : entries) {
                if (entry.status() == Entry.Status.MANAGED && !entry.type().immutable() && toIncrement.remove(entry)) {
                    due.add(entry);
                }
            }
            Flush.raiseVersions(work, due);
        }
    }

    private void note(Entry entry, LockModeType asked) {
        LockModeType mode = switch (asked) {
            case READ -> LockModeType.OPTIMISTIC;
            case WRITE -> LockModeType.OPTIMISTIC_FORCE_INCREMENT;
            default -> asked;
        };
        if (mode == LockModeType.NONE) {
            return;
        }
        boolean increments =
                mode == LockModeType.OPTIMISTIC_FORCE_INCREMENT || mode == LockModeType.PESSIMISTIC_FORCE_INCREMENT;
        if (entry.type().hierarchy().version() == null && (increments || !isPessimistic(mode))) {
            throw new PersistenceException("The lock mode " + asked + " needs a version, and " + entry.type()
                    + " has none. Add a @Version attribute, or use PESSIMISTIC_READ or PESSIMISTIC_WRITE.");
        }
        References.load(entry.entity());
        modes.merge(
                entry, mode, (held, wanted) -> BY_STRENGTH.indexOf(held) > BY_STRENGTH.indexOf(wanted) ? held : wanted);
        if (increments && incremented.add(entry)) {
            toIncrement.add(entry);
        }
    }

    public LockModeType modeOf(Entry entry) {
        return modes.getOrDefault(entry, LockModeType.NONE);
    }

    /** The entities whose version the next flush is to increment. It clears the set. */
    Set<Entry> toIncrement() {
        return toIncrement;
    }

    /** Checks the versions under optimistic locks, and locks their rows so that they hold until the commit. */
    void verify() {
        OptimisticLockException failure = broken != null ? broken : check(modes.keySet());
        if (failure != null) {
            throw failure;
        }
    }

    /**
     * Does that now for entities that are about to be detached, since the session may go on to write their rows through
     * other instances. A lock that does not hold fails the commit.
     */
    void beforeDetaching(Collection<Entry> entries) {
        if (!modes.isEmpty()) {
            broken = broken != null ? broken : check(entries);
            entries.forEach(modes::remove);
            entries.forEach(toIncrement::remove);
            entries.forEach(incremented::remove);
        }
    }

    private @Nullable OptimisticLockException check(Collection<Entry> candidates) {
        Map<EntityType, List<Entry>> byType = new LinkedHashMap<>();
        for (Entry entry : candidates) {
            if (modes.get(entry) == LockModeType.OPTIMISTIC && entry.status() == Entry.Status.MANAGED) {
                byType.computeIfAbsent(entry.type(), type -> new ArrayList<>()).add(entry);
            }
        }
        for (List<Entry> entries : byType.values()) {
            Map<Object, @Nullable Object> versions = work.loader()
                    .statements()
                    .readVersions(
                            entries.get(0).type(),
                            entries.stream().map(Entry::key).toList(),
                            new RowLock(false, RowLock.DEFAULT_WAIT, false));
            for (Entry entry : entries) {
                if (!versions.containsKey(entry.key()) || !Rows.same(versions.get(entry.key()), entry.version())) {
                    return Stale.entity(entry);
                }
            }
        }
        return null;
    }

    void clear() {
        broken = null;
        modes.clear();
        toIncrement.clear();
        incremented.clear();
    }
}
