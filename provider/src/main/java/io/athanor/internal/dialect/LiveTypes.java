package io.athanor.internal.dialect;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.sql.Types;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.util.Locale;
import java.util.UUID;

/** The Java class that suits a column of an existing table, or of a result. */
public final class LiveTypes {

    private LiveTypes() {}

    /** @param jdbcType one of {@link Types}, which drivers stretch to cover what they have no constant for */
    public static Class<?> javaType(int jdbcType, String typeName, int size) {
        return switch (typeName.toLowerCase(Locale.ROOT)) {
            case "uuid" -> UUID.class;
            case "timestamptz" -> OffsetDateTime.class;
            case "timetz" -> OffsetTime.class;
            case "oid" -> byte[].class;
            case "year" -> Integer.class;
            case "json", "jsonb", "enum" -> String.class;
            case "int unsigned", "integer unsigned" -> Long.class;
            case "bigint unsigned" -> BigInteger.class;
            case "tinyint unsigned", "smallint unsigned" -> Integer.class;
            default -> standard(jdbcType, size);
        };
    }

    private static Class<?> standard(int jdbcType, int size) {
        return switch (jdbcType) {
            case Types.BOOLEAN -> Boolean.class;
            case Types.BIT -> size <= 1 ? Boolean.class : Object.class;
            case Types.TINYINT -> Byte.class;
            case Types.SMALLINT -> Short.class;
            case Types.INTEGER -> Integer.class;
            case Types.BIGINT -> Long.class;
            case Types.REAL -> Float.class;
            case Types.FLOAT, Types.DOUBLE -> Double.class;
            case Types.NUMERIC, Types.DECIMAL -> BigDecimal.class;
            case Types.CHAR,
                    Types.VARCHAR,
                    Types.LONGVARCHAR,
                    Types.CLOB,
                    Types.NCHAR,
                    Types.NVARCHAR,
                    Types.LONGNVARCHAR,
                    Types.NCLOB -> String.class;
            case Types.BINARY, Types.VARBINARY, Types.LONGVARBINARY, Types.BLOB -> byte[].class;
            case Types.DATE -> LocalDate.class;
            case Types.TIME -> LocalTime.class;
            case Types.TIMESTAMP -> LocalDateTime.class;
            case Types.TIME_WITH_TIMEZONE -> OffsetTime.class;
            case Types.TIMESTAMP_WITH_TIMEZONE -> OffsetDateTime.class;
            case Types.ARRAY -> Object[].class;
            default -> Object.class;
        };
    }
}
