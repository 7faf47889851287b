package io.athanor.tck.mapping;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.athanor.tck.support.DatabaseTest;
import io.athanor.tck.support.Entities;
import io.athanor.tck.support.Unit;
import jakarta.persistence.Basic;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.PersistenceException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** {@code optional = false} inside an embedded value holds whenever the value is there. */
@Entities(RequiredPartsTest.Parcel.class)
class RequiredPartsTest {

    @Embeddable
    static class Address {
        @Basic(optional = false)
        String town;

        String street = "High";
    }

    @Entity(name = "Parcel")
    static class Parcel {
        @Id
        @GeneratedValue(strategy = GenerationType.IDENTITY)
        Long id;

        Address address;

        @ElementCollection
        List<Address> stops = new ArrayList<>();
    }

    @DatabaseTest
    void aValueThatLacksItIsRefused(Unit unit) {
        Parcel stored = new Parcel();
        unit.persist(stored);
        Parcel fresh = new Parcel();
        fresh.address = new Address();

        List<Consumer<EntityManager>> ways = List.of(
                session -> session.persist(fresh),
                session -> session.find(Parcel.class, stored.id).address = new Address(),
                session -> session.find(Parcel.class, stored.id).stops.add(new Address()));

        assertThat(ways)
                .allSatisfy(way -> assertThatThrownBy(() -> unit.inTransaction(way))
                        .isInstanceOf(PersistenceException.class)
                        .hasStackTraceContaining("Address.town: it is null"));
        assertThat(unit.rows("select count(*) from Parcel where street is null"))
                .containsExactly("1");
    }

    @DatabaseTest
    void itMayBeSetAfterPersist(Unit unit) {
        unit.inTransaction(session -> {
            Parcel parcel = new Parcel();
            parcel.address = new Address();
            session.persist(parcel);
            parcel.address.town = "Ely";
        });

        assertThat(unit.rows("select town from Parcel")).containsExactly("Ely");
    }

    @DatabaseTest
    void aStoredRowThatLacksItCanStillBeChanged(Unit unit) {
        Parcel stored = new Parcel();
        unit.persist(stored);
        unit.database().execute("update Parcel set street = 'Low'");

        unit.inTransaction(session -> session.find(Parcel.class, stored.id).address.street = "Mill");

        assertThat(unit.rows("select street from Parcel")).containsExactly("Mill");
    }
}
