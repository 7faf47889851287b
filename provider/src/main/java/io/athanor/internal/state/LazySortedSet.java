package io.athanor.internal.state;

import java.util.Comparator;
import java.util.SortedSet;
import org.jspecify.annotations.Nullable;

/** A lazy set in its elements' natural order. */
@SuppressWarnings("JdkObsolete") // It is the type that attributes declare.
final class LazySortedSet<E> extends LazySet<E> implements SortedSet<E> {
    private static final long serialVersionUID = 1;

    LazySortedSet(CollectionState state) {
        super(state);
    }

    private SortedSet<E> sorted() {
        return (SortedSet<E>) forReading();
    }

    private SortedSet<E> viewed() {
        return (SortedSet<E>) forAView();
    }

    @Override
    public @Nullable Comparator<? super E> comparator() {
        return sorted().comparator();
    }

    @Override
    public SortedSet<E> subSet(E from, E to) {
        return viewed().subSet(from, to);
    }

    @Override
    public SortedSet<E> headSet(E to) {
        return viewed().headSet(to);
    }

    @Override
    public SortedSet<E> tailSet(E from) {
        return viewed().tailSet(from);
    }

    @Override
    public E first() {
        return sorted().first();
    }

    @Override
    public E last() {
        return sorted().last();
    }
}
