package io.athanor.internal.state;

import io.athanor.internal.model.Attribute;
import io.athanor.internal.model.EntityType;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Keeps unchanged enhanced entities out of a flush's way. An entity sleeps only while every change to it would ring its
 * {@link Alarm}, and while all that it refers to stays as managed as it was.
 */
public final class Sleepers {
    private final PersistenceContext context;
    private final PerEntity<EntityAccess> access;
    private final Queue<Alarm.Rung> rung = new ConcurrentLinkedQueue<>();
    private final AwakeEntries awake = new AwakeEntries();
    private final EntriesByType awakeByType = new EntriesByType();
    private int flushes;

    /** So many of {@link #awake} have been found unable to sleep, which only a flush will change. */
    private int sifted;

    /** Who has referred to an entity while asleep. It is kept only once something has been removed or detached. */
    private @Nullable Map<Entry, Set<Entry>> referrers;

    Sleepers(PersistenceContext context, PerEntity<EntityAccess> access) {
        this.context = context;
        this.access = access;
        context.entries().forEach(awake::addNew);
    }

    List<Entry> awake() {
        for (Alarm.Rung woken = rung.poll(); woken != null; woken = rung.poll()) {
            if (woken.entry().isAsleep()) {
                woken.entry().setAsleep(false);
                awake.add(woken.entry(), woken.rank());
            }
        }
        return awake.list();
    }

    List<List<Entry>> awakeOf(Predicate<EntityType> wanted) {
        return awakeByType.of(awake(), wanted);
    }

    void added(Entry entry) {
        awake.addNew(entry);
    }

    void dropDetached() {
        awake.copy();
        awakeByType.changedFrom(0);
        reconsiderAll();
        awake.retain(0, (entry, rank) -> entry.status() != Entry.Status.DETACHED);
        if (referrers != null) {
            referrers.values().forEach(set -> set.removeIf(entry -> entry.status() == Entry.Status.DETACHED));
        }
    }

    /**
     * Puts to sleep those of the unchanged entities that can. It looks only at those that have come or woken since the last
     * time, so that each query does not look at all the new entities again. Nobody may be walking {@link #awake}.
     */
    public void sift(Predicate<Entry> unchanged) {
        List<Entry> entries = awake();
        AwakeEntries.Filter staysAwake = (entry, rank) -> entry.status() != Entry.Status.DETACHED
                && !(access.get(entry.type()).maySleep() && unchanged.test(entry) && putToSleep(entry, rank));
        if (awake.retain(sifted, staysAwake)) {
            awakeByType.changedFrom(sifted);
        }
        sifted = entries.size();
    }

    /** Puts those that have woken back into the order in which the session's entities came. */
    void sort() {
        awake();
        if (awake.sort()) {
            awakeByType.changedFrom(0);
            reconsiderAll();
        }
    }

    /** Has the next {@link #sift} look at all that are awake. */
    void reconsiderAll() {
        sifted = 0;
    }

    private boolean putToSleep(Entry entry, long rank) {
        Alarm alarm = new Alarm(entry, rank, rung, flushes);
        EntityType loaded = entry.status() == Entry.Status.GONE ? null : entry.loadedAs();
        List<Attribute> holders =
                loaded == null ? List.of() : access.get(loaded).others();
        boolean wired = holders.isEmpty()
                ? alarm.enter(entry.entity())
                : new Wiring(alarm, entry, context, target -> refers(entry, target)).connect(entry.entity(), holders);
        if (!wired) {
            alarm.cancel();
        }
        entry.setAsleep(wired);
        return wired;
    }

    private void refers(Entry referrer, Entry target) {
        if (referrers != null) {
            referrers.computeIfAbsent(target, each -> new LinkedHashSet<>(2)).add(referrer);
        }
    }

    void wakeReferrersOf(Entry target) {
        if (referrers == null) {
            // Each is listed as it falls asleep again.
            referrers = new HashMap<>();
            for (Entry entry : context.entries()) {
                if (entry.isAsleep() && !access.get(entry.type()).isFlat()) {
                    entry.wake();
                }
            }
        }
        Set<Entry> sleeping = referrers.remove(target);
        if (sleeping != null) {
            sleeping.forEach(Entry::wake);
        }
    }

    public void flushBegins() {
        flushes++;
        reconsiderAll();
    }

    /** Whether a flush has left the entry out that began after it fell asleep. */
    public boolean sleptThroughAFlush(Entry entry) {
        Alarm alarm = entry.isAsleep() ? Alarm.in(entry.entity()) : null;
        return alarm != null && alarm.setAtFlush() != flushes;
    }
}
