package io.athanor.events;

import java.sql.Connection;

/**
 * Something that happens to a connection. An exception from a listener on connect or checkout fails the operation that
 * needed the connection; in the other phases it is logged.
 *
 * <pre>{@code
 * events.onConnection(ConnectionPhase.CHECKOUT, e -> setTenant(e.connection()));
 * }</pre>
 */
public interface ConnectionEvent extends Stoppable {

    ConnectionPhase phase();

    /** Only for use during the call. The listener must not close it. */
    Connection connection();
}
