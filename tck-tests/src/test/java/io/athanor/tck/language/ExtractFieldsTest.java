package io.athanor.tck.language;

import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.athanor.tck.support.DatabaseTest;
import io.athanor.tck.support.Entities;
import io.athanor.tck.support.Unit;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.Map;

@Entities(ExtractFieldsTest.Tide.class)
class ExtractFieldsTest {

    @Entity(name = "Tide")
    static class Tide {
        @Id
        long id;

        LocalDate dated;
        LocalTime peak;
    }

    @DatabaseTest
    void aFieldThatTheValueLacksIsRefused(Unit unit) {
        Map.of(
                        "hour from t.dated", "A date has no hour",
                        "time from t.dated", "A date has no time",
                        "year from t.peak", "A time of day has no year")
                .forEach((field, message) -> assertThatIllegalArgumentException()
                        .isThrownBy(() -> unit.open().createQuery("select extract(" + field + ") from Tide t"))
                        .withMessageContaining(message));
    }
}
