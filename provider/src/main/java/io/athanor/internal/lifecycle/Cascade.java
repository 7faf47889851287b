package io.athanor.internal.lifecycle;

import io.athanor.internal.model.AnyMapping;
import io.athanor.internal.model.AttributePath;
import io.athanor.internal.model.CollectionMapping;
import io.athanor.internal.model.EmbeddedMapping;
import io.athanor.internal.model.EntityType;
import io.athanor.internal.model.Mapping;
import io.athanor.internal.model.ReferenceMapping;
import io.athanor.internal.state.CollectionState;
import io.athanor.internal.state.Elements;
import io.athanor.internal.state.Entry;
import io.athanor.internal.state.LoadStates;
import io.athanor.internal.state.PendingLinks;
import io.athanor.internal.state.PersistenceContext;
import io.athanor.internal.state.Related;
import jakarta.persistence.CascadeType;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/** The relationships of one entity class along which an operation goes on. */
final class Cascade {

    private Cascade() {}

    /** The targets of an entity that no session manages, leaving out what it has not loaded. */
    static void fromUnmanaged(EntityType real, Object entity, CascadeType operation, Consumer<Object> action) {
        EntityType type = LoadStates.loadedAs(real, entity);
        if (type == null) {
            return;
        }
        toReferences(type, entity, operation, action);
        for (CollectionMapping mapping : type.collections()) {
            Object value = goesOn(mapping, operation) ? mapping.path().get(entity) : null;
            PendingLinks pending = Elements.pendingOf(value);
            Collection<?> elements = pending != null ? pending.added() : Elements.of(mapping, value);
            toElements(mapping, elements, operation, action);
        }
    }

    /** The targets of a managed entity. It loads nothing. */
    static void from(Entry entry, CascadeType operation, Consumer<Object> action) {
        EntityType loaded = entry.loadedAs();
        if (loaded == null) {
            return;
        }
        toReferences(loaded, entry.entity(), operation, action);
        List<CollectionMapping> collections = loaded.collections();
        for (int i = 0; i < collections.size(); i++) {
            CollectionMapping mapping = collections.get(i);
            if (goesOn(mapping, operation)) {
                CollectionState state = entry.collection(mapping);
                Object value = state.current();
                boolean all = operation != CascadeType.PERSIST && state.stored() != null;
                toElements(mapping, all ? Elements.of(mapping, value) : state.knownElements(value), operation, action);
            }
        }
    }

    private static void toReferences(EntityType type, Object entity, CascadeType operation, Consumer<Object> action) {
        List<AttributePath> references = type.references();
        for (int i = 0; i < references.size(); i++) {
            AttributePath path = references.get(i);
            Object target =
                    ((ReferenceMapping) path.last().mapping()).relationship().cascades(operation)
                            ? path.get(entity)
                            : null;
            if (target != null) {
                action.accept(target);
            }
        }
        List<AttributePath> anyReferences = type.anyReferences();
        for (int i = 0; i < anyReferences.size(); i++) {
            AttributePath path = anyReferences.get(i);
            Object target =
                    ((AnyMapping) path.last().mapping()).relationship().cascades(operation) ? path.get(entity) : null;
            if (target != null) {
                action.accept(target);
            }
        }
    }

    private static void toElements(
            CollectionMapping mapping, Collection<?> elements, CascadeType operation, Consumer<Object> action) {
        for (Object element : elements) {
            if (mapping.target() == null) {
                Related.forEach(mapping.layout().element(), element, (reference, target) -> {
                    if (reference.relationship().cascades(operation)) {
                        action.accept(target);
                    }
                });
            } else if (element != null) {
                action.accept(element);
            }
        }
    }

    static boolean goesOn(CollectionMapping mapping, CascadeType operation) {
        return mapping.target() != null
                ? mapping.relationship().cascades(operation)
                : cascades(mapping.layout().element(), operation);
    }

    private static boolean cascades(Mapping mapping, CascadeType operation) {
        if (mapping instanceof EmbeddedMapping embedded) {
            return embedded.attributes().stream().anyMatch(attribute -> cascades(attribute.mapping(), operation));
        }
        return mapping instanceof ReferenceMapping reference
                && reference.relationship().cascades(operation);
    }

    /** A managed entity and all the managed ones that an operation reaches from it. */
    static List<Entry> closure(PersistenceContext context, Entry start, CascadeType operation) {
        Set<Entry> seen = new HashSet<>(List.of(start));
        List<Entry> all = new ArrayList<>(seen);
        for (int i = 0; i < all.size(); i++) {
            from(all.get(i), operation, target -> {
                Entry entry = context.entryOf(target);
                if (entry != null && seen.add(entry)) {
                    all.add(entry);
                }
            });
        }
        return all;
    }
}
