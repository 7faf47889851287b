package io.athanor.internal.lifecycle;

import io.athanor.internal.model.CollectionMapping;
import io.athanor.internal.model.ElementKey;
import io.athanor.internal.state.CollectionState;
import io.athanor.internal.state.Elements;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Keeps the maps of {@code @KeyedBy} attributes true to their elements. */
final class KeyedMaps {

    private KeyedMaps() {}

    private static @Nullable ElementKey checkedKey(CollectionMapping mapping) {
        ElementKey key = mapping.layout().elementKey();
        return key != null && key.checked() ? key : null;
    }

    /** Puts the application's own plain map behind a check of its keys. */
    static void guard(CollectionState state) {
        Map<Object, Object> map = checkedKey(state.mapping()) == null ? null : Elements.asMap(state.current());
        Map<Object, Object> guarded = map == null ? null : Elements.guard(state.mapping(), map);
        if (guarded != map) {
            Paths.set(state.mapping().path(), state.owner().entity(), guarded);
        }
    }

    /** Moves each element whose key has changed. On a collision the map stays as it was. */
    static void rekey(CollectionState state) {
        ElementKey key = checkedKey(state.mapping());
        Object value = key == null ? null : state.current();
        Map<Object, Object> map = state.isUnopened(value) ? null : Elements.asMap(value);
        if (key == null || map == null || map.entrySet().stream().allMatch(e -> Objects.equals(e.getKey(), key.function().apply(e.getValue())))) {
            return;
        }
        Map<Object, Object> moved = new LinkedHashMap<>();
        for (Object element : map.values()) {
            Object own = key.function().apply(element);
            if (own == null || moved.put(own, element) != null) {
                throw new IllegalStateException(state.mapping() + (own == null ? " has an element whose key is no longer set." : " now has two elements with the key '" + own + "'.")
                        + " Give the element a key of its own, or take it out of the map.");
            }
        }
        map.clear();
        map.putAll(moved);
    }
}
