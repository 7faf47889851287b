package io.athanor.internal.load;

import io.athanor.internal.model.AnyMapping;
import io.athanor.internal.model.AttributePath;
import io.athanor.internal.model.CollectionMapping;
import io.athanor.internal.model.EntityType;
import io.athanor.internal.model.ReferenceMapping;
import io.athanor.internal.model.Rows;
import io.athanor.internal.state.CollectionState;
import io.athanor.internal.state.Elements;
import io.athanor.internal.state.Entry;
import jakarta.persistence.EntityNotFoundException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** What a load still has to fetch before its entities can be filled in, gathered so that each kind takes one statement. */
final class Wants {

    private final Loader loader;
    private final Load load;
    /** The keys that one statement is to read, and where they came from. */
    private record Keys(Set<Object> values, Set<KeySource> sources) {}

    private final Map<LoadPlans.Entities, Keys> keys = new LinkedHashMap<>();
    private final Map<CollectionMapping, List<CollectionState>> collections = new LinkedHashMap<>();
    private final Map<LoadPlans.Entities, Map<Object, Entry>> byOtherKey = new HashMap<>();
    private final List<Entry> incomplete = new ArrayList<>();

    /** The classes, by ordinal, that this load leaves with nothing but lazy relationships. */
    private final BitSet allLazy = new BitSet(0);

    Wants(Loader loader, Load load) {
        this.loader = loader;
        this.load = load;
    }

    void addNeedsOf(Arrival arrival) {
        EntityType type = arrival.to();
        if (type == null || allLazy.get(type.ordinal())) {
            return;
        }
        Entry entry = arrival.entry();
        boolean needs = false;
        for (AttributePath path : arrival.added(EntityType::references)) {
            needs |= addTarget((ReferenceMapping) path.last().mapping(), entry.row());
        }
        for (AttributePath path : arrival.added(EntityType::anyReferences)) {
            addTarget((AnyMapping) path.last().mapping(), entry.row());
            needs = true;
        }
        for (CollectionMapping mapping : arrival.added(EntityType::collections)) {
            boolean eager = load.reading().isEager(mapping, mapping.relationship())
                    && mapping.shape() != CollectionMapping.Shape.LARGE;
            if (eager || mapping.shape() == CollectionMapping.Shape.ONE || !Elements.canBeLazy(mapping)) {
                collections
                        .computeIfAbsent(LoadPlans.firstSibling(mapping), m -> new ArrayList<>())
                        .add(entry.collection(mapping));
                needs = true;
            }
        }
        if (!needs && arrival.from() == null) {
            allLazy.set(type.ordinal());
        }
    }

    /** Returns false if the reference needs nothing, whatever the row. */
    boolean addTarget(ReferenceMapping reference, @Nullable Object[] row) {
        Need need = Need.of(reference, load.reading(), loader);
        Object key = need == Need.NOTHING ? null : Rows.key(row, reference.slots());
        Entry known = key == null ? null : find(reference, key);
        if (key != null && (known == null || (need == Need.ENTITY && !known.isLoaded()))) {
            add(
                    need == Need.CLASS
                            ? LoadPlans.Entities.classOnly(reference.target())
                            : LoadPlans.Entities.targetsOf(reference),
                    key,
                    new KeySource.Target(reference));
        }
        return need != Need.NOTHING;
    }

    void addTarget(AnyMapping reference, @Nullable Object[] row) {
        AnyMapping.Target target = reference.targetOf(row);
        if (target != null && needsEntity(reference, target)) {
            add(
                    LoadPlans.Entities.byId(target.type()),
                    target.key(),
                    new KeySource.AnyTarget(reference, target.type()));
        }
    }

    boolean needsEntity(AnyMapping reference, AnyMapping.Target target) {
        return load.reading().isEager(reference, reference.relationship())
                || target.type().isAbstract()
                || !loader.access(target.type()).canBeLazy();
    }

    /** Asks for the slots that an entity still lacks. */
    void addRest(Entry entry) {
        incomplete.add(entry);
        add(LoadPlans.Entities.rest(entry.type(), entry.loadedAs()), entry.key(), KeySource.Own.id(entry.type()));
    }

    private void add(LoadPlans.Entities what, Object key, KeySource source) {
        Keys wanted = keys.computeIfAbsent(what, w -> new Keys(new LinkedHashSet<>(), new LinkedHashSet<>(2)));
        if (wanted.values().add(key)) {
            wanted.sources().add(source);
        }
    }

    /** The entry that a foreign key refers to, if it has been read or the session had it. */
    @Nullable
    Entry find(ReferenceMapping reference, Object key) {
        return reference.byId() && reference.relationship().condition() == null
                ? loader.context().find(reference.target(), key)
                : byOtherKey
                        .getOrDefault(LoadPlans.Entities.targetsOf(reference), Map.of())
                        .get(key);
    }

    /** Fetches one kind of thing; false if there was none left. */
    boolean fetchNext() {
        if (!keys.isEmpty()) {
            LoadPlans.Entities what = keys.keySet().iterator().next();
            fetch(what, Objects.requireNonNull(keys.remove(what)));
            return true;
        }
        if (!collections.isEmpty()) {
            CollectionMapping mapping = collections.keySet().iterator().next();
            fetch(mapping, Objects.requireNonNull(collections.remove(mapping)));
            return true;
        }
        for (Entry entry : incomplete) {
            if (!entry.isLoaded()) {
                throw new EntityNotFoundException("The " + entry.type().names().row(entry.key())
                        + " has no row in the table of its subclass. Add the missing row, or delete the others."
                        + entry.type().names().howToSee(entry.key()));
            }
        }
        return false;
    }

    private void fetch(CollectionMapping mapping, List<CollectionState> states) {
        states.removeIf(state -> state.stored() != null || load.expects(state));
        if (states.isEmpty()) {
            return;
        }
        PathGuesses path = load.guessesFor(loader.plans().collection(mapping));
        if (path != null) {
            path.need(
                    states.stream()
                            .map(LoadStatements::ownerKey)
                            .filter(Objects::nonNull)
                            .toList(),
                    CollectionCohort.candidates(loader, mapping, Candidates.NONE_WAITING));
        }
        loader.statements().readCollections(load, states, path);
    }

    private void fetch(LoadPlans.Entities what, Keys wanted) {
        EntityType type = what.type();
        boolean byId = what.via() == null && type.identity().is(what.by());
        Predicate<Object> lacking =
                key -> !byId || (what.classOnly() ? loader.context().find(type, key) == null : loader.lacks(type, key));
        // An earlier statement of this load may have brought some.
        wanted.values().removeIf(lacking.negate());
        if (wanted.values().isEmpty()) {
            return;
        }
        KeyedRead<EntityReader> read = loader.plans().entities(what, null);
        PathGuesses path = load.guessesFor(read);
        if (path != null) {
            path.need(
                    wanted.values(),
                    new Candidates(
                            Candidates.NONE_WAITING,
                            wanted.sources(),
                            lacking,
                            byId && what.beyond() == null
                                    ? loader.peekInCache(type, load.reading())
                                    : Candidates.NOT_CACHED,
                            true));
        }
        if (byId) {
            List<Object> rest = load.withoutCached(type, wanted.values(), path);
            loader.statements().readEntities(load, read, rest, path, type.isFiltered());
            return;
        }
        Map<Object, Entry> found = byOtherKey.computeIfAbsent(what, w -> new HashMap<>());
        for (Entry entry : loader.statements().readEntities(load, read, new ArrayList<>(wanted.values()), path, true)) {
            Object key = type.identity().is(what.by()) ? entry.key() : Rows.key(entry.row(), what.by());
            if (key != null) {
                found.put(key, entry);
            }
        }
    }
}
