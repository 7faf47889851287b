package io.athanor.tck.session;

import static org.assertj.core.api.Assertions.assertThat;

import io.athanor.Session;
import io.athanor.tck.support.DatabaseTest;
import io.athanor.tck.support.Entities;
import io.athanor.tck.support.Unit;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.Id;
import java.util.List;
import java.util.stream.IntStream;

@Entities(OwningSessionTest.Pebble.class)
class OwningSessionTest {
    @Entity(name = "Pebble")
    static class Pebble {
        @Id
        int id;
    }

    @DatabaseTest(once = true)
    void entitiesAreFoundInWhateverOrderTheyCame(Unit unit) {
        unit.inTransaction(session -> IntStream.range(-100, 200).forEach(id -> {
            Pebble pebble = new Pebble();
            pebble.id = id;
            session.persist(pebble);
        }));
        for (String order : List.of("p.id", "p.id desc", "mod(p.id, 7), p.id")) {
            try (EntityManager session = unit.open()) {
                List<Pebble> pebbles = session.createQuery("select p from Pebble p order by " + order, Pebble.class)
                        .getResultList();
                assertThat(pebbles)
                        .allSatisfy(pebble ->
                                assertThat(Session.owning(pebble)).containsSame(session.unwrap(Session.class)));
                pebbles.subList(0, 250).forEach(session::detach);
                assertThat(Session.owning(pebbles.get(0))).isEmpty();
                assertThat(unit.sentDuring(() -> pebbles.subList(250, 300)
                                .forEach(pebble -> assertThat(session.find(Pebble.class, pebble.id))
                                        .isSameAs(pebble))))
                        .isEmpty();
            }
        }
    }
}
