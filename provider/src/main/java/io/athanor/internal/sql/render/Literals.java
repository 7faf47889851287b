package io.athanor.internal.sql.render;

import io.athanor.internal.sql.SqlType;
import io.athanor.internal.sql.SqlType.Scalar;
import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import org.jspecify.annotations.Nullable;

/** How a database spells constants. These are the standard's forms; a dialect overrides those in which it differs. */
public class Literals {
    private static final int MAX_ZEROS = 1000;

    public String string(String text) {
        return '\'' + text.replace("'", "''") + '\'';
    }

    /** @param stored a string, a number or a boolean */
    public final String render(@Nullable Object stored) {
        if (stored instanceof String text) {
            return string(text);
        }
        if (stored instanceof BigDecimal number) {
            return number.toPlainString();
        }
        if (stored instanceof Double || stored instanceof Float) {
            String digits = Double.toString(((Number) stored).doubleValue());
            return digits.indexOf('E') < 0 ? digits + "E0" : digits;
        }
        if (stored == null || stored instanceof Number || stored instanceof Boolean) {
            return String.valueOf(stored);
        }
        throw new IllegalArgumentException("A " + stored.getClass().getSimpleName() + " cannot be an SQL literal");
    }

    /** Whether a value is written as it is, rather than as a cast of its {@link #text}. */
    static boolean isPlain(@Nullable Object stored) {
        if (stored instanceof BigDecimal number) {
            return Math.abs((long) number.scale()) <= MAX_ZEROS;
        }
        if (stored instanceof Double || stored instanceof Float) {
            return Double.isFinite(((Number) stored).doubleValue());
        }
        return stored instanceof String || stored instanceof Boolean || stored instanceof Number;
    }

    /** Whether there are types with a time zone. Elsewhere such values are stored in UTC. */
    protected boolean hasZones() {
        return true;
    }

    /** A date, a time or an extreme number as the text that a cast reads. */
    final String text(Object stored) {
        if (stored instanceof LocalDateTime time) {
            return time.toLocalDate() + " " + text(time.toLocalTime());
        }
        if (stored instanceof LocalTime time) {
            return DateTimeFormatter.ISO_LOCAL_TIME.format(time);
        }
        if (stored instanceof OffsetDateTime time) {
            return hasZones()
                    ? text(time.toLocalDateTime()) + time.getOffset()
                    : text(time.withOffsetSameInstant(ZoneOffset.UTC).toLocalDateTime());
        }
        if (stored instanceof OffsetTime time) {
            return hasZones()
                    ? text(time.toLocalTime()) + time.getOffset()
                    : text(time.withOffsetSameInstant(ZoneOffset.UTC).toLocalTime());
        }
        return stored.toString();
    }

    /** Whether each value of a type is a literal, or a cast of its {@link #text}. */
    static boolean canSpell(SqlType type) {
        return type instanceof Scalar
                && type != Scalar.UNKNOWN
                && type != Scalar.UUID
                && type.storedClass() != byte[].class;
    }

    /** Whether a constant means the same in a statement's text as it would when bound. */
    public boolean canInline(Object stored, SqlType type) {
        if (stored instanceof String text) {
            return !type.isLargeObject() && text.length() <= 1000 && text.indexOf('\0') < 0;
        }
        if (stored instanceof Double || stored instanceof Float) {
            return Double.isFinite(((Number) stored).doubleValue());
        }
        if (stored instanceof BigDecimal number) {
            return number.precision() + Math.abs((long) number.scale()) <= 31;
        }
        return stored instanceof Number || stored instanceof Boolean;
    }
}
