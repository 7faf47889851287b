package io.athanor.events;

import io.athanor.Session;

/**
 * Something that happens to a session.
 *
 * <pre>{@code
 * events.onSession(SessionPhase.AFTER_COMMIT, e -> outbox.send(e.session()));
 * }</pre>
 */
public interface SessionEvent extends Stoppable {

    SessionPhase phase();

    Session session();
}
