package io.athanor.internal.dialect.mariadb;

import io.athanor.internal.dialect.CalendarValues;
import io.athanor.internal.dialect.Coercion;
import io.athanor.internal.sql.SqlType.Scalar;
import io.athanor.internal.sql.ddl.SchemaDefinition;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.List;
import java.util.UUID;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** MariaDB's driver writes {@code java.time} values field by field, but reads a timestamp through the JVM's zone. */
final class MariaDbValues extends CalendarValues {
    private volatile UuidColumns uuids = new UuidColumns(() -> new SchemaDefinition(List.of(), List.of()));

    @Override
    public void expect(Supplier<SchemaDefinition> schema) {
        uuids = new UuidColumns(schema);
    }

    @Override
    protected void bindScalar(PreparedStatement statement, int index, Scalar type, Object value) throws SQLException {
        if (value instanceof LocalDate || value instanceof LocalTime || value instanceof LocalDateTime) {
            statement.setObject(index, value);
        } else if (value instanceof UUID uuid && uuids.takeBytes(statement)) {
            statement.setBytes(index, Coercion.bytesOf(uuid));
        } else if (value instanceof UUID) {
            statement.setString(index, value.toString());
        } else {
            super.bindScalar(statement, index, type, value);
        }
    }

    @Override
    protected @Nullable Object readScalar(ResultSet row, int column, Scalar type) throws SQLException {
        return type == Scalar.DATE || type == Scalar.TIME
                ? row.getObject(column, type.storedClass())
                : super.readScalar(row, column, type);
    }

    @Override
    protected void bindArray(PreparedStatement statement, int index, Scalar element, Object[] values)
            throws SQLException {
        statement.setString(index, JsonArrays.write(values));
    }

    @Override
    protected @Nullable Object readArray(ResultSet row, int column, Scalar element) throws SQLException {
        String json = row.getString(column);
        return json == null ? null : JsonArrays.read(json, element);
    }
}
