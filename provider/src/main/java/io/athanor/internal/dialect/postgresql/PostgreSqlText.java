package io.athanor.internal.dialect.postgresql;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.Year;
import java.time.ZoneOffset;
import java.util.HexFormat;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Stored values in the notation that PostgreSQL's input functions read. */
final class PostgreSqlText {

    private PostgreSqlText() {}

    static String of(Object value) {
        if (value instanceof OffsetDateTime instant) {
            // The ends of time cannot be moved to another offset.
            if (Math.abs(instant.getYear()) == Year.MAX_VALUE) {
                return dated(instant.toLocalDate(), "");
            }
            OffsetDateTime utc = instant.withOffsetSameInstant(ZoneOffset.UTC);
            return dated(utc.toLocalDate(), " " + utc.toLocalTime() + "+00");
        } else if (value instanceof LocalDateTime dateTime) {
            return dated(dateTime.toLocalDate(), " " + dateTime.toLocalTime());
        } else if (value instanceof LocalDate date) {
            return dated(date, "");
        } else if (value instanceof byte[] bytes) {
            return "\\x" + HexFormat.of().formatHex(bytes);
        }
        return value.toString();
    }

    /** ISO's year 0 is 1 BC, a year past 9999 takes no plus sign, and the driver reads infinity as Java's extremes. */
    private static String dated(LocalDate date, String time) {
        int year = date.getYear();
        if (Math.abs(year) == Year.MAX_VALUE) {
            return year > 0 ? "infinity" : "-infinity";
        }
        String digits = Integer.toString(year > 0 ? year : 1 - year);
        return "0".repeat(Math.max(0, 4 - digits.length())) + digits + "-" + date.getMonthValue() + "-"
                + date.getDayOfMonth() + time + (year > 0 ? "" : " BC");
    }

    static String ofArray(@Nullable Object[] values) {
        StringJoiner text = new StringJoiner(",", "{", "}");
        for (Object value : values) {
            text.add(
                    value == null
                            ? "NULL"
                            : '"' + of(value).replace("\\", "\\\\").replace("\"", "\\\"") + '"');
        }
        return text.toString();
    }
}
