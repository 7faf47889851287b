package io.athanor.internal.dialect;

import io.athanor.internal.sql.SqlType;
import io.athanor.internal.sql.SqlType.ArrayOf;
import io.athanor.internal.sql.SqlType.Scalar;
import io.athanor.internal.sql.ddl.SchemaDefinition;
import java.math.BigDecimal;
import java.sql.Array;
import java.sql.CallableStatement;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Types;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Binds and reads stored values as JDBC 4.2 has it. A database overrides what its driver does otherwise. */
public class JdbcValues {

    /** Tells of the unit's tables, once and before any value is bound, for a driver that cannot say what a marker takes. */
    public void expect(Supplier<SchemaDefinition> schema) {}

    /** Fails if the driver, asked for the metadata of a prepared statement, would run it. */
    public void checkCanDescribe(Connection connection) throws SQLException {}

    /** Binds all the parameters of a statement. */
    public void bindAll(PreparedStatement statement, String sql, SqlType[] types, @Nullable Object[] values)
            throws SQLException {
        for (int i = 0; i < types.length; i++) {
            bind(statement, i + 1, types[i], values[i]);
        }
    }

    public final void bind(PreparedStatement statement, int index, SqlType type, @Nullable Object value)
            throws SQLException {
        if (value == null) {
            bindNull(statement, index, type);
        } else if (type instanceof Scalar scalar) {
            bindScalar(statement, index, scalar.storedClass().isInstance(value) ? scalar : Scalar.UNKNOWN, value);
        } else {
            bindArray(statement, index, ((ArrayOf) type).element(), (Object[]) value);
        }
    }

    protected void bindNull(PreparedStatement statement, int index, SqlType type) throws SQLException {
        statement.setNull(index, jdbcType(type));
    }

    protected void bindScalar(PreparedStatement statement, int index, Scalar type, Object value) throws SQLException {
        switch (type) {
            case BOOLEAN -> statement.setBoolean(index, (Boolean) value);
            case TINYINT -> statement.setByte(index, (Byte) value);
            case SMALLINT -> statement.setShort(index, (Short) value);
            case INTEGER -> statement.setInt(index, (Integer) value);
            case BIGINT -> statement.setLong(index, (Long) value);
            case REAL -> statement.setFloat(index, (Float) value);
            case DOUBLE -> statement.setDouble(index, (Double) value);
            case DECIMAL -> statement.setBigDecimal(index, (BigDecimal) value);
            case CHAR, VARCHAR, CLOB, JSON -> statement.setString(index, (String) value);
            case VARBINARY, BLOB -> statement.setBytes(index, (byte[]) value);
            default -> statement.setObject(index, value);
        }
    }

    protected void bindArray(PreparedStatement statement, int index, Scalar element, Object[] values)
            throws SQLException {
        statement.setObject(index, values);
    }

    /** Reads a column with the getter of its type. A driver may refuse that for a column of another type. */
    public final @Nullable Object read(ResultSet row, int column, SqlType type) throws SQLException {
        // The commonest types are read alike everywhere, and this much is small enough to be compiled into a reader's
        // loop.
        if (type == Scalar.VARCHAR) {
            return row.getString(column);
        } else if (type == Scalar.BIGINT) {
            return readLong(row, column);
        } else if (type == Scalar.INTEGER) {
            return readInt(row, column);
        }
        return type instanceof Scalar scalar
                ? readScalar(row, column, scalar)
                : readArray(row, column, ((ArrayOf) type).element());
    }

    private static @Nullable Long readLong(ResultSet row, int column) throws SQLException {
        long value = row.getLong(column);
        return value == 0 && row.wasNull() ? null : Long.valueOf(value);
    }

    private static @Nullable Integer readInt(ResultSet row, int column) throws SQLException {
        int value = row.getInt(column);
        return value == 0 && row.wasNull() ? null : Integer.valueOf(value);
    }

    protected @Nullable Object readScalar(ResultSet row, int column, Scalar type) throws SQLException {
        return switch (type) {
            case BOOLEAN -> {
                boolean value = row.getBoolean(column);
                yield (!value && row.wasNull()) ? null : Boolean.valueOf(value);
            }
            case TINYINT -> {
                byte value = row.getByte(column);
                yield value == 0 && row.wasNull() ? null : Byte.valueOf(value);
            }
            case SMALLINT -> {
                short value = row.getShort(column);
                yield value == 0 && row.wasNull() ? null : Short.valueOf(value);
            }
            case INTEGER -> readInt(row, column);
            case BIGINT -> readLong(row, column);
            case REAL -> {
                float value = row.getFloat(column);
                yield value == 0 && row.wasNull() ? null : Float.valueOf(value);
            }
            case DOUBLE -> {
                double value = row.getDouble(column);
                yield value == 0 && row.wasNull() ? null : Double.valueOf(value);
            }
            case DECIMAL -> row.getBigDecimal(column);
            case CHAR, VARCHAR, CLOB, JSON -> row.getString(column);
            case VARBINARY, BLOB -> row.getBytes(column);
            case DATE, TIME, TIMESTAMP, TIME_WITH_ZONE, TIMESTAMP_WITH_ZONE ->
                row.getObject(column, type.storedClass());
            case UUID -> Coercion.to(type, row.getObject(column));
            case UNKNOWN -> readAsDeclared(row, column);
        };
    }

    protected @Nullable Object readArray(ResultSet row, int column, Scalar element) throws SQLException {
        Array array = row.getArray(column);
        if (array == null) {
            return null;
        }
        List<@Nullable Object> values = new ArrayList<>();
        try (ResultSet elements = array.getResultSet()) {
            while (elements.next()) {
                values.add(Coercion.to(element, readAsDeclared(elements, 2)));
            }
        } finally {
            array.free();
        }
        return values.toArray();
    }

    /** Reads a column as the type that the database gives it, in a form that outlives the result. */
    public final @Nullable Object readAsDeclared(ResultSet row, int column) throws SQLException {
        Object value = row.getObject(column);
        if (value instanceof java.util.Date) {
            Scalar type = temporalType(row.getMetaData(), column);
            return type == Scalar.UNKNOWN ? value : readScalar(row, column, type);
        }
        return value instanceof Array ? readArray(row, column, Scalar.UNKNOWN) : Coercion.materialize(value);
    }

    protected Scalar temporalType(ResultSetMetaData columns, int column) throws SQLException {
        return switch (columns.getColumnType(column)) {
            case Types.DATE -> Scalar.DATE;
            case Types.TIME -> Scalar.TIME;
            case Types.TIMESTAMP -> Scalar.TIMESTAMP;
            default -> Scalar.UNKNOWN;
        };
    }

    /** Reads a procedure's output parameter, which was registered as {@link #jdbcType}. */
    public @Nullable Object readOutput(CallableStatement call, int index, SqlType type) throws SQLException {
        Object value = Coercion.materialize(call.getObject(index));
        return type instanceof Scalar scalar ? Coercion.to(scalar, value) : value;
    }

    /** The constant of {@link Types} that the driver takes for a type. */
    public int jdbcType(SqlType type) {
        if (!(type instanceof Scalar scalar)) {
            return Types.ARRAY;
        }
        return switch (scalar) {
            case BOOLEAN -> Types.BOOLEAN;
            case TINYINT, SMALLINT -> Types.SMALLINT;
            case INTEGER -> Types.INTEGER;
            case BIGINT -> Types.BIGINT;
            case REAL -> Types.REAL;
            case DOUBLE -> Types.DOUBLE;
            case DECIMAL -> Types.NUMERIC;
            case CHAR, VARCHAR, CLOB, JSON -> Types.VARCHAR;
            case VARBINARY, BLOB -> Types.VARBINARY;
            case DATE -> Types.DATE;
            case TIME -> Types.TIME;
            case TIMESTAMP -> Types.TIMESTAMP;
            case TIME_WITH_ZONE -> Types.TIME_WITH_TIMEZONE;
            case TIMESTAMP_WITH_ZONE -> Types.TIMESTAMP_WITH_TIMEZONE;
            case UUID, UNKNOWN -> Types.OTHER;
        };
    }
}
