package io.athanor.tck.session;

import static org.assertj.core.api.Assertions.assertThat;

import io.athanor.tck.support.DatabaseTest;
import io.athanor.tck.support.Entities;
import io.athanor.tck.support.Unit;
import jakarta.persistence.Column;
import jakarta.persistence.Embeddable;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.Id;
import java.io.Serializable;
import java.util.Date;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import org.junit.jupiter.api.BeforeEach;

/** A caller may go on to change the id object that it looked an entity up with, as a loop that reuses one does. */
@Entities({MutableIdTest.Square.class, MutableIdTest.Blob.class, MutableIdTest.Day.class})
@SuppressWarnings("JavaUtilDate")
class MutableIdTest {
    private static final long NOON = 1_000_000_000_000L;

    @Embeddable
    static class Spot implements Serializable {
        private static final long serialVersionUID = 1;

        int across = 1;
        int down = 1;

        @Override
        public boolean equals(Object other) {
            return other instanceof Spot spot && across == spot.across && down == spot.down;
        }

        @Override
        public int hashCode() {
            return Objects.hash(across, down);
        }
    }

    @Entity
    static class Square {
        @EmbeddedId
        Spot id = new Spot();
    }

    @Entity(name = "Digest")
    static class Blob {
        @Id
        @Column(length = 4)
        byte[] id = {1};
    }

    @Entity(name = "Moment")
    static class Day {
        @Id
        Date id = new Date(NOON);
    }

    @BeforeEach
    void store(Unit unit) {
        unit.persist(new Square(), new Blob(), new Day());
    }

    @DatabaseTest
    void findKeepsNoneOfIt(Unit unit) {
        EntityManager session = unit.begin();
        assertUnaffected(unit, session, session::find);
    }

    @DatabaseTest
    void getReferenceKeepsNoneOfIt(Unit unit) {
        EntityManager session = unit.begin();
        assertUnaffected(unit, session, session::getReference);
    }

    private static void assertUnaffected(
            Unit unit, EntityManager session, BiFunction<Class<?>, Object, Object> lookUp) {
        Spot spot = new Spot();
        byte[] digest = {1};
        Date date = new Date(NOON);
        List<Object> found = List.of(
                lookUp.apply(Square.class, spot), lookUp.apply(Blob.class, digest), lookUp.apply(Day.class, date));

        spot.across = 2;
        digest[0] = 2;
        date.setTime(0);

        assertThat(session.find(Square.class, new Spot())).isSameAs(found.get(0));
        assertThat(session.find(Blob.class, new byte[] {1})).isSameAs(found.get(1));
        assertThat(session.find(Day.class, new Date(NOON))).isSameAs(found.get(2));
        assertThat(((Square) found.get(0)).id).isEqualTo(new Spot());
        assertThat(((Blob) found.get(1)).id).containsExactly(1);
        assertThat(((Day) found.get(2)).id.getTime()).isEqualTo(NOON);
        assertThat(unit.sentDuring(session.getTransaction()::commit)).isEmpty();
    }
}
