package io.athanor.internal.transaction;

/** What a session does when its transaction ends. Both are called on the session's own thread. */
public interface TransactionParticipant {

    /** Flushes. It is not called for a rollback; an exception causes one. */
    void beforeCompletion();

    /** @param committed false also if the outcome is unknown */
    void afterCompletion(boolean committed);
}
