package io.athanor.internal.dialect;

import io.athanor.internal.sql.SqlType.ArrayOf;
import io.athanor.internal.sql.SqlType.Scalar;
import io.athanor.internal.sql.ddl.ColumnDefinition;
import jakarta.persistence.PersistenceException;
import java.util.UUID;

/** The names of column types in standard SQL. A database overrides those that it spells otherwise. */
public class ColumnTypes {
    private static final int DEFAULT_LENGTH = 255;
    private static final int DEFAULT_PRECISION = 38;
    private static final int DEFAULT_SECOND_DIGITS = 6;

    public String of(ColumnDefinition column) {
        return column.type() instanceof ArrayOf array
                ? array(array.element(), column)
                : scalar((Scalar) column.type(), column);
    }

    protected String array(Scalar element, ColumnDefinition column) {
        return scalar(element, column) + " array";
    }

    protected String scalar(Scalar type, ColumnDefinition column) {
        return switch (type) {
            case BOOLEAN -> "boolean";
            case TINYINT, SMALLINT -> "smallint";
            case INTEGER -> "integer";
            case BIGINT -> "bigint";
            case REAL -> "real";
            case DOUBLE -> "double precision";
            case DECIMAL -> "numeric" + digits(column, DEFAULT_PRECISION);
            case CHAR -> "char(" + length(column) + ")";
            case VARCHAR -> "varchar(" + length(column) + ")";
            case CLOB -> "clob";
            case VARBINARY -> "varbinary(" + length(column) + ")";
            case BLOB -> "blob";
            case DATE -> "date";
            case TIME -> "time" + secondDigits(column);
            case TIMESTAMP -> "timestamp" + secondDigits(column);
            case TIME_WITH_ZONE -> "time" + secondDigits(column) + " with time zone";
            case TIMESTAMP_WITH_ZONE -> "timestamp" + secondDigits(column) + " with time zone";
            case UUID -> "uuid";
            case JSON -> "json";
            case UNKNOWN ->
                throw new PersistenceException("The column " + column.name()
                        + " has no SQL type. Give it one with @Column(columnDefinition).");
        };
    }

    protected static int length(ColumnDefinition column) {
        return column.length() > 0 ? column.length() : DEFAULT_LENGTH;
    }

    /** Precision and scale in parentheses. */
    protected static String digits(ColumnDefinition column, int fallback) {
        return "(" + (column.precision() > 0 ? column.precision() : fallback) + "," + column.scale() + ")";
    }

    protected static String secondDigits(ColumnDefinition column) {
        return "(" + (column.precision() < 0 ? DEFAULT_SECOND_DIGITS : column.precision()) + ")";
    }
}
