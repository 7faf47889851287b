package io.athanor.internal.lifecycle;

import io.athanor.internal.access.References;
import io.athanor.internal.flush.Existence;
import io.athanor.internal.flush.Workspace;
import io.athanor.internal.model.Attribute;
import io.athanor.internal.model.AttributePath;
import io.athanor.internal.model.BasicMapping;
import io.athanor.internal.model.CollectionMapping;
import io.athanor.internal.model.EntityType;
import io.athanor.internal.model.Identity;
import io.athanor.internal.model.ReferenceMapping;
import io.athanor.internal.model.Rows;
import io.athanor.internal.state.CollectionState;
import io.athanor.internal.state.DeferredColumns;
import io.athanor.internal.state.Elements;
import io.athanor.internal.state.Entry;
import io.athanor.internal.state.LoadStates;
import io.athanor.internal.state.Related;
import io.athanor.internal.state.Stale;
import jakarta.persistence.CascadeType;
import jakarta.persistence.PersistenceException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One run of the merge operation: it finds the graph a level at a time, loading each level's entities and collections in
 * batches, then copies the state, and then persists whatever had no row.
 */
final class Merge {

    private record Key(EntityType root, Object key) {}

    private final Workspace work;
    private final Map<Object, Object> managed = new IdentityHashMap<>();
    private final Map<Key, Object> sourceByKey = new HashMap<>();
    private final List<Object> sources = new ArrayList<>();
    private final List<Object> created = new ArrayList<>();
    private final StateCopy copy = new StateCopy(this::counterpart);

    Merge(Workspace work) {
        this.work = work;
    }

    Object merge(Object root, Consumer<List<Object>> persist) {
        work.typeOf(root);
        Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        seen.add(root);
        for (List<Object> level = List.of(root); !level.isEmpty(); ) {
            load(level);
            level.forEach(this::resolve);
            loadCollections(level);
            List<Object> next = new ArrayList<>();
            level.forEach(source -> Cascade.fromUnmanaged(work.typeOf(source), source, CascadeType.MERGE, target -> {
                if (seen.add(target)) {
                    next.add(target);
                }
            }));
            level = next;
        }
        load(otherTargets());

        Set<Object> isNew = Collections.newSetFromMap(new IdentityHashMap<>());
        isNew.addAll(created);
        sources.forEach(
                source -> copy.values(loadedAs(source), source, managed(source), isNew.contains(managed(source))));
        sources.forEach(source -> copy.collections(loadedAs(source), source, managed(source)));
        if (!created.isEmpty()) {
            persist.accept(created);
            copy.rehash();
        }
        return managed(root);
    }

    /** False for a lazy reference. An entity whose subclass's attributes are lazy has those of its base class to merge. */
    private boolean hasState(Object source) {
        return LoadStates.loadedAs(work.typeOf(source), source) != null;
    }

    private EntityType loadedAs(Object source) {
        return Objects.requireNonNull(LoadStates.loadedAs(work.typeOf(source), source));
    }

    private Object managed(Object source) {
        return Objects.requireNonNull(managed.get(source));
    }

    /** Where {@code @MapsId} takes a part of the id from a relationship, the parent that is set there decides it. */
    private @Nullable Object keyOf(EntityType type, Object source) {
        Identity identity = type.identity();
        if (Persist.lacksGeneratedId(identity, source)) {
            return null;
        }
        @Nullable Object[] row = null;
        for (AttributePath path : type.references()) {
            ReferenceMapping reference = (ReferenceMapping) path.last().mapping();
            Object parent = reference.role() == ReferenceMapping.Role.MAPS_ID && References.isLoaded(source)
                    ? path.get(source)
                    : null;
            Object parentKey = parent == null
                            || Persist.lacksGeneratedId(reference.target().identity(), parent)
                    ? null
                    : reference.keyOf(parent);
            if (parentKey != null) {
                row = row != null ? row : identity.partsOf(source);
                Rows.put(parentKey, row, reference.slots());
            }
        }
        return row == null ? identity.keyOf(source) : Rows.key(row, identity.slots());
    }

    private void load(List<Object> entities) {
        Map<EntityType, Set<Object>> keys = new LinkedHashMap<>();
        for (Object entity : entities) {
            EntityType type = work.typeOf(entity);
            Object key = hasState(entity) ? keyOf(type, entity) : null;
            if (key != null) {
                keys.computeIfAbsent(type, t -> new LinkedHashSet<>()).add(key);
            }
        }
        keys.forEach(work.loader()::loadAll);
    }

    private void resolve(Object source) {
        EntityType type = work.typeOf(source);
        if (!hasState(source)) {
            managed.put(source, counterpart(source));
            return;
        }
        Entry own = work.context().entryOf(type, source);
        Object key = own == null ? keyOf(type, source) : null;
        Object twin = key == null ? null : sourceByKey.putIfAbsent(new Key(type.root(), key), source);
        if (twin != null) {
            checkAlike(source, twin);
            managed.put(source, managed(twin));
            return;
        }
        Entry entry = key == null ? own : work.context().find(type, key);
        if (entry != null && entry != own && entry.isAlive() && entry.type() == type && type.immutable()) {
            checkUnchanged(loadedAs(source), source, entry);
            managed.put(source, entry.entity());
            return;
        }
        if (entry != null
                && entry.isRemoved()
                && (entry == own || (entry.status() == Entry.Status.REMOVED && isCopyOfRemoved(type, source)))) {
            throw new IllegalArgumentException("This " + type.names().instance(source)
                    + " has been removed, and cannot be merged. Persist the removed instance to keep it.");
        }
        sources.add(source);
        if (entry == null || !entry.isAlive() || !entry.isLoaded()) {
            managed.put(source, create(type, source, key, entry));
            return;
        }
        if (entry.type() != type) {
            throw new IllegalArgumentException("The " + type.names().id(entry.key(), "id") + " of this " + type
                    + " is that of a " + entry.type() + ". An entity cannot change its class.");
        }
        Attribute version = type.hierarchy().version();
        if (entry != own
                && version != null
                && entry.status() == Entry.Status.MANAGED
                && entry.version() != null
                && !((BasicMapping) version.mapping()).matches(version.get(source), entry.row())) {
            throw Stale.entity(type, entry.key(), source);
        }
        managed.put(source, entry.entity());
    }

    /** @param dangling a reference to the key, which has turned out to have no row */
    private Object create(EntityType type, Object source, @Nullable Object key, @Nullable Entry dangling) {
        Object instance = work.loader().instantiate(type, false);
        if (key != null && hasVersionOfRow(type, source, instance)) {
            throw Stale.entity(type, key, source);
        }
        References.load(source); // A new row needs all of it.
        if (dangling != null && dangling.isAlive()) {
            work.context().detach(dangling);
        }
        created.add(instance);
        return instance;
    }

    /** A generated id, or a version other than a fresh instance's, shows that a versioned object has had a row. */
    private static boolean hasVersionOfRow(EntityType type, Object source, Object fresh) {
        Attribute version = type.hierarchy().version();
        return version != null
                && version.get(source) != null
                && !(type.identity().generated().isEmpty() && Objects.equals(version.get(source), version.get(fresh)));
    }

    /** Any other object that has the id of a removed entity counts as new, and takes that entity's place. */
    private boolean isCopyOfRemoved(EntityType type, Object source) {
        return !type.identity().generated().isEmpty()
                || hasVersionOfRow(type, source, work.access().get(type).instantiate());
    }

    /** Nothing is copied onto an immutable entity, which other threads may share. */
    private static void checkUnchanged(EntityType type, Object source, Entry entry) {
        for (Attribute attribute : type.attributes()) {
            if (entry.row().length > 0
                    && !DeferredColumns.lacks(source, attribute)
                    && !DeferredColumns.lacks(entry.entity(), attribute)
                    && !attribute.matches(source, entry.row())) {
                throw new PersistenceException(type + " is immutable, but the " + attribute.name()
                        + " of the one to merge has been changed. Persist a new one instead.");
            }
        }
    }

    private void checkAlike(Object source, Object twin) {
        EntityType type = loadedAs(source);
        if (type != loadedAs(twin) && type.isA(loadedAs(twin))) {
            References.load(twin); // Only the twin is copied, so it may not have less.
        }
        @Nullable Object[] row = new Object[type.slots().size()];
        for (Attribute attribute : type.attributes()) {
            if (type.javaType().isInstance(twin)
                    && !DeferredColumns.lacks(source, attribute)
                    && !DeferredColumns.lacks(twin, attribute)) {
                attribute.write(source, row);
                if (!attribute.matches(twin, row)) {
                    throw new IllegalStateException("The graph to merge has two instances of one " + type
                            + " that differ in " + attribute.name()
                            + ", so one change would be lost. Use one instance for each entity.");
                }
            }
        }
    }

    private void loadCollections(List<Object> level) {
        List<CollectionState> states = new ArrayList<>();
        for (Object source : level) {
            Entry entry = managed(source) == source || !hasState(source)
                    ? null
                    : work.context().entryOf(work.typeOf(source), managed(source));
            for (CollectionMapping mapping : entry == null
                    ? List.<CollectionMapping>of()
                    : loadedAs(source).collections()) {
                if (entry != null
                        && Elements.pendingOf(mapping.path().get(source)) == null
                        && mapping.shape() != CollectionMapping.Shape.LARGE) {
                    CollectionState state = entry.collection(mapping);
                    if (state.isPartial() && state.canReload()) {
                        state.forget();
                    }
                    states.add(state);
                }
            }
        }
        work.loader().loadCollections(states);
    }

    /** The targets that the merge does not cascade to, and for which a lazy reference would not do. */
    private List<Object> otherTargets() {
        List<Object> targets = new ArrayList<>();
        BiConsumer<ReferenceMapping, Object> add = (reference, target) -> {
            EntityType type = work.typeOf(target);
            if (!managed.containsKey(target)
                    && (reference.relationship().eager()
                            || !work.access().get(type).canBeLazy()
                            || Existence.guess(type, target) == Existence.IN_DOUBT)) {
                targets.add(target);
            }
        };
        for (Object source : sources) {
            EntityType type = loadedAs(source);
            type.references().forEach(path -> Related.forEach(path.last().mapping(), path.get(source), add));
            for (CollectionMapping mapping : type.collections()) {
                Object value = mapping.path().get(source);
                if (LoadStates.isValueLoaded(value)) {
                    Elements.of(mapping, value)
                            .forEach(element -> Related.forEach(mapping.layout().element(), element, add));
                }
                if (value instanceof Map<?, ?> map && LoadStates.isValueLoaded(map)) {
                    map.keySet().forEach(key -> Related.forEach(mapping.layout().index(), key, add));
                }
            }
        }
        return targets;
    }

    /** The managed instance for an entity. A new one that the merge does not cascade to stays, for the flush to judge. */
    private Object counterpart(Object entity) {
        Object merged = managed.get(entity);
        if (merged != null) {
            return merged;
        }
        EntityType type = work.typeOf(entity);
        Object key = keyOf(type, entity);
        if (key == null) {
            return entity;
        }
        Object source = sourceByKey.get(new Key(type.root(), key));
        Entry entry = type.shared() ? work.loader().findShared(type, key) : null;
        entry = entry != null ? entry : work.context().find(type, key);
        if (source != null || entry != null) {
            return source != null
                    ? managed(source)
                    : Objects.requireNonNull(entry).entity();
        }
        return Existence.guess(type, entity) == Existence.STORED
                        && work.access().get(type).canBeLazy()
                ? work.loader().referenceOfClass(type, key).entity()
                : entity;
    }
}
