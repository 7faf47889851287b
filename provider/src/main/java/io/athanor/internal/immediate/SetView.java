package io.athanor.internal.immediate;

import java.util.AbstractSet;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.Iterator;
import java.util.Objects;
import java.util.Set;
import java.util.SortedSet;
import org.jspecify.annotations.Nullable;

/** A watched set. */
sealed class SetView extends AbstractSet<@Nullable Object> implements View {
    private static final long serialVersionUID = 1;

    final transient Set<@Nullable Object> real;
    final transient CollectionWatch.Of watch;

    SetView(Set<@Nullable Object> real, CollectionWatch.Of watch) {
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
    public boolean contains(@Nullable Object element) {
        return real.contains(element);
    }

    @Override
    public boolean add(@Nullable Object given) {
        if (real.contains(given)) {
            return false;
        }
        Object element = watch.admit(given);
        // First, since the element's hash code may depend on its owner.
        watch.arrived(element);
        return real.add(element);
    }

    @Override
    public boolean addAll(Collection<?> elements) {
        return super.addAll(Arrays.asList(elements.toArray()));
    }

    @Override
    public boolean remove(@Nullable Object given) {
        if (!real.contains(given)) {
            return false;
        }
        // An entity may be given as an equal copy, and it is the one in the set that leaves.
        Object element = watch.isOwnElement(given)
                ? given
                : real.stream()
                        .filter(each -> Objects.equals(each, given))
                        .findFirst()
                        .orElse(given);
        removeOwn(element);
        return true;
    }

    private void removeOwn(@Nullable Object element) {
        watch.release(element);
        if (!real.remove(element)) {
            real.removeIf(each -> each == element); // Its hash code has changed, as when it was given its id.
        }
        watch.left(element);
    }

    @Override
    public Iterator<@Nullable Object> iterator() {
        return new SnapshotIterator<>(real, this::removeOwn);
    }

    @Override
    public String toString() {
        return real.toString();
    }

    Object writeReplace() {
        return real;
    }

    @SuppressWarnings("JdkObsolete") // It stands for a field of that type.
    static final class Sorted extends SetView implements SortedSet<@Nullable Object> {
        private static final long serialVersionUID = 1;

        Sorted(Set<@Nullable Object> real, CollectionWatch.Of watch) {
            super(real, watch);
        }

        private SortedSet<@Nullable Object> sorted() {
            return (SortedSet<@Nullable Object>) real;
        }

        @Override
        public @Nullable Comparator<? super @Nullable Object> comparator() {
            return sorted().comparator();
        }

        @Override
        public SortedSet<@Nullable Object> subSet(Object from, Object to) {
            return new Sorted(sorted().subSet(from, to), watch);
        }

        @Override
        public SortedSet<@Nullable Object> headSet(Object to) {
            return new Sorted(sorted().headSet(to), watch);
        }

        @Override
        public SortedSet<@Nullable Object> tailSet(Object from) {
            return new Sorted(sorted().tailSet(from), watch);
        }

        @Override
        public @Nullable Object first() {
            return sorted().first();
        }

        @Override
        public @Nullable Object last() {
            return sorted().last();
        }
    }
}
