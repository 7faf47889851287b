package io.athanor.tck.schema;

import static org.assertj.core.api.Assertions.assertThat;

import io.athanor.tck.support.Capability;
import io.athanor.tck.support.DatabaseTest;
import io.athanor.tck.support.TestDatabase;
import io.athanor.tck.support.Unit;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Lob;
import jakarta.persistence.PersistenceConfiguration;
import jakarta.persistence.Table;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TimeZone;
import java.util.UUID;

class ColumnTypesTest {
    private static final UUID KEY = UUID.fromString("0f8fad5b-d9cb-469f-a165-70867728950e");
    private static final Instant IN_THE_REPEATED_HOUR = Instant.parse("2024-10-27T01:30:00.123456Z");

    @Entity
    static class Sample {
        @Id
        int id;

        Boolean flag;
        Byte tiny;
        Character letter;
        Float single;
        Double twice;

        @Column(precision = 20, scale = 4)
        BigDecimal exact;

        BigInteger whole;

        @Column(length = 100_000)
        String lengthy;

        @Lob
        String story;

        @Lob
        byte[] picture;

        byte[] bytes;
        UUID uuid;
        LocalTime clock;
        OffsetTime zonedClock;
        Instant moment;
        Duration span;
        int[] numbers;
        String[] words;
        UUID[] keys;
        LocalDate[] days;
    }

    private static Sample full() {
        Sample sample = new Sample();
        sample.id = 1;
        sample.flag = false;
        sample.tiny = -128;
        sample.letter = ' ';
        sample.single = 1.2345678f;
        sample.twice = 0.1 + 0.2;
        sample.exact = new BigDecimal("1234567890123456.7890");
        sample.whole = BigInteger.TEN.pow(30);
        sample.lengthy = "é".repeat(100_000);
        sample.story = "a \\ \uD83D\uDE00 ".repeat(20_000);
        sample.picture = new byte[200_000];
        new Random(1).nextBytes(sample.picture);
        sample.bytes = new byte[] {0, -1, 39, 92};
        sample.uuid = KEY;
        sample.clock = LocalTime.of(23, 59, 58);
        sample.zonedClock = OffsetTime.of(11, 2, 3, 0, ZoneOffset.ofHours(5));
        sample.moment = IN_THE_REPEATED_HOUR;
        sample.span = Duration.ofSeconds(90_000, 7);
        sample.numbers = new int[] {1, -2, 3};
        sample.words = new String[] {"a,b", "\"q\" \\ [x] $1\n", null, "", "NULL"};
        sample.keys = new UUID[] {KEY};
        sample.days = new LocalDate[] {LocalDate.of(1500, 2, 28), LocalDate.of(2024, 2, 29)};
        return sample;
    }

    @DatabaseTest
    void valuesNullsAndEmptyValuesComeBackFromOneBatch(TestDatabase database) throws Exception {
        Sample empty = new Sample();
        empty.id = 2;
        empty.story = "";
        empty.picture = new byte[0];
        empty.numbers = new int[0];
        List<Sample> samples = List.of(new Sample(), full(), empty);
        Unit unit = database.unit(Sample.class);
        unit.factory().getSchemaManager().validate();
        unit.persist(samples.toArray());

        for (Sample sample : samples) {
            assertThat(unit.find(Sample.class, sample.id))
                    .usingRecursiveComparison()
                    .withEqualsForType(OffsetTime::isEqual, OffsetTime.class)
                    .isEqualTo(sample);
        }
        assertThat(unit.sentBy(session -> session.find(Sample.class, 1)))
                .hasSizeLessThanOrEqualTo(3)
                .noneMatch(sent -> sent.startsWith("update"));
    }

    @Entity
    @Table(name = "legacy")
    static class Legacy {
        @Id
        UUID id;

        @Lob
        String story;

        Instant moment;
        LocalDate born;
        LocalDateTime seen;
        OffsetTime opens;
        long amount;
        BigDecimal price;
    }

    @DatabaseTest
    void neighbouringColumnTypesOfAnExistingSchemaWork(TestDatabase database) {
        String timestamp = database.vendor().has(Capability.TIMESTAMP_PRECISION) ? "timestamp(6) null" : "timestamp";
        database.execute("create table legacy (id varchar(40) primary key, story varchar(200), moment " + timestamp
                + ", born " + timestamp + ", seen date, opens time, amount decimal(10, 0), price integer)");
        TimeZone original = TimeZone.getDefault();
        TimeZone.setDefault(TimeZone.getTimeZone("Europe/Oslo"));
        try {
            Unit unit =
                    database.unit(Map.of(PersistenceConfiguration.SCHEMAGEN_DATABASE_ACTION, "validate"), Legacy.class);
            Legacy legacy = new Legacy();
            legacy.id = KEY;
            legacy.story = "short";
            legacy.moment = IN_THE_REPEATED_HOUR;
            legacy.born = LocalDate.of(1990, 1, 2);
            legacy.seen = LocalDateTime.of(2020, 3, 4, 0, 0);
            legacy.opens = OffsetTime.of(9, 0, 0, 0, ZoneOffset.ofHours(2));
            legacy.amount = 12;
            legacy.price = new BigDecimal(7);
            unit.persist(legacy);

            assertThat(unit.rows("select id, story from legacy")).containsExactly(KEY + "|short");
            assertThat(unit.find(Legacy.class, KEY))
                    .usingRecursiveComparison()
                    .withEqualsForType(OffsetTime::isEqual, OffsetTime.class)
                    .isEqualTo(legacy);
            assertThat(unit.open()
                            .createQuery("select l.amount from Legacy l where l.id in ?1 and l.moment = ?2", Long.class)
                            .setParameter(1, List.of(KEY, new UUID(0, 0)))
                            .setParameter(2, legacy.moment)
                            .getResultList())
                    .containsExactly(12L);
        } finally {
            TimeZone.setDefault(original);
        }
    }
}
