package io.athanor.internal.access;

import org.jspecify.annotations.Nullable;

/** What one factory does when the application uses a field of an enhanced entity. */
public interface FieldWatcher {
    /** What the application gets in place of the collection or map that the field holds. */
    Object view(Object owner, Object collection);

    /**
     * Does the assignment, with all that goes with it.
     *
     * @param constructing whether the owner's constructor is running. Then the owner must not be shown to other
     *     entities until {@link #constructed} is called
     */
    void write(Object owner, @Nullable Object value, boolean constructing);

    void constructed(Object owner);
}
