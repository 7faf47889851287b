package io.athanor.internal.load;

import io.athanor.internal.model.AttributePath;
import io.athanor.internal.model.CollectionMapping;
import io.athanor.internal.model.EntityType;
import io.athanor.internal.model.ReferenceMapping;
import io.athanor.internal.model.Rows;
import io.athanor.internal.model.Slot;
import io.athanor.internal.state.CollectionState;
import io.athanor.internal.state.Entry;
import jakarta.persistence.EntityNotFoundException;
import java.util.ArrayList;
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
    private final Map<List<Slot>, Map<Object, Entry>> byOtherKey = new HashMap<>();
    private final List<Entry> incomplete = new ArrayList<>();

    Wants(Loader loader, Load load) {
        this.loader = loader;
        this.load = load;
    }

    void addNeedsOf(Arrival arrival) {
        Entry entry = arrival.entry();
        List<AttributePath> references = arrival.added(EntityType::references);
        for (int i = 0; i < references.size(); i++) {
            addTarget((ReferenceMapping) references.get(i).last().mapping(), entry.row());
        }
        List<CollectionMapping> added = arrival.added(EntityType::collections);
        for (int i = 0; i < added.size(); i++) {
            CollectionMapping mapping = added.get(i);
            if (mapping.relationship().eager() || mapping.shape() == CollectionMapping.Shape.ONE) {
                collections.computeIfAbsent(mapping, m -> new ArrayList<>()).add(entry.collection(mapping));
            }
        }
    }

    /** A lazy target needs nothing, unless it may not exist or its class is not known from the mapping. */
    void addTarget(ReferenceMapping reference, @Nullable Object[] row) {
        EntityType target = reference.target();
        boolean lazy = !reference.relationship().eager()
                && reference.role() != ReferenceMapping.Role.SHARED_KEY
                && reference.byId()
                && (!target.subtypes().isEmpty() || loader.access(target).canBeLazy());
        Object key = lazy && target.subtypes().isEmpty() ? null : Rows.key(row, reference.slots());
        if (key == null) {
            return;
        }
        Entry known = find(reference, key);
        if (known == null || !(lazy || known.isLoaded())) {
            add(lazy ? LoadPlans.Entities.classOnly(target) : LoadPlans.Entities.by(target, reference.targetSlots()), key);
        }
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
    @Nullable Entry find(ReferenceMapping reference, Object key) {
        return reference.byId()
                ? loader.context().find(reference.target(), key)
                : byOtherKey.getOrDefault(reference.targetSlots(), Map.of()).get(key);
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
                throw new EntityNotFoundException("The " + entry.type() + " with id " + entry.key()
                        + " has no row in the table of its subclass. Add the missing row, or delete the others.");
            }
        }
        return false;
    }

    private void fetch(LoadPlans.Entities what, Set<Object> wanted) {
        EntityType type = what.type();
        if (type.identity().is(what.by())) {
            // An earlier statement of this load may have brought some.
            wanted.removeIf(key -> {
                Entry known = loader.context().find(type, key);
                return (known != null && (known.isLoaded() || what.classOnly())) || load.readCached(type, key) != null;
            });
            loader.statements().readEntities(load, what, new ArrayList<>(wanted), null);
            return;
        }
        Map<Object, Entry> found = byOtherKey.computeIfAbsent(what.by(), slots -> new HashMap<>());
        for (Entry entry : loader.statements().readEntities(load, what, new ArrayList<>(wanted), null)) {
            Object key = Rows.key(entry.row(), what.by());
            if (key != null) {
                found.put(key, entry);
            }
        }
    }
}
