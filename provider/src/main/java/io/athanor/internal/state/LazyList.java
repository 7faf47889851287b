package io.athanor.internal.state;

import io.athanor.internal.model.CollectionMapping;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.ListIterator;
import java.util.RandomAccess;

/**
 * A lazy list. Where the other side of the relationship does the writing and no order is stored, adding to it loads
 * nothing: the element waits in a queue.
 */
final class LazyList<E> extends LazyCollection<E, List<E>> implements List<E>, RandomAccess {
    private static final long serialVersionUID = 1;

    LazyList(CollectionState state) {
        super(state);
    }

    @Override
    public boolean add(E element) {
        CollectionState state = state();
        if (isLoaded() || state == null || element == null || !isPlainInverse(state.mapping())) {
            return super.add(element);
        }
        pending().add(element);
        return true;
    }

    private static boolean isPlainInverse(CollectionMapping mapping) {
        return !mapping.layout().owning()
                && mapping.shape() == CollectionMapping.Shape.BAG
                && mapping.positions() == null
                && mapping.collectionClass() == null;
    }

    @Override
    public E get(int index) {
        return forReading().get(index);
    }

    @Override
    public E set(int index, E element) {
        return contents().set(index, element);
    }

    @Override
    public void add(int index, E element) {
        contents().add(index, element);
    }

    @Override
    public boolean addAll(int index, Collection<? extends E> elements) {
        return contents().addAll(index, elements);
    }

    @Override
    public E remove(int index) {
        return contents().remove(index);
    }

    @Override
    public int indexOf(Object element) {
        return forReading().indexOf(element);
    }

    @Override
    public int lastIndexOf(Object element) {
        return forReading().lastIndexOf(element);
    }

    @Override
    public ListIterator<E> listIterator() {
        return listIterator(0);
    }

    @Override
    public ListIterator<E> listIterator(int index) {
        ListIterator<E> plain = forReading().listIterator(index);
        return ownerMaySleep() ? new WakingIterator.OfList<>(plain, this) : plain;
    }

    @Override
    public List<E> subList(int from, int to) {
        return forAView().subList(from, to);
    }

    @Override
    public void sort(Comparator<? super E> order) {
        contents().sort(order);
    }
}
