package io.athanor.collections;

import java.io.Serializable;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** See {@link Proxies#list}. */
@SuppressWarnings("serial") // Written as a copy.
final class ListProxy<L, V> extends AbstractList<V> implements Serializable {
    private final List<L> links;
    private final Function<? super L, ? extends V> value;
    private final Function<? super V, ? extends L> create;

    ListProxy(List<L> links, Function<? super L, ? extends V> value, Function<? super V, ? extends L> create) {
        this.links = links;
        this.value = value;
        this.create = create;
    }

    @Override
    public int size() {
        return links.size();
    }

    @Override
    public V get(int index) {
        return value.apply(links.get(index));
    }

    @Override
    public V set(int index, V element) {
        V before = get(index);
        if (!Objects.equals(before, element)) {
            links.set(index, create.apply(element));
        }
        return before;
    }

    /** Does not ask for the size, so links that are not loaded can stay so. */
    @Override
    public boolean add(V element) {
        modCount++;
        return links.add(create.apply(element));
    }

    @Override
    public void add(int index, V element) {
        modCount++;
        links.add(index, create.apply(element));
    }

    @Override
    public boolean addAll(Collection<? extends V> elements) {
        return super.addAll(new ArrayList<>(elements));
    }

    @Override
    public V remove(int index) {
        V before = get(index);
        modCount++;
        links.remove(index);
        return before;
    }

    @Override
    public void clear() {
        modCount++;
        links.clear();
    }

    @Override
    @SuppressWarnings("unchecked") // With no comparator the values must be comparable, as in any list.
    public void sort(@Nullable Comparator<? super V> order) {
        links.sort(
                Comparator.comparing(value, order != null ? order : (Comparator<? super V>) Comparator.naturalOrder()));
    }

    private Object writeReplace() {
        return new ArrayList<>(this);
    }
}
