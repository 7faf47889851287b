package io.athanor.internal.immediate;

import io.athanor.collections.KeyedMap;
import io.athanor.internal.state.LazyValue;
import java.util.AbstractMap;
import java.util.AbstractSet;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A watched map. Where its values are groups of elements, each group is watched too. */
sealed class MapView extends AbstractMap<Object, Object> implements View {
    private static final long serialVersionUID = 1;

    final transient CollectionWatch.Of watch;
    private final transient Map<Object, Object> real;

    MapView(Map<Object, Object> real, CollectionWatch.Of watch) {
        this.real = real;
        this.watch = watch;
    }

    @Override
    public Object real() {
        return real;
    }

    /** The real map, loaded. */
    final Map<Object, Object> map() {
        if (real instanceof LazyValue<?> lazy) {
            lazy.load();
        }
        watch.inUse(real);
        return real;
    }

    @Override
    public int size() {
        return map().size();
    }

    @Override
    public boolean containsKey(Object key) {
        return map().containsKey(key);
    }

    @Override
    public @Nullable Object get(Object key) {
        return shown(map().get(key));
    }

    @Override
    public Object computeIfAbsent(Object key, Function<? super Object, ?> create) {
        if (!watch.mapping().shape().isGrouped() || containsKey(key)) {
            return super.computeIfAbsent(key, create);
        }
        Object group = map().computeIfAbsent(key, absent -> admitted(create.apply(absent)));
        elements(group).forEach(watch::arrived);
        return View.of(group, watch);
    }

    @Override
    public @Nullable Object put(Object key, Object given) {
        Object old = map().containsKey(key) ? map().get(key) : null;
        if (old == View.unwrap(given) && old != null) {
            return given;
        }
        List<Object> leaving = elements(old);
        leaving.forEach(watch::release);
        Object value = isGroup(given) ? admitted(given) : watch.admit(given);
        map().put(key, value);
        leaving.forEach(watch::left);
        elements(value).forEach(watch::arrived);
        return old;
    }

    @Override
    public void putAll(Map<?, ?> entries) {
        // A copy, since adding an element takes it out of the map that it may be coming from.
        new LinkedHashMap<>(entries).forEach(this::put);
    }

    @Override
    public @Nullable Object remove(Object key) {
        List<Object> leaving = map().containsKey(key) ? elements(map().get(key)) : List.of();
        leaving.forEach(watch::release);
        Object old = map().remove(key);
        leaving.forEach(watch::left);
        return old;
    }

    @Override
    public void clear() {
        super.clear();
        map().clear(); // Elements that wait for a key have no entry.
    }

    @Override
    public Set<Map.Entry<Object, Object>> entrySet() {
        return new AbstractSet<>() {
            @Override
            public int size() {
                return map().size();
            }

            @Override
            public Iterator<Map.Entry<Object, Object>> iterator() {
                return new SnapshotIterator<>(
                        map().entrySet().stream().map(MapView.this::shownEntry).toList(),
                        entry -> MapView.this.remove(entry.getKey()));
            }
        };
    }

    private Map.Entry<Object, Object> shownEntry(Map.Entry<Object, Object> entry) {
        return new SimpleEntry<>(entry.getKey(), shown(entry.getValue())) {
            @Override
            public Object setValue(Object value) {
                put(getKey(), value);
                return super.setValue(get(getKey()));
            }
        };
    }

    private boolean isGroup(@Nullable Object value) {
        return value != null && watch.mapping().shape().isGrouped();
    }

    private @Nullable Object shown(@Nullable Object value) {
        return value != null && isGroup(value) ? View.of(value, watch) : value;
    }

    private List<Object> elements(@Nullable Object value) {
        return value == null ? List.of() : isGroup(value) ? List.copyOf((Collection<?>) value) : List.of(value);
    }

    private Object admitted(Object group) {
        Collection<@Nullable Object> copy = group instanceof Set ? new LinkedHashSet<>() : new ArrayList<>();
        elements(group).forEach(element -> copy.add(watch.admit(element)));
        return List.copyOf(copy).equals(elements(group)) ? Objects.requireNonNull(View.unwrap(group)) : copy;
    }

    @Override
    public String toString() {
        return real.toString();
    }

    Object writeReplace() {
        return real;
    }

    static final class Keyed extends MapView implements KeyedMap<Object, Object> {
        private static final long serialVersionUID = 1;

        Keyed(Map<Object, Object> real, CollectionWatch.Of watch) {
            super(real, watch);
        }

        @Override
        public @Nullable Object add(Object given) {
            Object element = Objects.requireNonNull(watch.admit(given), "A keyed map cannot hold null");
            Object key = Objects.requireNonNull(watch.mapping().layout().elementKey())
                    .function()
                    .apply(element);
            Object old = key != null && containsKey(key) ? get(key) : null;
            if (old != null && old != element) {
                watch.release(old);
            }
            ((KeyedMap<Object, Object>) map()).add(element);
            watch.left(old);
            watch.arrived(element);
            return old;
        }
    }

    @SuppressWarnings("JdkObsolete") // It stands for a field of that type.
    static final class Sorted extends MapView implements SortedMap<Object, Object> {
        private static final long serialVersionUID = 1;

        Sorted(Map<Object, Object> real, CollectionWatch.Of watch) {
            super(real, watch);
        }

        private SortedMap<Object, Object> sorted() {
            return (SortedMap<Object, Object>) map();
        }

        @Override
        public @Nullable Comparator<? super Object> comparator() {
            return sorted().comparator();
        }

        @Override
        public SortedMap<Object, Object> subMap(Object from, Object to) {
            return new Sorted(sorted().subMap(from, to), watch);
        }

        @Override
        public SortedMap<Object, Object> headMap(Object to) {
            return new Sorted(sorted().headMap(to), watch);
        }

        @Override
        public SortedMap<Object, Object> tailMap(Object from) {
            return new Sorted(sorted().tailMap(from), watch);
        }

        @Override
        public Object firstKey() {
            return sorted().firstKey();
        }

        @Override
        public Object lastKey() {
            return sorted().lastKey();
        }
    }
}
