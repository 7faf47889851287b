package io.athanor.internal.jdbc;

import java.sql.Connection;
import java.sql.SQLException;

/** Where a session's statements get their connection. Each one acquired is released, in any order. */
public interface ConnectionSource {

    Connection acquire() throws SQLException;

    void release(Connection connection);

    /** Whether what is sent now is part of a transaction. */
    boolean inTransaction();

    /** A statement failed in a way that leaves the transaction, if there is one, unfit to commit. */
    void markRollbackOnly();
}
