package io.athanor.tck.session;

import static org.assertj.core.api.Assertions.assertThat;

import io.athanor.tck.support.DatabaseTest;
import io.athanor.tck.support.Entities;
import io.athanor.tck.support.Unit;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.IdClass;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.PersistenceUnitUtil;

/** {@code getIdentifier} gives as much of a composite id as there is. */
@Entities({PartialIdTest.Hall.class, PartialIdTest.Seat.class})
class PartialIdTest {

    @Entity(name = "Hall")
    static class Hall {
        @Id
        long id = 4;
    }

    record SeatId(long hall, Integer tier, String place) {}

    @Entity(name = "Seat")
    @IdClass(SeatId.class)
    static class Seat {
        @Id
        @ManyToOne
        Hall hall;

        @Id
        Integer tier;

        @Id
        String place;
    }

    @DatabaseTest(once = true)
    void itIsNullOnlyWhileEveryPartIs(Unit unit) {
        PersistenceUnitUtil util = unit.factory().getPersistenceUnitUtil();
        Seat seat = new Seat();
        assertThat(util.getIdentifier(seat)).isNull();

        seat.tier = 2;
        assertThat(util.getIdentifier(seat)).isEqualTo(new SeatId(0, 2, null));

        seat.hall = new Hall();
        assertThat(util.getIdentifier(seat)).isEqualTo(new SeatId(4, 2, null));
    }
}
