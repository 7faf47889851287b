package io.athanor.internal.lifecycle;

import io.athanor.events.EntityPhase;
import io.athanor.events.SessionPhase;
import io.athanor.internal.flush.Dirty;
import io.athanor.internal.flush.Flush;
import io.athanor.internal.flush.ImmediateInsert;
import io.athanor.internal.flush.Workspace;
import io.athanor.internal.jdbc.ConstraintException;
import io.athanor.internal.jdbc.FlightRecording;
import io.athanor.internal.load.Loader;
import io.athanor.internal.load.Reading;
import io.athanor.internal.model.EntityType;
import io.athanor.internal.sql.QualifiedName;
import io.athanor.internal.sql.tree.RowLock;
import io.athanor.internal.state.Entry;
import io.athanor.internal.state.PersistenceContext;
import jakarta.persistence.CascadeType;
import jakarta.persistence.EntityNotFoundException;
import jakarta.persistence.PersistenceException;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One session's changes: the operations that make them, and the flush that writes them. */
public final class UnitOfWork {

    /** Callbacks that run after a write may persist or remove more. This many rounds mean that they always will. */
    private static final int MOST_ROUNDS = 100;

    private final Workspace work;
    private final PersistenceContext context;
    private final ModelFacts facts;
    private final Remove remove;
    private final GraphWalk graph;
    private final ImmediateInsert immediate;
    private final PendingKeys keys;
    private final Locks locks;
    private final NaturalKeys naturalKeys;
    private final Sleep sleep;
    private boolean flushing;
    private boolean operated;

    /** The changes that the running flush has found; null while it looks for them. */
    private @Nullable Flush writing;

    private int nestedFlushes;

    public UnitOfWork(Workspace work, IdGenerators ids, ModelFacts facts, BooleanSupplier inTransaction) {
        this.work = work;
        this.context = work.context();
        this.facts = facts;
        this.remove = new Remove(work);
        this.graph = new GraphWalk(work, ids, facts, remove);
        this.immediate = new ImmediateInsert(work, this::freeUniqueValues);
        this.keys = new PendingKeys(work, inTransaction, immediate);
        this.locks = new Locks(work);
        this.naturalKeys = new NaturalKeys(work, this);
        this.sleep = new Sleep(work, facts.letsEntitiesSleep, graph);
    }

    public Locks locks() {
        return locks;
    }

    public NaturalKeys naturalKeys() {
        return naturalKeys;
    }

    public void persist(Object entity) {
        work.typeOf(entity);
        persistAll(List.of(entity));
    }

    private void persistAll(List<Object> entities) {
        operated = true;
        Persist persist = graph.persist();
        try {
            entities.forEach(persist::persist);
        } catch (RuntimeException | Error e) {
            keys.add(persist.keyless());
            throw e;
        }
        keys.giveEarly(persist);
    }

    /** Persists an entity and inserts its row. If a unique key refuses that, all is undone, and the refusal is returned. */
    @Nullable
    ConstraintException tryToInsert(Object entity) {
        operated = true;
        int known = context.entries().size();
        Persist persist = graph.persist();
        persist.persist(entity);
        List<Entry> added = List.copyOf(context.entries()
                .subList(
                        Math.min(known, context.entries().size()),
                        context.entries().size()));
        Entry entry = Objects.requireNonNull(context.entryOf(entity));
        ConstraintException refused = keys.inserts(persist.reached(), true).tryToInsert(entry);
        if (refused == null) {
            keys.giveEarly(persist);
            return null;
        }
        for (Entry each : added) {
            if (each.status() == Entry.Status.NEW) {
                context.detach(each);
                NewEntities.forgetGeneratedId(each.type(), each.entity());
            }
        }
        return refused;
    }

    public Object merge(Object entity) {
        return new Merge(work).merge(entity, this::persistAll);
    }

    public void remove(Object entity) {
        operated = true;
        remove.remove(entity);
    }

    public void detach(Entry entry) {
        List<Entry> entries = DetachCascade.closure(context, entry);
        sleep.beforeLettingGo(entries);
        work.versions().beforeLettingGo(entries);
        locks.beforeDetaching(entries);
        entries.forEach(context::detach);
    }

    public void detachAll() {
        sleep.beforeLettingGo(context.entries());
        work.versions().beforeLettingGo(context.entries());
        immediate.sendHeld();
        locks.beforeDetaching(context.entries());
        forgetEntities();
    }

    /** @param lock is taken on the entity's own row, not on those that the refresh cascades to */
    public void refresh(Entry entry, Reading reading, @Nullable RowLock lock) {
        if (entry.status() == Entry.Status.NEW) {
            throw new EntityNotFoundException(
                    "This " + entry.type() + " has no row to be refreshed from yet. Flush first.");
        }
        List<Entry> entries = Cascade.closure(context, entry, CascadeType.REFRESH);
        entries.removeIf(each -> each != entry && (each.status() != Entry.Status.MANAGED || !each.isLoaded()));
        if (lock != null) {
            entries.remove(entry);
        }
        Set<Entry> gone = work.loader().refresh(entries, reading, null);
        // A related row that has been deleted drops out of the refreshed relationships.
        gone.stream().filter(each -> each != entry).forEach(context::detach);
        if (lock == null
                ? gone.contains(entry)
                : !work.loader().refresh(List.of(entry), reading, lock).isEmpty()) {
            throw Loader.notFound(entry.type(), entry.key());
        }
        new RefreshCascade(work, reading).follow(entry, entries);
    }

    /**
     * Whether some change could show in the tables; null stands for any table. A query in a callback flushes only for what has
     * been persisted or removed since the last write. A callback that stamps its entity and then reads would never end.
     */
    public boolean needsFlushFor(@Nullable Set<QualifiedName> tables) {
        if (context.entries().isEmpty()) {
            return false;
        }
        if (flushing) {
            return operated && isBetweenWrites() && isDirty(tables);
        }
        if (tables == null) {
            return true;
        }
        sleep.sift();
        return isDirty(tables);
    }

    /**
     * The same for an update or delete statement that writes to the tables. A change to any table counts, because it may
     * depend on rows that only a foreign key links it to.
     *
     * @param tables null for native SQL, whose tables are not known
     */
    public boolean needsFlushForBulk(@Nullable Set<QualifiedName> tables) {
        if (!flushing) {
            return needsFlushFor(null);
        }
        if (isBetweenWrites()) {
            // Further in, a callback that stamps its entity and then updates another table has to come to an end.
            return (nestedFlushes == 0 || operated) ? isDirty() : tables != null && hasChangedEntities(tables);
        }
        if (hasChangedEntities(tables)) {
            System.getLogger("io.athanor.flush")
                    .log(
                            System.Logger.Level.WARNING,
                            "An update or delete statement in a callback does not see the changes that the running flush has"
                                    + " yet to write. Run it after the write, as in @PostUpdate, or give it"
                                    + " FlushModeType.COMMIT if it does not depend on them.");
        }
        return false;
    }

    /** Whether the running flush has written all that it found, so that a callback's query may flush again. */
    private boolean isBetweenWrites() {
        return writing != null && writing.isWritten();
    }

    /** The flush ahead of a query that needs one. */
    public void autoflush() {
        if (!flushing) {
            flush();
            return;
        }
        Flush outer = writing;
        try {
            if (++nestedFlushes > MOST_ROUNDS) {
                throw new PersistenceException(
                        "The flush does not end: each time, a callback changes an entity and runs"
                                + " a query that has to flush it. Have it stop.");
            }
            writeInRounds(false);
        } finally {
            nestedFlushes--;
            writing = outer;
        }
    }

    List<Entry> entriesThatMayHaveChanged() {
        if (!flushing) {
            sleep.sift();
        }
        return context.awake();
    }

    private boolean isDirty() {
        return isDirty(null);
    }

    private boolean isDirty(@Nullable Set<QualifiedName> tables) {
        return hasChangedEntities(tables) || !locks.toIncrement().isEmpty();
    }

    private boolean hasChangedEntities(@Nullable Set<QualifiedName> tables) {
        Map<EntityType, Boolean> known = new HashMap<>();
        Predicate<EntityType> relevant = type -> tables == null
                || known.computeIfAbsent(type, each -> !Collections.disjoint(facts.reach.get(each), tables));
        return new Dirty(work).anyOf(relevant);
    }

    public void flush() {
        if (!flushing) {
            sleep.beforeFlush();
        }
        flushAwake(false);
    }

    /** @param committing whether the application gets no further turn in the transaction */
    private void flushAwake(boolean committing) {
        if (flushing) {
            throw new IllegalStateException("The session is flushing, and a callback may not flush it again."
                    + " What the callback persists or removes is written by the same flush.");
        }
        immediate.sendHeld();
        if (context.entries().isEmpty()) {
            return;
        }
        flushing = true;
        Object recording = FlightRecording.beginFlush();
        long sentBefore = work.sql().sent();
        try {
            boolean told = work.events().hasSessionListeners() && isDirty();
            if (told) {
                work.events().fire(SessionPhase.BEFORE_FLUSH);
            }
            writeInRounds(committing);
            if (told) {
                work.events().fire(SessionPhase.AFTER_FLUSH);
            }
        } finally {
            flushing = false;
            writing = null;
            FlightRecording.endFlush(recording, work.sql().sent() - sentBefore);
        }
    }

    private void writeInRounds(boolean committing) {
        for (int round = 1; round == 1 || operated; round++) {
            if (round > MOST_ROUNDS) {
                throw new PersistenceException(
                        "The flush does not end: each round's callbacks persist or remove more entities. Have them stop.");
            }
            writing = null;
            Flush flush = settle(() -> {
                cascade();
                keys.giveAll();
                immediate.sendHeld();
                graph.afterKeys();
                if (!committing) {
                    DoomedValues.load(work);
                }
                return Flush.ofAll(work, locks.toIncrement());
            });
            operated = false;
            locks.toIncrement().clear();
            graph.forget();
            context.flushed();
            writing = flush;
            flush.write();
        }
    }

    /** Finds the changes, tells each changed entity once, and looks again for as long as that may have changed more. */
    private Flush settle(Supplier<Flush> findChanges) {
        Set<Entry> told = new HashSet<>();
        while (true) {
            Flush flush = findChanges.get();
            List<Entry> modified = flush.modified();
            int before = told.size();
            for (Entry entry : modified) {
                if (work.events().mayHear(EntityPhase.BEFORE_UPDATE, entry.type()) && told.add(entry)) {
                    work.events().fire(EntityPhase.BEFORE_UPDATE, entry.type(), entry.entity());
                }
            }
            if (told.size() == before) {
                modified.forEach(entry -> work.events().validate(EntityPhase.BEFORE_UPDATE, entry.entity()));
                return flush;
            }
        }
    }

    /** Brings the set of managed entities up to date with the object graph, as a flush does first. It inserts nothing. */
    public void cascade() {
        keys.add(graph.walk());
    }

    private void freeUniqueValues(Set<Entry> unsent) {
        boolean wasFlushing = flushing;
        Flush outer = writing;
        writing = null;
        flushing = true;
        try {
            graph.beforeEarlyWrites();
            DoomedValues.load(work);
            settle(() -> Flush.ofFreeing(work, unsent)).write();
        } finally {
            flushing = wasFlushing;
            writing = outer;
        }
    }

    public void beforeCommit() {
        immediate.beforeCommit();
        sleep.beforeCommit();
        flushAwake(true);
        locks.verify();
    }

    /** Whether a commit might have anything to write. */
    public boolean hasChanges() {
        sleep.beforeCommit();
        return isDirty();
    }

    public void afterCommit() {
        context.committed();
        transactionEnded();
    }

    /** After a rollback, or when the session has closed. */
    public void clear() {
        transactionEnded();
        forgetEntities();
    }

    private void transactionEnded() {
        locks.clear();
        immediate.transactionEnded();
        work.sql().foreign().transactionEnded();
    }

    private void forgetEntities() {
        work.loader().clear();
        naturalKeys.clear();
        keys.clear();
        graph.forget();
    }
}
