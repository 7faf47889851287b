package io.athanor.internal.jdbc;

import io.athanor.internal.dialect.Coercion;
import io.athanor.internal.dialect.JdbcValues;
import io.athanor.internal.sql.SqlType;
import io.athanor.internal.sql.SqlType.Scalar;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The rows of a result, read forwards. Columns count from 1. */
public final class Cursor implements Columns, AutoCloseable {
    private final Execution execution;
    private final ResultSet rows;
    private final JdbcValues values;
    private final boolean ownsStatement;
    private long read;

    /** The columns whose typed getter the driver has refused, so that it is not tried for every row. */
    private @Nullable BitSet mismatched;

    Cursor(Execution execution, ResultSet rows, JdbcValues values, boolean ownsStatement) {
        this.execution = execution;
        this.rows = rows;
        this.values = values;
        this.ownsStatement = ownsStatement;
    }

    public boolean next() {
        try {
            boolean found = rows.next();
            read += found ? 1 : 0;
            return found;
        } catch (SQLException e) {
            throw execution.failed(e);
        }
    }

    /** The value in its stored form, converted if the column is of a neighbouring type. */
    @Override
    public @Nullable Object get(int column, SqlType type) {
        try {
            return value(column, type);
        } catch (SQLException e) {
            throw execution.failed(e);
        }
    }

    /** The same for a value that nobody may ever ask for, so that a failure leaves the transaction alone. */
    public @Nullable Object getAhead(int column, SqlType type) {
        try {
            return value(column, type);
        } catch (SQLException e) {
            throw execution.translated(e);
        }
    }

    private @Nullable Object value(int column, SqlType type) throws SQLException {
        if (mismatched != null && mismatched.get(column)) {
            return coerced(column, type, null);
        }
        try {
            return values.read(rows, column, type);
        } catch (SQLException e) {
            // A large object's column may hold only a reference, which must not pass for the content.
            if (type == Scalar.CLOB || type == Scalar.BLOB) {
                throw e;
            }
            return coerced(column, type, e);
        }
    }

    private @Nullable Object coerced(int column, SqlType type, @Nullable SQLException refusal) throws SQLException {
        if (mismatched == null) {
            mismatched = new BitSet();
        }
        mismatched.set(column);
        try {
            return type instanceof Scalar scalar
                    ? Coercion.to(scalar, values.readAsDeclared(rows, column))
                    : values.read(rows, column, type);
        } catch (SQLException e) {
            throw refusal == null ? e : refusal;
        }
    }

    /** For a cursor that streams: how many rows it is to fetch at a time from here on. */
    public void setFetchSize(int size) {
        try {
            rows.setFetchSize(size);
        } catch (SQLException e) {
            throw execution.failed(e);
        }
    }

    /** Reads all the rows that are left, and closes. */
    void drainTo(List<@Nullable Object[]> target, SqlType[] types) {
        try (this) {
            while (next()) {
                @Nullable Object[] row = new Object[types.length];
                Arrays.setAll(row, i -> get(i + 1, types[i]));
                target.add(row);
            }
        }
    }

    /** The name or alias of each column, in order. */
    public List<String> labels() {
        try {
            ResultSetMetaData columns = rows.getMetaData();
            List<String> labels = new ArrayList<>();
            for (int column = 1; column <= columns.getColumnCount(); column++) {
                labels.add(columns.getColumnLabel(column));
            }
            return labels;
        } catch (SQLException e) {
            throw execution.failed(e);
        }
    }

    @Override
    public void close() {
        if (ownsStatement) {
            execution.read(read);
            read = 0;
            execution.close();
            return;
        }
        try {
            rows.close();
        } catch (SQLException e) {
            throw execution.failed(e);
        }
    }
}
