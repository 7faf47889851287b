package io.athanor.internal.state;

import java.util.function.UnaryOperator;
import io.athanor.internal.access.DetachedHook;
import io.athanor.internal.model.ElementKey;
import java.io.Serializable;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A collection or map that loads on first touch and then passes everything on to a plain one. It does not watch for
 * changes: a flush finds those by comparing, as it does for a collection that the application made itself.
 */
public abstract sealed class LazyValue<C> implements Serializable permits LazyCollection, LazyMap {
    private static final long serialVersionUID = 1;

    private final String name;
    private transient @Nullable CollectionState state;
    private @Nullable C contents;
    private boolean touched;

    LazyValue(CollectionState state) {
        this.name = state.mapping().relationship().name();
        this.state = state;
    }

    static LazyValue<?> of(CollectionState state) {
        ElementKey key = state.mapping().layout().elementKey();
        return switch (state.mapping().shape()) {
            case BAG, LIST -> new LazyList<>(state);
            case SET -> new LazySet<>(state);
            case SORTED_SET -> new LazySortedSet<>(state);
            case MAP -> key != null && key.checked() ? new LazyKeyedMap<>(state) : new LazyMap<>(state);
            case SORTED_MAP -> new LazySortedMap<>(state);
            case ONE -> throw new IllegalStateException(state.mapping() + " is never lazy");
        };
    }

    public final boolean isLoaded() {
        return contents != null;
    }

    public final void load() {
        contents();
    }

    /** The elements that were added without loading. */
    public List<?> queued() {
        return List.of();
    }

    /** Puts other instances in the place of those that were added without loading. */
    public void replaceQueued(UnaryOperator<Object> replacement) {}

    final C contents() {
        if (contents == null) {
            if (state == null) {
                throw DetachedHook.unloaded(name);
            }
            state.load();
        }
        touched = true;
        return Objects.requireNonNull(contents);
    }

    final boolean isTouched() {
        return touched;
    }

    /** Null once the owner is detached. */
    public final @Nullable CollectionState state() {
        return state;
    }

    @SuppressWarnings("unchecked") // The contents are made for the same mapping that chose this class.
    void fill(Object loaded, boolean wanted) {
        contents = (C) loaded;
        touched = wanted;
    }

    void dropQueue() {}

    final void unload() {
        contents = null;
        touched = false;
        dropQueue();
    }

    final void detach() {
        state = null;
    }

    /** Once loaded it is written as a plain collection, so that the reader needs none of these classes. */
    final Object writeReplace() {
        return contents == null ? this : contents;
    }

    @Override
    public final boolean equals(@Nullable Object other) {
        return other == this || contents().equals(other);
    }

    @Override
    public final int hashCode() {
        return contents().hashCode();
    }

    @Override
    public final String toString() {
        return contents == null && state == null ? "<" + name + ", not loaded>" : contents().toString();
    }
}
