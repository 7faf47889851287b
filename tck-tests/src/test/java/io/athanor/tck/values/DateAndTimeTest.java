package io.athanor.tck.values;

import static org.assertj.core.api.Assertions.assertThat;

import io.athanor.tck.support.DatabaseTest;
import io.athanor.tck.support.Entities;
import io.athanor.tck.support.Unit;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.Id;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.TimeZone;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;

/** Values are written under one default time zone and read under another. */
@Entities(DateAndTimeTest.Moment.class)
class DateAndTimeTest {
    private static final List<String> ZONES = List.of("Europe/Oslo", "America/Sao_Paulo", "Pacific/Apia", "UTC");

    private static final List<LocalDateTime> AWKWARD = Stream.of(
                    "2024-03-31T02:30:00", // skipped in Oslo
                    "2024-10-27T02:30:00", // comes twice in Oslo
                    "2024-10-27T00:30:00", // as UTC, the first of those two
                    "2017-10-15T00:00:00", // a midnight that was skipped in São Paulo
                    "2011-12-30T12:00:00", // a day that was skipped in Apia
                    "1893-01-01T00:00:00", // local mean time
                    "1500-02-28T23:59:59.123456",
                    "0001-01-02T00:00:00",
                    "9999-12-30T23:59:59.999999")
            .map(LocalDateTime::parse)
            .toList();

    @Entity
    static class Moment {
        @Id
        int id;

        LocalDate onDate;
        LocalTime atTime;
        LocalDateTime onClock;
        Instant inUtc;
        OffsetDateTime withOffset;

        Moment() {}

        Moment(int id, LocalDateTime value) {
            this.id = id;
            onDate = value.toLocalDate();
            atTime = value.toLocalTime().withNano(0);
            onClock = value;
            inUtc = value.toInstant(ZoneOffset.UTC);
            withOffset = value.atOffset(ZoneOffset.ofHours(2));
        }

        List<Object> values() {
            return List.of(onDate, atTime, onClock, inUtc, withOffset.toInstant());
        }
    }

    private final TimeZone original = TimeZone.getDefault();

    @AfterEach
    void restoreZone() {
        TimeZone.setDefault(original);
    }

    private static void assertUnchanged(Unit unit, List<LocalDateTime> values) {
        List<Moment> written = new ArrayList<>();
        for (String zone : ZONES) {
            TimeZone.setDefault(TimeZone.getTimeZone(zone));
            for (LocalDateTime value : values) {
                written.add(new Moment(written.size(), value));
                unit.persist(written.get(written.size() - 1));
            }
            EntityManager session = unit.open();
            for (Moment moment : written) {
                List<Moment> found = session.createQuery(
                                "select m from Moment m where m.id = ?1 and m.onDate = ?2 and m.onClock = ?3 and m.inUtc = ?4",
                                Moment.class)
                        .setParameter(1, moment.id)
                        .setParameter(2, moment.onDate)
                        .setParameter(3, moment.onClock)
                        .setParameter(4, moment.inUtc)
                        .getResultList();
                assertThat(found)
                        .as("%s read in %s", moment.onClock, zone)
                        .extracting(Moment::values)
                        .containsExactly(moment.values());
            }
        }
    }

    @DatabaseTest
    void comeBackUnchangedInEveryZone(Unit unit) {
        assertUnchanged(unit, AWKWARD);
    }

    @DatabaseTest
    void theDaysThatTheGregorianReformSkippedExist(Unit unit) {
        assertUnchanged(unit, List.of(LocalDateTime.parse("1582-10-10T12:00:00")));
    }
}
