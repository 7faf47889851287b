package io.athanor.internal.model;

import io.athanor.internal.sql.SqlType.Scalar;
import java.sql.Time;
import java.sql.Timestamp;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.util.Calendar;
import java.util.Date;
import java.util.GregorianCalendar;
import org.jspecify.annotations.Nullable;

/**
 * {@code Date}, {@code Calendar} and the JDBC classes, stored as what the calendar and the clock show in the JVM's
 * zone. Days before 1582 keep their Julian names, as they do through a JDBC driver.
 */
@SuppressWarnings("JavaUtilDate")
record LegacyTimeConversion(Class<?> javaType, Scalar storedAs) implements Conversion {
    private static final int NANOS_PER_MILLI = 1_000_000;

    @Override
    public @Nullable Object toStored(@Nullable Object value) {
        if (value == null || storedAs.storedClass().isInstance(value)) {
            return value;
        }
        LocalDateTime time = local(value);
        return switch (storedAs) {
            case DATE -> time.toLocalDate();
            case TIME -> time.toLocalTime();
            default -> time;
        };
    }

    @Override
    public @Nullable Object toJava(@Nullable Object stored) {
        if (stored == null) {
            return null;
        }
        Timestamp time = timestamp(stored);
        if (javaType == Timestamp.class) {
            return time;
        }
        if (javaType == java.sql.Date.class) {
            return new java.sql.Date(time.getTime());
        }
        if (javaType == Time.class) {
            return new Time(time.getTime());
        }
        if (javaType == Date.class) {
            // A plain Date equals the one that was saved; only a Timestamp can keep what is finer than a millisecond.
            return time.getNanos() % NANOS_PER_MILLI == 0 ? new Date(time.getTime()) : time;
        }
        Calendar calendar = new GregorianCalendar();
        calendar.setTimeInMillis(time.getTime());
        return calendar;
    }

    @Override
    public boolean matches(@Nullable Object value, @Nullable Object stored) {
        Object current = toStored(value);
        return Rows.same(current, stored) || Rows.same(current, toStored(toJava(stored)));
    }

    private static LocalDateTime local(Object value) {
        if (value instanceof LocalDateTime time) {
            return time;
        }
        if (value instanceof LocalDate date) {
            return date.atStartOfDay();
        }
        return value instanceof LocalTime time
                ? time.atDate(LocalDate.EPOCH)
                : timestamp(value).toLocalDateTime();
    }

    /** Any date or time, old or new, as a point on the time line. */
    static Timestamp timestamp(Object value) {
        if (value instanceof Timestamp time) {
            return time;
        }
        if (value instanceof Date date) {
            return new Timestamp(date.getTime());
        }
        if (value instanceof Calendar calendar) {
            return new Timestamp(calendar.getTimeInMillis());
        }
        if (value instanceof LocalDateTime || value instanceof LocalDate || value instanceof LocalTime) {
            return Timestamp.valueOf(local(value));
        }
        if (value instanceof TemporalAccessor time && time.isSupported(ChronoField.INSTANT_SECONDS)) {
            return Timestamp.from(Instant.from(time));
        }
        throw new IllegalArgumentException("A " + value.getClass().getName() + " cannot stand for a date or a time");
    }
}
