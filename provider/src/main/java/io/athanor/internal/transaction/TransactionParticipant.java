package io.athanor.internal.transaction;

/** What a session does when its transaction begins and ends. All are called on the session's own thread. */
public interface TransactionParticipant {

    /** A resource-local transaction has begun, or the session has joined a JTA one. */
    default void afterBegin() {}

    /**
     * Flushes, as often as the commit asks. It is not called for a rollback; an exception causes one.
     *
     * @return whether it ran the application's code, which may have made more changes
     */
    boolean beforeCompletion();

    void afterCompletion(Outcome outcome);

    /** The session has not joined the thread's JTA transaction, but reads through it, and that has begun or ended. */
    void surroundingTransactionChanged();

    /** Detaches all entities, because they were read for a transaction that had been rolled back already. */
    void discard();

    /** Whether an operation that fails in this way leaves its transaction unfit to commit. */
    boolean isDoomedBy(Throwable failure);

    /**
     * Takes the session for this thread.
     *
     * @return what to give to {@link #leave}
     * @throws IllegalStateException if another thread has it
     */
    boolean enter();

    void leave(boolean outermost);
}
