package io.athanor.internal.dialect.derby;

import io.athanor.internal.dialect.CalendarValues;
import io.athanor.internal.dialect.Coercion;
import io.athanor.internal.sql.SqlType;
import io.athanor.internal.sql.SqlType.Scalar;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputFilter;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.lang.reflect.Array;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Types;
import java.util.Collection;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Derby knows the type of every parameter once a statement is prepared, and insists on it. */
final class DerbyValues extends CalendarValues {

    @Override
    protected void bindNull(PreparedStatement statement, int index, SqlType type) throws SQLException {
        statement.setNull(index, statement.getParameterMetaData().getParameterType(index));
    }

    @Override
    protected void bindScalar(PreparedStatement statement, int index, Scalar type, Object value) throws SQLException {
        if (value instanceof UUID uuid) {
            switch (statement.getParameterMetaData().getParameterType(index)) {
                case Types.CHAR, Types.VARCHAR, Types.LONGVARCHAR -> statement.setString(index, uuid.toString());
                default -> statement.setBytes(index, Coercion.bytesOf(uuid));
            }
        } else {
            super.bindScalar(statement, index, type, value);
        }
    }

    @Override
    public int jdbcType(SqlType type) {
        return type == Scalar.UUID ? Types.BINARY : super.jdbcType(type);
    }

    /** Derby has no arrays, so the column holds a serialized one. */
    @Override
    protected void bindArray(PreparedStatement statement, int index, Scalar element, Object[] values)
            throws SQLException {
        Object typed = Array.newInstance(element.storedClass(), values.length);
        System.arraycopy(values, 0, typed, 0, values.length);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(typed);
        } catch (IOException e) {
            throw new SQLException("The array cannot be serialized", e);
        }
        statement.setBytes(index, bytes.toByteArray());
    }

    @Override
    protected @Nullable Object readArray(ResultSet row, int column, Scalar element) throws SQLException {
        byte[] bytes = row.getBytes(column);
        if (bytes == null) {
            return null;
        }
        Object stored = deserialize(bytes);
        Object array = stored instanceof Collection<?> collection ? collection.toArray() : stored;
        @Nullable Object[] values = new Object[Array.getLength(array)];
        for (int i = 0; i < values.length; i++) {
            values[i] = Coercion.to(element, Array.get(array, i));
        }
        return values;
    }

    private static Object deserialize(byte[] bytes) throws SQLException {
        try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(bytes))) {
            in.setObjectInputFilter(ObjectInputFilter.Config.createFilter("maxdepth=6;maxarray=" + bytes.length
                    + ";java.lang.*;java.math.*;java.time.*;java.util.UUID;java.util.ArrayList;!*"));
            return in.readObject();
        } catch (IOException | ClassNotFoundException e) {
            throw new SQLException("The column does not hold a serialized array of basic values", e);
        }
    }
}
