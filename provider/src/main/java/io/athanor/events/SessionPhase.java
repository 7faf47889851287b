package io.athanor.events;

/**
 * The moments in a session's transaction, whether resource-local or JTA's.
 *
 * <pre>{@code
 * events.onSession(SessionPhase.BEFORE_FLUSH, e -> e.session().modified().forEach(audit::record));
 * }</pre>
 */
public enum SessionPhase {
    /** The session has begun a transaction, or joined one. */
    BEGIN,
    /** A flush that has something to write is about to. Changes made now join it. */
    BEFORE_FLUSH,
    /** That flush has been written. Changes made now wait for the next, which a commit makes sure of. */
    AFTER_FLUSH,
    /** The transaction is about to commit. Changes made now are part of it, and an exception rolls it back. */
    BEFORE_COMMIT,
    /** The transaction has committed. */
    AFTER_COMMIT,
    /** The transaction has been rolled back. */
    AFTER_ROLLBACK,
    /** The commit got no answer, so the database has all of the transaction or none of it. The entities are detached. */
    IN_DOUBT
}
