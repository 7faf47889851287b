package io.athanor.tck.manual;

import static org.assertj.core.api.Assertions.assertThat;

import io.athanor.Session;
import io.athanor.SessionFactory;
import io.athanor.annotations.NaturalKey;
import io.athanor.events.EntityPhase;
import io.athanor.events.Registration;
import io.athanor.events.SessionPhase;
import io.athanor.tck.support.DatabaseTest;
import io.athanor.tck.support.Entities;
import io.athanor.tck.support.Unit;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The examples of docs/sessions.md. */
@Entities({SessionManualTest.Country.class, SessionManualTest.City.class, SessionManualTest.Jar.class})
class SessionManualTest {
    @Entity
    static class Country {
        @Id
        @GeneratedValue
        Long id;

        @NaturalKey
        String code;

        String name;

        static Country of(String code, String name) {
            Country country = new Country();
            country.code = code;
            country.name = name;
            return country;
        }
    }

    @Entity
    static class City {
        @Id
        long id;

        String name;

        @ManyToOne
        Country country;

        static City of(long id, String name, Country country) {
            City city = new City();
            city.id = id;
            city.name = name;
            city.country = country;
            return city;
        }
    }

    @Entity
    static class Jar {
        @Id
        long id;

        String label;
        boolean stamped;
    }

    private final Set<String> audited = new HashSet<>();

    private void audit(Jar jar, Map<String, ?> changes) {
        changes.keySet().forEach(attribute -> audited.add(jar.label + " " + attribute));
    }

    private void stamp(Object entity) {
        ((Jar) entity).stamped = true;
    }

    @DatabaseTest(once = true)
    void writing(Unit unit) {
        unit.persist(Country.of("NO", "Norway"));
        Session session = Session.of(unit.begin());
        List<City> cities = List.of(City.of(2, "Atlantis", null));
        Country norway = session.findByKey(Country.class, "NO");
        session.persist(City.of(1, "Oslo", session.referenceByKey(Country.class, "NO")));
        Country denmark = session.getOrCreate(Country.of("DK", "Denmark"));
        session.upsert(Country.of("SE", "Sweden"));
        session.insertAll(cities.stream());
        session.getTransaction().commit();
        assertThat(session.find(City.class, 1L).country).isSameAs(norway);
        assertThat(denmark.id).isNotNull();
        assertThat(unit.rows("select code from Country order by code")).containsExactly("DK", "NO", "SE");
        assertThat(unit.rows("select name from City order by id")).containsExactly("Oslo", "Atlantis");
    }

    @DatabaseTest(once = true)
    void events(Unit unit) {
        unit.persist(new Jar());
        SessionFactory factory = SessionFactory.of(unit.factory());
        Registration r =
                factory.events().onEntity(EntityPhase.AFTER_UPDATE, Jar.class, e -> audit(e.entity(), e.changes()));
        factory.events()
                .onSession(
                        SessionPhase.BEFORE_FLUSH, e -> e.session().modified().forEach(this::stamp));
        unit.inTransaction(session -> session.find(Jar.class, 0L).label = "honey");
        r.close();
        unit.inTransaction(session -> session.find(Jar.class, 0L).label = "jam");
        assertThat(audited).containsExactlyInAnyOrder("honey label", "honey stamped");
    }
}
