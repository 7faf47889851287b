package io.athanor.internal.state;

import java.util.Iterator;
import java.util.ListIterator;

/** Wakes the owner of a collection at each change, since a flush may have come since the iterator was made. */
sealed class WakingIterator<E, I extends Iterator<E>> implements Iterator<E> {
    final I plain;
    final LazyValue<?> collection;

    WakingIterator(I plain, LazyValue<?> collection) {
        this.plain = plain;
        this.collection = collection;
    }

    @Override
    public boolean hasNext() {
        return plain.hasNext();
    }

    @Override
    public E next() {
        return plain.next();
    }

    @Override
    public void remove() {
        collection.wakeOwner();
        plain.remove();
    }

    static final class OfList<E> extends WakingIterator<E, ListIterator<E>> implements ListIterator<E> {
        OfList(ListIterator<E> plain, LazyValue<?> collection) {
            super(plain, collection);
        }

        @Override
        public boolean hasPrevious() {
            return plain.hasPrevious();
        }

        @Override
        public E previous() {
            return plain.previous();
        }

        @Override
        public int nextIndex() {
            return plain.nextIndex();
        }

        @Override
        public int previousIndex() {
            return plain.previousIndex();
        }

        @Override
        public void set(E element) {
            collection.wakeOwner();
            plain.set(element);
        }

        @Override
        public void add(E element) {
            collection.wakeOwner();
            plain.add(element);
        }
    }
}
