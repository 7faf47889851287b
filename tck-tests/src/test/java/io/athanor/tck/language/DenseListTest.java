package io.athanor.tck.language;

import static org.assertj.core.api.Assertions.assertThat;

import io.athanor.tck.support.DatabaseTest;
import io.athanor.tck.support.Entities;
import io.athanor.tck.support.Unit;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.Id;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** A list of numbers that lie close together is sent as a range, and must find just what the list would. */
@Entities(value = DenseListTest.Ticket.class, rows = DenseListTest.Tickets.class)
class DenseListTest {
    @Entity(name = "Ticket")
    static class Ticket {
        @Id
        long id;

        Integer seat;
    }

    static class Tickets implements Consumer<EntityManager> {
        @Override
        public void accept(EntityManager session) {
            LongStream.concat(LongStream.rangeClosed(-100, 400), LongStream.of(Long.MIN_VALUE, Long.MAX_VALUE))
                    .forEach(id -> {
                        Ticket ticket = new Ticket();
                        ticket.id = id;
                        ticket.seat = id >= 0 && id < 200 ? (int) id : null;
                        session.persist(ticket);
                    });
        }
    }

    private static List<Long> find(Unit unit, String condition, List<?> list) {
        try (EntityManager session = unit.open()) {
            return session.createQuery("select t.id from Ticket t where " + condition + " order by t.id", Long.class)
                    .setParameter("list", list)
                    .getResultList();
        }
    }

    private static List<Long> range(long first, long last) {
        return new ArrayList<>(LongStream.rangeClosed(first, last).boxed().toList());
    }

    @DatabaseTest
    void findsTheListedRowsAndNoOthers(Unit unit) {
        Random random = new Random(1);
        for (int gaps : List.of(0, 1, 8, 9, 33, 44, 45, 200, 0)) {
            List<Long> wanted = range(-50, 349);
            for (int gap = 0; gap < gaps; gap++) {
                wanted.remove(1 + random.nextInt(wanted.size() - 2));
            }
            List<Long> given = new ArrayList<>(wanted);
            Collections.shuffle(given, random);
            unit.recorder().clear();
            assertThat(find(unit, "t.id in :list", given)).isEqualTo(wanted);
            assertThat(unit.recorder().statements().get(0).sql().contains(" between "))
                    .as("a range, with %d gaps", gaps)
                    .isEqualTo(gaps <= 44);
        }
    }

    @DatabaseTest
    void repeatsDoNotHideGaps(Unit unit) {
        List<Long> given = new ArrayList<>(Collections.nCopies(98, 7L));
        given.addAll(List.of(1L, 100L));
        assertThat(find(unit, "t.id in :list", given)).containsExactly(1L, 7L, 100L);
    }

    @DatabaseTest
    void theEndsOfTheNumbersAreNotCloseTogether(Unit unit) {
        List<Long> given = range(1, 70);
        given.add(0, Long.MIN_VALUE);
        given.add(Long.MAX_VALUE);
        assertThat(find(unit, "t.id in :list", given)).isEqualTo(given);
    }

    @DatabaseTest
    void aNullIsNeitherInNorOut(Unit unit) {
        List<Integer> seats =
                IntStream.range(0, 198).filter(seat -> seat != 5).boxed().toList();
        assertThat(find(unit, "t.seat not in :list", seats)).containsExactly(5L, 198L, 199L);
    }
}
