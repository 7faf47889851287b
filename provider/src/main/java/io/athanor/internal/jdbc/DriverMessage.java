package io.athanor.internal.jdbc;

import java.sql.SQLException;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A driver's message about a failure of no known kind, which is needed to understand it, less the data that it quotes. */
final class DriverMessage {
    private static final int SHORTEST_VALUE = 3;

    /** Databases cut a long value short, so it is known by its beginning. */
    private static final int BEGINNING = 12;

    /** PostgreSQL shows rows and parameters under these headings. */
    private static final Pattern DETAILS = Pattern.compile("(?s)\\n\\s*(?:Detail|Where): .*");

    private DriverMessage() {}

    /** @param rows what was bound to the statement */
    static String withoutValues(SQLException exception, String sql, List<? extends @Nullable Object[]> rows) {
        String message = DETAILS.matcher(String.valueOf(exception.getMessage())).replaceFirst("");
        for (@Nullable Object[] row : rows) {
            message = without(row, message, sql);
        }
        return message;
    }

    private static String without(@Nullable Object value, String message, String sql) {
        if (value instanceof Object[] values) {
            String rest = message;
            for (Object each : values) {
                rest = without(each, rest, sql);
            }
            return rest;
        }
        String text = value == null ? "" : value.toString();
        String beginning = text.substring(0, Math.min(text.length(), BEGINNING));
        // A word of the statement itself is more likely meant as that.
        if (text.length() < SHORTEST_VALUE || sql.contains(text)) {
            return message;
        }
        StringBuilder rest = new StringBuilder(message);
        for (int at = rest.indexOf(beginning); at >= 0; at = rest.indexOf(beginning, at + 1)) {
            int length = beginning.length();
            while (length < text.length()
                    && at + length < rest.length()
                    && rest.charAt(at + length) == text.charAt(length)) {
                length++;
            }
            rest.replace(at, at + length, "?");
        }
        return rest.toString();
    }
}
