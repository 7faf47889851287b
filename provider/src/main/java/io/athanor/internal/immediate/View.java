package io.athanor.internal.immediate;

import io.athanor.collections.KeyedMap;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import org.jspecify.annotations.Nullable;

/** A collection or a map that passes everything on to an attribute's real one, and reports changes on the way. */
sealed interface View extends Serializable permits ListView, SetView, MapView {
    Object real();

    @SuppressWarnings("unchecked") // A view holds whatever the real collection does.
    static Object of(Object real, CollectionWatch.Of watch) {
        if (real instanceof Map) {
            Map<Object, Object> map = (Map<Object, Object>) real;
            return map instanceof SortedMap
                    ? new MapView.Sorted(map, watch)
                    : map instanceof KeyedMap ? new MapView.Keyed(map, watch) : new MapView(map, watch);
        }
        if (real instanceof Set) {
            Set<@Nullable Object> set = (Set<@Nullable Object>) real;
            return set instanceof SortedSet ? new SetView.Sorted(set, watch) : new SetView(set, watch);
        }
        return real instanceof List ? new ListView((List<@Nullable Object>) real, watch) : real;
    }

    static @Nullable Object unwrap(@Nullable Object value) {
        return value instanceof View view ? view.real() : value;
    }
}
