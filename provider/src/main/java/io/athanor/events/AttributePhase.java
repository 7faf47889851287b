package io.athanor.events;

/**
 * What the application is about to do to an attribute. Loading, merging and refreshing are none of these.
 *
 * <pre>{@code
 * events.onAttribute(AttributePhase.ADD, Post.class, "tags", e -> e.replace(normalise(e.value())));
 * }</pre>
 */
public enum AttributePhase {
    /** It is assigned a value. For a collection, that is a whole new collection. */
    SET,
    /** An element is added to its collection, or a value put in its map. */
    ADD,
    /** An element is removed from its collection, or a value from its map. */
    REMOVE
}
