package io.athanor.internal.dialect;

/** The statements around one that may time out, so that the transaction outlives the timeout. */
public interface StatementGuard {

    /** @param lockTimeoutMillis how long the guarded statement may wait for a lock; no limit is set unless positive */
    String enter(int lockTimeoutMillis);

    /** Keeps the guarded statement's work. */
    String leave(int lockTimeoutMillis);

    /** Returns to where the transaction was on entering. */
    String undo();
}
