package io.athanor.tck.mapping;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.athanor.tck.support.DatabaseTest;
import io.athanor.tck.support.TestDatabase;
import io.athanor.tck.support.Unit;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.MappedSuperclass;
import jakarta.persistence.PersistenceException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/** Attributes whose values are of another class than the one that the mapping names. */
class DeclaredTypesTest {

    @Embeddable
    static class Fare {
        int cents = 200;
    }

    @Embeddable
    static class ReducedFare extends Fare {
        int percentOff = 30;
    }

    @Entity(name = "Ride")
    static class Ride {
        @Id
        long id = 1;

        Fare fare = new Fare();

        @ElementCollection
        List<Fare> extras = new ArrayList<>();
    }

    @DatabaseTest(once = true)
    void anEmbeddableSubclassIsRefusedOnEveryWayToTheDatabase(TestDatabase db) {
        Unit unit = db.unit(Ride.class);
        unit.persist(new Ride());
        Ride reduced = new Ride();
        reduced.id = 2;
        reduced.fare = new ReducedFare();

        List<Consumer<EntityManager>> ways = List.of(
                session -> session.merge(reduced),
                session -> session.persist(reduced),
                session -> session.find(Ride.class, 1L).fare = new ReducedFare(),
                session -> session.find(Ride.class, 1L).extras.add(new ReducedFare()),
                session -> session.createQuery("update Ride set fare = :fare")
                        .setParameter("fare", new ReducedFare())
                        .executeUpdate());

        assertThat(ways)
                .allSatisfy(way -> assertThatThrownBy(() -> unit.inTransaction(way))
                        .isInstanceOf(PersistenceException.class)
                        .hasStackTraceContaining("ReducedFare cannot be stored where a"));
        assertThat(unit.rows("select id from Ride")).containsExactly("1");
    }

    @Embeddable
    static class FlatFare extends Fare {
        FlatFare() {
            cents = 100;
        }
    }

    @DatabaseTest(once = true)
    void oneThatAddsNoFieldIsStoredAsTheEmbeddable(TestDatabase db) {
        Unit unit = db.unit(Ride.class);
        Ride ride = new Ride();
        ride.fare = new FlatFare();

        unit.persist(ride);

        assertThat(unit.rows("select cents from Ride")).containsExactly("100");
    }

    static class FreeFare extends Fare {
        FreeFare() {
            cents = 0;
        }
    }

    @DatabaseTest(once = true)
    void aSubclassWithNoMappingIsStoredAsTheEmbeddable(TestDatabase db) {
        Unit unit = db.unit(Ride.class);
        Ride ride = new Ride();
        ride.fare = new FreeFare();
        unit.persist(ride);

        assertThat(unit.rows("select cents from Ride")).containsExactly("0");
    }

    interface Vessel {}

    interface Sailing extends Vessel {}

    @Entity(name = "Boat")
    static class Boat implements Vessel {
        @Id
        long id = 1;
    }

    @Entity(name = "Yawl")
    static class Yawl extends Boat implements Sailing {}

    @MappedSuperclass
    abstract static class Berth<V extends Vessel> {
        @Id
        long id = 1;

        @ManyToOne(targetEntity = Boat.class, fetch = FetchType.LAZY)
        V moored;

        @ManyToMany(targetEntity = Boat.class)
        Set<V> waiting = new HashSet<>();
    }

    @Entity(name = "SailBerth")
    static class SailBerth extends Berth<Sailing> {}

    @DatabaseTest(once = true)
    void anInterfaceMayBeThatOfASubclassOfTheTarget(TestDatabase db) {
        Unit unit = db.unit(Boat.class, Yawl.class, SailBerth.class);
        SailBerth berth = new SailBerth();
        berth.moored = new Yawl();
        berth.waiting.add(berth.moored);
        unit.persist(berth.moored, berth);

        unit.inTransaction(session -> {
            SailBerth found = session.find(SailBerth.class, 1L);
            assertThat(found.moored).isInstanceOf(Yawl.class);
            assertThat(found.waiting).containsExactly(found.moored);
        });
    }

    @DatabaseTest(once = true)
    void butNotOneThatNoEntityBelowTheTargetImplements(TestDatabase db) {
        assertThatThrownBy(() -> db.unit(Boat.class, SailBerth.class)).hasMessageContaining("Boat is no Sailing");
    }
}
