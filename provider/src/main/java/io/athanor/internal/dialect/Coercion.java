package io.athanor.internal.dialect;

import io.athanor.internal.sql.SqlType.Scalar;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.sql.Blob;
import java.sql.Clob;
import java.sql.SQLDataException;
import java.sql.SQLException;
import java.sql.Time;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Locale;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Brings a value from a column of a neighbouring type into the stored form that was asked for. */
public final class Coercion {
    private static final int UUID_BYTES = 16;

    private Coercion() {}

    /** @throws SQLException if the value has no equivalent of that type */
    public static @Nullable Object to(Scalar type, @Nullable Object value) throws SQLException {
        if (value == null || type.storedClass().isInstance(value)) {
            return value;
        }
        Object result;
        try {
            result = convert(type, value);
        } catch (IllegalArgumentException | ArithmeticException | DateTimeException e) {
            // Its message would show the value.
            result = null;
        }
        if (result == null) {
            throw new SQLDataException(
                    "A " + value.getClass().getSimpleName() + " from the database cannot be read as " + type, "22018");
        }
        return result;
    }

    private static @Nullable Object convert(Scalar type, Object value) {
        return switch (type) {
            case BOOLEAN -> toBoolean(value);
            case TINYINT -> toDecimal(value).byteValueExact();
            case SMALLINT -> toDecimal(value).shortValueExact();
            case INTEGER -> toDecimal(value).intValueExact();
            case BIGINT -> toDecimal(value).longValueExact();
            case REAL -> Float.valueOf(value.toString());
            case DOUBLE -> Double.valueOf(value.toString());
            case DECIMAL -> toDecimal(value);
            case CHAR, VARCHAR, CLOB, JSON ->
                value instanceof byte[] bytes ? new String(bytes, StandardCharsets.UTF_8) : value.toString();
            case VARBINARY, BLOB ->
                value instanceof String text
                        ? text.getBytes(StandardCharsets.UTF_8)
                        : value instanceof UUID uuid ? bytesOf(uuid) : null;
            case DATE -> toDateTime(value).toLocalDate();
            case TIME -> toTime(value);
            case TIMESTAMP -> toDateTime(value);
            case TIME_WITH_ZONE -> toOffsetTime(value);
            case TIMESTAMP_WITH_ZONE -> toOffsetDateTime(value);
            case UUID ->
                value instanceof byte[] bytes
                        ? toUuid(bytes)
                        : UUID.fromString(value.toString().strip());
            case UNKNOWN -> value;
        };
    }

    private static @Nullable Boolean toBoolean(Object value) {
        if (value instanceof Number) {
            return toDecimal(value).signum() != 0;
        }
        return switch (value.toString().strip().toLowerCase(Locale.ROOT)) {
            case "true", "t", "y", "yes", "1" -> true;
            case "false", "f", "n", "no", "0" -> false;
            default -> null;
        };
    }

    private static BigDecimal toDecimal(Object value) {
        if (value instanceof Boolean flag) {
            return flag ? BigDecimal.ONE : BigDecimal.ZERO;
        }
        return new BigDecimal(value.toString().strip());
    }

    private static LocalDateTime toDateTime(Object value) {
        if (value instanceof LocalDateTime dateTime) {
            return dateTime;
        } else if (value instanceof LocalDate date) {
            return date.atStartOfDay();
        } else if (value instanceof LocalTime time) {
            return time.atDate(LocalDate.EPOCH);
        } else if (value instanceof OffsetDateTime dateTime) {
            // The database took the local value that was written to be in the session's zone, which is the JVM's.
            return dateTime.atZoneSameInstant(ZoneId.systemDefault()).toLocalDateTime();
        }
        String text = isoText(value);
        return text.indexOf('T') < 0 ? LocalDate.parse(text).atStartOfDay() : LocalDateTime.parse(text);
    }

    private static LocalTime toTime(Object value) {
        if (value instanceof OffsetTime time) {
            return time.toLocalTime();
        }
        return value instanceof String || value instanceof Time
                ? LocalTime.parse(isoText(value))
                : toDateTime(value).toLocalTime();
    }

    private static OffsetTime toOffsetTime(Object value) {
        if (value instanceof OffsetDateTime dateTime) {
            return dateTime.toOffsetTime();
        }
        return hasOffset(value)
                ? OffsetTime.parse(isoText(value))
                : toTime(value).atOffset(ZoneOffset.UTC);
    }

    private static OffsetDateTime toOffsetDateTime(Object value) {
        return hasOffset(value)
                ? OffsetDateTime.parse(isoText(value))
                : toDateTime(value).atOffset(ZoneOffset.UTC);
    }

    private static boolean hasOffset(Object value) {
        return value instanceof String text && text.strip().matches(".*:.*(Z|[+-]\\d\\d:\\d\\d)");
    }

    private static String isoText(Object value) {
        return value.toString().strip().replace(' ', 'T');
    }

    private static UUID toUuid(byte[] bytes) {
        if (bytes.length != UUID_BYTES) {
            return UUID.fromString(new String(bytes, StandardCharsets.US_ASCII));
        }
        ByteBuffer buffer = ByteBuffer.wrap(bytes);
        return new UUID(buffer.getLong(), buffer.getLong());
    }

    public static byte[] bytesOf(UUID uuid) {
        return ByteBuffer.allocate(UUID_BYTES)
                .putLong(uuid.getMostSignificantBits())
                .putLong(uuid.getLeastSignificantBits())
                .array();
    }

    /** The content of a large object, which would die with its transaction; any other value as it is. */
    static @Nullable Object materialize(@Nullable Object value) throws SQLException {
        if (value instanceof Clob clob) {
            return clob.length() == 0 ? "" : clob.getSubString(1, Math.toIntExact(clob.length()));
        } else if (value instanceof Blob blob) {
            return blob.length() == 0 ? new byte[0] : blob.getBytes(1, Math.toIntExact(blob.length()));
        }
        return value;
    }
}
