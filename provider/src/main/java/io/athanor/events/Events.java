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

    /**
     * Listens to an attribute in every instance of a class and its subclasses, persisted or not.
     *
     * @throws jakarta.persistence.PersistenceException if the entities are not enhanced
     */
    <T> Registration onAttribute(
            AttributePhase phase, Class<T> type, String attribute, Consumer<? super AttributeEvent<T>> listener);
    /** Listens to the transactions and flushes of every session. */
    Registration onSession(SessionPhase phase, Consumer<? super SessionEvent> listener);

    /** Listens to the statements that are sent. An exception from the listener is logged, and changes nothing. */
    Registration onStatement(Consumer<? super StatementEvent> listener);

    /** Listens to the connections as they are opened, taken, given back or found dead. */
    Registration onConnection(ConnectionPhase phase, Consumer<? super ConnectionEvent> listener);

    /** Listens to the factory's {@code SchemaManager}. What settings generate at boot is done before anyone can listen. */
    Registration onSchema(SchemaPhase phase, Consumer<? super SchemaEvent> listener);
}
