package io.athanor.internal.immediate;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Iterates over a copy. A loop that changes the elements' keys or owners changes their collection too, and it must work
 * as it does with plain classes, where that waits for the flush.
 */
final class SnapshotIterator<T extends @Nullable Object> implements Iterator<T> {
    private final List<T> items;
    private final Consumer<T> remover;
    private int next;
    private boolean removable;

    SnapshotIterator(Collection<T> items, Consumer<T> remover) {
        this.items = new ArrayList<>(items);
        this.remover = remover;
    }

    @Override
    public boolean hasNext() {
        return next < items.size();
    }

    @Override
    public T next() {
        if (!hasNext()) {
            throw new NoSuchElementException();
        }
        removable = true;
        return items.get(next++);
    }

    @Override
    public void remove() {
        if (!removable) {
            throw new IllegalStateException("Call next() before each remove().");
        }
        removable = false;
        remover.accept(items.get(next - 1));
    }
}
