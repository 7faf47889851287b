package io.athanor.internal.state;

import io.athanor.internal.access.References;
import io.athanor.internal.model.CollectionMapping;
import io.athanor.internal.model.ElementKey;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** Keeps the maps of {@code @KeyedBy} attributes true to their elements. */
public final class KeyedMaps {

    private KeyedMaps() {}

    /** Puts the application's own plain map behind a check of its keys. */
    public static void guard(CollectionMapping mapping, Object owner) {
        Object value =
                mapping.layout().elementKey() == null ? null : mapping.path().get(owner);
        Object guarded = value == null ? null : Elements.guard(mapping, Elements.asMap(value));
        if (guarded != value) {
            Paths.set(mapping.path(), owner, guarded);
        }
    }

    /** Moves each element whose key has changed. It loads nothing, and on a collision the map stays as it was. */
    public static void rekey(CollectionMapping mapping, Object owner) {
        ElementKey key = mapping.layout().elementKey();
        Object value = key == null || !key.checked() || !References.isLoaded(owner)
                ? null
                : mapping.path().get(owner);
        if (key == null || value == null || !LoadStates.isValueLoaded(value) || isInOrder(mapping, key, value)) {
            return;
        }
        List<Object> elements = List.copyOf(Elements.of(mapping, value));
        Set<Object> keys = new HashSet<>();
        for (Object element : elements) {
            Object own = key.function().apply(element);
            if (own == null ? !key.waits() : !keys.add(own) && !mapping.shape().isGrouped()) {
                throw new IllegalStateException(mapping
                        + (own == null
                                ? " has an element whose key is no longer set."
                                : " now has two elements with "
                                        + mapping.owner().names().value("the key", own, "the same key") + ".")
                        + " Give the element a key of its own, or take it out of the map.");
            }
        }
        Elements.removeIf(mapping, value, element -> true);
        elements.forEach(element -> Elements.add(mapping, value, element));
    }

    private static boolean isInOrder(CollectionMapping mapping, ElementKey key, Object value) {
        Object contents = value instanceof LazyValue<?> lazy ? lazy.peek() : value;
        for (Map.Entry<Object, Object> entry : Elements.asMap(contents).entrySet()) {
            Collection<?> elements =
                    mapping.shape().isGrouped() ? (Collection<?>) entry.getValue() : List.of(entry.getValue());
            for (Object element : elements) {
                if (!Objects.equals(entry.getKey(), key.function().apply(element))) {
                    return false;
                }
            }
        }
        return true;
    }
}
