package io.athanor.tck.values;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.athanor.tck.support.Capability;
import io.athanor.tck.support.DatabaseTest;
import io.athanor.tck.support.TestDatabase;
import io.athanor.tck.support.Unit;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.PersistenceConfiguration;
import jakarta.persistence.RollbackException;
import java.util.Locale;
import java.util.Map;

/** Failures to which a database gives a state of its own. */
class SqlStatesTest {

    @Entity(name = "Seat")
    static class Seat {
        @Id
        int id;

        int place;
        Integer neighbour;

        Seat() {}

        Seat(int id, int place, Integer neighbour) {
            this.id = id;
            this.place = place;
            this.neighbour = neighbour;
        }
    }

    private static void assertRefused(Unit unit, String reason, Object... seats) {
        assertThatThrownBy(() -> unit.persist(seats))
                .isInstanceOf(RollbackException.class)
                .satisfies(refusal -> assertThat(refusal.getMessage().toLowerCase(Locale.ROOT))
                        .contains(reason));
    }

    @DatabaseTest(needs = Capability.DEFERRED_CONSTRAINTS)
    void aDeferredConstraintIsNamedWithItsKind(TestDatabase database) {
        database.execute("""
                create table Seat (id int not null primary key, place int not null, neighbour int,
                    constraint one_each unique (place) deferrable initially deferred,
                    constraint next_to foreign key (neighbour) references Seat (id) deferrable initially deferred)""");
        Unit unit = database.unit(Map.of(PersistenceConfiguration.SCHEMAGEN_DATABASE_ACTION, "none"), Seat.class);

        assertRefused(unit, "unique constraint one_each", new Seat(1, 1, null), new Seat(2, 1, null));
        assertRefused(unit, "foreign key next_to", new Seat(1, 1, 7));
        assertThat(unit.rows("select count(*) from Seat")).containsExactly("0");
    }
}
