package io.athanor.collections;

import java.io.Serializable;
import java.util.AbstractMap;
import java.util.AbstractSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** See {@link Proxies#map}. */
@SuppressWarnings("serial") // Written as a copy.
final class MapProxy<K, L, V> extends AbstractMap<K, V> implements Serializable {
    private final Map<K, L> links;
    private final Function<? super L, ? extends V> value;
    private final BiConsumer<? super L, ? super V> change;
    private final BiFunction<? super K, ? super V, ? extends L> create;

    MapProxy(
            Map<K, L> links,
            Function<? super L, ? extends V> value,
            BiConsumer<? super L, ? super V> change,
            BiFunction<? super K, ? super V, ? extends L> create) {
        this.links = links;
        this.value = value;
        this.change = change;
        this.create = create;
    }

    @Override
    public int size() {
        return links.size();
    }

    @Override
    public boolean containsKey(@Nullable Object key) {
        return links.containsKey(key);
    }

    @Override
    public @Nullable V get(@Nullable Object key) {
        return valueOf(links.get(key));
    }

    @Override
    public @Nullable V put(K key, V element) {
        L link = links.containsKey(key) ? links.get(key) : null;
        V before = valueOf(link);
        if (link == null) {
            links.put(key, create.apply(key, element));
        } else {
            change.accept(link, element);
        }
        return before;
    }

    @Override
    public @Nullable V remove(@Nullable Object key) {
        return valueOf(links.remove(key));
    }

    @Override
    public void clear() {
        links.clear();
    }

    @Override
    public Set<K> keySet() {
        return links.keySet();
    }

    private @Nullable V valueOf(@Nullable L link) {
        return link == null ? null : value.apply(link);
    }

    @Override
    public Set<Map.Entry<K, V>> entrySet() {
        return new AbstractSet<>() {

            @Override
            public int size() {
                return links.size();
            }

            @Override
            public Iterator<Map.Entry<K, V>> iterator() {
                return new Entries();
            }
        };
    }

    private Object writeReplace() {
        return new LinkedHashMap<>(this);
    }

    private final class Entries implements Iterator<Map.Entry<K, V>> {
        private final Iterator<Map.Entry<K, L>> entries = links.entrySet().iterator();

        @Override
        public boolean hasNext() {
            return entries.hasNext();
        }

        @Override
        public Map.Entry<K, V> next() {
            Map.Entry<K, L> entry = entries.next();
            L link = entry.getValue();
            return new SimpleEntry<>(entry.getKey(), value.apply(link)) {

                @Override
                public V setValue(V element) {
                    change.accept(link, element);
                    return super.setValue(element);
                }
            };
        }

        @Override
        public void remove() {
            entries.remove();
        }
    }
}
