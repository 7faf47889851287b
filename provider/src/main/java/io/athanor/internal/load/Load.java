package io.athanor.internal.load;

import io.athanor.events.EntityPhase;
import io.athanor.internal.cache.CacheAccess;
import io.athanor.internal.jdbc.Columns;
import io.athanor.internal.model.AnyMapping;
import io.athanor.internal.model.Associations;
import io.athanor.internal.model.Attribute;
import io.athanor.internal.model.BasicMapping;
import io.athanor.internal.model.CollectionMapping;
import io.athanor.internal.model.CompositeKey;
import io.athanor.internal.model.EmbeddedMapping;
import io.athanor.internal.model.EntityType;
import io.athanor.internal.model.ReferenceMapping;
import io.athanor.internal.model.Rows;
import io.athanor.internal.model.ValueMapping;
import io.athanor.internal.state.CollectionState;
import io.athanor.internal.state.EntityAccess;
import io.athanor.internal.state.Entry;
import io.athanor.internal.state.PersistenceContext;
import io.athanor.internal.state.SharedInstances;
import io.athanor.internal.state.Stale;
import jakarta.persistence.CacheRetrieveMode;
import jakarta.persistence.CacheStoreMode;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One run from rows to finished objects.
 *
 * <p>Reading a row only records it. {@link #run} then fetches, a statement for each relationship and level, what must
 * be there at once; fills in the entities; builds the collections, whose elements can now be hashed; and runs the
 * callbacks. If any of it fails, all is undone: no entity stays in the session half filled, where a flush would take it
 * for changed, or without its callback.
 */
final class Load {

    private final Loader loader;
    private final PersistenceContext context;
    private final Reading reading;
    private final List<Arrival> arrivals = new ArrayList<>();
    private final Map<CollectionState, IncomingCollection> incoming = new LinkedHashMap<>();
    // A load of plain values, or of entities that have no relationships, needs none of these.
    private @Nullable Cohorts cohorts;
    private @Nullable Wants wants;
    private @Nullable Filling filling;
    private Set<Entry> refreshing = Set.of();

    /** The entity of the row before, which a joined collection repeats. */
    private @Nullable Entry latest;

    /** The collection that the row before added to. */
    private @Nullable IncomingCollection latestJoined;

    private @Nullable Object askedFor;

    Load(Loader loader, Reading reading) {
        this.loader = loader;
        this.context = loader.context();
        this.reading = reading;
    }

    /** A load for a part of a result whose other rows may follow. */
    Load(Loader loader, Cohorts cohorts) {
        this(loader, cohorts.reading());
        this.cohorts = cohorts;
    }

    /** @param cohorts those of the touched thing's guess, if it has one */
    static Load ofTouch(Loader loader, @Nullable Cohorts cohorts) {
        return cohorts == null ? new Load(loader, loader.reading()) : new Load(loader, cohorts);
    }

    /** The guesses for something that the load needs at once; null if the load is for all of its result. */
    @Nullable
    PathGuesses guessesFor(KeyedRead<?> read) {
        return cohorts == null ? null : cohorts.path(null, read, false);
    }

    Fetches fetches() {
        return new Fetches(loader, cohorts != null && cohorts.areOfAStream());
    }

    private Wants wants() {
        if (wants == null) {
            wants = new Wants(loader, this);
        }
        return wants;
    }

    private Filling filling() {
        if (filling == null) {
            cohorts = cohorts == null ? new Cohorts(loader, reading) : cohorts;
            filling = new Filling(loader, cohorts, wants(), incoming);
        }
        return filling;
    }

    /** Runs the reading, and then everything else. */
    <T> T run(Supplier<T> read) {
        T result;
        try {
            result = read.get();
            resolve();
            for (int i = 0; i < arrivals.size(); i++) {
                filling().fill(arrivals.get(i));
            }
            for (IncomingCollection collection : incoming.values()) {
                collection.deliver(filling());
            }
        } catch (RuntimeException | Error e) {
            undo();
            throw e;
        }
        runCallbacks();
        return result;
    }

    private void undo() {
        incoming.values().forEach(IncomingCollection::undo);
        arrivals.forEach(filling()::undo);
    }

    private void resolve() {
        int examined = 0;
        do {
            for (; examined < arrivals.size(); examined++) {
                wants().addNeedsOf(arrivals.get(examined));
            }
        } while (wants != null && wants.fetchNext());
    }

    private void runCallbacks() {
        RuntimeException failure = null;
        for (int i = 0; i < arrivals.size(); i++) {
            try {
                runCallbacks(arrivals.get(i));
            } catch (RuntimeException e) {
                // Undoing a refresh would detach an entity that the application holds, so the others get their
                // callbacks.
                if (failure == null && arrivals.stream().noneMatch(Arrival::isAgain)) {
                    undo();
                    throw e;
                }
                failure = failure == null ? e : failure;
            } catch (Error e) {
                undo();
                throw e;
            }
        }
        if (failure != null) {
            throw failure;
        }
    }

    private void runCallbacks(Arrival arrival) {
        Entry entry = arrival.entry();
        if (arrival.to() == entry.type()) {
            loader.events()
                    .fire(arrival.isAgain() ? EntityPhase.REFRESH : EntityPhase.LOAD, entry.type(), entry.entity());
        }
    }

    Reading reading() {
        return reading;
    }

    /** Gives the values of embedded results their references. */
    Associations associations() {
        return filling();
    }

    /** Has the entity with this key take the caller's object as its id, so that the two are not both kept. */
    void askFor(Object key) {
        askedFor = key;
    }

    /** Has these entities read again when their rows come. Each is taken out of the set as its row does. */
    void refresh(Set<Entry> entries) {
        refreshing = entries;
    }

    /** Has the references in a value, which is not an entity's, resolved with the rest. */
    void require(@Nullable ValueMapping mapping, @Nullable Object[] row) {
        if (mapping instanceof ReferenceMapping reference) {
            wants().addTarget(reference, row);
        } else if (mapping instanceof AnyMapping any) {
            wants().addTarget(any, row);
        } else if (mapping instanceof EmbeddedMapping embedded) {
            for (Attribute attribute : embedded.attributes()) {
                if (attribute.mapping() instanceof ValueMapping value) {
                    require(value, row);
                }
            }
        }
    }

    /** Reads one entity from the current row of a result, with whatever is joined to it. */
    @Nullable
    Entry read(Columns result, EntityReader reader) {
        Object key = reader.readKey(result);
        if (key == null) {
            return null;
        }
        Entry entry = repeats(reader, key) ? latest : context.find(reader.type(), key);
        if (entry == null) {
            entry = readNew(result, reader, askedFor != null && askedFor.equals(key) ? askedFor : key);
        } else if (!entry.isLoaded() || !refreshing.isEmpty() || reading.locking()) {
            readKnown(result, reader, entry);
        } else if (entry != latest) {
            filling().rejoin(entry);
        }
        for (EntityReader joined : reader.joinedReferences) {
            read(result, joined);
        }
        for (CollectionReader joined : reader.joinedCollections) {
            readJoined(result, joined, entry);
        }
        latest = entry;
        return entry;
    }

    private boolean repeats(EntityReader reader, Object key) {
        return reader.joinedCollections.length > 0
                && latest != null
                && key.equals(latest.key())
                && latest.type().root() == reader.type().root();
    }

    private Entry readNew(Columns result, EntityReader reader, Object key) {
        EntityReader.ClassReader real = reader.readClass(result, key);
        EntityType type = real.type();
        EntityType reached = real.reaches(null);
        Object[] row = readRow(result, real, key);
        Entry byNaturalKey = reached == type ? loader.keyReferences().claim(type, key, row) : null;
        if (byNaturalKey != null) {
            arrive(new Arrival(byNaturalKey, Arrival.Kind.MORE, null, type, real.deferred()), row);
            return byNaturalKey;
        }
        if (reached == type && real.deferred().isEmpty()) {
            offer(type, key, row, reading.store());
            return admit(type, key, row);
        }
        EntityAccess access = loader.access(type);
        boolean waits = reached != type
                && reader.restMayWait(type, reached)
                && access.canBeLazy()
                && (reached == null || !type.definition().callbacks().containsKey(EntityPhase.LOAD));
        Entry entry = context.add(loader.instantiate(type, waits), type, key, Entry.Status.MANAGED);
        arrive(new Arrival(entry, Arrival.Kind.NEW, null, reached, real.deferred()), row);
        if (reached != type && !waits) {
            wants().addRest(entry);
        }
        return entry;
    }

    private void offer(EntityType type, Object key, @Nullable Object[] row, CacheStoreMode mode) {
        loader.cache().offer(type, key, row, mode, readSince());
    }

    /** The rows of a result that is loaded bit by bit are older than this load. */
    private CacheAccess.ReadTime readSince() {
        return cohorts == null ? loader.cache().readSince() : cohorts.readSince();
    }

    /** Takes those of the entities that it can from the second-level cache, and gives the keys of the rest. */
    List<Object> withoutCached(EntityType type, Collection<Object> keys, @Nullable PathGuesses path) {
        List<Object> rest = new ArrayList<>(keys.size());
        for (Object key : keys) {
            if (readCached(type, key) == null) {
                rest.add(key);
            } else if (path != null) {
                path.use(key, false, row -> {});
            }
        }
        return rest;
    }

    /** Makes a managed entity of a whole row, for a key that the session does not have. */
    private Entry admit(EntityType type, Object key, @Nullable Object[] row) {
        EntityAccess access = loader.access(type);
        if (type.shared()) {
            return loader.admitShared(
                    type,
                    key,
                    row,
                    reading.store() == CacheStoreMode.BYPASS
                            ? SharedInstances.NEVER
                            : readSince().instances());
        }
        Object entity = loader.instantiate(type, false);
        if (access.isFlat() && !loader.events().mayHear(EntityPhase.LOAD, type)) {
            access.fill(entity, row, Associations.NONE);
            return context.addLoaded(entity, type, key, row);
        }
        Entry entry = context.add(entity, type, key, Entry.Status.MANAGED);
        arrive(new Arrival(entry, Arrival.Kind.NEW, null, type, Arrival.NOTHING_DEFERRED), row);
        return entry;
    }

    /** Takes an entity from the second-level cache; null if it is not there, or may not come from there. */
    @Nullable
    Entry readCached(EntityType type, Object key) {
        Entry shared = reading.locking() ? null : loader.findShared(type, key);
        if (shared != null) {
            return shared;
        }
        CacheAccess.Hit hit = reading.retrieve() == CacheRetrieveMode.USE && !reading.locking()
                ? loader.cache().get(type, key)
                : null;
        if (hit == null || loader.keyReferences().anyWaitFor(type)) {
            return null;
        }
        Entry entry = context.find(type, key);
        if (entry == null) {
            return admit(hit.type(), key, hit.row());
        }
        if (entry.type() != hit.type() || entry.loadedAs() != null) {
            return null;
        }
        arrive(new Arrival(entry, Arrival.Kind.MORE, null, hit.type(), Arrival.NOTHING_DEFERRED), hit.row());
        return entry;
    }

    private void readKnown(Columns result, EntityReader reader, Entry entry) {
        EntityType type = entry.type();
        EntityReader.ClassReader real = reader.of(type);
        boolean refresh = refreshing.contains(entry);
        EntityType from = refresh ? null : entry.loadedAs();
        EntityType reached = real.reaches(from);
        if (from == type) {
            if (reading.locking() && real.missing().isEmpty() && entry.status() == Entry.Status.MANAGED) {
                readLocked(entry, readRow(result, real, entry.key()), real.deferred());
            }
            return;
        }
        if (reached != null && reached != from && (!refresh || reached == type)) {
            Object[] row = readRow(result, real, entry.key());
            if (from != null) {
                System.arraycopy(entry.row(), 0, row, 0, from.slots().size());
            } else if (reached == type && real.deferred().isEmpty()) {
                offer(
                        type,
                        entry.key(),
                        row,
                        refresh && reading.store() == CacheStoreMode.USE ? CacheStoreMode.REFRESH : reading.store());
            }
            if (refresh) {
                refreshing.remove(entry);
            }
            arrive(
                    new Arrival(
                            entry, refresh ? Arrival.Kind.REFRESH : Arrival.Kind.MORE, from, reached, real.deferred()),
                    row);
        }
        if (!entry.isLoaded() && !reader.restMayWait(type, reached)) {
            wants().addRest(entry);
        }
    }

    /** A lock is worth nothing on an object that shows an older row than the one that was locked. */
    private void readLocked(Entry entry, @Nullable Object[] row, BitSet deferred) {
        Attribute version = entry.type().hierarchy().version();
        if (version != null) {
            if (!Rows.same(
                    entry.version(),
                    row[((BasicMapping) version.mapping()).slot().index()])) {
                throw Stale.entity(entry);
            }
        } else if (!new CompositeKey(row).equals(new CompositeKey(entry.row()))
                && loader.access(entry.type()).matches(entry.entity(), entry.row())) {
            arrive(new Arrival(entry, Arrival.Kind.NEWER_ROW, null, entry.type(), deferred), row);
        }
    }

    private static @Nullable Object[] readRow(Columns result, EntityReader.ClassReader real, Object key) {
        @Nullable Object[] row = new Object[real.type().slots().size()];
        Rows.put(key, row, real.type().identity().slots());
        real.values().read(result, row);
        return row;
    }

    private void arrive(Arrival arrival, @Nullable Object[] row) {
        arrivals.add(arrival);
        if (arrival.to() == null) {
            return;
        }
        Entry entry = arrival.entry();
        entry.setRow(row);
        entry.setLoadedAs(arrival.to());
        context.rowStored(entry);
        if (arrival.kind() != Arrival.Kind.NEWER_ROW) {
            List<CollectionMapping> collections = arrival.added(EntityType::collections);
            for (int i = 0; i < collections.size(); i++) {
                CollectionState state = entry.resetCollection(collections.get(i));
                if (arrival.kind() == Arrival.Kind.REFRESH) {
                    state.dropPending();
                }
            }
        }
    }

    private void readJoined(Columns result, CollectionReader reader, Entry owner) {
        EntityType loaded = owner.loadedAs();
        if (loaded == null || !loaded.isA(reader.mapping().owner())) {
            return;
        }
        CollectionState state = owner.collection(reader.mapping());
        if (state.isPartial() && state.canReload()) {
            state.forget();
        }
        // A collection that the session has already stays as it is, but its elements are part of the result.
        IncomingCollection into = latestJoined;
        if (into == null || into.state() != state) {
            into = state.stored() == null ? expect(state) : new IncomingCollection(state);
            into.mayRepeat();
            latestJoined = into;
        }
        if (reader.readOwnerKey(result) != null) {
            reader.readElement(result, this, into);
        }
    }

    boolean expects(CollectionState state) {
        return incoming.containsKey(state);
    }

    IncomingCollection expect(CollectionState state) {
        IncomingCollection collection = incoming.get(state);
        if (collection == null) {
            collection = new IncomingCollection(state);
            incoming.put(state, collection);
        }
        return collection;
    }
}
