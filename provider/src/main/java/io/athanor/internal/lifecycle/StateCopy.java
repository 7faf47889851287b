package io.athanor.internal.lifecycle;

import io.athanor.internal.model.Attribute;
import io.athanor.internal.model.BasicMapping;
import io.athanor.internal.model.CollectionMapping;
import io.athanor.internal.model.ElementKey;
import io.athanor.internal.model.EmbeddedMapping;
import io.athanor.internal.model.EntityType;
import io.athanor.internal.model.Mapping;
import io.athanor.internal.model.ReferenceMapping;
import io.athanor.internal.model.ValueMapping;
import io.athanor.internal.state.Elements;
import io.athanor.internal.state.LazyValue;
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
        for (Attribute attribute : type.attributes()) {
            boolean kept = !isNew && (attribute == type.hierarchy().version() || type.identity().attributes().contains(attribute));
            if (!kept && !holdsCollections(attribute)) {
                copy(attribute, source, target);
            }
        }
        if (isNew) {
            // The id of a row that is gone may be anybody's by now.
            type.identity().generated().forEach(id -> Paths.set(id.path(), target, Paths.emptyValue(id.path().last())));
        }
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
        return attribute.mapping() instanceof CollectionMapping || (attribute.mapping() instanceof EmbeddedMapping embedded && embedded.holdsCollections());
    }

    private void copy(Attribute attribute, Object source, Object target) {
        Object current = attribute.get(target);
        Object value = copyOf(attribute.mapping(), attribute.get(source), current, source == target);
        if (value != current) {
            attribute.set(target, value);
        }
    }

    /** @param own whether the value belongs to the managed entity already, so that only its references may need replacing */
    private @Nullable Object copyOf(@Nullable Mapping mapping, @Nullable Object value, @Nullable Object current, boolean own) {
        if (mapping instanceof CollectionMapping collection) {
            return collection.shape() == CollectionMapping.Shape.ONE
                    ? copyOf(collection.layout().element(), value, current, own)
                    : copyOfCollection(collection, value, current, own);
        }
        if (value == null) {
            return null;
        }
        if (mapping instanceof ReferenceMapping) {
            return counterpart.apply(value);
        }
        if (mapping instanceof EmbeddedMapping embedded) {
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
        return mapping instanceof BasicMapping basic && !own && !(value instanceof Enum) ? basic.type().toJava(basic.type().toStored(value)) : value;
    }

    private @Nullable Object copyOfCollection(CollectionMapping mapping, @Nullable Object value, @Nullable Object current, boolean own) {
        CollectionMapping.Layout layout = mapping.layout();
        if (value instanceof LazyValue<?> lazy && !lazy.isLoaded()) {
            if (own) {
                lazy.replaceQueued(counterpart);
            } else if (current != null) {
                lazy.queued().forEach(element -> Elements.asCollection(current).add(copyOf(layout.element(), element, null, false)));
            }
            return current;
        }
        if (value == null && !(current instanceof LazyValue)) {
            return null;
        }
        List<@Nullable Object> elements = copies(layout.element(), Elements.of(mapping, value), own);
        List<@Nullable Object> keys = value instanceof Map<?, ?> map ? copies(layout.index(), map.keySet(), own) : List.of();
        if (own && identical(elements, Elements.of(mapping, value)) && (!(value instanceof Map<?, ?> map) || identical(keys, map.keySet()))) {
            return value;
        }
        // A lazy collection is refilled, since the application may hold it. The application's own may be unmodifiable.
        if (mapping.shape().isMap()) {
            Map<Object, Object> map = Objects.requireNonNull(current instanceof LazyValue ? Elements.asMap(current) : Elements.newMap(mapping));
            map.clear();
            ElementKey elementKey = layout.elementKey();
            for (int i = 0; i < elements.size(); i++) {
                Object element = elements.get(i);
                map.put(elementKey != null && elementKey.checked() && element != null ? elementKey.function().apply(element) : keys.get(i), element);
            }
            return map;
        }
        Collection<@Nullable Object> collection = current instanceof LazyValue ? Elements.asCollection(current) : Elements.newCollection(mapping, elements.size());
        replace(collection, elements);
        if (collection instanceof Set && mapping.target() != null) {
            hashed.add(collection);
        }
        return collection;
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
