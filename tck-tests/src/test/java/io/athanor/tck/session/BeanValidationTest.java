package io.athanor.tck.session;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.athanor.tck.support.DatabaseTest;
import io.athanor.tck.support.TestDatabase;
import io.athanor.tck.support.Unit;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Embedded;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.RollbackException;
import jakarta.persistence.ValidationMode;
import jakarta.validation.ConstraintViolationException;
import jakarta.validation.Valid;
import jakarta.validation.constraints.AssertTrue;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.Size;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

class BeanValidationTest {
    interface Leaving {}

    @Embeddable
    static class Address {
        @Size(min = 2)
        String city = "Oslo";
    }

    @Entity
    static class Guest {
        @Id
        long id = 1;

        @Min(18)
        int age = 30;

        @AssertTrue(groups = Leaving.class)
        boolean paid;

        @Valid
        @Embedded
        Address address = new Address();

        @Size(min = 1)
        @ElementCollection
        List<String> phones = new ArrayList<>(List.of("123"));
    }

    @Embeddable
    static class Contact {
        @Size(min = 1)
        @ElementCollection
        List<String> mails = new ArrayList<>(List.of("a@b"));

        @Valid
        @ManyToOne
        Guest host;
    }

    @Entity
    static class Booking {
        @Id
        long id = 1;

        int nights;

        @Valid
        Contact contact = new Contact();
    }

    @DatabaseTest(once = true)
    void anEmbeddedValueIsValidatedWithoutLoadingOrFollowingAnything(TestDatabase database) {
        Unit unit = database.start(
                database.configuration(Guest.class, Booking.class).validationMode(ValidationMode.AUTO));
        Booking booking = new Booking();
        booking.contact.host = new Guest();
        unit.persist(booking.contact.host, booking);
        database.execute("update Guest set age = 3");

        assertThat(unit.sentBy(session -> session.find(Booking.class, 1L).nights = 2))
                .containsExactly("select booking", "update booking");
    }

    private static Unit validating(TestDatabase database, Map<String, ?> settings) {
        return database.start(database.configuration(Guest.class)
                .validationMode(ValidationMode.AUTO)
                .properties(settings));
    }

    @DatabaseTest(once = true)
    void anInvalidNewEntityIsNeverSent(TestDatabase database) {
        EntityManager session = validating(database, Map.of()).begin();
        Guest guest = new Guest();
        guest.age = 3;
        guest.address.city = "X";

        assertThatThrownBy(() -> {
                    session.persist(guest);
                    session.flush();
                })
                .isInstanceOfSatisfying(
                        ConstraintViolationException.class,
                        e -> assertThat(e.getConstraintViolations())
                                .extracting(
                                        violation -> violation.getPropertyPath().toString())
                                .containsExactlyInAnyOrder("age", "address.city"));
        assertThat(session.getTransaction().getRollbackOnly()).isTrue();
        assertThat(database.recorder().summary()).isEmpty();
    }

    @DatabaseTest(once = true)
    void anEntityThatTurnsInvalidBeforeItsInsertIsNeverSent(TestDatabase database) {
        EntityManager session = validating(database, Map.of()).begin();
        Guest guest = new Guest();
        session.persist(guest);
        guest.age = 3;

        assertThatThrownBy(session::flush).isInstanceOf(ConstraintViolationException.class);
    }

    @DatabaseTest(once = true)
    void anUpdateIsValidatedWithoutLoadingAnything(TestDatabase database) {
        Unit unit = validating(database, Map.of());
        unit.persist(new Guest());

        assertThat(unit.sentBy(session -> session.find(Guest.class, 1L).age = 31))
                .containsExactly("select guest", "update guest");
        assertThatThrownBy(() -> unit.inTransaction(session -> session.find(Guest.class, 1L).age = 3))
                .isInstanceOf(RollbackException.class)
                .hasCauseInstanceOf(ConstraintViolationException.class);
    }

    @DatabaseTest(once = true)
    void groupsCanBeChosenForEachEvent(TestDatabase database) {
        Unit unit = validating(
                database,
                Map.of(
                        "jakarta.persistence.validation.group.pre-persist",
                        "",
                        "jakarta.persistence.validation.group.pre-remove",
                        Leaving.class.getName()));
        Guest child = new Guest();
        child.age = 3;
        unit.persist(child);
        EntityManager session = unit.begin();

        assertThatThrownBy(() -> {
                    session.remove(session.find(Guest.class, 1L));
                    session.flush();
                })
                .isInstanceOf(ConstraintViolationException.class);
    }

    @DatabaseTest(once = true)
    void modeNoneValidatesNothing(TestDatabase database) {
        Guest child = new Guest();
        child.age = 3;

        validating(database, Map.of("jakarta.persistence.validation.mode", "none"))
                .persist(child);

        assertThat(database.rows("select age from Guest")).containsExactly("3");
    }
}
