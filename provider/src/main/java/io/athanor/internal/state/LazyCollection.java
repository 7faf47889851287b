package io.athanor.internal.state;

import java.util.Collection;
import java.util.Iterator;
import java.util.Spliterator;
import java.util.function.Predicate;

/** What lazy lists and sets share. */
abstract sealed class LazyCollection<E, C extends Collection<E>> extends LazyValue<C> implements Collection<E>
        permits LazyList, LazySet {
    private static final long serialVersionUID = 1;

    LazyCollection(CollectionState state) {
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
    public boolean contains(Object element) {
        return forReading().contains(element);
    }

    @Override
    public boolean containsAll(Collection<?> elements) {
        return forReading().containsAll(elements);
    }

    @Override
    public Iterator<E> iterator() {
        Iterator<E> plain = forReading().iterator();
        return ownerMaySleep() ? new WakingIterator<>(plain, this) : plain;
    }

    @Override
    public Spliterator<E> spliterator() {
        return forReading().spliterator();
    }

    @Override
    public Object[] toArray() {
        return forReading().toArray();
    }

    @Override
    public <T> T[] toArray(T[] array) {
        return forReading().toArray(array);
    }

    @Override
    public boolean add(E element) {
        return contents().add(element);
    }

    @Override
    public boolean addAll(Collection<? extends E> elements) {
        return contents().addAll(elements);
    }

    @Override
    public boolean remove(Object element) {
        return contents().remove(element);
    }

    @Override
    public boolean removeAll(Collection<?> elements) {
        return contents().removeAll(elements);
    }

    @Override
    public boolean removeIf(Predicate<? super E> filter) {
        return contents().removeIf(filter);
    }

    @Override
    public boolean retainAll(Collection<?> elements) {
        return contents().retainAll(elements);
    }

    @Override
    public void clear() {
        contents().clear();
    }
}
