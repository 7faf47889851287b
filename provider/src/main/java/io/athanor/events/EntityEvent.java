package io.athanor.events;

import io.athanor.Change;
import io.athanor.Session;
import java.sql.Connection;
import java.util.Map;

/**
 * Something that happens to an entity.
 *
 * <pre>{@code
 * events.onEntity(EntityPhase.AFTER_DELETE, User.class, e -> directory.forget(e.entity().getEmail()));
 * }</pre>
 */
public interface EntityEvent<T> extends Stoppable {

    EntityPhase phase();

    T entity();

    /** The session in which it happens. */
    Session session();

    /** The session's connection, for as long as the listener runs. The listener must not close or commit it. */
    Connection connection();

    /** By attribute, what an insert or an update writes, or has written. Empty in the other phases. */
    Map<String, Change> changes();
}
