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
import org.jspecify.annotations.Nullable;

/** What a load still has to fetch before its entities can be filled in, gathered so that each kind takes one statement. */
final class Wants {

    private final Loader loader;
    private final Load load;
    private final Map<LoadPlans.Entities, Set<Object>> keys = new LinkedHashMap<>();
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
                collections.computeIfAbsent(mapping, m -> new ArrayList<>()).add(entry.collection(mapping));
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
                    key);
        }
        return need != Need.NOTHING;
    }

    void addTarget(AnyMapping reference, @Nullable Object[] row) {
        AnyMapping.Target target = reference.targetOf(row);
        if (target != null && needsEntity(reference, target)) {
            add(LoadPlans.Entities.byId(target.type()), target.key());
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
        add(LoadPlans.Entities.rest(entry.type(), entry.loadedAs()), entry.key());
    }

    private void add(LoadPlans.Entities what, Object key) {
        keys.computeIfAbsent(what, w -> new LinkedHashSet<>()).add(key);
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
            List<CollectionState> states = Objects.requireNonNull(collections.remove(mapping));
            states.removeIf(state -> state.stored() != null || load.expects(state));
            loader.statements().readCollections(load, mapping, states, state -> true);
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

    private void fetch(LoadPlans.Entities what, Set<Object> wanted) {
        EntityType type = what.type();
        if (what.via() == null && type.identity().is(what.by())) {
            // An earlier statement of this load may have brought some.
            wanted.removeIf(key -> {
                Entry known = loader.context().find(type, key);
                return (known != null && (known.isLoaded() || what.classOnly())) || load.readCached(type, key) != null;
            });
            loader.statements().readEntities(load, what, new ArrayList<>(wanted), null);
            return;
        }
        Map<Object, Entry> found = byOtherKey.computeIfAbsent(what, w -> new HashMap<>());
        for (Entry entry : loader.statements().readEntities(load, what, new ArrayList<>(wanted), null)) {
            Object key = type.identity().is(what.by()) ? entry.key() : Rows.key(entry.row(), what.by());
            if (key != null) {
                found.put(key, entry);
            }
        }
    }
}
