package io.athanor.internal.lifecycle;

import io.athanor.internal.flush.Dirty;
import io.athanor.internal.flush.Existence;
import io.athanor.internal.flush.Keys;
import io.athanor.internal.flush.Workspace;
import io.athanor.internal.model.AttributePath;
import io.athanor.internal.model.CollectionMapping;
import io.athanor.internal.model.EmbeddedMapping;
import io.athanor.internal.model.EntityType;
import io.athanor.internal.model.Mapping;
import io.athanor.internal.model.ReferenceMapping;
import io.athanor.internal.model.Rows;
import io.athanor.internal.state.CollectionSnapshot;
import io.athanor.internal.state.CollectionState;
import io.athanor.internal.state.Entry;
import io.athanor.internal.state.PendingLinks;
import io.athanor.internal.state.Related;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Removes the entities that have been taken out of a relationship with orphan removal, and not put into another. */
final class Orphans {

    private final Workspace work;
    private final Remove remove;
    private final boolean possible;

    /** Children that were persisted through an owner since the last flush, and so are in no snapshot. */
    private final Map<Entry, List<Object>> unstored = new HashMap<>(0);

    /** @param possible false if the model has no orphan removal at all */
    Orphans(Workspace work, Remove remove, boolean possible) {
        this.possible = possible;
        this.work = work;
        this.remove = remove;
    }

    static boolean removesOrphans(EntityType type) {
        for (int i = 0; i < type.references().size(); i++) {
            if (((ReferenceMapping) type.references().get(i).last().mapping())
                    .relationship()
                    .orphanRemoval()) {
                return true;
            }
        }
        for (int i = 0; i < type.collections().size(); i++) {
            if (removesOrphans(type.collections().get(i))) {
                return true;
            }
        }
        return false;
    }

    private static boolean removesOrphans(CollectionMapping mapping) {
        return mapping.target() != null
                ? mapping.relationship().orphanRemoval()
                : removesOrphansWithin(mapping.layout().element());
    }

    private static boolean removesOrphansWithin(Mapping element) {
        if (element instanceof EmbeddedMapping embedded) {
            for (int i = 0; i < embedded.attributes().size(); i++) {
                if (removesOrphansWithin(embedded.attributes().get(i).mapping())) {
                    return true;
                }
            }
        }
        return element instanceof ReferenceMapping reference
                && reference.relationship().orphanRemoval();
    }

    void noteChildren(Entry owner) {
        if (possible && removesOrphans(owner.type())) {
            forEachChild(owner, false, unstored.computeIfAbsent(owner, o -> new ArrayList<>())::add);
        }
    }

    boolean remembers(Entry owner) {
        return !unstored.isEmpty() && unstored.containsKey(owner);
    }

    /** The snapshots know all the children again. */
    void forget() {
        unstored.clear();
    }

    void remove() {
        if (!possible) {
            return;
        }
        List<Object> candidates = new ArrayList<>();
        List<CollectionState> changed = new ArrayList<>();
        for (Entry owner : owners()) {
            candidates.addAll(unstored.getOrDefault(owner, List.of()));
            if (owner.hasRow()) {
                addFormerTargets(owner, candidates);
                addChangedCollections(owner, changed, candidates);
            }
        }
        work.loader().loadCollections(changed);
        changed.forEach(state -> addStoredChildren(state, candidates));
        if (candidates.isEmpty()) {
            return;
        }
        candidates.stream()
                .map(work.context()::entryOf)
                .filter(Objects::nonNull)
                .forEach(work.context()::wakeReferrersOf);
        Set<Entry> held = new HashSet<>();
        owners().stream()
                .filter(Entry::isAlive)
                .forEach(owner -> forEachChild(owner, true, child -> held.add(managed(child))));
        for (Object candidate : candidates) {
            Entry entry = work.context().entryOf(candidate);
            if (entry != null && entry.isAlive() && !held.contains(entry)) {
                remove.remove(candidate);
            }
        }
    }

    private void addStoredChildren(CollectionState state, List<Object> candidates) {
        CollectionSnapshot stored = Objects.requireNonNull(state.stored());
        if (state.mapping().target() != null) {
            candidates.addAll(stored.entities());
            return;
        }
        Related.forEachMapping(state.mapping().layout().element(), reference -> {
            if (reference.relationship().orphanRemoval()) {
                stored.rows().stream()
                        .filter(Objects::nonNull)
                        .map(row -> work.context().targetIn(reference, row))
                        .filter(Objects::nonNull)
                        .forEach(child -> candidates.add(child.entity()));
            }
        });
    }

    private List<Entry> owners() {
        List<Entry> owners = new ArrayList<>();
        for (Entry entry : work.context().awake()) {
            if (entry.loadedAs() != null
                    && entry.status() != Entry.Status.DETACHED
                    && removesOrphans(entry.type())
                    && !work.context().isReadOnly(entry)) {
                owners.add(entry);
            }
        }
        return owners;
    }

    /** The entry of a child. A detached copy of a stored child holds it as well as the instance itself does. */
    private @Nullable Entry managed(Object child) {
        EntityType type = work.typeOf(child);
        Entry entry = work.context().entryOf(type, child);
        Object key = entry == null && Existence.guess(type, child) == Existence.STORED && !Keys.isDerived(type)
                ? type.identity().keyOf(child)
                : null;
        return key == null ? entry : work.context().find(type, key);
    }

    private void addFormerTargets(Entry owner, List<Object> candidates) {
        for (AttributePath path : Objects.requireNonNull(owner.loadedAs()).references()) {
            ReferenceMapping reference = (ReferenceMapping) path.last().mapping();
            Object storedKey =
                    reference.relationship().orphanRemoval() ? Rows.key(owner.row(), reference.slots()) : null;
            Object current = storedKey == null ? null : path.get(owner.entity());
            if (storedKey != null && (current == null || !storedKey.equals(reference.keyOf(current)))) {
                Entry former = work.context().targetIn(reference, owner.row());
                if (former != null) {
                    candidates.add(former.entity());
                }
            }
        }
    }

    private static void addChangedCollections(Entry owner, List<CollectionState> changed, List<Object> candidates) {
        for (CollectionMapping mapping :
                Objects.requireNonNull(owner.loadedAs()).collections()) {
            CollectionState state = owner.collection(mapping);
            if (!removesOrphans(mapping) || !Dirty.collection(state, state.current())) {
                continue;
            }
            PendingLinks pending = state.pending(state.current());
            if (pending != null) {
                forEachChild(mapping, pending.removed(), candidates::add);
            } else {
                changed.add(state);
            }
        }
    }

    /** @param orInSibling whether to count those in a partition that removes no orphans, beside one that does */
    private static void forEachChild(Entry owner, boolean orInSibling, Consumer<Object> action) {
        EntityType loaded = Objects.requireNonNull(owner.loadedAs());
        for (AttributePath path : loaded.references()) {
            Object target =
                    ((ReferenceMapping) path.last().mapping()).relationship().orphanRemoval()
                            ? path.get(owner.entity())
                            : null;
            if (target != null) {
                action.accept(target);
            }
        }
        for (CollectionMapping mapping : loaded.collections()) {
            if (removesOrphans(mapping) || (orInSibling && hasSiblingThatRemovesOrphans(mapping))) {
                CollectionState state = owner.collection(mapping);
                forEachChild(mapping, state.knownElements(state.current()), action);
            }
        }
    }

    /** The children are the elements themselves, or else what embeddable elements refer to. */
    private static void forEachChild(CollectionMapping mapping, Collection<?> elements, Consumer<Object> action) {
        for (Object element : elements) {
            if (mapping.target() == null) {
                Related.forEach(mapping.layout().element(), element, (reference, target) -> {
                    if (reference.relationship().orphanRemoval()) {
                        action.accept(target);
                    }
                });
            } else if (element != null) {
                action.accept(element);
            }
        }
    }

    private static boolean hasSiblingThatRemovesOrphans(CollectionMapping mapping) {
        return mapping.partition() != null
                && mapping.siblings().stream()
                        .anyMatch(sibling -> sibling.relationship().orphanRemoval());
    }
}
