package io.athanor.internal.immediate;

import io.athanor.internal.access.References;
import io.athanor.internal.model.CollectionMapping;
import io.athanor.internal.state.Elements;
import io.athanor.internal.state.Links;
import io.athanor.internal.state.ListMembers;
import io.athanor.internal.state.LoadStates;
import io.athanor.internal.state.PendingLinks;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What can be said of a collection without loading it. */
final class Known {
    private Known() {}

    /** Whether the element is surely in the owner's collection. */
    static boolean holds(CollectionMapping mapping, Object owner, Object element) {
        Object value = mapping.path().get(owner);
        PendingLinks pending = Elements.pendingOf(value);
        if (pending != null || !LoadStates.isValueLoaded(value)) {
            return pending != null && pending.adds(element);
        }
        return Elements.of(mapping, value) instanceof Set<?> set
                ? set.contains(element)
                : Links.holds(mapping, value, element);
    }

    static boolean mayHold(CollectionMapping mapping, Object owner, Object element) {
        if (!isLoaded(mapping, owner)) {
            return true;
        }
        return mapping.path().get(owner) instanceof List<?> list
                ? ListMembers.indexOf(list, element) >= 0
                : holds(mapping, owner, element);
    }

    static boolean isLoaded(CollectionMapping mapping, Object owner) {
        Object value = mapping.path().get(owner);
        return References.isLoaded(owner) && LoadStates.isValueLoaded(value) && Elements.pendingOf(value) == null;
    }

    /** The elements that a collection surely has. */
    static Collection<?> elements(CollectionMapping mapping, @Nullable Object value) {
        PendingLinks pending = Elements.pendingOf(value);
        if (pending != null) {
            return pending.added();
        }
        return LoadStates.isValueLoaded(value) ? Elements.of(mapping, value) : List.of();
    }
}
