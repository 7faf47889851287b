package io.athanor.internal.state;

import io.athanor.internal.model.CollectionMapping;
import io.athanor.internal.model.ElementKey;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a session knows of one collection of one entity. */
public final class CollectionState extends Cohort.Member {
    private final CollectionMapping mapping;
    private @Nullable CollectionSnapshot stored;
    private @Nullable LazyValue<?> lazy;
    private boolean partial;
    private boolean lost;

    CollectionState(Entry owner, CollectionMapping mapping) {
        super(owner);
        this.mapping = mapping;
    }

    public CollectionMapping mapping() {
        return mapping;
    }

    /** What the database holds; null if it has not been read. */
    public @Nullable CollectionSnapshot stored() {
        return stored;
    }

    public void setStored(CollectionSnapshot stored) {
        owner().wake();
        this.stored = stored;
        leave();
        lost = false;
    }

    /** Whether it has not been read, and still can be. */
    public boolean isWaiting() {
        return stored == null && owner().status() != Entry.Status.DETACHED;
    }

    /** Whether a query has filled it with only the rows that met a condition. */
    public boolean isPartial() {
        return partial;
    }

    /** Notes how many of its rows a flush has deleted together with its owner. */
    public void deletedWithOwner(int rows) {
        lost = rows > 0 && (stored == null || partial);
    }

    /** Whether its owner's delete has taken rows that were never read, and the application has set no other value. */
    public boolean isLost() {
        Object value = current();
        return lost && (value instanceof LazyValue || value instanceof LargeValue);
    }

    /** The attribute's value now. */
    public @Nullable Object current() {
        return mapping.path().get(owner().entity());
    }

    /** Whether a value is the lazy collection that the owner was given, and the application has not looked into it. */
    public boolean isUnopened(@Nullable Object value) {
        return lazy != null && value == lazy && !lazy.isLoaded();
    }

    /** Whether any change to the value, which is loaded, would wake the owner. */
    boolean hearsChangesTo(Object value) {
        ElementKey key = mapping.layout().elementKey();
        return lazy != null
                && value == lazy
                && !lazy.hasViews()
                && (key == null || !(key.checked() || mapping.shape().isGrouped()))
                && mapping.collectionClass() == null;
    }

    /** The changes to the value that wait, if it is unopened or large and has any; else null. */
    public @Nullable PendingLinks pending(@Nullable Object value) {
        if (value instanceof LargeValue<?> large) {
            return large.hasPending() ? large.pending() : null;
        }
        return lazy != null && value == lazy && lazy.hasPending() ? lazy.pending() : null;
    }

    /** The elements that the value surely holds, found without loading anything. */
    public Collection<?> knownElements(@Nullable Object value) {
        if (!isUnopened(value)) {
            return Elements.of(mapping, value);
        }
        PendingLinks pending = pending(value);
        return pending == null ? List.of() : pending.added();
    }

    /** Where changes wait while the owner itself is not loaded. */
    PendingLinks pendingAhead() {
        return lazy().pending();
    }

    public boolean hasPendingAhead() {
        return lazy != null && lazy.hasPending();
    }

    private LazyValue<?> lazy() {
        if (lazy == null) {
            lazy = LazyValue.of(this);
        }
        return lazy;
    }

    /** The collection to give the owner, which loads through the cohort when touched. */
    public Object lazyValue(Cohort newCohort) {
        join(newCohort);
        return lazy();
    }

    /** The large collection to give the owner. */
    public Object largeValue() {
        LargeValue<Object> large = new LargeValue<>();
        large.attach(this);
        if (lazy != null) {
            lazy.pending().removed().forEach(large::remove);
            lazy.pending().added().forEach(large::add);
            lazy = null;
        }
        return large;
    }

    /** Takes what has been read. */
    public void loaded(Object contents, CollectionSnapshot snapshot) {
        stored = snapshot;
        leave();
        if (lazy != null) {
            lazy.fill(mapping, contents);
        }
        if (!Elements.canBeLazy(mapping)) {
            lazy = null;
            Paths.set(mapping.path(), owner().entity(), contents);
        }
    }

    /** Goes back to before a load that has failed. */
    public void undoLoad(@Nullable PendingLinks waited) {
        forget();
        if (lazy != null && waited != null) {
            lazy.pendingAgain(waited);
        }
    }

    /** Notes that what has just been loaded is only the rows that met a condition. */
    public void markPartial() {
        partial = true;
        if (lazy != null) {
            lazy.setMatched(Elements.of(mapping, lazy));
        }
    }

    /** Whether it can be read again with no change being lost. */
    public boolean canReload() {
        Object value = current();
        return stored == null ? isUnopened(value) : isUnopened(value) || stored.matches(mapping, value);
    }

    /** Takes what a flush has written for the value. A lazy collection that the value has replaced is cut loose. */
    public void written(@Nullable Object value, CollectionSnapshot snapshot) {
        setStored(snapshot);
        if (lazy != null && lazy != value && !lazy.isLoaded()) {
            lazy.detach();
            lazy = null;
        }
    }

    /** Drops the changes that were made without loading: a flush has stored them, or a refresh undoes them. */
    public void dropPending() {
        if (lazy != null) {
            lazy.dropPending();
        }
    }

    /** Goes back to not having been read. */
    public void forget() {
        owner().wake();
        dropGuess();
        stored = null;
        partial = false;
        if (lazy != null) {
            lazy.unload();
        }
    }

    void release() {
        quit();
        if (lazy != null) {
            lazy.detach();
        }
    }
}
