package io.athanor.tck.switching;

import jakarta.persistence.AttributeConverter;
import jakarta.persistence.Convert;
import jakarta.persistence.Converter;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.Lob;
import jakarta.persistence.Temporal;
import jakarta.persistence.TemporalType;
import jakarta.persistence.Version;
import java.io.Serializable;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.sql.Timestamp;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.Year;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.Calendar;
import java.util.Currency;
import java.util.Date;
import java.util.GregorianCalendar;
import java.util.Locale;
import java.util.UUID;

/** Every basic type. */
@SuppressWarnings({"deprecation", "JavaUtilDate"}) // Applications that switch still have @Temporal.
@Entity
class Specimen {
    enum Grade {
        LOW,
        HIGH
    }

    record Parcelled(String content) implements Serializable {}

    @Converter
    public static class Reversed implements AttributeConverter<String, String> {
        @Override
        public String convertToDatabaseColumn(String text) {
            return text == null ? null : new StringBuilder(text).reverse().toString();
        }

        @Override
        public String convertToEntityAttribute(String text) {
            return convertToDatabaseColumn(text);
        }
    }

    @Id
    @GeneratedValue
    UUID id;

    @Version
    Instant revised;

    Boolean flag;
    Byte tiny;
    Short small;
    int whole;
    Long big;
    Float single;
    Double twice;
    Character letter;
    String words;

    @Convert(converter = Reversed.class)
    String backwards;

    char[] letters;
    byte[] octets;

    @Lob
    String essay;

    @Lob
    byte[] longOctets;

    BigInteger huge;
    BigDecimal money;
    Grade byOrdinal;

    @Enumerated(EnumType.STRING)
    Grade byName;

    LocalDate onDate;
    LocalTime atTime;
    LocalDateTime onClock;
    Instant inUtc;
    OffsetDateTime withOffset;
    ZonedDateTime withZone;
    OffsetTime timeWithOffset;
    Year inYear;
    Duration lasting;
    Date oldStamp;

    @Temporal(TemporalType.DATE)
    Date oldDate;

    Calendar oldCalendar;
    Timestamp sqlStamp;
    Locale language;
    Currency currency;
    ZoneId zoneId;
    Parcelled serialized;

    static Specimen filled() {
        LocalDateTime moment = LocalDateTime.parse("2021-07-04T13:45:30.123");
        Specimen s = new Specimen();
        s.flag = true;
        s.tiny = -7;
        s.small = 300;
        s.whole = 70_000;
        s.big = Long.MIN_VALUE;
        s.single = 1.5f;
        s.twice = 0.1;
        s.letter = 'ø';
        s.words = "naïve \\ 'text'";
        s.backwards = "drawer";
        s.letters = "letters".toCharArray();
        s.octets = new byte[] {0, -1, 7};
        s.essay = "long ø ".repeat(10_000);
        s.longOctets = s.essay.getBytes(StandardCharsets.UTF_8);
        s.huge = BigInteger.TEN.pow(25);
        s.money = new BigDecimal("1234.56");
        s.byOrdinal = Grade.HIGH;
        s.byName = Grade.LOW;
        s.onDate = moment.toLocalDate();
        s.atTime = moment.toLocalTime().withNano(0);
        s.onClock = moment;
        s.inUtc = moment.toInstant(ZoneOffset.UTC);
        s.withOffset = moment.atOffset(ZoneOffset.ofHours(2));
        s.withZone = moment.atZone(ZoneId.of("Asia/Tokyo"));
        // Hibernate shifts this type by the JVM's offset, so the two agree only where there is none.
        s.timeWithOffset =
                ZoneId.systemDefault().normalized().equals(ZoneOffset.UTC) ? s.atTime.atOffset(ZoneOffset.UTC) : null;
        s.inYear = Year.of(2021);
        s.lasting = Duration.ofSeconds(90, 5_000);
        s.oldStamp = Date.from(s.inUtc);
        s.oldDate = java.sql.Date.valueOf(s.onDate);
        s.oldCalendar = GregorianCalendar.from(s.inUtc.atZone(ZoneId.systemDefault()));
        s.sqlStamp = Timestamp.valueOf(moment);
        s.language = Locale.CANADA_FRENCH;
        s.currency = Currency.getInstance("NOK");
        s.zoneId = ZoneId.of("Europe/Oslo");
        s.serialized = new Parcelled("inside");
        return s;
    }
}
