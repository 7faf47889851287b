package io.athanor.internal.state;

import io.athanor.internal.model.CollectionMapping;
import java.util.Collection;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What a session knows of one collection of one entity. */
public final class CollectionState {

    private final Entry owner;
    private final CollectionMapping mapping;
    private @Nullable CollectionSnapshot stored;
    private @Nullable LazyValue<?> lazy;
    private @Nullable Cohort<CollectionState> cohort;

    CollectionState(Entry owner, CollectionMapping mapping) {
        this.owner = owner;
        this.mapping = mapping;
    }

    public Entry owner() {
        return owner;
    }

    public CollectionMapping mapping() {
        return mapping;
    }

    /** What the database holds; null if it has not been read. */
    public @Nullable CollectionSnapshot stored() {
        return stored;
    }

    public void setStored(CollectionSnapshot stored) {
        this.stored = stored;
    }

    /** Whether it has not been read, and still can be. */
    public boolean isWaiting() {
        return stored == null && owner.status() != Entry.Status.DETACHED;
    }

    /** The attribute's value now. */
    public @Nullable Object current() {
        return mapping.path().get(owner.entity());
    }

    /** Whether a value is the lazy collection that the owner was given, and the application has not looked into it. */
    public boolean isUnopened(@Nullable Object value) {
        return lazy != null && value == lazy && !lazy.isTouched();
    }

    /** The elements that the value surely holds, found without loading anything. */
    public Collection<?> knownElements(@Nullable Object value) {
        return isUnopened(value) ? Objects.requireNonNull(lazy).queued() : Elements.of(mapping, value);
    }

    /** Moves to the cohort of a newer result, which is the one that the application is likely to walk. */
    public void join(Cohort<CollectionState> newer) {
        if (cohort != newer) {
            cohort = newer;
            newer.add(this);
        }
    }

    /** The collection to give the owner, which loads through the cohort when touched. */
    public Object lazyValue(Cohort<CollectionState> newCohort) {
        join(newCohort);
        if (lazy == null) {
            lazy = LazyValue.of(this);
        }
        return lazy;
    }

    /**
     * Takes what has been read.
     *
     * @param wanted false if it was read only because another of its cohort was touched
     */
    public void loaded(Object contents, CollectionSnapshot snapshot, boolean wanted) {
        stored = snapshot;
        if (lazy != null) {
            lazy.fill(contents, wanted);
        }
    }

    /** Notes that the application asked for the collection, so that it stays as it is once loaded. */
    public void markWanted() {
        if (lazy != null && lazy.isLoaded()) {
            lazy.load();
        }
    }

    /** Takes what a flush has written for the value. A lazy collection that the value has replaced is cut loose. */
    public void written(@Nullable Object value, CollectionSnapshot snapshot) {
        stored = snapshot;
        if (lazy != null && lazy != value && !lazy.isLoaded()) {
            lazy.detach();
            lazy = null;
        }
    }

    /** Called after a flush, which has stored the elements that were added without loading. */
    public void flushed() {
        if (lazy != null) {
            lazy.dropQueue();
        }
    }

    void load() {
        Objects.requireNonNull(cohort).load(this);
    }

    boolean isUntouched() {
        return stored != null && lazy != null && !lazy.isTouched() && current() == lazy;
    }

    void forget() {
        stored = null;
        if (lazy != null) {
            lazy.unload();
        }
    }

    void release() {
        if (lazy != null) {
            lazy.detach();
        }
    }
}
