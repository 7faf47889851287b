package io.athanor.internal.state;

import io.athanor.internal.access.DetachedHook;
import io.athanor.internal.access.References;
import io.athanor.internal.model.CollectionMapping;
import io.athanor.internal.model.EntityType;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Puts entities into the other side of a relationship, or takes them out, and never loads that side to do so. */
public final class Links {

    private Links() {}

    public static void add(CollectionMapping mapping, Object owner, Object element) {
        change(mapping, owner, List.of(element), List.of());
    }

    public static void remove(CollectionMapping mapping, Object owner, Object element) {
        change(mapping, owner, List.of(), List.of(element));
    }

    /** An element that is there already is not added again. */
    public static void change(CollectionMapping mapping, Object owner, List<Object> added, List<Object> removed) {
        PendingLinks pending = pendingOf(mapping, owner);
        if (pending != null) {
            removed.forEach(pending::remove);
            added.forEach(pending::add);
            return;
        }
        if (References.hook(owner) instanceof DetachedHook
                || (!References.isLoaded(owner) && mapping.shape() == CollectionMapping.Shape.ONE && added.isEmpty())) {
            return; // It shows nothing now, and will show what is stored when it is loaded.
        }
        References.load(owner);
        Object value = mapping.path().get(owner);
        if (mapping.shape() == CollectionMapping.Shape.ONE) {
            Object next = !added.isEmpty()
                    ? added.get(added.size() - 1)
                    : removed.stream().anyMatch(each -> each == value) ? null : value;
            if (next != value) {
                Paths.set(mapping.path(), owner, next);
            }
        } else if (value != null) {
            apply(mapping, value, added, removed);
        } else if (!added.isEmpty()) {
            Paths.set(mapping.path(), owner, Elements.create(mapping, added.size()));
            change(mapping, owner, added, List.of());
        }
    }

    /** Where changes wait; null if the collection is there to be changed. */
    private static @Nullable PendingLinks pendingOf(CollectionMapping mapping, Object owner) {
        if (mapping.shape() != CollectionMapping.Shape.ONE
                && References.hook(owner) instanceof PendingReference reference) {
            EntityType loaded = reference.entry().loadedAs();
            if (loaded == null || !loaded.isA(mapping.owner())) {
                return reference.entry().collectionAhead(mapping).pendingAhead();
            }
        }
        Object value = References.hook(owner) instanceof DetachedHook
                ? null
                : mapping.path().get(owner);
        return Elements.pendingOf(value);
    }

    /** Changes a collection that is loaded. Elements are told apart by identity, as their hash codes may have changed. */
    public static void apply(CollectionMapping mapping, Object value, List<Object> added, List<Object> removed) {
        if (removed.size() == 1) {
            Elements.remove(mapping, value, removed.get(0));
        } else if (!removed.isEmpty()) {
            Elements.removeIf(mapping, value, identitySet(removed)::contains);
        }
        if (added.size() == 1 && !(value instanceof Set)) {
            Object only = added.get(0);
            if (!holds(mapping, value, only)) {
                Elements.add(mapping, value, only);
            }
        } else if (!added.isEmpty()) {
            Set<Object> present = identitySet(value instanceof Set ? List.of() : Elements.of(mapping, value));
            added.stream().filter(present::add).forEach(element -> Elements.add(mapping, value, element));
        }
    }

    /** Whether this very object is among the elements of a loaded value. */
    public static boolean holds(CollectionMapping mapping, @Nullable Object value, Object element) {
        if (value instanceof List<?> list && mapping.relationship().twoWay()) {
            return ListMembers.holds(list, element);
        }
        for (Object each : Elements.of(mapping, value)) {
            if (each == element) {
                return true;
            }
        }
        return false;
    }

    public static Set<Object> identitySet(Collection<?> elements) {
        Set<Object> set = Collections.newSetFromMap(new IdentityHashMap<>(elements.size()));
        set.addAll(elements);
        return set;
    }
}
