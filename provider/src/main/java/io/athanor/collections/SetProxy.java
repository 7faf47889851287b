package io.athanor.collections;

import java.io.Serializable;
import java.util.AbstractSet;
import java.util.Collection;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** See {@link Proxies#set}. */
@SuppressWarnings("serial") // Written as a copy.
final class SetProxy<L, V> extends AbstractSet<V> implements Serializable {
    private final Collection<L> links;
    private final Function<? super L, ? extends V> value;
    private final Function<? super V, ? extends L> create;

    SetProxy(Collection<L> links, Function<? super L, ? extends V> value, Function<? super V, ? extends L> create) {
        this.links = links;
        this.value = value;
        this.create = create;
    }

    /** Each once, though several links may have it. */
    private Set<V> values() {
        Set<V> values = new LinkedHashSet<>();
        links.forEach(link -> values.add(value.apply(link)));
        return values;
    }

    @Override
    public int size() {
        return values().size();
    }

    @Override
    public boolean isEmpty() {
        return links.isEmpty();
    }

    @Override
    public boolean contains(@Nullable Object element) {
        return links.stream().anyMatch(link -> Objects.equals(value.apply(link), element));
    }

    @Override
    public boolean add(V element) {
        return !contains(element) && links.add(create.apply(element));
    }

    @Override
    public boolean addAll(Collection<? extends V> elements) {
        Set<V> present = values();
        boolean changed = false;
        for (V element : elements) {
            changed |= present.add(element) && links.add(create.apply(element));
        }
        return changed;
    }

    @Override
    public boolean remove(@Nullable Object element) {
        return removeIf(present -> Objects.equals(present, element));
    }

    @Override
    public boolean removeIf(Predicate<? super V> filter) {
        return links.removeIf(link -> filter.test(value.apply(link)));
    }

    @Override
    public void clear() {
        links.clear();
    }

    @Override
    public Iterator<V> iterator() {
        Iterator<V> values = values().iterator();
        return new Iterator<>() {
            private @Nullable V last;

            @Override
            public boolean hasNext() {
                return values.hasNext();
            }

            @Override
            public V next() {
                V next = values.next();
                last = next;
                return next;
            }

            @Override
            public void remove() {
                values.remove();
                SetProxy.this.remove(last);
            }
        };
    }

    private Object writeReplace() {
        return values();
    }
}
