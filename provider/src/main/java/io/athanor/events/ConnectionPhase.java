package io.athanor.events;

/**
 * The moments in a connection's life.
 *
 * <pre>{@code
 * events.onConnection(ConnectionPhase.CONNECT, e -> setApplicationName(e.connection()));
 * }</pre>
 */
public enum ConnectionPhase {
    /** A physical connection is about to be used for the first time since this listener was registered. */
    CONNECT,
    /** A connection has been taken from the pool. */
    CHECKOUT,
    /** A connection is about to go back to the pool. */
    CHECKIN,
    /** A connection has been found dead, and will not be used again. */
    INVALIDATE
}
