package io.athanor.events;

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
}
