package io.athanor.tck.language;

import static org.assertj.core.api.Assertions.assertThat;

import io.athanor.tck.support.DatabaseTest;
import io.athanor.tck.support.Entities;
import io.athanor.tck.support.Unit;
import jakarta.persistence.AttributeConverter;
import jakarta.persistence.Convert;
import jakarta.persistence.Converter;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Id;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;

/** One enum, stored in several ways, is the same enum in a query. */
@Entities(MixedEnumsTest.Signal.class)
class MixedEnumsTest {

    enum Aspect {
        STOP,
        CAUTION,
        CLEAR
    }

    @Converter
    static class Initials implements AttributeConverter<Aspect, String> {
        @Override
        public String convertToDatabaseColumn(Aspect aspect) {
            return aspect == null ? null : aspect.name().substring(0, 2);
        }

        @Override
        public Aspect convertToEntityAttribute(String text) {
            return Arrays.stream(Aspect.values())
                    .filter(aspect -> text != null && aspect.name().startsWith(text))
                    .findFirst()
                    .orElse(null);
        }
    }

    @Entity(name = "Semaphore")
    static class Signal {
        @Id
        long id;

        @Enumerated(EnumType.STRING)
        Aspect shown;

        Aspect ordered;

        @Convert(converter = Initials.class)
        Aspect reported;
    }

    @BeforeEach
    void load(Unit unit) {
        unit.database()
                .execute(
                        "insert into Semaphore (id, shown, ordered, reported) values (1, 'STOP', 0, 'ST'), (2, 'STOP', 2, 'CL'), (3, null, 1, 'ST')");
    }

    private static List<Object> results(Unit unit, String jpql) {
        return unit.fromTransaction(
                session -> session.createQuery(jpql, Object.class).getResultList());
    }

    @DatabaseTest
    void inAComparison(Unit unit) {
        assertThat(results(unit, "select id from Semaphore where shown = ordered"))
                .containsExactly(1L);
        assertThat(results(unit, "select id from Semaphore where shown <> reported"))
                .containsExactly(2L);
    }

    @DatabaseTest
    void inAChoiceAndAUnion(Unit unit) {
        assertThat(results(unit, "select coalesce(shown, ordered) from Semaphore order by id"))
                .containsExactly(Aspect.STOP, Aspect.STOP, Aspect.CAUTION);
        assertThat(results(
                        unit,
                        "select ordered from Semaphore where id = 2 union select shown from Semaphore where id = 1"))
                .containsExactlyInAnyOrder(Aspect.CLEAR, Aspect.STOP);
        assertThat(results(unit, "select shown from Semaphore where id = 1 union select ordered from Semaphore"))
                .containsExactlyInAnyOrder((Object[]) Aspect.values());
    }

    @DatabaseTest
    void inAnUpdate(Unit unit) {
        unit.inTransaction(session ->
                session.createQuery("update Semaphore set shown = ordered").executeUpdate());

        assertThat(unit.rows("select shown from Semaphore order by id")).containsExactly("STOP", "CLEAR", "CAUTION");
    }
}
