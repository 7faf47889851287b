package io.athanor.internal.state;

import java.util.Set;

/** A lazy set. */
sealed class LazySet<E> extends LazyCollection<E, Set<E>> implements Set<E> permits LazySortedSet {
    private static final long serialVersionUID = 1;

    LazySet(CollectionState state) {
        super(state);
    }
}
