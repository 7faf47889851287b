package io.athanor.internal.lifecycle;

import io.athanor.internal.access.References;
import io.athanor.internal.flush.Dirty;
import io.athanor.internal.flush.Workspace;
import io.athanor.internal.model.Attribute;
import io.athanor.internal.model.AttributePath;
import io.athanor.internal.model.BasicMapping;
import io.athanor.internal.model.CollectionMapping;
import io.athanor.internal.model.EntityType;
import io.athanor.internal.model.Mapping;
import io.athanor.internal.model.ReferenceMapping;
import io.athanor.internal.state.CollectionState;
import io.athanor.internal.state.Elements;
import io.athanor.internal.state.Entry;
import io.athanor.internal.state.Links;
import io.athanor.internal.state.ListMembers;
import io.athanor.internal.state.Paths;
import io.athanor.internal.state.PendingLinks;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Brings the two sides of each {@code @TwoWay} relationship into step, by carrying over what has changed on either since
 * it last looked. On enhanced classes it finds that done already.
 */
final class TwoWaySync {

    private record Side(Entry owner, Mapping mapping) {}

    private final Workspace work;

    /** Where these are silent, the last thing seen is what is stored. */
    private final Map<Side, @Nullable Object> seenTargets = new HashMap<>(0);

    private final Map<Side, Map<Object, Boolean>> seenMembers = new HashMap<>(0);

    TwoWaySync(Workspace work) {
        this.work = work;
    }

    static boolean appliesTo(EntityType type) {
        boolean twoWay = false;
        for (CollectionMapping collection : type.collections()) {
            twoWay |= collection.relationship().twoWay();
        }
        for (AttributePath path : type.references()) {
            twoWay |= ((ReferenceMapping) path.last().mapping()).relationship().twoWay();
        }
        return twoWay;
    }

    boolean remembers(Entry entry) {
        if (seenTargets.isEmpty() && seenMembers.isEmpty()) {
            return false;
        }
        return entry.type().collections().stream()
                        .anyMatch(mapping -> seenMembers.containsKey(new Side(entry, mapping)))
                || entry.type().references().stream()
                        .anyMatch(path -> seenTargets.containsKey(
                                new Side(entry, path.last().mapping())));
    }

    /** What is stored is up to date again. */
    void forget() {
        seenTargets.clear();
        seenMembers.clear();
    }

    /** Collections go first, because only from there does it show when the two sides contradict each other. */
    void sync(List<Entry> entries) {
        for (Entry entry : entries) {
            for (CollectionMapping mapping :
                    Objects.requireNonNull(entry.loadedAs()).collections()) {
                if (mapping.relationship().twoWay()) {
                    syncCollection(entry.collection(mapping));
                }
            }
        }
        for (Entry entry : entries) {
            for (AttributePath path : Objects.requireNonNull(entry.loadedAs()).references()) {
                if (((ReferenceMapping) path.last().mapping()).relationship().twoWay()) {
                    syncReference(entry.entity(), path);
                }
            }
        }
    }

    private void syncCollection(CollectionState state) {
        CollectionMapping mapping = state.mapping();
        Object value = state.current();
        Side side = new Side(state.owner(), mapping);
        if (!seenMembers.containsKey(side) && !Dirty.collection(state, value)) {
            return;
        }
        PendingLinks pending = Elements.pendingOf(value);
        if (pending == null && state.stored() == null) {
            work.loader().loadCollections(List.of(state));
        }
        if (pending == null && value instanceof List<?> list) {
            ListMembers.settle(list);
        }
        Map<Object, Boolean> seen = seenMembers.computeIfAbsent(side, s -> new IdentityHashMap<>());
        List<Object> members = new ArrayList<>(pending != null ? pending.added() : Elements.of(mapping, value));
        List<Object> stored = pending != null
                ? pending.removed()
                : Objects.requireNonNull(state.stored()).entities();
        Set<Object> present = Links.identitySet(members);
        Set<Object> wasStored = Links.identitySet(stored);
        List<Object> left = new ArrayList<>(stored);
        if (pending == null) {
            left.addAll(seen.keySet());
        }
        Set<Object> inSiblings = inSiblingsOf(state);
        for (Object element : left) {
            if (!present.contains(element) && seen.getOrDefault(element, true)) {
                seen.put(element, false);
                carryOver(state, element, false, inSiblings);
            }
        }
        for (Object element : members) {
            if (element != null && !seen.getOrDefault(element, wasStored.contains(element))) {
                seen.put(element, true);
                carryOver(state, element, true, inSiblings);
            }
        }
    }

    private void carryOver(CollectionState state, Object element, boolean added, Set<Object> inSiblings) {
        Object owner = state.owner().entity();
        CollectionMapping inverse = state.mapping().inverse();
        AttributePath back = state.mapping().mappedBy();
        if (inverse != null) {
            link(inverse, /* owner= */ element, /* element= */ owner, added);
            return;
        }
        References.load(element);
        if (added) {
            CollectionRules.enterPartition(state.mapping(), element); // Or it would join the sibling that it has left.
        }
        Object current = Objects.requireNonNull(back).get(element);
        if (added && current != owner) {
            if (current != null && current != seenTarget(element, back)) {
                throw new IllegalStateException("An element was added to " + state.mapping() + " of one "
                        + state.owner().type() + ", and its " + back
                        + " was set to another. Change one side, and the other follows.");
            }
            Paths.set(back, element, owner);
        } else if (!added && current == owner && !inSiblings.contains(element)) {
            Paths.set(back, element, null);
        }
        syncReference(element, back);
    }

    /** The elements of the collections that split the same rows with this one. */
    private static Set<Object> inSiblingsOf(CollectionState state) {
        Set<Object> elements = Links.identitySet(List.of());
        for (CollectionMapping mapping : state.mapping().siblings()) {
            CollectionState sibling = state.owner().collection(mapping);
            if (sibling != state) {
                elements.addAll(sibling.knownElements(sibling.current()));
            }
        }
        return elements;
    }

    private void syncReference(Object entity, AttributePath path) {
        ReferenceMapping reference = (ReferenceMapping) path.last().mapping();
        Object former = seenTarget(entity, path);
        Object target = path.get(entity);
        if (target == former) {
            return;
        }
        Entry entry = work.context().entryOf(entity);
        if (entry != null) {
            seenTargets.put(new Side(entry, reference), target);
        }
        for (CollectionMapping inverse : reference.inverses()) {
            if (former != null && inverse.owner().javaType().isInstance(former)) {
                link(inverse, former, entity, false);
            }
            if (target != null && inverse.owner().javaType().isInstance(target) && belongs(entity, inverse)) {
                displace(inverse, target, entity, path);
                link(inverse, target, entity, true);
            }
        }
    }

    /** The target of a one-to-one has room for one. */
    private void displace(CollectionMapping inverse, Object target, Object newcomer, AttributePath path) {
        if (inverse.shape() == CollectionMapping.Shape.ONE) {
            References.load(target);
            Object other = inverse.path().get(target);
            if (other != null && other != newcomer && path.get(other) == target) {
                Paths.set(path, other, null);
            }
        }
    }

    /** Whether the entity is known to be one of those that the collection shows. */
    private static boolean belongs(Object entity, CollectionMapping mapping) {
        CollectionMapping.Partition partition = mapping.partition();
        Attribute attribute = partition == null ? null : partition.attribute();
        return Objects.requireNonNull(mapping.target()).javaType().isInstance(entity)
                && mapping.relationship().condition() == null
                && (partition == null
                        || (attribute != null
                                && ((BasicMapping) attribute.mapping())
                                        .type()
                                        .matches(attribute.get(entity), partition.stored())));
    }

    private @Nullable Object seenTarget(Object entity, AttributePath path) {
        ReferenceMapping reference = (ReferenceMapping) path.last().mapping();
        Entry entry = work.context().entryOf(entity);
        if (entry == null) {
            return null;
        }
        Side side = new Side(entry, reference);
        if (seenTargets.containsKey(side) || entry.row().length == 0) {
            return seenTargets.get(side);
        }
        Entry stored = work.context().targetIn(reference, entry.row());
        return stored == null ? null : stored.entity();
    }

    private void link(CollectionMapping mapping, Object owner, Object element, boolean add) {
        Entry entry = work.context().entryOf(owner);
        Boolean known = entry == null
                ? null
                : seenMembers
                        .computeIfAbsent(new Side(entry, mapping), s -> new IdentityHashMap<>())
                        .put(element, add);
        if (known == null || known != add) {
            Links.change(mapping, owner, add ? List.of(element) : List.of(), add ? List.of() : List.of(element));
        }
    }
}
