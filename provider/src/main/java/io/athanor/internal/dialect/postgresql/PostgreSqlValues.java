package io.athanor.internal.dialect.postgresql;

import io.athanor.internal.dialect.Coercion;
import io.athanor.internal.dialect.JdbcValues;
import io.athanor.internal.sql.SqlType;
import io.athanor.internal.sql.SqlType.Scalar;
import java.sql.Connection;
import java.sql.ParameterMetaData;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.sql.Types;
import java.time.OffsetTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * PostgreSQL converts little by itself, while schemas differ in how they hold the same Java type. So a UUID or an
 * instant goes as text with no type, which fits {@code uuid} and {@code varchar}, {@code timestamptz} and
 * {@code timestamp} alike. For a large object or a time with an offset the server is asked, once for each statement,
 * what it expects.
 */
final class PostgreSqlValues extends JdbcValues {
    private static final int MAX_DESCRIBED = 1000;

    private final Map<String, String[]> parameterTypes = new ConcurrentHashMap<>();

    @Override
    public void bindAll(PreparedStatement statement, String sql, SqlType[] types, @Nullable Object[] values)
            throws SQLException {
        boolean pending = false;
        for (int i = 0; i < types.length; i++) {
            boolean later = values[i] != null && dependsOnColumn(types[i]);
            bind(statement, i + 1, types[i], later ? null : values[i]);
            pending |= later;
        }
        if (pending) {
            String[] expected = describe(statement, sql, types);
            for (int i = 0; i < types.length; i++) {
                Object value = values[i];
                if (value != null && dependsOnColumn(types[i])) {
                    bindAs(expected[i], statement, i + 1, value);
                }
            }
        }
    }

    private static boolean dependsOnColumn(SqlType type) {
        return type == Scalar.CLOB || type == Scalar.BLOB || type == Scalar.TIME_WITH_ZONE;
    }

    private String[] describe(PreparedStatement statement, String sql, SqlType[] types) throws SQLException {
        String[] names = parameterTypes.get(sql);
        if (names == null) {
            checkCanDescribe(statement.getConnection());
            ParameterMetaData parameters = statement.getParameterMetaData();
            names = new String[types.length];
            for (int i = 0; i < names.length; i++) {
                names[i] = parameters.getParameterTypeName(i + 1);
            }
            if (parameterTypes.size() >= MAX_DESCRIBED) {
                parameterTypes.clear();
            }
            parameterTypes.put(sql, names);
        }
        return names;
    }

    @Override
    public void checkCanDescribe(Connection connection) throws SQLException {
        if (sendsOnlySimpleQueries(connection)) {
            throw new SQLFeatureNotSupportedException("With preferQueryMode=simple the driver cannot describe a"
                    + " statement, which a @Lob, an OffsetTime and the inspector need. Take that option out, or set"
                    + " it to extendedForPrepared.");
        }
    }

    private static boolean sendsOnlySimpleQueries(Connection pooled) throws SQLException {
        Connection connection = pooled.unwrap(Connection.class);
        try {
            Object mode = connection.getClass().getMethod("getPreferQueryMode").invoke(connection);
            return String.valueOf(mode).equals("SIMPLE");
        } catch (ReflectiveOperationException stillWrapped) {
            return String.valueOf(connection.getMetaData().getURL()).contains("preferQueryMode=simple");
        }
    }

    private void bindAs(String expected, PreparedStatement statement, int index, Object value) throws SQLException {
        if (value instanceof OffsetTime time) {
            OffsetTime written = "timetz".equals(expected) ? time : time.withOffsetSameInstant(ZoneOffset.UTC);
            statement.setObject(index, DateTimeFormatter.ISO_OFFSET_TIME.format(written), Types.OTHER);
        } else if ("oid".equals(expected) || "lo".equals(expected)) {
            statement.setLong(index, createLargeObject(statement.getConnection(), Coercion.to(Scalar.BLOB, value)));
        } else if (value instanceof String text && !"bytea".equals(expected)) {
            statement.setObject(index, text, Types.OTHER);
        } else {
            bind(statement, index, Scalar.BLOB, Coercion.to(Scalar.BLOB, value));
        }
    }

    @Override
    protected void bindNull(PreparedStatement statement, int index, SqlType type) throws SQLException {
        boolean untyped = dependsOnColumn(type)
                || type == Scalar.JSON
                || type == Scalar.TIMESTAMP_WITH_ZONE
                || !(type instanceof Scalar);
        statement.setNull(index, untyped ? Types.OTHER : jdbcType(type));
    }

    @Override
    protected void bindScalar(PreparedStatement statement, int index, Scalar type, Object value) throws SQLException {
        if (type == Scalar.UUID || type == Scalar.JSON || type == Scalar.TIMESTAMP_WITH_ZONE) {
            statement.setObject(index, PostgreSqlText.of(value), Types.OTHER);
        } else {
            super.bindScalar(statement, index, type, value);
        }
    }

    @Override
    protected void bindArray(PreparedStatement statement, int index, Scalar element, Object[] values)
            throws SQLException {
        // The driver sends these in binary, and typed, which the planner needs where no column is in sight.
        switch (element) {
            case BIGINT -> statement.setObject(index, Arrays.copyOf(values, values.length, Long[].class));
            case INTEGER -> statement.setObject(index, Arrays.copyOf(values, values.length, Integer[].class));
            default -> statement.setObject(index, PostgreSqlText.ofArray(values), Types.OTHER);
        }
    }

    @Override
    protected @Nullable Object readScalar(ResultSet row, int column, Scalar type) throws SQLException {
        if (type != Scalar.CLOB && type != Scalar.BLOB) {
            return super.readScalar(row, column, type);
        }
        Object value = row.getObject(column);
        return Coercion.to(
                type,
                value instanceof Long oid ? readLargeObject(row.getStatement().getConnection(), oid) : value);
    }

    @Override
    protected Scalar temporalType(ResultSetMetaData columns, int column) throws SQLException {
        return switch (columns.getColumnTypeName(column)) {
            case "timestamptz" -> Scalar.TIMESTAMP_WITH_ZONE;
            case "timetz" -> Scalar.TIME_WITH_ZONE;
            default -> super.temporalType(columns, column);
        };
    }

    // Unlike the driver's own methods for large objects, these functions need one round trip and no transaction.

    private static long createLargeObject(Connection connection, @Nullable Object bytes) throws SQLException {
        try (PreparedStatement statement = connection.prepareStatement("select lo_from_bytea(0, ?)")) {
            statement.setBytes(1, (byte[]) bytes);
            try (ResultSet result = statement.executeQuery()) {
                result.next();
                return result.getLong(1);
            }
        }
    }

    private static byte[] readLargeObject(Connection connection, long oid) throws SQLException {
        try (PreparedStatement statement = connection.prepareStatement("select lo_get(cast(? as oid))")) {
            statement.setLong(1, oid);
            try (ResultSet result = statement.executeQuery()) {
                result.next();
                return result.getBytes(1);
            }
        }
    }
}
