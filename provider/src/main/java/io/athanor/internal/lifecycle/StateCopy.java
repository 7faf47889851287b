package io.athanor.internal.lifecycle;

import io.athanor.collections.LargeCollection;
import io.athanor.internal.model.AnyMapping;
import io.athanor.internal.model.Attribute;
import io.athanor.internal.model.BasicMapping;
import io.athanor.internal.model.CollectionMapping;
import io.athanor.internal.model.ElementKey;
import io.athanor.internal.model.EmbeddedMapping;
import io.athanor.internal.model.EntityType;
import io.athanor.internal.model.Mapping;
import io.athanor.internal.model.ReferenceMapping;
import io.athanor.internal.model.ValueMapping;
import io.athanor.internal.state.DeferredColumns;
import io.athanor.internal.state.Elements;
import io.athanor.internal.state.LazyValue;
import io.athanor.internal.state.Links;
import io.athanor.internal.state.PendingLinks;
import jakarta.persistence.PersistenceException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Copies an entity's state onto its managed instance, so that the two share nothing mutable. They may be one object. */
final class StateCopy {

    private final UnaryOperator<Object> counterpart;
    private final List<Object> hashed = new ArrayList<>();

    /** @param counterpart gives the managed instance for an entity that is referred to */
    StateCopy(UnaryOperator<Object> counterpart) {
        this.counterpart = counterpart;
    }

    /** All but the collections, which wait until the elements' own state, and so their hash codes, are there. */
    void values(EntityType type, Object source, Object target, boolean isNew) {
        if (isNew) {
            DeferredColumns.loadAll(source, type); // There is no row to keep what the source lacks.
        }
        for (Attribute attribute : type.attributes()) {
            boolean kept = !isNew
                    && (attribute == type.hierarchy().version()
                            || type.identity().attributes().contains(attribute));
            if (!kept
                    && !isLeftToItsId(type, attribute, source)
                    && !holdsCollections(attribute)
                    && !DeferredColumns.lacks(source, attribute)) {
                DeferredColumns.load(target, attribute);
                copy(attribute, source, target);
            }
        }
        if (isNew) {
            // The id of a row that is gone may be anybody's by now.
            NewEntities.forgetGeneratedId(type, target);
        }
    }

    /** Setting an {@code @IdOf} attribute of a detached, enhanced entity empties the relationship, for want of a session. */
    private static boolean isLeftToItsId(EntityType type, Attribute attribute, Object source) {
        return type.enhanced()
                && type.idOfs().stream()
                        .anyMatch(idOf -> idOf.reference() == attribute
                                && attribute.get(source) == null
                                && idOf.keyOf(source) != null);
    }

    void collections(EntityType type, Object source, Object target) {
        for (Attribute attribute : type.attributes()) {
            if (holdsCollections(attribute)) {
                copy(attribute, source, target);
            }
        }
    }

    /** Called once the new entities have their ids, on which their hash codes may depend. */
    void rehash() {
        for (Object value : hashed) {
            Collection<@Nullable Object> set = Elements.asCollection(value);
            replace(set, new ArrayList<>(set));
        }
    }

    private static boolean holdsCollections(Attribute attribute) {
        return attribute.mapping() instanceof CollectionMapping
                || (attribute.mapping() instanceof EmbeddedMapping embedded && embedded.holdsCollections());
    }

    private void copy(Attribute attribute, Object source, Object target) {
        Object current = attribute.get(target);
        Object value = copyOf(attribute.mapping(), attribute.get(source), current, source == target);
        if (value != current) {
            attribute.set(target, value);
        }
    }

    /** @param own whether the value belongs to the managed entity already, so that only its references may need replacing */
    private @Nullable Object copyOf(
            @Nullable Mapping mapping, @Nullable Object value, @Nullable Object current, boolean own) {
        if (mapping instanceof CollectionMapping collection) {
            return collection.shape() == CollectionMapping.Shape.ONE
                    ? copyOf(collection.layout().element(), value, current, own)
                    : copyOfCollection(collection, value, current, own);
        }
        if (value == null) {
            return null;
        }
        if (mapping instanceof ReferenceMapping || mapping instanceof AnyMapping) {
            return counterpart.apply(value);
        }
        if (mapping instanceof EmbeddedMapping embedded) {
            embedded.requireStorable(value);
            List<Attribute> attributes = embedded.attributes();
            @Nullable Object[] values = new Object[attributes.size()];
            boolean same = own;
            for (int i = 0; i < values.length; i++) {
                Attribute attribute = attributes.get(i);
                Object part = attribute.get(value);
                values[i] = copyOf(attribute.mapping(), part, current == null ? null : attribute.get(current), own);
                same &= values[i] == part;
            }
            return same ? value : embedded.create(values);
        }
        return mapping instanceof BasicMapping basic && !own && !(value instanceof Enum)
                ? basic.type().toJava(basic.type().toStored(value))
                : value;
    }

    private @Nullable Object copyOfCollection(
            CollectionMapping mapping, @Nullable Object value, @Nullable Object current, boolean own) {
        CollectionMapping.Layout layout = mapping.layout();
        PendingLinks pending = Elements.pendingOf(value);
        if (pending != null) {
            return applyChanges(mapping, pending.added(), pending.removed(), current, own);
        }
        if (!own && value instanceof LazyValue<?> lazy && lazy.matched() != null) {
            return applyPart(mapping, lazy, current);
        }
        if (value == null && !(current instanceof LazyValue)) {
            return null;
        }
        List<@Nullable Object> elements = copies(layout.element(), Elements.of(mapping, value), own);
        List<@Nullable Object> keys = (value instanceof Map<?, ?> map && layout.index() != null)
                ? copies(layout.index(), map.keySet(), own)
                : List.of();
        if (own
                && identical(elements, Elements.of(mapping, value))
                && (keys.isEmpty() || !(value instanceof Map<?, ?> map) || identical(keys, map.keySet()))) {
            return value;
        }
        // A lazy collection is refilled, since the application may hold it. The application's own may be unmodifiable.
        if (current instanceof LazyValue<?> lazy) {
            lazy.load();
        }
        Object copy = current instanceof LazyValue ? current : Elements.create(mapping, elements.size());
        if (copy instanceof Map) {
            refill(mapping, Elements.asMap(copy), value, keys, elements);
            return copy;
        }
        Collection<@Nullable Object> collection = Elements.asCollection(copy);
        replace(collection, elements);
        if (collection instanceof Set && mapping.target() != null) {
            hashed.add(collection);
        }
        return collection;
    }

    private static void refill(
            CollectionMapping mapping,
            Map<Object, Object> map,
            @Nullable Object source,
            List<@Nullable Object> keys,
            List<@Nullable Object> elements) {
        ElementKey elementKey = mapping.layout().elementKey();
        // The standard's maps keep the application's keys, which may be there before the elements' own are generated.
        List<?> given = (elementKey != null && !elementKey.checked() && source instanceof Map<?, ?> original)
                ? new ArrayList<>(original.keySet())
                : keys;
        map.clear();
        for (int i = 0; i < elements.size(); i++) {
            if (given.isEmpty()) {
                Elements.add(mapping, map, Objects.requireNonNull(elements.get(i)));
            } else {
                map.put(given.get(i), elements.get(i));
            }
        }
    }

    /** Of a collection that is not loaded, only the changes to it are known. */
    private @Nullable Object applyChanges(
            CollectionMapping mapping,
            List<Object> added,
            List<Object> removed,
            @Nullable Object current,
            boolean own) {
        if (own) {
            added.replaceAll(counterpart);
            return current;
        }
        Object target = current == null && mapping.shape() == CollectionMapping.Shape.LARGE
                ? LargeCollection.create()
                : current;
        List<Object> toAdd = added.stream().map(counterpart).toList();
        List<Object> toRemove = removed.stream().map(counterpart).toList();
        PendingLinks pending = Elements.pendingOf(target);
        if (pending != null) {
            toRemove.forEach(pending::remove);
            toAdd.forEach(pending::add);
        } else if (target != null && !(toAdd.isEmpty() && toRemove.isEmpty())) {
            Links.apply(mapping, target, toAdd, toRemove);
        }
        return target;
    }

    /** A collection that a condition has filled says nothing about the other rows. */
    private @Nullable Object applyPart(CollectionMapping mapping, LazyValue<?> part, @Nullable Object current) {
        List<Object> matched = Objects.requireNonNull(part.matched());
        List<Object> added = new ArrayList<>(Elements.of(mapping, part));
        List<Object> removed = new ArrayList<>(matched);
        removed.removeIf(Links.identitySet(added)::contains);
        added.removeIf(Links.identitySet(matched)::contains);
        if (mapping.target() != null) {
            return applyChanges(mapping, added, removed, current, false);
        }
        if (!added.isEmpty() || !removed.isEmpty()) {
            throw new PersistenceException(
                    mapping
                            + " has been changed while detached, but only a part of it was loaded. Change it in the managed entity.");
        }
        return current;
    }

    private List<@Nullable Object> copies(@Nullable ValueMapping mapping, Collection<?> values, boolean own) {
        List<@Nullable Object> copies = new ArrayList<>(values.size());
        values.forEach(value -> copies.add(copyOf(mapping, value, null, own)));
        return copies;
    }

    private static boolean identical(List<@Nullable Object> copies, Collection<?> originals) {
        Iterator<?> original = originals.iterator();
        return copies.stream().allMatch(copy -> copy == original.next());
    }

    private static void replace(Collection<@Nullable Object> collection, List<@Nullable Object> elements) {
        collection.clear();
        collection.addAll(elements);
    }
}
