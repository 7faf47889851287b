package io.athanor.internal.jdbc;

import io.athanor.internal.config.Setting;
import io.athanor.internal.dialect.JdbcValues;
import io.athanor.internal.sql.BoundSql;
import io.athanor.internal.sql.Identifier;
import io.athanor.internal.sql.SqlType;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import java.sql.Statement;

/** Sends one session's statements. Not for use by two threads at once. */
public final class SqlRunner {
    private static final Object[] NO_VALUES = {};

    private final Database database;
    private final ConnectionSource source;
    private final JdbcValues values;
    private final StatementLog log;

    public SqlRunner(Database database, ConnectionSource source) {
        this.database = database;
        this.source = source;
        this.values = database.dialect().values();
        this.log = database.log();
    }

    public Database database() {
        return database;
    }

    /** The cursor keeps its connection until it is closed. */
    public Cursor query(BoundSql sql, StatementOptions options) {
        Execution execution = new Execution(database, source, sql.text(), options);
        Cursor cursor = null;
        try {
            PreparedStatement statement = execution.prepare();
            values.bindAll(statement, sql.text(), sql.types(), sql.values());
            ResultSet rows;
            long start = log.start();
            try {
                rows = statement.executeQuery();
            } finally {
                log.sent(start, sql.text(), sql.values());
            }
            execution.succeeded();
            cursor = new Cursor(execution, rows, values, true);
            return cursor;
        } catch (SQLException e) {
            throw execution.failed(e);
        } finally {
            if (cursor == null) {
                execution.close();
            }
        }
    }

    /** The first column of each row. */
    public List<@Nullable Object> column(BoundSql sql, SqlType type) {
        List<@Nullable Object> column = new ArrayList<>();
        try (Cursor cursor = query(sql, StatementOptions.DEFAULT)) {
            while (cursor.next()) {
                column.add(cursor.get(1, type));
            }
        }
        return column;
    }

    /** Returns the number of rows touched. */
    public int update(BoundSql sql, StatementOptions options) {
        Execution execution = new Execution(database, source, sql.text(), options);
        try {
            int count = update(execution.prepare(), sql.text(), sql.types(), sql.values());
            execution.succeeded();
            return count;
        } catch (SQLException e) {
            throw execution.failed(e);
        } finally {
            execution.close();
        }
    }

    private int update(PreparedStatement statement, String sql, SqlType[] types, @Nullable Object[] row)
            throws SQLException {
        values.bindAll(statement, sql, types, row);
        long start = log.start();
        try {
            return statement.executeUpdate();
        } finally {
            log.sent(start, sql, row);
        }
    }

    /** Runs a statement for each row of values, in as few round trips as it can, and returns the rows each touched. */
    public int[] batch(String sql, SqlType[] types, List<? extends @Nullable Object[]> rows) {
        int[] counts = new int[rows.size()];
        if (rows.isEmpty()) {
            return counts;
        }
        boolean insert = sql.regionMatches(true, 0, "insert", 0, "insert".length());
        int chunkSize = insert || database.dialect().countsBatchedRows() ? database.batchSize() : 1;
        Execution execution = new Execution(database, source, sql, StatementOptions.DEFAULT);
        try {
            PreparedStatement statement = execution.prepare();
            for (int from = 0; from < counts.length; from += chunkSize) {
                int size = Math.min(chunkSize, counts.length - from);
                if (size == 1) {
                    counts[from] = update(statement, sql, types, rows.get(from));
                } else {
                    int[] chunk = sendBatch(statement, sql, types, rows.subList(from, from + size));
                    for (int i = 0; i < size; i++) {
                        counts[from + i] = exact(chunk[i], insert);
                    }
                }
            }
            return counts;
        } catch (SQLException e) {
            throw execution.failed(e);
        } finally {
            execution.close();
        }
    }

    private int[] sendBatch(
            PreparedStatement statement, String sql, SqlType[] types, List<? extends @Nullable Object[]> rows)
            throws SQLException {
        for (@Nullable Object[] row : rows) {
            values.bindAll(statement, sql, types, row);
            statement.addBatch();
        }
        long start = log.start();
        try {
            return statement.executeBatch();
        } finally {
            log.sent(start, sql, rows);
        }
    }

    private static int exact(int count, boolean insert) throws SQLException {
        if (count == Statement.SUCCESS_NO_INFO && !insert) {
            throw new SQLException("The driver does not tell how many rows a batch changed, so a concurrent change"
                    + " would go unnoticed. Turn its bulk mode off, or set " + Setting.BATCH_SIZE.key() + " to 1.");
        }
        return count == Statement.SUCCESS_NO_INFO ? 1 : count;
    }

    /** Inserts one row, and returns what the database generated for a column. */
    public Object insertReturningKey(BoundSql sql, Identifier column, SqlType type) {
        String[] columns = {database.dialect().syntax().storedName(column)};
        Execution execution = new Execution(database, source, sql.text(), StatementOptions.DEFAULT);
        try {
            PreparedStatement statement = execution.own(execution.connect().prepareStatement(sql.text(), columns));
            update(statement, sql.text(), sql.types(), sql.values());
            try (Cursor keys = new Cursor(execution, statement.getGeneratedKeys(), values, false)) {
                Object key = keys.next() ? keys.get(1, type) : null;
                if (key == null) {
                    throw new SQLException(
                            "The database generated no value for " + column + ". Make it an identity column.");
                }
                return key;
            }
        } catch (SQLException e) {
            throw execution.failed(e);
        } finally {
            execution.close();
        }
    }

    /** Runs a statement that has no parameters and whose result does not matter: DDL, or a line of a script. */
    public void execute(String sql) {
        Execution execution = new Execution(database, source, sql, StatementOptions.DEFAULT);
        try {
            Statement statement = execution.own(execution.connect().createStatement());
            long start = log.start();
            try {
                statement.execute(sql);
            } finally {
                log.sent(start, sql, NO_VALUES);
            }
        } catch (SQLException e) {
            throw execution.failed(e);
        } finally {
            execution.close();
        }
    }

    /** Prepares the call of a procedure, which keeps its connection until it is closed. */
    public Call call(String sql, StatementOptions options) {
        Execution execution = new Execution(database, source, sql, options);
        Call call = null;
        try {
            call = new Call(execution, execution.own(execution.connect().prepareCall(sql)), sql, database);
            return call;
        } catch (SQLException e) {
            throw execution.failed(e);
        } finally {
            if (call == null) {
                execution.close();
            }
        }
    }

    /** Lends the session's connection. */
    public <T extends @Nullable Object> T withConnection(SqlWork<Connection, T> work) {
        try {
            Connection connection = source.acquire();
            try {
                return work.apply(connection);
            } finally {
                source.release(connection);
            }
        } catch (SQLException e) {
            source.markRollbackOnly();
            throw database.errors().translate(e, null, source.inTransaction());
        }
    }
}
