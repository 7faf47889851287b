package io.athanor.internal.dialect;

import java.sql.SQLException;
import java.sql.SQLTimeoutException;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A driver's exception in terms that are the same for every database.
 *
 * @param subject the name of the constraint or column at fault, if the database tells it
 */
public record Failure(Kind kind, @Nullable String subject) {

    public enum Kind {
        UNIQUE,
        FOREIGN_KEY,
        NOT_NULL,
        CHECK,
        TOO_LONG,
        /** A value is out of range or malformed. */
        BAD_VALUE,
        /** A lock was not granted in time, and the statement failed. */
        LOCK_TIMEOUT,
        /** The database gave up the whole transaction, to resolve a deadlock or another conflict. */
        CONFLICT,
        QUERY_TIMEOUT,
        CONNECTION_LOST,
        /** What a statement was to create is there already. */
        ALREADY_EXISTS,
        OTHER
    }

    /** Classifies by the SQL states on which databases agree. */
    public static Kind standardKind(SQLException exception) {
        String state = stateOf(exception);
        return switch (state) {
            case "23505" -> Kind.UNIQUE;
            case "23503", "23001" -> Kind.FOREIGN_KEY;
            case "23502" -> Kind.NOT_NULL;
            case "22001" -> Kind.TOO_LONG;
            case "57014" -> Kind.QUERY_TIMEOUT;
            default -> {
                if (state.startsWith("23")) {
                    yield Kind.CHECK;
                } else if (state.startsWith("22")) {
                    yield Kind.BAD_VALUE;
                } else if (state.startsWith("40")) {
                    yield Kind.CONFLICT;
                } else if (state.startsWith("08")) {
                    yield Kind.CONNECTION_LOST;
                }
                yield exception instanceof SQLTimeoutException ? Kind.QUERY_TIMEOUT : Kind.OTHER;
            }
        };
    }

    public static String stateOf(SQLException exception) {
        return Objects.requireNonNullElse(exception.getSQLState(), "");
    }

    /** A failure whose subject is the first group that the pattern finds in the exception's message. */
    public static Failure named(Kind kind, SQLException exception, String pattern) {
        Matcher matcher = Pattern.compile(pattern).matcher(String.valueOf(exception.getMessage()));
        return new Failure(kind, matcher.find() ? matcher.group(1) : null);
    }
}
