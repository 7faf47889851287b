package io.athanor.tck.mapping;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.athanor.tck.support.DatabaseTest;
import io.athanor.tck.support.Entities;
import io.athanor.tck.support.Unit;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.EnumeratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.Lob;
import jakarta.persistence.TemporalType;
import java.io.Serializable;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Year;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Calendar;
import java.util.Currency;
import java.util.Date;
import java.util.GregorianCalendar;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.UUID;
import java.util.function.Consumer;

@SuppressWarnings({"JavaUtilDate", "deprecation"})
@Entities(BasicTypesTest.Sample.class)
class BasicTypesTest {

    enum Size {
        SMALL,
        LARGE
    }

    enum Grade {
        PASS("p"),
        FAIL("f");

        @EnumeratedValue
        final String code;

        Grade(String code) {
            this.code = code;
        }
    }

    static class Bag implements Serializable {
        private static final long serialVersionUID = 1;
        int count;
    }

    @Entity(name = "Sample")
    static class Sample {
        @Id
        long id = 1;

        byte tiny;
        char letter = ' ';
        BigInteger huge;
        BigDecimal amount;
        char[] chars;
        Character[] boxedChars;
        byte[] bytes;
        Byte[] boxedBytes;
        Date moment;

        @jakarta.persistence.Temporal(TemporalType.DATE)
        Calendar calendar;

        Year vintage;
        Duration span;
        ZoneId zoneId;
        ZoneOffset zoneOffset;
        Locale locale;
        Currency currency;
        UUID uuid;
        Size byOrdinal;

        @Enumerated(EnumType.STRING)
        Size byName;

        Grade grade;
        int[] numbers;
        List<String> words;

        @Enumerated(EnumType.STRING)
        Set<Size> sizes;

        @Lob
        String longText;

        @Lob
        byte[] longBytes;

        Bag bag;

        static Sample filled() {
            Sample sample = new Sample();
            sample.tiny = -7;
            sample.huge = new BigInteger("123456789012345678901234567890");
            sample.amount = new BigDecimal("12.50");
            sample.chars = "abc".toCharArray();
            sample.boxedChars = new Character[] {'x', 'y'};
            sample.bytes = new byte[] {1, 2};
            sample.boxedBytes = new Byte[] {3, 4};
            sample.moment = new Date(1_700_000_000_123L);
            sample.calendar = new GregorianCalendar(2024, Calendar.FEBRUARY, 29);
            sample.vintage = Year.of(1999);
            sample.span = Duration.ofSeconds(-90, 5);
            sample.zoneId = ZoneId.of("Europe/Oslo");
            sample.zoneOffset = ZoneOffset.ofHours(-3);
            sample.locale = Locale.forLanguageTag("sr-Latn-RS");
            sample.currency = Currency.getInstance("NOK");
            sample.uuid = new UUID(1, 2);
            sample.byOrdinal = Size.LARGE;
            sample.byName = Size.LARGE;
            sample.grade = Grade.FAIL;
            sample.numbers = new int[] {3, 1, 2};
            sample.words = new ArrayList<>(List.of("a,b", "\"c\""));
            sample.sizes = new HashSet<>(Set.of(Size.SMALL));
            sample.longText = "long ".repeat(20_000);
            sample.longBytes = new byte[70_000];
            sample.bag = new Bag();
            return sample;
        }
    }

    @DatabaseTest
    void everyValueComesBack(Unit unit) {
        unit.persist(Sample.filled());
        assertThat(unit.begin().find(Sample.class, 1L))
                .usingRecursiveComparison()
                .ignoringCollectionOrderInFields("sizes")
                .isEqualTo(Sample.filled());
    }

    @DatabaseTest
    void nullsComeBack(Unit unit) {
        unit.persist(new Sample());
        assertThat(unit.begin().find(Sample.class, 1L))
                .usingRecursiveComparison()
                .isEqualTo(new Sample());
    }

    @DatabaseTest
    void valuesAreStoredInTheUsualEncodings(Unit unit) {
        unit.persist(Sample.filled());
        assertThat(unit.rows("select byOrdinal, byName, grade, vintage, span, zoneId, locale, currency from Sample"))
                .containsExactly("1|LARGE|f|1999|-89999999995|Europe/Oslo|sr_RS_#Latn|NOK");
    }

    @DatabaseTest
    void readingChangesNothing(Unit unit) {
        unit.persist(Sample.filled());
        assertThat(unit.sentBy(session -> session.find(Sample.class, 1L))).containsExactly("select sample");
    }

    @DatabaseTest
    void aChangeInPlaceIsWritten(Unit unit) {
        unit.persist(Sample.filled());
        List<Consumer<Sample>> changes = List.of(
                sample -> sample.bytes[0] = 9,
                sample -> sample.chars[0] = 'z',
                sample -> sample.moment.setTime(86_400_000),
                sample -> sample.calendar.add(Calendar.DATE, 1),
                sample -> sample.numbers[2] = 7,
                sample -> sample.words.add("d"),
                sample -> sample.bag.count = 5);
        Sample expected = Sample.filled();
        for (Consumer<Sample> change : changes) {
            change.accept(expected);
            assertThat(unit.sentBy(session -> change.accept(session.find(Sample.class, 1L))))
                    .containsExactly("select sample", "update sample");
        }
        assertThat(unit.begin().find(Sample.class, 1L))
                .usingRecursiveComparison()
                .ignoringCollectionOrderInFields("sizes")
                .isEqualTo(expected);
    }

    @DatabaseTest
    void theDatabaseRefusesWhatIsNoConstant(Unit unit) {
        unit.persist(Sample.filled());
        assertThatThrownBy(() -> unit.database().execute("update Sample set byName = 'HUGE'"))
                .hasCauseInstanceOf(SQLException.class);
    }
}
