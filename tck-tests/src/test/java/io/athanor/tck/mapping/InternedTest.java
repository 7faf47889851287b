package io.athanor.tck.mapping;

import static org.assertj.core.api.Assertions.assertThat;

import io.athanor.annotations.Interned;
import io.athanor.tck.support.DatabaseTest;
import io.athanor.tck.support.Entities;
import io.athanor.tck.support.Unit;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.Id;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.LongStream;

@Entities(InternedTest.Car.class)
class InternedTest {

    @Entity(name = "Car")
    static class Car {
        @Id
        long id;

        @Interned(table = "colour", column = "name")
        String colour;

        @Interned(table = "colour", column = "name")
        String trim;
    }

    private static Car car(long id, String colour) {
        Car car = new Car();
        car.id = id;
        car.colour = colour;
        return car;
    }

    @DatabaseTest
    void eachStringIsStoredOnceAndReadWithTheRow(Unit unit) {
        Car twoTone = car(3, "blue");
        twoTone.trim = "red";
        unit.persist(car(1, "red"), car(2, "red"), twoTone, car(4, null));

        assertThat(unit.rows("select name from colour")).containsExactlyInAnyOrder("red", "blue");
        assertThat(unit.rows("select count(distinct colour_id), count(trim_id) from Car"))
                .containsExactly("2|1");
        assertThat(unit.sentBy(
                        session -> assertThat(session.find(Car.class, 3L).trim).isEqualTo("red")))
                .hasSize(1);
        assertThat(unit.find(Car.class, 4L).colour).isNull();
    }

    @DatabaseTest
    void queriesCompareItAsAString(Unit unit) {
        unit.persist(car(1, "red"), car(2, "blue"), car(3, "rose"));
        EntityManager session = unit.open();
        assertThat(session.createQuery(
                                "select c.colour from Car c where c.colour like 'r%' order by c.colour desc",
                                String.class)
                        .getResultList())
                .containsExactly("rose", "red");
        assertThat(session.createQuery("from Car where colour = :c", Car.class)
                        .setParameter("c", "green")
                        .getResultList())
                .isEmpty();
        assertThat(unit.rows("select count(*) from colour")).containsExactly("3");
    }

    @DatabaseTest
    void changesAddWhatIsMissing(Unit unit) {
        unit.persist(car(1, "red"), car(2, "red"));
        unit.inTransaction(session -> session.find(Car.class, 1L).colour = "green");
        unit.inTransaction(session -> session.createQuery("update Car set colour = 'grey' where colour = 'red'")
                .executeUpdate());
        assertThat(unit.rows("select name from Car join colour on colour.id = colour_id order by Car.id"))
                .containsExactly("green", "grey");
    }

    @DatabaseTest
    void aStringThatWasRolledBackIsAddedAgain(Unit unit) {
        EntityManager session = unit.begin();
        session.persist(car(1, "teal"));
        session.flush();
        session.getTransaction().rollback();

        unit.persist(car(2, "teal"));
        assertThat(unit.find(Car.class, 2L).colour).isEqualTo("teal");
    }

    @DatabaseTest
    void sessionsThatRaceForOneStringShareIt(Unit unit) throws Exception {
        int threads = 6;
        CyclicBarrier start = new CyclicBarrier(threads);
        ExecutorService pool = Executors.newFixedThreadPool(threads);
        try {
            List<Callable<Object>> work = LongStream.range(0, threads)
                    .<Callable<Object>>mapToObj(id -> () -> {
                        start.await();
                        unit.persist(car(id, "gold"));
                        return id;
                    })
                    .toList();
            for (Future<Object> done : pool.invokeAll(work)) {
                done.get();
            }
        } finally {
            pool.shutdown();
        }
        assertThat(unit.rows("select count(*) from colour")).containsExactly("1");
        assertThat(unit.rows("select count(colour_id) from Car")).containsExactly("6");
    }
}
