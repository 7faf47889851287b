package io.athanor.internal.state;

import java.util.Collection;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A lazy map. */
sealed class LazyMap<K, V> extends LazyValue<Map<K, V>> implements Map<K, V> permits LazyKeyedMap, LazySortedMap {
    private static final long serialVersionUID = 1;

    LazyMap(CollectionState state) {
        super(state);
    }

    @Override
    public int size() {
        return contents().size();
    }

    @Override
    public boolean isEmpty() {
        return contents().isEmpty();
    }

    @Override
    public boolean containsKey(Object key) {
        return contents().containsKey(key);
    }

    @Override
    public boolean containsValue(Object value) {
        return contents().containsValue(value);
    }

    @Override
    public @Nullable V get(Object key) {
        return contents().get(key);
    }

    @Override
    public @Nullable V put(K key, V value) {
        return contents().put(key, value);
    }

    @Override
    public void putAll(Map<? extends K, ? extends V> entries) {
        contents().putAll(entries);
    }

    @Override
    public @Nullable V remove(Object key) {
        return contents().remove(key);
    }

    @Override
    public void clear() {
        contents().clear();
    }

    @Override
    public Set<K> keySet() {
        return contents().keySet();
    }

    @Override
    public Collection<V> values() {
        return contents().values();
    }

    @Override
    public Set<Map.Entry<K, V>> entrySet() {
        return contents().entrySet();
    }
}
