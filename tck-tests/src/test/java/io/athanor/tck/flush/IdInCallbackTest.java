package io.athanor.tck.flush;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.athanor.Session;
import io.athanor.tck.support.DatabaseTest;
import io.athanor.tck.support.Entities;
import io.athanor.tck.support.Unit;
import jakarta.persistence.CascadeType;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.PrePersist;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;

/** An id that needs no insert is there in {@code @PrePersist}. */
@Entities({IdInCallbackTest.Ticket.class, IdInCallbackTest.Seat.class, IdInCallbackTest.Stub.class})
class IdInCallbackTest {

    @Entity(name = "Ticket")
    static class Ticket {
        @Id
        @GeneratedValue(strategy = GenerationType.SEQUENCE)
        Long id;

        String label;

        @ManyToOne(cascade = CascadeType.ALL)
        Seat seat;

        @ManyToOne(cascade = CascadeType.ALL)
        Stub stub;

        @PrePersist
        void stamp() {
            if ("refused".equals(label)) {
                throw new IllegalStateException(label);
            }
            label = "#" + id;
        }
    }

    @Entity(name = "Seat")
    static class Seat {
        @Id
        @GeneratedValue(strategy = GenerationType.TABLE)
        long id;

        String label;

        @PrePersist
        void stamp() {
            label = "#" + id;
        }
    }

    @Entity(name = "Stub")
    static class Stub {
        @Id
        @GeneratedValue(strategy = GenerationType.UUID)
        UUID id;

        String label;

        @PrePersist
        void stamp() {
            label = "#" + id;
        }
    }

    private static Ticket withParts() {
        Ticket ticket = new Ticket();
        ticket.seat = new Seat();
        ticket.stub = new Stub();
        return ticket;
    }

    @DatabaseTest
    void onEveryWayToARow(Unit unit) {
        unit.inTransaction(session -> {
            session.persist(withParts());
            session.merge(withParts());
            Ticket late = new Ticket();
            session.persist(late);
            late.seat = new Seat();
            session.unwrap(Session.class).insertAll(Stream.of(new Ticket(), new Seat(), new Stub()));
        });

        EntityManager session = unit.open();
        for (String entity : List.of("Ticket", "Seat", "Stub")) {
            assertThat(session.createQuery("select e.id, e.label from " + entity + " e", Object[].class)
                            .getResultList())
                    .hasSizeGreaterThanOrEqualTo(3)
                    .allSatisfy(row -> assertThat(row[1]).isEqualTo("#" + row[0]));
        }
    }

    @DatabaseTest(once = true)
    void anEntityWhoseCallbackFailsStaysNew(Unit unit) {
        Ticket ticket = new Ticket();
        ticket.label = "refused";

        assertThatThrownBy(() -> unit.persist(ticket)).hasMessage("refused");
        assertThat(ticket.id).isNull();
    }
}
