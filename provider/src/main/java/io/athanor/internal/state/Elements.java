package io.athanor.internal.state;

import io.athanor.internal.access.Instantiator;
import io.athanor.internal.access.References;
import io.athanor.internal.model.CollectionMapping;
import io.athanor.internal.model.ElementKey;
import jakarta.persistence.PersistenceException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** One view of the different Java values that a collection attribute may have. */
public final class Elements {

    private Elements() {}

    /** The elements of a value, loading it if it is lazy. Null has none, and a large collection those just added. */
    public static Collection<?> of(CollectionMapping mapping, @Nullable Object value) {
        if (value == null) {
            return List.of();
        }
        if (mapping.shape() == CollectionMapping.Shape.ONE) {
            return List.of(value);
        }
        Object contents = forReading(value);
        if (contents instanceof Collection<?> collection) {
            return collection;
        }
        if (contents instanceof LargeValue<?> large) {
            return large.pending().added();
        }
        if (contents instanceof ElementMap keyed) {
            return keyed.elements();
        }
        Collection<?> values = ((Map<?, ?>) Objects.requireNonNull(contents)).values();
        return mapping.shape().isGrouped()
                ? values.stream()
                        .flatMap(group -> ((Collection<?>) group).stream())
                        .toList()
                : values;
    }

    /** False if the attribute is declared as a class of the user's own, for which no lazy collection can stand. */
    public static boolean canBeLazy(CollectionMapping mapping) {
        if (mapping.collectionClass() == null) {
            return true;
        }
        Class<?> declared = mapping.path().last().javaType();
        return List.of(Collection.class, List.class, Set.class, SortedSet.class, Map.class, SortedMap.class)
                .contains(declared);
    }

    /** The plain collection behind a lazy one, which the caller will not change. */
    public static @Nullable Object forReading(@Nullable Object value) {
        return value instanceof LazyValue<?> lazy ? lazy.forReading() : value;
    }

    /** The plain collection behind a lazy one. */
    static Object opened(Object value) {
        return value instanceof LazyValue<?> lazy ? lazy.contents() : value;
    }

    /** Where the changes to a value wait, if it is one that is not loaded; else null. */
    public static @Nullable PendingLinks pendingOf(@Nullable Object value) {
        if (value instanceof LazyValue<?> lazy && !lazy.isLoaded()) {
            return lazy.pending();
        }
        return value instanceof LargeValue<?> large ? large.pending() : null;
    }

    /** An empty value for an attribute that is a collection or a map. */
    public static Object create(CollectionMapping mapping, int expectedSize) {
        Instantiator own = mapping.collectionClass();
        if (own != null) {
            return own.create();
        }
        return switch (mapping.shape()) {
            case SET -> new LinkedHashSet<>(Math.max(4, expectedSize * 2));
            case SORTED_SET -> new TreeSet<>();
            case SORTED_MAP -> new TreeMap<>();
            case MAP, LIST_GROUPS, SET_GROUPS -> guard(mapping, new LinkedHashMap<>());
            case BAG, LIST, LARGE, ONE -> new ArrayList<>(expectedSize);
        };
    }

    /** The map, behind a check of its keys if the attribute asks for one. A class of the user's own stays as it is. */
    public static Map<Object, Object> guard(CollectionMapping mapping, Map<Object, Object> map) {
        ElementKey key = mapping.layout().elementKey();
        if (key == null
                || !key.checked()
                || mapping.collectionClass() != null
                || mapping.shape() == CollectionMapping.Shape.SORTED_MAP
                || map instanceof LazyValue) {
            return map;
        }
        Map<Object, Object> guarded = map instanceof ElementMap
                ? map
                : mapping.shape().isGrouped()
                        ? new GroupedMap(map, key.function(), mapping.shape() == CollectionMapping.Shape.SET_GROUPS)
                        : new CheckedMap<>(map, key.function());
        if (key.waits()) {
            ((ElementMap) guarded).allowWaiting();
        }
        return guarded;
    }

    /** Adds an element to a collection, or to a map whose keys come from its elements. */
    public static void add(CollectionMapping mapping, Object value, Object element) {
        Object contents = opened(value);
        ElementKey key = mapping.layout().elementKey();
        if (contents instanceof Collection) {
            asCollection(contents).add(element);
        } else if (key == null) {
            throw new PersistenceException("Nothing tells the key under which an element belongs in " + mapping
                    + ". Put it into the map yourself.");
        } else if (contents instanceof ElementMap keyed) {
            keyed.addElement(element);
        } else if (mapping.shape().isGrouped()) {
            Object group = asMap(contents)
                    .computeIfAbsent(
                            key.function().apply(element),
                            k -> GroupedMap.newGroup(mapping.shape() == CollectionMapping.Shape.SET_GROUPS));
            asCollection(group).add(element);
        } else {
            asMap(contents).put(key.function().apply(element), element);
        }
    }

    /** Takes this very object out, whatever it is equal to. */
    static void remove(CollectionMapping mapping, Object value, Object element) {
        Object contents = opened(value);
        if (contents instanceof List && mapping.relationship().twoWay()) {
            ListMembers.remove(asList(contents), element);
        } else if (!(contents instanceof HashSet<?> set
                && References.isLoaded(element)
                && set.remove(new Same(element)))) {
            removeIf(mapping, value, each -> each == element);
        }
    }

    /** Finds an object in a hash table, and none that is merely equal to it. */
    private record Same(Object element) {
        @Override
        public boolean equals(@Nullable Object other) {
            return other == element;
        }

        @Override
        public int hashCode() {
            return element.hashCode();
        }
    }

    @SuppressWarnings("unchecked") // What is put in comes from the same mapping.
    private static List<@Nullable Object> asList(Object value) {
        return (List<@Nullable Object>) value;
    }

    static void removeIf(CollectionMapping mapping, Object value, Predicate<Object> condition) {
        Object contents = opened(value);
        if (contents instanceof Collection) {
            asCollection(contents).removeIf(condition);
        } else if (contents instanceof ElementMap keyed) {
            keyed.removeElements(condition);
        } else if (mapping.shape().isGrouped()) {
            asMap(contents)
                    .values()
                    .removeIf(group -> asCollection(group).removeIf(condition)
                            && asCollection(group).isEmpty());
        } else {
            asMap(contents).values().removeIf(condition);
        }
    }

    /** The value of a map attribute, to write to. */
    @SuppressWarnings("unchecked") // What is put in comes from the same mapping.
    public static Map<Object, Object> asMap(Object value) {
        return (Map<Object, Object>) value;
    }

    /** The value of a list or set attribute, to write to. */
    @SuppressWarnings("unchecked") // What is put in comes from the same mapping.
    public static Collection<@Nullable Object> asCollection(Object value) {
        return (Collection<@Nullable Object>) value;
    }
}
