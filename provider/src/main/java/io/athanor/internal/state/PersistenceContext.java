package io.athanor.internal.state;

import io.athanor.internal.access.References;
import io.athanor.internal.model.EntityType;
import io.athanor.internal.model.ReferenceMapping;
import io.athanor.internal.model.Rows;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The identity map: one entry for each entity of a session, in the order in which they came. */
public final class PersistenceContext {

    private EntryIndex index = new EntryIndex();
    private @Nullable Sleepers sleepers;
    private int detached;
    private int generation;
    private int referencesKeyed;
    // Most sessions need none of these.
    private @Nullable Removals removals;
    private Map<ReferenceMapping, UniqueKeyIndex> byUniqueKey = Map.of();
    private Set<Entry> fresh = Set.of();
    private Set<Entry> readOnly = Set.of();

    /** The entry with this key anywhere in the type's hierarchy, removed ones included. */
    public @Nullable Entry find(EntityType type, Object key) {
        return index.find(type, key);
    }

    /** The entry of this very instance, removed ones included. */
    public @Nullable Entry entryOf(Object entity) {
        return index.entryOf(entity);
    }

    /** The same, and quicker: most instances are found by their key, which spares building the other index. */
    public @Nullable Entry entryOf(EntityType type, Object entity) {
        Object key = References.lacksId(entity) ? null : type.identity().keyOf(entity);
        Entry entry = key == null ? null : find(type, key);
        return entry != null && entry.entity() == entity ? entry : entryOf(entity);
    }

    /** Whether this very instance is managed. Any thread may ask: it changes nothing, and builds no index. */
    boolean holds(EntityType type, Object entity) {
        Object key = References.lacksId(entity) ? null : type.identity().keyOf(entity);
        Entry entry = index.peek(type, entity, key);
        return entry != null && entry.isAlive();
    }

    /** The entry that a stored foreign key refers to; null if the key is null or the session has no such entity. */
    public @Nullable Entry targetIn(ReferenceMapping reference, @Nullable Object[] row) {
        Object key = Rows.key(row, reference.slots());
        return key == null ? null : targetOf(reference, key);
    }

    public @Nullable Entry targetOf(ReferenceMapping reference, Object key) {
        if (reference.byId()) {
            return find(reference.target(), key);
        }
        byUniqueKey = byUniqueKey.isEmpty() ? new HashMap<>() : byUniqueKey;
        return byUniqueKey
                .computeIfAbsent(reference, each -> new UniqueKeyIndex(each, entries()))
                .find(key);
    }

    /** Called when an entry has been given a row, by which {@link #targetOf} may have to find it. */
    public void rowStored(Entry entry) {
        if (!byUniqueKey.isEmpty()) {
            byUniqueKey.values().forEach(keys -> keys.note(entry));
        }
    }

    public Entry add(Object entity, EntityType type, @Nullable Object key, Entry.Status status) {
        Entry entry = Entry.of(entity, type, key, status);
        index.add(entry);
        if (sleepers != null) {
            sleepers.added(entry);
        }
        return entry;
    }

    /** Adds an entity that has been filled in from its row. */
    public Entry addLoaded(Object entity, EntityType type, Object key, @Nullable Object[] row) {
        Entry entry = add(entity, type, key, Entry.Status.MANAGED);
        entry.setRow(row);
        entry.setLoadedAs(type);
        rowStored(entry);
        return entry;
    }

    /** Files the entry under a key: its first, or the one that it takes back when a removal is undone. */
    public void setKey(Entry entry, Object key) {
        if (entry.loadedAs() == null) {
            referencesKeyed++;
        }
        index.setKey(entry, key);
    }

    /** Changes whenever a reference by natural key gets its id, which it must before it is loaded. */
    public int referencesKeyed() {
        return referencesKeyed;
    }

    /**
     * The entries, with some detached ones among them. Walk it by index: loading and persisting append to it, and
     * nothing else changes this list.
     */
    public List<Entry> entries() {
        return index.entries();
    }

    /**
     * The entries that a flush must look at, with some detached ones among them. Walk it by index, as {@link #entries}.
     * Those that wake meanwhile are appended by the next call.
     */
    public List<Entry> awake() {
        return sleepers == null ? entries() : sleepers.awake();
    }

    /** The same in the order of {@link #entries}, as the writes of a flush need them. */
    public List<Entry> awakeInOrder() {
        if (sleepers != null) {
            sleepers.sort();
        }
        return awake();
    }

    /** Lists that between them have all of {@link #entries} that are of the wanted classes, and perhaps others. */
    public List<List<Entry>> entriesOf(Predicate<EntityType> wanted) {
        return index.byType().of(entries(), wanted);
    }

    /** The same for those that are {@link #awake}. */
    public List<List<Entry>> awakeOf(Predicate<EntityType> wanted) {
        return sleepers == null ? entriesOf(wanted) : sleepers.awakeOf(wanted);
    }

    /** Null until {@link #startSleeping}. */
    public @Nullable Sleepers sleepers() {
        return sleepers;
    }

    public Sleepers startSleeping(PerEntity<EntityAccess> access) {
        if (sleepers == null) {
            sleepers = new Sleepers(this, access);
        }
        return sleepers;
    }

    /** Has the next flush look at whatever refers to this entity. */
    public void wakeReferrersOf(Entry entry) {
        if (sleepers != null) {
            sleepers.wakeReferrersOf(entry);
        }
    }

    /** Changes whenever the context is cleared. */
    public int generation() {
        return generation;
    }

    /** Marks a managed entity as removed. */
    public void remove(Entry entry) {
        wakeReferrersOf(entry);
        if (removals == null) {
            removals = new Removals();
        }
        removals.add(entry);
    }

    /** Undoes a removal. An entity whose row is gone will be inserted again. */
    public void restore(Entry entry) {
        entry.setStatus(removals != null && removals.cancel(entry) ? Entry.Status.MANAGED : Entry.Status.NEW);
    }

    /** The entities that wait for their delete, in the order of removal. */
    public Collection<Entry> removals() {
        return removals == null ? List.of() : removals.unwritten();
    }

    public void removalWritten(Entry entry) {
        Objects.requireNonNull(removals).cancel(entry);
    }

    /** Whether any entity has been removed in this transaction. */
    public boolean hasRemoved() {
        return removals != null && !removals.isEmpty();
    }

    /** Lets go of the entities that the transaction has deleted. */
    public void committed() {
        if (removals != null) {
            removals.committed(this::detach);
        }
    }

    /** Notes that an entity was inserted ahead of the flush, for which storing its collections is no update. */
    public void markFresh(Entry entry) {
        if (!entry.type().collections().isEmpty()) {
            fresh = fresh.isEmpty() ? new HashSet<>() : fresh;
            fresh.add(entry);
        }
    }

    public boolean isFresh(Entry entry) {
        return !fresh.isEmpty() && fresh.contains(entry);
    }

    public boolean isReadOnly(Entry entry) {
        return !readOnly.isEmpty() && readOnly.contains(entry);
    }

    public void setReadOnly(Entry entry, boolean value) {
        entry.wake();
        if (value) {
            readOnly = readOnly.isEmpty() ? new HashSet<>() : readOnly;
            readOnly.add(entry);
        } else if (!readOnly.isEmpty()) {
            readOnly.remove(entry);
        }
    }

    public void flushed() {
        if (sleepers != null) {
            sleepers.reconsiderAll();
        }
        fresh = Set.of();
    }

    public void detach(Entry entry) {
        if (entry.status() == Entry.Status.DETACHED) {
            return;
        }
        if (removals != null && entry.status() == Entry.Status.REMOVED) {
            removals.cancel(entry);
        }
        if (!readOnly.isEmpty()) {
            readOnly.remove(entry);
        }
        wakeReferrersOf(entry);
        entry.release();
        index.drop(entry);
        if (++detached > 64 && detached * 2 > entries().size()) {
            forgetDetached();
        }
    }

    private void replaceIndex(EntryIndex next) {
        index.discard();
        index = next;
        byUniqueKey = Map.of();
        detached = 0;
    }

    private void forgetDetached() {
        replaceIndex(index.compacted());
        if (sleepers != null) {
            sleepers.dropDetached();
        }
    }

    public void clear() {
        generation++;
        if (!entries().isEmpty()) {
            entries().forEach(Entry::release);
            removals = null;
            fresh = Set.of();
            readOnly = Set.of();
            sleepers = null;
            replaceIndex(new EntryIndex());
        }
    }
}
