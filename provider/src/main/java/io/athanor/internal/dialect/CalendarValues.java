package io.athanor.internal.dialect;

import io.athanor.internal.sql.SqlType;
import io.athanor.internal.sql.SqlType.Scalar;
import java.sql.CallableStatement;
import java.sql.Date;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLDataException;
import java.sql.SQLException;
import java.sql.Time;
import java.sql.Timestamp;
import java.sql.Types;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoField;
import java.time.temporal.Temporal;
import java.util.Calendar;
import java.util.GregorianCalendar;
import java.util.Locale;
import java.util.TimeZone;
import org.jspecify.annotations.Nullable;

/**
 * For a database with no time zones, whose driver cannot be trusted with {@code java.time}. Dates and times cross JDBC
 * with a calendar that has neither daylight saving nor a Julian past, so their fields arrive as they left. Values with
 * an offset are stored in UTC.
 */
public class CalendarValues extends JdbcValues {
    private static final long MILLIS_PER_DAY = 86_400_000;
    private static final long NANOS_PER_MILLI = 1_000_000;

    /** Far more than the databases take, and few enough that their milliseconds cannot wrap round to a valid date. */
    private static final int MOST_YEARS = 999_999;

    private static final String DATETIME_OVERFLOW = "22008";

    // Drivers write into the calendar that they are given.
    private static final ThreadLocal<Calendar> CALENDARS = ThreadLocal.withInitial(() -> {
        GregorianCalendar calendar = new GregorianCalendar(TimeZone.getTimeZone("UTC"), Locale.ROOT);
        calendar.setGregorianChange(new Date(Long.MIN_VALUE));
        return calendar;
    });

    @Override
    protected void bindScalar(PreparedStatement statement, int index, Scalar type, Object value) throws SQLException {
        if (value instanceof Temporal time
                && time.isSupported(ChronoField.YEAR)
                && Math.abs(time.get(ChronoField.YEAR)) > MOST_YEARS) {
            throw new SQLDataException("A date is beyond the years that the database has.", DATETIME_OVERFLOW);
        }
        if (value instanceof LocalDate date) {
            statement.setDate(index, new Date(date.toEpochDay() * MILLIS_PER_DAY), CALENDARS.get());
        } else if (value instanceof LocalTime time) {
            statement.setTime(index, new Time(time.toNanoOfDay() / NANOS_PER_MILLI), CALENDARS.get());
        } else if (value instanceof LocalDateTime dateTime) {
            statement.setTimestamp(index, Timestamp.from(dateTime.toInstant(ZoneOffset.UTC)), CALENDARS.get());
        } else if (value instanceof OffsetTime time) {
            bindScalar(
                    statement,
                    index,
                    Scalar.TIME,
                    time.withOffsetSameInstant(ZoneOffset.UTC).toLocalTime());
        } else if (value instanceof OffsetDateTime dateTime) {
            bindScalar(
                    statement, index, Scalar.TIMESTAMP, LocalDateTime.ofInstant(dateTime.toInstant(), ZoneOffset.UTC));
        } else {
            super.bindScalar(statement, index, type, value);
        }
    }

    @Override
    protected @Nullable Object readScalar(ResultSet row, int column, Scalar type) throws SQLException {
        return switch (type) {
            case DATE -> toDate(row.getDate(column, CALENDARS.get()));
            case TIME -> toTime(row.getTime(column, CALENDARS.get()));
            case TIMESTAMP -> toDateTime(row.getTimestamp(column, CALENDARS.get()));
            case TIME_WITH_ZONE -> Coercion.to(type, readScalar(row, column, Scalar.TIME));
            case TIMESTAMP_WITH_ZONE -> Coercion.to(type, readScalar(row, column, Scalar.TIMESTAMP));
            default -> super.readScalar(row, column, type);
        };
    }

    @Override
    public @Nullable Object readOutput(CallableStatement call, int index, SqlType type) throws SQLException {
        return switch (jdbcType(type)) {
            case Types.DATE -> toDate(call.getDate(index, CALENDARS.get()));
            case Types.TIME -> Coercion.to((Scalar) type, toTime(call.getTime(index, CALENDARS.get())));
            case Types.TIMESTAMP -> Coercion.to((Scalar) type, toDateTime(call.getTimestamp(index, CALENDARS.get())));
            default -> super.readOutput(call, index, type);
        };
    }

    @Override
    public int jdbcType(SqlType type) {
        int standard = super.jdbcType(type);
        return switch (standard) {
            case Types.TIME_WITH_TIMEZONE -> Types.TIME;
            case Types.TIMESTAMP_WITH_TIMEZONE -> Types.TIMESTAMP;
            case Types.NUMERIC -> Types.DECIMAL;
            default -> standard;
        };
    }

    @SuppressWarnings("JavaUtilDate") // JDBC's own type.
    private static @Nullable LocalDate toDate(@Nullable Date date) {
        return date == null ? null : LocalDate.ofEpochDay(Math.floorDiv(date.getTime(), MILLIS_PER_DAY));
    }

    @SuppressWarnings("JavaUtilDate") // JDBC's own type.
    private static @Nullable LocalTime toTime(@Nullable Time time) {
        return time == null
                ? null
                : LocalTime.ofNanoOfDay(Math.floorMod(time.getTime(), MILLIS_PER_DAY) * NANOS_PER_MILLI);
    }

    @SuppressWarnings("JavaUtilDate") // JDBC's own type.
    private static @Nullable LocalDateTime toDateTime(@Nullable Timestamp timestamp) {
        return timestamp == null
                ? null
                : LocalDateTime.ofEpochSecond(
                        Math.floorDiv(timestamp.getTime(), 1000), timestamp.getNanos(), ZoneOffset.UTC);
    }
}
