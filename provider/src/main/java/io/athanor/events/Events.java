package io.athanor.events;

import java.util.function.Consumer;

/**
 * The listeners of one factory. They run in the order of registration, after the entity's own callbacks, on the thread
 * of the session.
 *
 * <pre>{@code
 * Registration r = factory.events().onEntity(EntityPhase.BEFORE_INSERT, User.class, e -> e.entity().stamp());
 * }</pre>
 */
public interface Events {

    /** Listens to the entities of a class and its subclasses. It may be an interface, or {@code Object}. */
    <T> Registration onEntity(EntityPhase phase, Class<T> type, Consumer<? super EntityEvent<T>> listener);
}
