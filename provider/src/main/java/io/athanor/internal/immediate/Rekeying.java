package io.athanor.internal.immediate;

import com.github.benmanes.caffeine.cache.Caffeine;
import io.athanor.internal.model.Attribute;
import io.athanor.internal.model.CollectionMapping;
import io.athanor.internal.model.ElementKey;
import io.athanor.internal.model.ValueMapping;
import io.athanor.internal.state.Elements;
import io.athanor.internal.state.KeyedMaps;
import io.athanor.internal.state.LoadStates;
import java.lang.ref.WeakReference;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Moves the elements of one keyed map attribute when their keys change.
 *
 * <p>An element's owner is usually the target of its own foreign key. Other owners are remembered, weakly, as the
 * application is seen to use their maps.
 */
final class Rekeying {
    private final CollectionMapping map;
    private final ElementKey key;
    private final @Nullable Attribute foreignKey;
    private final Map<Object, List<WeakReference<Object>>> otherOwners = weakIdentityMap();
    private final Map<Object, Boolean> mapsSeen = weakIdentityMap();

    Rekeying(CollectionMapping map) {
        this.map = map;
        this.key = Objects.requireNonNull(map.layout().elementKey());
        this.foreignKey = TwoSides.foreignKey(map);
    }

    static boolean appliesTo(CollectionMapping collection) {
        ElementKey key = collection.layout().elementKey();
        return key != null && key.checked();
    }

    /** A key that Java code computes may depend on any single-valued attribute. */
    boolean dependsOn(Attribute attribute) {
        return attribute.mapping() instanceof ValueMapping
                && (key.paths().isEmpty()
                        || key.paths().stream()
                                .anyMatch(path -> path.steps().get(0).equals(attribute)));
    }

    /** Notes that the application has got hold of a map whose elements may not lead back to it. */
    void inUse(Object owner, Object value) {
        if (foreignKey == null && LoadStates.isValueLoaded(value) && mapsSeen.put(value, true) == null) {
            KeyedMaps.rekey(map, owner);
            Elements.of(map, value).forEach(element -> added(owner, element));
        }
    }

    void added(Object owner, Object element) {
        if (foreignKey == null || foreignKey.get(element) != owner) {
            List<WeakReference<Object>> owners =
                    otherOwners.computeIfAbsent(element, absent -> new CopyOnWriteArrayList<>());
            owners.removeIf(known -> known.get() == null || known.get() == owner);
            owners.add(new WeakReference<>(owner));
        }
    }

    /** The loaded maps that may hold the element, to be asked before its key changes. */
    Stream<Held> held(Object element) {
        Stream<@Nullable Object> owners = Stream.concat(
                Stream.ofNullable(foreignKey == null ? null : foreignKey.get(element)),
                otherOwners.getOrDefault(element, List.of()).stream().map(WeakReference::get));
        return owners.filter(map.owner().javaType()::isInstance)
                .map(Objects::requireNonNull)
                .filter(owner -> Known.isLoaded(map, owner))
                .map(owner -> new Held(owner, element));
    }

    /** An element in one owner's map, with the key that it had. */
    final class Held {
        private final Object owner;
        private final Object element;
        private final @Nullable Object before;

        private Held(Object owner, Object element) {
            this.owner = owner;
            this.element = element;
            this.before = keyOf(element);
        }

        void moveIfChanged() {
            // An element with no key was not in the map, unless it was waiting there.
            if ((before != null || key.waits()) && !Objects.equals(before, keyOf(element))) {
                KeyedMaps.rekey(map, owner);
            }
        }

        void restore() {
            KeyedMaps.rekey(map, owner);
        }
    }

    /** A key function is written for whole elements, and here it also meets those that are still being filled in. */
    private @Nullable Object keyOf(Object element) {
        try {
            return key.function().apply(element);
        } catch (RuntimeException incomplete) {
            return null;
        }
    }

    private static <V> Map<Object, V> weakIdentityMap() {
        return Caffeine.newBuilder()
                .weakKeys()
                .executor(Runnable::run)
                .<Object, V>build()
                .asMap();
    }
}
