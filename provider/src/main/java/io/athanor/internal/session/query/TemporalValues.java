package io.athanor.internal.session.query;

import jakarta.persistence.TemporalType;
import java.sql.Time;
import java.sql.Timestamp;
import java.util.Calendar;
import java.util.GregorianCalendar;
import org.jspecify.annotations.Nullable;

/** Cuts the old date classes down to what a {@code TemporalType} keeps of them. */
@SuppressWarnings({"deprecation", "JavaUtilDate"}) // The standard still has these classes.
final class TemporalValues {
    private TemporalValues() {}

    static @Nullable Object of(java.util.@Nullable Date date, TemporalType type) {
        if (date == null || (date instanceof Timestamp && type == TemporalType.TIMESTAMP)) {
            return date;
        }
        Calendar calendar = new GregorianCalendar();
        calendar.setTimeInMillis(date.getTime());
        return of(calendar, type);
    }

    static @Nullable Object of(@Nullable Calendar calendar, TemporalType type) {
        if (calendar == null) {
            return null;
        }
        Calendar given = new GregorianCalendar(calendar.getTimeZone());
        given.setTimeInMillis(calendar.getTimeInMillis());
        return switch (type) {
            case DATE ->
                new java.sql.Date(keep(given, Calendar.ERA, Calendar.YEAR, Calendar.MONTH, Calendar.DAY_OF_MONTH));
            case TIME ->
                new Time(keep(given, Calendar.HOUR_OF_DAY, Calendar.MINUTE, Calendar.SECOND, Calendar.MILLISECOND));
            case TIMESTAMP -> new Timestamp(calendar.getTimeInMillis());
        };
    }

    private static long keep(Calendar given, int... fields) {
        Calendar kept = new GregorianCalendar();
        kept.clear();
        for (int field : fields) {
            kept.set(field, given.get(field));
        }
        return kept.getTimeInMillis();
    }
}
