package io.athanor.collections;

import io.athanor.internal.state.CheckedMap;
import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A map whose keys come from its elements. It behaves the same before and after its owner is persisted, and iterates in
 * the order of insertion.
 *
 * <pre>{@code
 * @OneToMany(mappedBy = "item", cascade = ALL) @KeyedBy("keyword")
 * KeyedMap<String, Note> notes = KeyedMap.of(Note::getKeyword);
 *
 * item.notes.add(new Note(item, "colour", "blue"));
 * item.notes.get("colour");
 * }</pre>
 *
 * <p>Putting an element under a key that is not its own throws {@link IllegalArgumentException}.
 */
public interface KeyedMap<K, E> extends Map<K, E> {

    /** Finds an element's key. A lambda or method reference of this type makes the map serializable. */
    @FunctionalInterface
    interface KeyFunction<E, K> extends Function<E, K>, Serializable {}

    /** An empty map. */
    static <K, E> KeyedMap<K, E> of(KeyFunction<? super E, ? extends K> key) {
        return new CheckedMap<>(new LinkedHashMap<>(), key);
    }

    /** An empty map, which is serializable if the function is. */
    static <K, E> KeyedMap<K, E> of(Function<? super E, ? extends K> key) {
        return new CheckedMap<>(new LinkedHashMap<>(), key);
    }

    /**
     * An empty map that keeps an element without a key, and shows it once it has one. An attribute with {@code unset =
     * WAIT} does so by itself when its class is enhanced, and otherwise from the moment that its owner is persisted.
     */
    static <K, E> KeyedMap<K, E> waiting(KeyFunction<? super E, ? extends @Nullable K> key) {
        CheckedMap<K, E> map = new CheckedMap<>(new LinkedHashMap<>(), key);
        map.allowWaiting();
        return map;
    }

    /**
     * Puts the element under its own key.
     *
     * @return the element that had the key before, or null
     * @throws IllegalArgumentException if the element's key is not set, and the map does not wait for it
     */
    @Nullable
    E add(E element);
}
