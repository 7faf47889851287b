package io.athanor.internal.state;

import java.util.Collection;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** A lazy map. */
sealed class LazyMap<K, V> extends LazyValue<Map<K, V>> implements Map<K, V> permits LazyKeyedMap, LazySortedMap {
    private static final long serialVersionUID = 1;

    LazyMap(CollectionState state) {
        super(state);
    }

    @Override
    public int size() {
        return forReading().size();
    }

    @Override
    public boolean isEmpty() {
        return forReading().isEmpty();
    }

    @Override
    public boolean containsKey(Object key) {
        return forReading().containsKey(key);
    }

    @Override
    public boolean containsValue(Object value) {
        return forReading().containsValue(value);
    }

    @Override
    public @Nullable V get(Object key) {
        return forReading().get(key);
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
    public void forEach(BiConsumer<? super K, ? super V> action) {
        forReading().forEach(action);
    }

    @Override
    public Set<K> keySet() {
        return forAView().keySet();
    }

    @Override
    public Collection<V> values() {
        return forAView().values();
    }

    @Override
    public Set<Map.Entry<K, V>> entrySet() {
        return forAView().entrySet();
    }
}
