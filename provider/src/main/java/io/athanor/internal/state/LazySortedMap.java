package io.athanor.internal.state;

import java.util.Comparator;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;

/** A lazy map in its keys' natural order. */
@SuppressWarnings("JdkObsolete") // It is the type that attributes declare.
final class LazySortedMap<K, V> extends LazyMap<K, V> implements SortedMap<K, V> {
    private static final long serialVersionUID = 1;

    LazySortedMap(CollectionState state) {
        super(state);
    }

    private SortedMap<K, V> sorted() {
        return (SortedMap<K, V>) forReading();
    }

    private SortedMap<K, V> viewed() {
        return (SortedMap<K, V>) forAView();
    }

    @Override
    public @Nullable Comparator<? super K> comparator() {
        return sorted().comparator();
    }

    @Override
    public SortedMap<K, V> subMap(K from, K to) {
        return viewed().subMap(from, to);
    }

    @Override
    public SortedMap<K, V> headMap(K to) {
        return viewed().headMap(to);
    }

    @Override
    public SortedMap<K, V> tailMap(K from) {
        return viewed().tailMap(from);
    }

    @Override
    public K firstKey() {
        return sorted().firstKey();
    }

    @Override
    public K lastKey() {
        return sorted().lastKey();
    }
}
