package io.athanor.internal.lifecycle;

import io.athanor.internal.flush.Workspace;
import io.athanor.internal.load.Reading;
import io.athanor.internal.model.AnyMapping;
import io.athanor.internal.model.CollectionMapping;
import io.athanor.internal.model.EmbeddedMapping;
import io.athanor.internal.model.EntityType;
import io.athanor.internal.model.Mapping;
import io.athanor.internal.model.ReferenceMapping;
import io.athanor.internal.model.Rows;
import io.athanor.internal.state.CollectionState;
import io.athanor.internal.state.Entry;
import jakarta.persistence.CascadeType;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;

/**
 * Carries a refresh on along the relationships as the database has them. They may lead to entities of the session that
 * the objects did not lead to: through a collection or a reference that was not loaded, or one that had been changed.
 * It goes a level at a time, and reads a relationship only if the session may have something to refresh beyond it.
 */
final class RefreshCascade {
    /** Searching a session with more entities than this costs more than the statement that the search may spare. */
    private static final int MOST_SEARCHED = 1_000;

    private final Workspace work;
    private final Reading reading;
    /** The entities that this refresh has read, for the first time or again. */
    private final Set<Entry> fresh = new HashSet<>();

    private final Set<Entry> seen = new HashSet<>();

    RefreshCascade(Workspace work, Reading reading) {
        this.work = work;
        this.reading = reading;
    }

    /** Goes on from an entity, which has just been refreshed together with some others. */
    void follow(Entry start, Collection<Entry> others) {
        fresh.add(start);
        fresh.addAll(others);
        seen.add(start);
        for (List<Entry> level = List.of(start); !level.isEmpty(); ) {
            level = targetsOf(level);
            read(level);
        }
    }

    private List<Entry> targetsOf(List<Entry> level) {
        List<Entry> targets = new ArrayList<>();
        Consumer<Object> reach = target -> {
            Entry entry = work.context().entryOf(target);
            if (entry != null && entry.status() == Entry.Status.MANAGED && seen.add(entry)) {
                targets.add(entry);
            }
        };
        List<Entry> owners = level.stream().filter(Entry::isManagedAndLoaded).toList();
        List<CollectionState> unread = new ArrayList<>();
        for (CollectionMapping mapping : owners.stream()
                .map(Entry::type)
                .distinct()
                .flatMap(type -> type.collections().stream())
                .distinct()
                .toList()) {
            if (Cascade.goesOn(mapping, CascadeType.REFRESH) && mayLeadToStale(targetTypes(mapping))) {
                List<Entry> ofMapping = owners.stream()
                        .filter(owner -> owner.type().isA(mapping.owner()))
                        .toList();
                if (mapping.shape() == CollectionMapping.Shape.LARGE) {
                    elementsOfLarge(mapping, ofMapping, reach);
                } else {
                    ofMapping.forEach(owner -> unread.add(owner.collection(mapping)));
                }
            }
        }
        if (!unread.isEmpty()) {
            load(() -> work.loader().loadCollections(unread));
        }
        owners.forEach(owner -> Cascade.from(owner, CascadeType.REFRESH, reach));
        return targets;
    }

    /** A large collection is never read whole. Where its elements have the foreign key, their rows tell their owner. */
    private void elementsOfLarge(CollectionMapping mapping, List<Entry> owners, Consumer<Object> reach) {
        CollectionMapping.Layout layout = mapping.layout();
        if (layout.table() != null) {
            return;
        }
        Set<Object> keys = new HashSet<>();
        for (Entry owner : owners) {
            Object key = Rows.key(owner.row(), layout.ownerSlots());
            if (key != null) {
                keys.add(key);
            }
        }
        for (Entry entry : work.context().entries()) {
            if (entry.isManagedAndLoaded()
                    && entry.type().isA(Objects.requireNonNull(mapping.target()))
                    && keys.contains(Rows.key(entry.row(), layout.foreignKey()))) {
                reach.accept(entry.entity());
            }
        }
    }

    private void read(List<Entry> level) {
        List<Entry> stale = level.stream()
                .filter(entry -> entry.isLoaded() && fresh.add(entry))
                .toList();
        if (!stale.isEmpty()) {
            Set<Entry> gone = new HashSet<>();
            load(() -> gone.addAll(work.loader().refresh(stale, reading, null)));
            gone.forEach(work.context()::detach);
        }
        List<Entry> references =
                level.stream().filter(entry -> !entry.isLoaded()).toList();
        Set<EntityType> beyond = new HashSet<>();
        references.stream().map(Entry::type).distinct().forEach(type -> beyond.addAll(targetTypes(type)));
        if (mayLeadToStale(beyond)) {
            fresh.addAll(references);
            load(() -> work.loader().complete(references));
        }
    }

    /** What a load adds to the session needs no refreshing, and neither does a lazy reference that it fills in. */
    private void load(Runnable load) {
        int known = work.context().entries().size();
        if (isSearchable()) {
            work.context().entries().stream()
                    .filter(entry -> entry.loadedAs() == null)
                    .forEach(fresh::add);
        }
        load.run();
        List<Entry> entries = work.context().entries();
        fresh.addAll(entries.subList(Math.min(known, entries.size()), entries.size()));
    }

    private boolean isSearchable() {
        return work.context().entries().size() - fresh.size() <= MOST_SEARCHED;
    }

    /** Whether the session may hold an entity that is not fresh, of these classes or of those that they cascade to. */
    private boolean mayLeadToStale(Collection<EntityType> types) {
        if (types.isEmpty()) {
            return false;
        }
        if (!isSearchable()) {
            return true;
        }
        Set<EntityType> reached = new HashSet<>();
        List<EntityType> pending = new ArrayList<>(types);
        while (!pending.isEmpty()) {
            for (EntityType type : pending.remove(pending.size() - 1).withDescendants()) {
                if (reached.add(type)) {
                    pending.addAll(targetTypes(type));
                }
            }
        }
        return work.context().entries().stream()
                .anyMatch(entry ->
                        entry.isManagedAndLoaded() && reached.contains(entry.type()) && !fresh.contains(entry));
    }

    private static List<EntityType> targetTypes(EntityType type) {
        return type.attributes().stream()
                .flatMap(attribute -> targetTypes(attribute.mapping()).stream())
                .toList();
    }

    private static List<EntityType> targetTypes(Mapping mapping) {
        if (mapping instanceof EmbeddedMapping embedded) {
            return embedded.attributes().stream()
                    .flatMap(attribute -> targetTypes(attribute.mapping()).stream())
                    .toList();
        }
        if (mapping instanceof CollectionMapping collection) {
            return targetTypes(collection.layout().element());
        }
        if (mapping instanceof AnyMapping any && any.relationship().cascades(CascadeType.REFRESH)) {
            return any.targets();
        }
        return mapping instanceof ReferenceMapping reference
                        && reference.relationship().cascades(CascadeType.REFRESH)
                ? List.of(reference.target())
                : List.of();
    }
}
