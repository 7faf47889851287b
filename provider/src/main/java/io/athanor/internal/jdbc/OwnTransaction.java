package io.athanor.internal.jdbc;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A connection that is used for one piece of work, apart from any session and its transaction. */
final class OwnTransaction implements ConnectionSource {
    private final Connection connection;
    private final boolean atomic;

    private OwnTransaction(Connection connection, boolean atomic) {
        this.connection = connection;
        this.atomic = atomic;
    }

    /** @param atomic whether the work is one transaction; otherwise each of its statements commits by itself */
    static <T extends @Nullable Object> T run(
            Database database, Connection connection, boolean atomic, Function<SqlRunner, T> work) throws SQLException {
        boolean autoCommit = connection.getAutoCommit();
        connection.setAutoCommit(!atomic);
        T result;
        try {
            result = work.apply(new SqlRunner(database, new OwnTransaction(connection, atomic)));
            if (atomic) {
                connection.commit();
            }
        } catch (SQLException | RuntimeException | Error e) {
            try {
                if (atomic) {
                    connection.rollback();
                }
                connection.setAutoCommit(autoCommit);
            } catch (SQLException suppressed) {
                e.addSuppressed(suppressed);
            }
            throw e;
        }
        connection.setAutoCommit(autoCommit);
        return result;
    }

    @Override
    public Connection acquire() {
        return connection;
    }

    @Override
    public void release(Connection released) {
        // The work keeps it to the end.
    }

    @Override
    public boolean inTransaction() {
        return atomic;
    }

    @Override
    public void markRollbackOnly() {
        // The exception ends the work, which rolls it back.
    }
}
