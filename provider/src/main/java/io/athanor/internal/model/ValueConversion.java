package io.athanor.internal.model;

import io.athanor.internal.text.Unquoted;
import jakarta.persistence.PersistenceException;
import java.io.IOException;
import java.math.BigDecimal;
import java.net.URL;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.Year;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.util.Arrays;
import java.util.Currency;
import java.util.Locale;
import java.util.TimeZone;
import org.jspecify.annotations.Nullable;

/** The conversions that need no settings. One class serves them all, so that boot loads little. */
enum ValueConversion implements Conversion {
    BIG_INTEGER,
    CHARACTER,
    CHARS,
    BOXED_CHARS,
    BYTES,
    BOXED_BYTES,
    INSTANT,
    ZONED_DATE_TIME,
    YEAR,
    /** As a count of nanoseconds. */
    DURATION,
    ZONE_ID,
    ZONE_OFFSET,
    TIME_ZONE,
    LOCALE,
    CURRENCY,
    URL_TEXT,
    CLASS_NAME;

    private static final int NANO_DIGITS = 9;

    @Override
    public @Nullable Object toStored(@Nullable Object value) {
        if (value == null) {
            return null;
        }
        return switch (this) {
            case BIG_INTEGER -> Numbers.decimal((Number) value);
            case CHARACTER, CHARS, BOXED_CHARS -> text(value);
            case BYTES, BOXED_BYTES -> value instanceof Byte[] boxed ? unboxed(boxed) : ((byte[]) value).clone();
            case INSTANT, ZONED_DATE_TIME -> pointInTime(value);
            case YEAR -> value instanceof Year year ? year.getValue() : ((Number) value).intValue();
            case DURATION -> value instanceof Duration duration ? nanos(duration) : Numbers.decimal((Number) value);
            case TIME_ZONE -> value instanceof TimeZone zone ? zone.getID() : value.toString();
            case CLASS_NAME -> value instanceof Class<?> type ? type.getName() : value.toString();
            case ZONE_ID, ZONE_OFFSET, LOCALE, CURRENCY, URL_TEXT -> value.toString();
        };
    }

    @Override
    public @Nullable Object toJava(@Nullable Object stored) {
        if (stored == null) {
            return null;
        }
        try {
            return read(stored);
        } catch (IllegalArgumentException | DateTimeException | IOException | ClassNotFoundException e) {
            throw new PersistenceException(
                    "A column holds a value that is no "
                            + name().toLowerCase(Locale.ROOT).replace('_', ' ')
                            + ". Correct the row, or map the attribute with a converter",
                    new Unquoted(e));
        }
    }

    private Object read(Object stored) throws IOException, ClassNotFoundException {
        return switch (this) {
            case BIG_INTEGER -> Numbers.decimal((Number) stored).toBigInteger();
            // Some databases strip the padding of a CHAR column, and with it a stored space.
            case CHARACTER ->
                stored.toString().isEmpty() ? ' ' : stored.toString().charAt(0);
            case CHARS -> stored.toString().toCharArray();
            case BOXED_CHARS -> boxed(stored.toString());
            case BYTES -> ((byte[]) stored).clone();
            case BOXED_BYTES -> boxed((byte[]) stored);
            case INSTANT -> instant((OffsetDateTime) stored);
            case ZONED_DATE_TIME -> ((OffsetDateTime) stored).toZonedDateTime();
            case YEAR -> Year.of(((Number) stored).intValue());
            case DURATION -> duration(Numbers.decimal((Number) stored));
            case ZONE_ID -> ZoneId.of(stored.toString());
            case ZONE_OFFSET -> ZoneOffset.of(stored.toString());
            case TIME_ZONE -> TimeZone.getTimeZone(stored.toString());
            case LOCALE -> locale(stored.toString());
            case CURRENCY -> Currency.getInstance(stored.toString());
            case URL_TEXT -> new URL(stored.toString());
            case CLASS_NAME -> classNamed(stored.toString());
        };
    }

    @Override
    public boolean matches(@Nullable Object value, @Nullable Object stored) {
        if (value instanceof byte[] bytes) {
            return stored instanceof byte[] other && Arrays.equals(bytes, other);
        }
        Object current = toStored(value);
        return Rows.same(current, stored) || Rows.same(current, toStored(toJava(stored)));
    }

    private static Class<?> classNamed(String name) throws ClassNotFoundException {
        Class<?> primitive = BasicTypes.primitive(name);
        return primitive != null
                ? primitive
                : Class.forName(name, false, Thread.currentThread().getContextClassLoader());
    }

    private static String text(Object value) {
        if (value instanceof Character[] boxed) {
            StringBuilder text = new StringBuilder(boxed.length);
            for (Character character : boxed) {
                text.append(present(character).charValue());
            }
            return text.toString();
        }
        return value instanceof char[] chars ? new String(chars) : value.toString();
    }

    private static byte[] unboxed(Byte[] boxed) {
        byte[] bytes = new byte[boxed.length];
        for (int i = 0; i < bytes.length; i++) {
            bytes[i] = present(boxed[i]);
        }
        return bytes;
    }

    private static <T> T present(@Nullable T element) {
        if (element == null) {
            throw new PersistenceException("A Byte[] or Character[] is stored as one value and cannot hold a null");
        }
        return element;
    }

    private static Byte[] boxed(byte[] bytes) {
        Byte[] boxed = new Byte[bytes.length];
        Arrays.setAll(boxed, i -> bytes[i]);
        return boxed;
    }

    private static Character[] boxed(String text) {
        Character[] boxed = new Character[text.length()];
        Arrays.setAll(boxed, text::charAt);
        return boxed;
    }

    /** The ends of time, which is how a driver gives an infinite timestamp, stay the ends. */
    private static Instant instant(OffsetDateTime time) {
        return time.equals(OffsetDateTime.MAX)
                ? Instant.MAX
                : time.equals(OffsetDateTime.MIN) ? Instant.MIN : time.toInstant();
    }

    private static OffsetDateTime pointInTime(Object value) {
        if (value instanceof Instant instant) {
            return instant.equals(Instant.MAX)
                    ? OffsetDateTime.MAX
                    : instant.equals(Instant.MIN) ? OffsetDateTime.MIN : instant.atOffset(ZoneOffset.UTC);
        }
        if (value instanceof TemporalAccessor time && time.isSupported(ChronoField.OFFSET_SECONDS)) {
            return OffsetDateTime.from(time);
        }
        return LegacyTimeConversion.timestamp(value).toInstant().atOffset(ZoneOffset.UTC);
    }

    private static BigDecimal nanos(Duration duration) {
        return BigDecimal.valueOf(duration.toSeconds())
                .movePointRight(NANO_DIGITS)
                .add(BigDecimal.valueOf(duration.toNanosPart()));
    }

    private static Duration duration(BigDecimal nanos) {
        BigDecimal[] parts = nanos.divideAndRemainder(BigDecimal.ONE.movePointRight(NANO_DIGITS));
        return Duration.ofSeconds(parts[0].longValue(), parts[1].longValue());
    }

    /** Reads what {@link Locale#toString} writes, and language tags too. */
    private static Locale locale(String text) {
        int hash = text.indexOf("_#");
        if (hash < 0 && text.contains("-")) {
            return Locale.forLanguageTag(text);
        }
        String[] parts = (hash < 0 ? text : text.substring(0, hash)).split("_", 3);
        Locale plain = new Locale(parts[0], parts.length > 1 ? parts[1] : "", parts.length > 2 ? parts[2] : "");
        if (hash < 0 || plain.toString().equals(text)) {
            return plain;
        }
        String rest = text.substring(hash + 2).replace('_', '-');
        boolean hasScript = rest.length() >= 4 && rest.charAt(1) != '-';
        String extensions = hasScript ? rest.substring(4) : "-" + rest;
        return new Locale.Builder()
                .setLanguageTag(plain.toLanguageTag() + extensions)
                .setScript(hasScript ? rest.substring(0, 4) : "")
                .build();
    }
}
