package io.athanor.internal.jdbc;

import io.athanor.internal.dialect.JdbcValues;
import io.athanor.internal.sql.SqlType;
import java.sql.CallableStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Types;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A call of a stored procedure, open until its results have been read. Parameters count from 1. */
public final class Call implements AutoCloseable {
    private final Execution execution;
    private final CallableStatement statement;
    private final JdbcValues values;
    private final List<@Nullable Object> arguments = new ArrayList<>();

    Call(Execution execution, CallableStatement statement, JdbcValues values) {
        this.execution = execution;
        this.statement = statement;
        this.values = values;
    }

    public void bind(int index, SqlType type, @Nullable Object value) {
        arguments.add(value);
        with(call -> {
            values.bind(call, index, type, value);
            return call;
        });
    }

    public void registerOutput(int index, SqlType type) {
        register(index, values.jdbcType(type));
    }

    public void registerCursor(int index) {
        register(index, Types.REF_CURSOR);
    }

    private void register(int index, int jdbcType) {
        with(call -> {
            call.registerOutParameter(index, jdbcType);
            return call;
        });
    }

    /** Whether the first result is one of rows, as opposed to a count or none. */
    public boolean execute() {
        try {
            boolean rows = execution.send(statement, CallableStatement::execute, arguments.toArray());
            execution.succeeded();
            return rows;
        } catch (SQLException e) {
            throw execution.failed(e);
        }
    }

    /** Moves to the next result, and tells whether it is one of rows. */
    public boolean nextResult() {
        return with(CallableStatement::getMoreResults);
    }

    /** The current result if it is one of rows, else null. Closing it leaves the call open. */
    public @Nullable Cursor rows() {
        return cursor(with(CallableStatement::getResultSet));
    }

    /** The current result if it is a count, else -1. */
    public int updateCount() {
        return with(CallableStatement::getUpdateCount);
    }

    public @Nullable Object output(int index, SqlType type) {
        return with(call -> Optional.ofNullable(values.readOutput(call, index, type)))
                .orElse(null);
    }

    /** The rows of a parameter that was registered as a cursor. */
    public @Nullable Cursor outputRows(int index) {
        return cursor((ResultSet) with(call -> call.getObject(index)));
    }

    private @Nullable Cursor cursor(@Nullable ResultSet rows) {
        return rows == null ? null : new Cursor(execution, rows, values, false);
    }

    /** Does anything else with the statement, with its failures translated. */
    public <T extends @Nullable Object> T with(SqlWork<CallableStatement, T> work) {
        try {
            return work.apply(statement);
        } catch (SQLException e) {
            throw execution.failed(e);
        }
    }

    @Override
    public void close() {
        execution.close();
    }
}
