package io.athanor.tck.loading;

import static org.assertj.core.api.Assertions.assertThat;

import io.athanor.tck.support.DatabaseTest;
import io.athanor.tck.support.Entities;
import io.athanor.tck.support.Unit;
import jakarta.persistence.CascadeType;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OneToOne;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Eager relationships cost at most one statement for each path, and are complete when the session has closed. */
@Entities(
        value = {
            EagerWalkTest.City.class,
            EagerWalkTest.Mayor.class,
            EagerWalkTest.Region.class,
            EagerWalkTest.Street.class
        },
        rows = EagerWalkTest.Cities.class)
class EagerWalkTest {
    @Entity
    static class Region {
        @Id
        long id;

        String name;
    }

    @Entity
    static class City {
        @Id
        long id;

        @ManyToOne(cascade = CascadeType.PERSIST)
        Region region;

        @OneToOne(mappedBy = "city")
        Mayor mayor;

        @OneToMany(mappedBy = "city", fetch = FetchType.EAGER)
        List<Street> streets = new ArrayList<>();

        @ElementCollection(fetch = FetchType.EAGER)
        List<String> nicknames = new ArrayList<>();
    }

    @Entity
    static class Mayor {
        @Id
        long id;

        @OneToOne
        City city;
    }

    @Entity
    static class Street {
        @Id
        long id;

        @ManyToOne
        City city;
    }

    /** Twenty cities, each with a region, three streets and two nicknames. Those with even ids have a mayor. */
    static class Cities implements Consumer<EntityManager> {
        @Override
        public void accept(EntityManager session) {
            for (long id = 0; id < 20; id++) {
                City city = new City();
                city.id = id;
                city.region = new Region();
                city.region.id = id;
                city.region.name = "region " + id;
                city.nicknames.addAll(List.of("big", "old"));
                session.persist(city);
                for (int i = 0; i < 3; i++) {
                    Street street = new Street();
                    street.id = id * 10 + i;
                    street.city = city;
                    session.persist(street);
                }
                if (id % 2 == 0) {
                    Mayor mayor = new Mayor();
                    mayor.id = id;
                    mayor.city = city;
                    session.persist(mayor);
                }
            }
        }
    }

    private static void assertComplete(City city) {
        assertThat(city.region.name).isEqualTo("region " + city.id);
        assertThat(city.mayor == null ? null : city.mayor.city).isSameAs(city.id % 2 == 0 ? city : null);
        assertThat(city.streets)
                .hasSize(3)
                .allSatisfy(street -> assertThat(street.city).isSameAs(city));
        assertThat(city.nicknames).hasSize(2);
    }

    @DatabaseTest
    void fromAQuery(Unit unit) {
        List<City> cities = unit.fromTransaction(session ->
                session.createQuery("select c from City c", City.class).getResultList());

        assertThat(cities).hasSize(20).allSatisfy(EagerWalkTest::assertComplete);
        assertThat(unit.recorder().summary()).hasSizeLessThanOrEqualTo(5);
    }

    @DatabaseTest
    void fromTheFarEnd(Unit unit) {
        List<Street> streets = unit.fromTransaction(session ->
                session.createQuery("select s from Street s", Street.class).getResultList());

        assertThat(streets).hasSize(60).allSatisfy(street -> assertComplete(street.city));
        assertThat(unit.recorder().summary()).hasSizeLessThanOrEqualTo(6);
    }

    @DatabaseTest
    void fromANativeQuery(Unit unit) {
        List<?> cities = unit.fromTransaction(session ->
                session.createNativeQuery("select * from City", City.class).getResultList());

        assertThat(cities).hasSize(20).allSatisfy(city -> assertComplete((City) city));
        assertThat(unit.recorder().summary()).hasSizeLessThanOrEqualTo(5);
    }

    @DatabaseTest
    void findJoinsTheReferences(Unit unit) {
        assertComplete(unit.fromTransaction(session -> session.find(City.class, 2L)));

        assertThat(unit.recorder().summary()).hasSizeLessThanOrEqualTo(3);
    }

    @DatabaseTest
    void anEagerReferenceFillsAnEntityThatWasOnlyReferredToSoFar(Unit unit) {
        City city = unit.fromTransaction(session -> {
            session.getReference(Region.class, 2L);
            return session.createQuery("select c from City c where c.id = 2", City.class)
                    .getSingleResult();
        });

        assertComplete(city);
    }
}
