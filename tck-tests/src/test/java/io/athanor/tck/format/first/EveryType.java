package io.athanor.tck.format.first;

import io.athanor.annotations.Json;
import io.athanor.annotations.StoredAs;
import io.athanor.types.ValueType;
import jakarta.persistence.AttributeConverter;
import jakarta.persistence.Column;
import jakarta.persistence.Convert;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.EnumeratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.Lob;
import jakarta.persistence.Temporal;
import jakarta.persistence.TemporalType;
import java.io.Serializable;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.net.MalformedURLException;
import java.net.URI;
import java.net.URL;
import java.sql.Blob;
import java.sql.Clob;
import java.sql.SQLException;
import java.sql.Time;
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
import java.util.BitSet;
import java.util.Calendar;
import java.util.Currency;
import java.util.Date;
import java.util.GregorianCalendar;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TimeZone;
import java.util.UUID;
import javax.sql.rowset.serial.SerialBlob;
import javax.sql.rowset.serial.SerialClob;

/** A column of each type. */
@SuppressWarnings({"deprecation", "JavaUtilDate"}) // @Temporal and the old dates are stored too.
@Entity
class EveryType {
    enum Grade {
        LOW,
        HIGH
    }

    enum Coded {
        OPEN("o"),
        SHUT("s");

        @EnumeratedValue
        final String code;

        Coded(String code) {
            this.code = code;
        }
    }

    record Parcel(String content) implements Serializable {}

    public record Point(int x, int y) {}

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

    public static class Bits implements ValueType<BitSet, byte[]> {
        @Override
        public byte[] toColumn(BitSet bits) {
            return bits.toByteArray();
        }

        @Override
        public BitSet fromColumn(byte[] stored) {
            return BitSet.valueOf(stored);
        }
    }

    @Id
    int id;

    Boolean flag;
    Byte tiny;
    Short small;
    Integer whole;
    Long big;
    Float single;
    Double twice;
    BigInteger huge;
    BigDecimal money;

    @Column(precision = 20, scale = 10)
    BigDecimal fine;

    Character letter;
    String words;
    char[] letters;
    Character[] boxedLetters;
    byte[] octets;
    Byte[] boxedOctets;
    UUID token;

    @Lob
    String essay;

    @Lob
    byte[] scan;

    @Lob
    Clob clobText;

    @Lob
    Blob blobBytes;

    Grade byOrdinal;

    @Enumerated(EnumType.STRING)
    Grade byName;

    @Enumerated(EnumType.STRING)
    Coded byCode;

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

    @Temporal(TemporalType.TIME)
    Date oldTime;

    Calendar oldCalendar;
    java.sql.Date sqlDate;
    Time sqlTime;
    Timestamp sqlStamp;
    ZoneId zoneId;
    ZoneOffset zoneOffset;
    TimeZone oldZone;
    Locale tongue;
    Currency currency;
    URL link;
    Class<?> javaClass;
    int[] numbers;
    List<String> phrases;
    Set<Grade> grades;
    LocalDate[] holidays;
    UUID[] tokens;
    Parcel serialized;

    @Convert(converter = Reversed.class)
    String backwards;

    @StoredAs(Bits.class)
    BitSet bits;

    @Json
    Map<String, List<Point>> document;

    static EveryType empty(int id) {
        EveryType row = new EveryType();
        row.id = id;
        return row;
    }

    static EveryType filled() {
        EveryType row = empty(1);
        row.fillNumbers();
        row.fillTimes();
        try {
            row.fillText();
        } catch (SQLException | MalformedURLException e) {
            throw new IllegalStateException(e);
        }
        row.fillComposites();
        return row;
    }

    private void fillNumbers() {
        flag = true;
        tiny = -7;
        small = 300;
        whole = 70_000;
        big = Long.MIN_VALUE + 1;
        single = 1.1f;
        twice = 0.1;
        huge = BigInteger.TEN.pow(25);
        money = new BigDecimal("-1234.56");
        fine = new BigDecimal("3.1415926536");
        byOrdinal = Grade.HIGH;
        byName = Grade.LOW;
        byCode = Coded.SHUT;
    }

    private void fillTimes() {
        onClock = LocalDateTime.parse("2021-07-04T13:45:30.123456");
        onDate = onClock.toLocalDate();
        atTime = onClock.toLocalTime().withNano(0);
        inUtc = onClock.toInstant(ZoneOffset.UTC);
        withOffset = onClock.atOffset(ZoneOffset.ofHours(2));
        withZone = onClock.atZone(ZoneId.of("Asia/Tokyo"));
        timeWithOffset = atTime.atOffset(ZoneOffset.ofHours(-3));
        inYear = Year.of(2021);
        lasting = Duration.ofSeconds(90, 5_001);
        sqlDate = java.sql.Date.valueOf(onDate);
        sqlTime = Time.valueOf(atTime);
        sqlStamp = Timestamp.valueOf(onClock);
        oldStamp = new Date(sqlStamp.getTime());
        oldDate = new Date(sqlDate.getTime());
        oldTime = new Date(sqlTime.getTime());
        oldCalendar = new GregorianCalendar();
        oldCalendar.setTime(oldStamp);
        zoneId = ZoneId.of("Europe/Oslo");
        zoneOffset = ZoneOffset.ofHoursMinutes(5, 30);
        oldZone = TimeZone.getTimeZone("America/Lima");
    }

    private void fillText() throws SQLException, MalformedURLException {
        letter = 'ø';
        words = "naïve \\ 'text' 𝄞";
        letters = "letters".toCharArray();
        boxedLetters = new Character[] {'a', 'ß'};
        octets = new byte[] {0, -1, 7};
        boxedOctets = new Byte[] {1, -2};
        token = UUID.fromString("01234567-89ab-4def-8123-456789abcdef");
        essay = "long ø 𝄞";
        scan = new byte[] {9, 0, -9};
        clobText = new SerialClob("clob ø".toCharArray());
        blobBytes = new SerialBlob(new byte[] {4, -5});
        tongue = Locale.forLanguageTag("fr-CA");
        currency = Currency.getInstance("NOK");
        link = URI.create("https://example.org/a?b=c").toURL();
        javaClass = String.class;
    }

    private void fillComposites() {
        numbers = new int[] {3, 1, 2};
        phrases = List.of("a, \"b\"", "ø");
        grades = Set.of(Grade.HIGH);
        holidays = new LocalDate[] {onDate};
        tokens = new UUID[] {token};
        serialized = new Parcel("inside");
        backwards = "drawer";
        bits = BitSet.valueOf(new long[] {0b1000_0000_0101});
        document = Map.of("path", List.of(new Point(1, 2)));
    }
}
