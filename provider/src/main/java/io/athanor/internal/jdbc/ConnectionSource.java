package io.athanor.internal.jdbc;

import java.sql.Connection;
import java.sql.SQLException;

/** Where a session's statements get their connection. Each one acquired is released, in any order. */
public interface ConnectionSource {

    long NO_LIMIT = Long.MAX_VALUE;

    Connection acquire() throws SQLException;

    void release(Connection connection);

    /**
     * The connection of the running statement has turned out to be dead. Returns true if nothing is lost with it, as
     * when it died in the pool; the next one acquired after its release is then a live one.
     */
    default boolean startOver(boolean onlyRead) {
        return false;
    }

    /** A statement that may change rows is about to be sent. */
    default void beforeWrite() {}

    /** The time until the transaction's timeout, which is negative once that has passed, or {@link #NO_LIMIT}. */
    default long nanosLeft() {
        return NO_LIMIT;
    }

    /** Whether what is sent now is part of a transaction. */
    boolean inTransaction();

    /** A statement failed in a way that leaves the transaction, if there is one, unfit to commit. */
    void markRollbackOnly();
}
