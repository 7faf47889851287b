package io.athanor.internal.query.resolve;

import io.athanor.internal.query.syntax.Limits;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.sql.Time;
import java.sql.Timestamp;
import java.util.Calendar;
import java.util.Date;
import java.util.GregorianCalendar;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Gives a value as an instance of another class, where that loses nothing. */
public final class Coercion {
    private Coercion() {}

    /** Between numbers, between a character and a string, and between the old date classes. Otherwise null. */
    public static @Nullable Object exact(Object value, Class<?> target) {
        if (target.isInstance(value)) {
            return value;
        }
        if (value instanceof Number number) {
            return number(number, target);
        }
        if (value instanceof Date date) {
            return date(date, target);
        }
        if (value instanceof Calendar calendar) {
            return date(calendar.getTime(), target);
        }
        if (value instanceof Character || value instanceof CharSequence || value instanceof char[]) {
            String text = value instanceof char[] chars ? new String(chars) : value.toString();
            if (target == Character.class && text.length() == 1) {
                return text.charAt(0);
            }
            return target == String.class ? text : target == char[].class ? text.toCharArray() : null;
        }
        return null;
    }

    /** From text to a number, a boolean, an enum constant or a UUID, and from a number to text. Otherwise null. */
    static @Nullable Object parsed(Object value, Class<?> target) {
        if (!(value instanceof String text)) {
            return value instanceof Number && target == String.class ? value.toString() : null;
        }
        if (target.isEnum()) {
            return JavaNames.enumConstant(target, text);
        }
        if (target == Boolean.class) {
            return (text.equals("true") || text.equals("false")) ? Boolean.valueOf(text) : null;
        }
        try {
            if (target == UUID.class) {
                return UUID.fromString(text);
            }
            boolean numeric = Number.class.isAssignableFrom(target) && text.length() <= Limits.DIGITS;
            return numeric ? number(new BigDecimal(text), target) : null;
        } catch (IllegalArgumentException e) {
            return null;
        }
    }

    private static @Nullable Object number(Number number, Class<?> target) {
        if (target == Long.class && number instanceof Integer) {
            return number.longValue();
        }
        try {
            BigDecimal decimal = number instanceof BigDecimal given ? given : new BigDecimal(number.toString());
            if (Math.abs((long) decimal.scale()) > Limits.DIGITS) {
                return null;
            }
            Number converted = narrow(decimal, target);
            return converted != null && new BigDecimal(converted.toString()).compareTo(decimal) == 0 ? converted : null;
        } catch (NumberFormatException notFinite) {
            return null;
        }
    }

    /** As a cast in Java would; null if the class is none of the language's numbers. */
    static @Nullable Number narrow(Number number, Class<?> target) {
        if (target == Integer.class) {
            return number.intValue();
        }
        if (target == Long.class) {
            return number.longValue();
        }
        if (target == Double.class) {
            return number.doubleValue();
        }
        if (target == Float.class) {
            return number.floatValue();
        }
        if (target == Short.class) {
            return number.shortValue();
        }
        if (target == Byte.class) {
            return number.byteValue();
        }
        if (target == BigDecimal.class) {
            return new BigDecimal(number.toString());
        }
        return target == BigInteger.class ? new BigDecimal(number.toString()).toBigInteger() : null;
    }

    @SuppressWarnings("JavaUtilDate") // The standard has these classes.
    private static @Nullable Object date(Date date, Class<?> target) {
        long millis = date.getTime();
        if (target == Date.class) {
            return date;
        }
        if (target == Timestamp.class) {
            return new Timestamp(millis);
        }
        if (target == java.sql.Date.class) {
            return new java.sql.Date(millis);
        }
        if (target == Time.class) {
            return new Time(millis);
        }
        if (target != Calendar.class && target != GregorianCalendar.class) {
            return null;
        }
        Calendar calendar = new GregorianCalendar();
        calendar.setTimeInMillis(millis);
        return calendar;
    }
}
