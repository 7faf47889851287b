package io.athanor.events;

/**
 * The moments in an entity's life. The standard's callbacks run at the same moments.
 *
 * <pre>{@code
 * events.onEntity(EntityPhase.BEFORE_INSERT, User.class, e -> e.entity().stamp());
 * }</pre>
 */
public enum EntityPhase {
    /** The engine has made an instance, and has yet to give it any state. */
    INSTANTIATE,
    /** Its row has been read, by a query or a lazy load: {@code @PostLoad}. */
    LOAD,
    /** Its row has been read again, over what it had: {@code @PostLoad} too. */
    REFRESH,
    /** It is about to become managed and so to be inserted: {@code @PrePersist}. */
    BEFORE_INSERT,
    /** Its row has been inserted: {@code @PostPersist}. */
    AFTER_INSERT,
    /** A flush has found it changed. Further changes join the same update: {@code @PreUpdate}. */
    BEFORE_UPDATE,
    /** Its row has been updated: {@code @PostUpdate}. */
    AFTER_UPDATE,
    /** It is about to be removed and so to be deleted: {@code @PreRemove}. */
    BEFORE_DELETE,
    /** Its row has been deleted: {@code @PostRemove}. */
    AFTER_DELETE
}
