package io.athanor.internal.state;

import io.athanor.collections.KeyedMap;
import io.athanor.internal.model.CollectionMapping;
import io.athanor.internal.model.ElementKey;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** One view of the different Java values that a collection attribute may have. */
public final class Elements {

    private Elements() {}

    /** The elements of a value, loading it if it is lazy. Null has none. */
    public static Collection<?> of(CollectionMapping mapping, @Nullable Object value) {
        if (value == null) {
            return List.of();
        }
        if (mapping.shape() == CollectionMapping.Shape.ONE) {
            return List.of(value);
        }
        return value instanceof Map<?, ?> map ? map.values() : (Collection<?>) value;
    }

    /** An empty collection for an attribute that is not a map. */
    public static Collection<@Nullable Object> newCollection(CollectionMapping mapping, int expectedSize) {
        return switch (mapping.shape()) {
            case SET -> new LinkedHashSet<>(Math.max(4, expectedSize * 2));
            case SORTED_SET -> new TreeSet<>();
            default -> new ArrayList<>(expectedSize);
        };
    }

    /** An empty map for an attribute, which checks keys if the attribute does. */
    public static Map<Object, Object> newMap(CollectionMapping mapping) {
        return mapping.shape() == CollectionMapping.Shape.SORTED_MAP ? new TreeMap<>() : guard(mapping, new LinkedHashMap<>());
    }

    /** The map, behind a check of its keys if the attribute asks for one and it has none. */
    public static Map<Object, Object> guard(CollectionMapping mapping, Map<Object, Object> map) {
        ElementKey key = mapping.layout().elementKey();
        return key == null || !key.checked() || map instanceof KeyedMap || mapping.shape() != CollectionMapping.Shape.MAP
                ? map
                : new CheckedMap<>(map, key.function());
    }

    /** The value of a map attribute, to write to; null if it is null. */
    @SuppressWarnings("unchecked") // What is put in comes from the same mapping.
    public static @Nullable Map<Object, Object> asMap(@Nullable Object value) {
        return (Map<Object, Object>) value;
    }

    /** The value of a list or set attribute, to write to. */
    @SuppressWarnings("unchecked") // What is put in comes from the same mapping.
    public static Collection<@Nullable Object> asCollection(Object value) {
        return (Collection<@Nullable Object>) value;
    }
}
