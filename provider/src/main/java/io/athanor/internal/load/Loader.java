package io.athanor.internal.load;

import io.athanor.events.EntityPhase;
import io.athanor.internal.access.References;
import io.athanor.internal.cache.CacheAccess;
import io.athanor.internal.events.SessionEvents;
import io.athanor.internal.jdbc.SqlRunner;
import io.athanor.internal.model.Associations;
import io.athanor.internal.model.Attribute;
import io.athanor.internal.model.CollectionMapping;
import io.athanor.internal.model.EntityType;
import io.athanor.internal.model.Identity;
import io.athanor.internal.model.Relationship;
import io.athanor.internal.model.Slot;
import io.athanor.internal.query.tree.Condition;
import io.athanor.internal.sql.tree.RowLock;
import io.athanor.internal.state.Cohort;
import io.athanor.internal.state.CollectionState;
import io.athanor.internal.state.Elements;
import io.athanor.internal.state.EntityAccess;
import io.athanor.internal.state.Entry;
import io.athanor.internal.state.Paths;
import io.athanor.internal.state.PendingReference;
import io.athanor.internal.state.PerEntity;
import io.athanor.internal.state.PersistenceContext;
import io.athanor.internal.state.SharedInstances;
import jakarta.persistence.CacheRetrieveMode;
import jakarta.persistence.EntityNotFoundException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Loads for one session: by key, from the results of queries, and when something lazy is touched. */
public final class Loader {

    /** What the loader needs of its session. */
    public interface Host {

        /** The runner for the next statement. */
        SqlRunner sql();

        /** The session's own cache modes. */
        Reading reading();

        /** Runs a load that a touch has set off, with the checks and the error handling of a call on the session. */
        void onTouch(Runnable load);
    }

    private final Host host;
    private final PersistenceContext context;
    private final PerEntity<EntityAccess> access;
    private final SessionEvents events;
    private final CacheAccess cache;
    private final SharedInstances shared;
    private final LoadStatements statements;
    private final LoadPlans plans;
    private final ReadAhead readAhead;
    private final KeyReferences keyReferences;
    private final Map<EntityType, Cohort> askedFor = new HashMap<>(0);

    public Loader(
            Host host,
            PersistenceContext context,
            LoadPlans plans,
            PerEntity<EntityAccess> access,
            SessionEvents events,
            CacheAccess cache,
            SharedInstances shared,
            ReadAhead readAhead) {
        this.host = host;
        this.context = context;
        this.access = access;
        this.events = events;
        this.cache = cache;
        this.shared = shared;
        this.keyReferences = new KeyReferences(this, host);
        this.plans = plans;
        this.readAhead = readAhead;
        this.statements = new LoadStatements(plans, host);
    }

    /**
     * The loaded entry for a key, removed or not; null if there is no such entity of that type.
     *
     * @param lock if not null, the row is read and locked even if the session has it
     */
    public @Nullable Entry find(EntityType type, Object key, Reading reading, @Nullable RowLock lock) {
        Entry entry = context.find(type, key);
        if (entry != null
                && (entry.isRemoved() || entry.status() == Entry.Status.NEW || (entry.isLoaded() && lock == null))) {
            return entry.type().isA(type) ? entry : null;
        }
        Load load = new Load(this, reading.withLocking(lock != null));
        load.askFor(key);
        EntityType known = entry != null && entry.type().isA(type) ? entry.type() : type;
        return load.run(() -> {
            Entry cached = load.readCached(type, key);
            if (cached != null) {
                return cached;
            }
            KeyedRead<EntityReader> read = plans.entities(LoadPlans.Entities.byId(known), lock);
            readAhead.outdate(read.tables());
            List<Entry> found = statements.readEntities(load, read, List.of(key), null, false);
            return found.isEmpty() || !found.get(0).type().isA(type) ? null : found.get(0);
        });
    }

    /** Makes sure that the session has all of the entities with these keys, of those that exist. */
    public void loadAll(EntityType type, Collection<Object> keys) {
        Load load = new Load(this, host.reading());
        load.run(() -> {
            List<Object> missing = new ArrayList<>();
            for (Object key : keys) {
                Entry entry = context.find(type, key);
                if ((entry == null || !entry.isLoaded()) && load.readCached(type, key) == null) {
                    missing.add(key);
                }
            }
            return statements.readEntities(load, LoadPlans.Entities.byId(type), missing, null);
        });
    }

    /** Loads the entities that have one of these keys in some slots. */
    public List<Entry> loadBy(EntityType type, List<Slot> slots, List<Object> keys, @Nullable RowLock lock) {
        KeyedRead<EntityReader> read = plans.entities(LoadPlans.Entities.by(type, slots), lock);
        readAhead.outdate(lock != null ? null : read.tables());
        Load load = new Load(this, host.reading());
        return load.run(() -> statements.readEntities(load, read, keys, null, false));
    }

    /** The entry of a row's shared instance, which joins the session if need be; null if the factory has none. */
    public @Nullable Entry findShared(EntityType type, Object key) {
        SharedInstances.Instance instance = shared.get(type, key);
        if (instance == null || !instance.type().isA(type)) {
            return null;
        }
        Entry entry = context.find(type, key);
        return entry != null ? entry : context.addLoaded(instance.entity(), instance.type(), key, instance.row());
    }

    /** Makes the shared instance of a row, whole before any other thread can see it, unless there is one. */
    Entry admitShared(EntityType type, Object key, @Nullable Object[] row, long readSince) {
        SharedInstances.Instance instance = shared.share(type, key, row, readSince, () -> {
            Object entity = instantiate(type, false);
            access(type).fill(entity, row, Associations.NONE);
            events.fire(EntityPhase.LOAD, type, entity);
            return entity;
        });
        return context.addLoaded(instance.entity(), instance.type(), key, instance.row());
    }

    /** Fills in those of the entries that are lazy references. Any whose row does not exist stays as it is. */
    public void complete(Collection<Entry> entries) {
        Map<LoadPlans.Entities, List<Object>> keys = new LinkedHashMap<>();
        Load load = new Load(this, host.reading());
        load.run(() -> {
            for (Entry entry : entries) {
                if (!entry.isLoaded() && load.readCached(entry.type(), entry.key()) == null) {
                    keys.computeIfAbsent(
                                    LoadPlans.Entities.rest(entry.type(), entry.loadedAs()), w -> new ArrayList<>())
                            .add(entry.key());
                }
            }
            keys.forEach((what, batch) -> statements.readEntities(load, what, batch, null));
            return keys;
        });
    }

    /** @throws EntityNotFoundException if one of the entries is a reference to a row that does not exist */
    public void completeOrFail(Collection<Entry> entries) {
        if (entries.stream().allMatch(Entry::isLoaded)) {
            return;
        }
        complete(entries);
        for (Entry entry : entries) {
            if (!entry.isLoaded()) {
                throw notFound(entry.type(), entry.key());
            }
        }
    }

    /** Loads those of the collections that are not loaded, with a statement for each mapping. */
    public void loadCollections(Collection<CollectionState> states) {
        Map<CollectionMapping, Set<CollectionState>> waiting = new LinkedHashMap<>();
        for (CollectionState state : states) {
            if (state.isWaiting() && state.hasGuess()) {
                state.load();
            } else if (state.isWaiting()) {
                waiting.computeIfAbsent(LoadPlans.firstSibling(state.mapping()), m -> new LinkedHashSet<>())
                        .add(state);
            }
        }
        for (Set<CollectionState> batch : waiting.values()) {
            Load load = new Load(this, host.reading());
            load.run(() -> {
                statements.readCollections(load, new ArrayList<>(batch), null);
                return batch;
            });
        }
    }

    /** Fills the collections, which are of one mapping, with just the elements that meet a condition. */
    public void loadMatching(List<CollectionState> states, Condition condition, @Nullable Object[] arguments) {
        for (CollectionState state : states) {
            if (!state.canReload()) {
                throw new IllegalStateException(state.mapping()
                        + " has changes that filling it anew would lose. Flush them first, in a transaction.");
            }
        }
        Load load = new Load(this, host.reading());
        load.run(() -> {
            for (CollectionState state : states) {
                state.forget();
                if (Elements.canBeLazy(state.mapping()) && !state.isUnopened(state.current())) {
                    Paths.set(
                            state.mapping().path(),
                            state.owner().entity(),
                            state.lazyValue(new CollectionCohort(
                                    this, new Cohorts(this, host.reading()), state.mapping(), null)));
                }
            }
            statements.readMatching(load, states, condition, arguments);
            return states;
        });
    }

    /** Reads the entities again, dropping their changes. Returns those whose rows are gone. */
    public Set<Entry> refresh(List<Entry> entries, Reading reading, @Nullable RowLock lock) {
        Map<EntityType, List<Object>> keys = new LinkedHashMap<>();
        entries.forEach(entry ->
                keys.computeIfAbsent(entry.type(), t -> new ArrayList<>()).add(entry.key()));
        Set<Entry> unread = new LinkedHashSet<>(entries);
        readAhead.outdate(null);
        Load load = new Load(this, reading);
        load.refresh(unread);
        return load.run(() -> {
            keys.forEach((type, batch) -> statements.readEntities(load, LoadPlans.Entities.byId(type), batch, lock));
            return unread;
        });
    }

    /** The entry for a key, with no statement if a lazy reference will do; null if it is known not to exist. */
    public @Nullable Entry reference(EntityType type, Object key) {
        Entry entry = context.find(type, key);
        if (entry != null) {
            return entry.type().isA(type) ? entry : null;
        }
        if (!type.subtypes().isEmpty() || type.isAbstract() || !access(type).canBeLazy()) {
            return find(type, key, host.reading(), null);
        }
        return referenceOfClass(type, key);
    }

    /** Like {@link #reference}, for an entity whose real class is known. */
    public Entry referenceOfClass(EntityType type, Object key) {
        return newReference(type, key, cohortOfAskedFor(type), null);
    }

    /** The references that the application has asked for by key load together too. */
    Cohort cohortOfAskedFor(EntityType type) {
        return askedFor.computeIfAbsent(type, t -> new Cohorts(this, host.reading()).ofClass(type));
    }

    public KeyReferences keyReferences() {
        return keyReferences;
    }

    /** Empties the context, and forgets all that waited to be loaded into it. */
    public void clear() {
        context.clear();
        askedFor.clear();
        keyReferences.clear();
        readAhead.drop(guesses -> !guesses.cohorts().areOfAStream());
    }

    /** A new instance, as yet without state. */
    public Object instantiate(EntityType type, boolean asReference) {
        Object entity =
                asReference ? References.create(type.javaType()) : access(type).instantiate();
        if (events.hasListener(EntityPhase.INSTANTIATE, type)) {
            events.fire(EntityPhase.INSTANTIATE, type, entity);
        }
        return entity;
    }

    public LoadStatements statements() {
        return statements;
    }

    Entry newReference(EntityType type, Object key, Cohort cohort, @Nullable Relationship reachedBy) {
        Entry byNaturalKey = keyReferences.resolve(type) ? context.find(type, key) : null;
        if (byNaturalKey != null) {
            return byNaturalKey;
        }
        Entry entry = context.add(instantiate(type, true), type, key, Entry.Status.MANAGED);
        setId(entry);
        await(entry, cohort, reachedBy);
        return entry;
    }

    static void setId(Entry entry) {
        Identity identity = entry.type().identity();
        Object[] row = identity.rowOf(entry.key());
        for (int i = 0; i < identity.attributes().size(); i++) {
            Attribute attribute = identity.attributes().get(i);
            attribute.set(entry.entity(), attribute.read(row, Associations.NONE));
        }
    }

    void await(Entry entry, Cohort cohort, @Nullable Relationship reachedBy) {
        PendingReference.replace(entry.entity(), new PendingReference(entry, access(entry.type()), cohort, reachedBy));
    }

    public static EntityNotFoundException notFound(EntityType type, Object key) {
        return new EntityNotFoundException("There is no " + type + " with "
                + type.names().id(key, "that id") + ". It has been deleted, or never existed."
                + type.names().howToSee(key));
    }

    /** Whether the entity with this key has yet to be loaded. */
    boolean lacks(EntityType type, Object key) {
        Entry entry = context.find(type, key);
        return entry == null || !entry.isLoaded();
    }

    /** Looks for entities in the second-level cache, and takes none. */
    Function<Object, CacheAccess.@Nullable Hit> peekInCache(EntityType type, Reading reading) {
        return reading.retrieve() == CacheRetrieveMode.USE && !reading.locking() && cache.isInUse()
                ? key -> cache.peek(type, key)
                : Candidates.NOT_CACHED;
    }

    void onTouch(Runnable load) {
        host.onTouch(load);
    }

    Reading reading() {
        return host.reading();
    }

    LoadPlans plans() {
        return plans;
    }

    public ReadAhead readAhead() {
        return readAhead;
    }

    public SharedInstances shared() {
        return shared;
    }

    PersistenceContext context() {
        return context;
    }

    EntityAccess access(EntityType type) {
        return access.get(type);
    }

    SessionEvents events() {
        return events;
    }

    CacheAccess cache() {
        return cache;
    }
}
