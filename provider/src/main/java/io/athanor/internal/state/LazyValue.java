package io.athanor.internal.state;

import io.athanor.internal.access.DetachedHook;
import io.athanor.internal.model.CollectionMapping;
import io.athanor.internal.model.ElementKey;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A collection or map that loads on first touch and then passes everything on to a plain one. It does not record
 * changes: it wakes its owner, and a flush finds them by comparing, as it does for a collection that the application made.
 */
public abstract sealed class LazyValue<C> implements Serializable permits LazyCollection, LazyMap {
    private static final long serialVersionUID = 1;

    private final String name;
    private transient @Nullable CollectionState state;
    private @Nullable C contents;
    private @Nullable PendingLinks pending;
    private @Nullable ArrayList<Object> matched;
    private boolean hasViews;

    LazyValue(CollectionState state) {
        this.name = state.mapping().relationship().name();
        this.state = state;
    }

    static LazyValue<?> of(CollectionState state) {
        ElementKey key = state.mapping().layout().elementKey();
        return switch (state.mapping().shape()) {
            case BAG, LIST, LARGE -> new LazyList<>(state);
            case SET -> new LazySet<>(state);
            case SORTED_SET -> new LazySortedSet<>(state);
            case MAP ->
                key != null && key.checked() && state.mapping().collectionClass() == null
                        ? new LazyKeyedMap<>(state)
                        : new LazyMap<>(state);
            case LIST_GROUPS, SET_GROUPS -> new LazyMap<>(state);
            case SORTED_MAP -> new LazySortedMap<>(state);
            case ONE -> throw new IllegalStateException(state.mapping() + " is never lazy");
        };
    }

    public final boolean isLoaded() {
        return contents != null;
    }

    /** Loads it on request, which is allowed even where a touch is not. */
    public final void load() {
        if (contents == null) {
            attached().load();
        }
    }

    /** The changes that were made without loading. */
    public final PendingLinks pending() {
        wakeOwner();
        if (pending == null) {
            pending = new PendingLinks();
        }
        return pending;
    }

    public final boolean hasPending() {
        return pending != null && !pending.isEmpty();
    }

    /** The elements that it was filled with, if a condition chose them; null if it was loaded whole. */
    public final @Nullable List<Object> matched() {
        return matched;
    }

    /** Null once the owner is detached. */
    public final @Nullable CollectionState state() {
        return state;
    }

    private CollectionState attached() {
        if (state == null) {
            throw DetachedHook.unloaded(name);
        }
        return state;
    }

    /** The contents, to be changed now. */
    final C contents() {
        C loaded = forReading();
        wakeOwner();
        return loaded;
    }

    final C forReading() {
        if (contents == null) {
            attached().touch();
        }
        return peek();
    }

    /** The contents, for a view through which they may be changed at any later time. */
    final C forAView() {
        hasViews = true;
        return contents();
    }

    final boolean hasViews() {
        return hasViews;
    }

    final void wakeOwner() {
        if (state != null) {
            state.owner().wake();
        }
    }

    final boolean ownerMaySleep() {
        return state != null && state.owner().type().enhanced();
    }

    /** The contents, which must be loaded. */
    final C peek() {
        return Objects.requireNonNull(contents);
    }

    @SuppressWarnings("unchecked") // The contents are made for the same mapping that chose this class.
    final void fill(CollectionMapping mapping, Object loaded) {
        contents = (C) loaded;
        wakeOwner();
        if (pending != null) {
            Links.apply(mapping, loaded, pending.added(), pending.removed());
            pending = null;
        }
    }

    final void setMatched(Collection<?> elements) {
        matched = new ArrayList<>(elements);
    }

    final void pendingAgain(PendingLinks waited) {
        pending = waited;
    }

    final void dropPending() {
        pending = null;
    }

    final void unload() {
        contents = null;
        matched = null;
    }

    final void detach() {
        state = null;
    }

    /** Loaded whole, it is written as a plain collection. A part stays wrapped, so that a merge knows it for one. */
    final Object writeReplace() {
        return contents == null || matched != null ? this : contents;
    }

    @Override
    public final boolean equals(@Nullable Object other) {
        return other == this || forReading().equals(other);
    }

    @Override
    public final int hashCode() {
        return forReading().hashCode();
    }

    @Override
    public final String toString() {
        return contents == null && state == null
                ? "<" + name + ", not loaded>"
                : forReading().toString();
    }
}
