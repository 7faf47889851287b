package io.athanor.internal.transaction;

/** What a session does when its transaction begins and ends. All are called on the session's own thread. */
public interface TransactionParticipant {

    /** A resource-local transaction has begun, or the session has joined a JTA one. */
    default void afterBegin() {}

    /** Flushes. It is not called for a rollback; an exception causes one. */
    void beforeCompletion();

    /** @param committed false also if the outcome is unknown */
    void afterCompletion(boolean committed);
}
