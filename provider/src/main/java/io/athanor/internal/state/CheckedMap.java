package io.athanor.internal.state;

import io.athanor.collections.KeyedMap;
import io.athanor.internal.access.References;
import java.io.Serializable;
import java.util.AbstractMap;
import java.util.AbstractSet;
import java.util.Collection;
import java.util.Iterator;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A map that lets an element in under its own key only. */
public final class CheckedMap<K, E> extends AbstractMap<K, E> implements KeyedMap<K, E>, Serializable {
    private static final long serialVersionUID = 1;

    private final Map<K, E> elements;
    private final Function<? super E, ? extends @Nullable K> keyFunction;

    /** Guards a map, checking what it holds already. */
    public CheckedMap(Map<K, E> elements, Function<? super E, ? extends @Nullable K> keyFunction) {
        this.elements = elements;
        this.keyFunction = keyFunction;
        elements.forEach(this::check);
    }

    @Override
    public @Nullable E add(E element) {
        return elements.put(keyOf(element), element);
    }

    @Override
    public @Nullable E put(K key, E element) {
        check(key, element);
        return elements.put(key, element);
    }

    private void check(K key, E element) {
        K own = keyOf(element);
        if (!own.equals(key)) {
            throw new IllegalArgumentException("A " + nameOf(element) + " whose key is '" + own + "' cannot be put under '"
                    + key + "'. Put it under its own key, or use KeyedMap.add.");
        }
    }

    private K keyOf(E element) {
        K key = keyFunction.apply(Objects.requireNonNull(element, "A keyed map cannot hold null"));
        if (key == null) {
            throw new IllegalArgumentException("The key of this " + nameOf(element) + " is not set. Set it before the element goes into the map.");
        }
        return key;
    }

    private static String nameOf(Object element) {
        return References.entityClass(element.getClass()).getSimpleName();
    }

    @Override
    public @Nullable E get(Object key) {
        return elements.get(key);
    }

    @Override
    public boolean containsKey(Object key) {
        return elements.containsKey(key);
    }

    @Override
    public @Nullable E remove(Object key) {
        return elements.remove(key);
    }

    @Override
    public Set<K> keySet() {
        return elements.keySet();
    }

    @Override
    public Collection<E> values() {
        return elements.values();
    }

    @Override
    public Set<Map.Entry<K, E>> entrySet() {
        return new AbstractSet<>() {
            @Override
            public int size() {
                return elements.size();
            }

            @Override
            public Iterator<Map.Entry<K, E>> iterator() {
                Iterator<Map.Entry<K, E>> entries = elements.entrySet().iterator();
                return new Iterator<>() {
                    @Override
                    public boolean hasNext() {
                        return entries.hasNext();
                    }

                    @Override
                    public Map.Entry<K, E> next() {
                        return checked(entries.next());
                    }

                    @Override
                    public void remove() {
                        entries.remove();
                    }
                };
            }
        };
    }

    private Map.Entry<K, E> checked(Map.Entry<K, E> entry) {
        return new SimpleEntry<>(entry) {
            @Override
            public E setValue(E element) {
                check(getKey(), element);
                entry.setValue(element);
                return super.setValue(element);
            }
        };
    }
}
