package io.athanor.events;

import io.athanor.Session;

/**
 * Something that happens to an entity.
 *
 * <pre>{@code
 * events.onEntity(EntityPhase.AFTER_DELETE, User.class, e -> directory.forget(e.entity().getEmail()));
 * }</pre>
 */
public interface EntityEvent<T> {

    EntityPhase phase();

    T entity();

    /** The session in which it happens. */
    Session session();
}
