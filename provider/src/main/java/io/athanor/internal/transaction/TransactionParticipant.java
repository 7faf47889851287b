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

    /** Whether a flush might write anything. */
    boolean hasChanges();

    /** Whether it is in the middle of a change or a flush, so that a call can only come from a callback. */
    boolean isWriting();

    /** Sends the inserts that it holds back, because another session is about to use the same transaction. */
    void sendHeldInserts();

    /** Detaches all entities, because they were read or changed for a transaction that has been rolled back. */
    void discard();

    /**
     * The session is about to read for a transaction that was rolled back before it could join.
     *
     * @return what drops the changes made from here on, and keeps those that the session has accepted so far
     */
    Runnable beforeReadingInVain();

    /** Another thread has rolled the transaction back, and calls this. {@link #afterCompletion} waits for the next use. */
    void rolledBackElsewhere();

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
