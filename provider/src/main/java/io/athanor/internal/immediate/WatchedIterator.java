package io.athanor.internal.immediate;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** An iterator that shows each item through a function, and tells before and after it removes one. */
final class WatchedIterator<T extends @Nullable Object> implements Iterator<T> {
    private final Iterator<T> real;
    private final UnaryOperator<T> shown;
    private final Consumer<T> beforeRemoval;
    private final Consumer<T> afterRemoval;
    private final List<T> last = new ArrayList<>(1);

    WatchedIterator(Iterator<T> real, UnaryOperator<T> shown, Consumer<T> beforeRemoval, Consumer<T> afterRemoval) {
        this.real = real;
        this.shown = shown;
        this.beforeRemoval = beforeRemoval;
        this.afterRemoval = afterRemoval;
    }

    @Override
    public boolean hasNext() {
        return real.hasNext();
    }

    @Override
    public T next() {
        T item = shown.apply(real.next());
        last.clear();
        last.add(item);
        return item;
    }

    @Override
    public void remove() {
        last.forEach(beforeRemoval);
        real.remove();
        last.forEach(afterRemoval);
        last.clear();
    }
}
