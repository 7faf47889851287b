package io.athanor.internal.transaction;

/** What a session does when its transaction begins and ends. All are called on the session's own thread. */
public interface TransactionParticipant {

    /** A resource-local transaction has begun, or the session has joined a JTA one. */
    default void afterBegin() {}

    /** Flushes. It is not called for a rollback; an exception causes one. */
    void beforeCompletion();

    void afterCompletion(Outcome outcome);

    /**
     * Takes the session for this thread.
     *
     * @return what to give to {@link #leave}
     * @throws IllegalStateException if another thread has it
     */
    boolean enter();

    void leave(boolean outermost);
}
