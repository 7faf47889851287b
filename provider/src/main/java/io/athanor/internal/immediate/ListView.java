package io.athanor.internal.immediate;

import io.athanor.internal.state.ListMembers;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.RandomAccess;
import java.util.Spliterator;
import java.util.Spliterators;
import org.jspecify.annotations.Nullable;

/** A watched list. */
final class ListView extends AbstractList<@Nullable Object> implements View, RandomAccess {
    private static final long serialVersionUID = 1;

    private final transient List<@Nullable Object> real;
    private final transient CollectionWatch.Of watch;

    ListView(List<@Nullable Object> real, CollectionWatch.Of watch) {
        this.real = real;
        this.watch = watch;
    }

    @Override
    public Object real() {
        return real;
    }

    @Override
    public int size() {
        return real.size();
    }

    @Override
    public @Nullable Object get(int index) {
        return real.get(index);
    }

    /** Loads nothing where the real list need not. */
    @Override
    public boolean add(@Nullable Object given) {
        if (watch.hasFromOtherSide(given)) {
            return false;
        }
        Object element = watch.admit(given);
        watch.arrived(element);
        real.add(element);
        modCount++;
        if (watch.mapping().positions() != null) {
            watch.moved(real, real.size() - 1);
        }
        return true;
    }

    /** An element that the other side has appended moves to the index. */
    @Override
    public void add(int index, @Nullable Object given) {
        Objects.checkIndex(index, real.size() + 1);
        if (watch.hasFromOtherSide(given)) {
            int from = ListMembers.indexOf(real, given);
            ListMembers.remove(real, given);
            ListMembers.insert(real, Math.min(index, real.size()), given);
            watch.moved(real, Math.min(index, Math.max(0, from)));
        } else {
            Object element = watch.admit(given);
            watch.arrived(element);
            ListMembers.insert(real, index, element);
            watch.moved(real, index);
        }
        modCount++;
    }

    @Override
    public boolean addAll(Collection<?> elements) {
        boolean changed = false;
        // A copy, since adding an element takes it out of the collection that it may be coming from.
        for (Object element : elements.toArray()) {
            changed |= add(element);
        }
        return changed;
    }

    @Override
    public boolean addAll(int index, Collection<?> elements) {
        return super.addAll(index, Arrays.asList(elements.toArray()));
    }

    @Override
    public @Nullable Object set(int index, @Nullable Object given) {
        Object old = real.get(index);
        if (old != given) {
            watch.release(old);
            Object element = watch.admit(given);
            watch.arrived(element);
            ListMembers.set(real, index, element);
            watch.left(old);
            watch.moved(real, 0);
        }
        return old;
    }

    @Override
    public @Nullable Object remove(int index) {
        Object old = real.get(index);
        removeRange(index, index + 1);
        return old;
    }

    @Override
    protected void removeRange(int from, int to) {
        // Not through a subList of the real list, after which its owner could no longer sleep.
        List<@Nullable Object> leaving = new ArrayList<>(subList(from, to));
        leaving.forEach(watch::release);
        for (int index = to - 1; index >= from; index--) {
            ListMembers.removeAt(real, index);
        }
        modCount++;
        leaving.forEach(watch::left);
        watch.moved(real, from);
    }

    /** Without the copy that an iterator makes. */
    @Override
    public boolean contains(@Nullable Object element) {
        return real.contains(element);
    }

    @Override
    public boolean remove(@Nullable Object element) {
        int index = real.indexOf(element);
        if (index >= 0) {
            removeRange(index, index + 1);
        }
        return index >= 0;
    }

    @Override
    public Iterator<@Nullable Object> iterator() {
        return TwoSides.applyTo(watch.mapping()) ? new SnapshotIterator<>(real, this::removeOwn) : super.iterator();
    }

    @Override
    public Spliterator<@Nullable Object> spliterator() {
        return Spliterators.spliterator(this, Spliterator.ORDERED);
    }

    private void removeOwn(@Nullable Object element) {
        int index = ListMembers.indexOf(real, element);
        if (index >= 0) {
            removeRange(index, index + 1);
        }
    }

    @Override
    public void sort(Comparator<? super @Nullable Object> order) {
        real.sort(order);
        watch.moved(real, 0);
    }

    @Override
    public String toString() {
        return real.toString();
    }

    private Object writeReplace() {
        return real;
    }
}
