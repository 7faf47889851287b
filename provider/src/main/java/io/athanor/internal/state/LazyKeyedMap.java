package io.athanor.internal.state;

import io.athanor.collections.KeyedMap;
import org.jspecify.annotations.Nullable;

/** A lazy map whose keys come from its elements. */
final class LazyKeyedMap<K, E> extends LazyMap<K, E> implements KeyedMap<K, E> {
    private static final long serialVersionUID = 1;

    LazyKeyedMap(CollectionState state) {
        super(state);
    }

    @Override
    public @Nullable E add(E element) {
        return ((KeyedMap<K, E>) contents()).add(element);
    }
}
