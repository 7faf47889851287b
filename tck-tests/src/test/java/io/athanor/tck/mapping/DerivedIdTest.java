package io.athanor.tck.mapping;

import static org.assertj.core.api.Assertions.assertThat;

import io.athanor.tck.support.DatabaseTest;
import io.athanor.tck.support.Entities;
import io.athanor.tck.support.Unit;
import jakarta.persistence.Column;
import jakarta.persistence.Embeddable;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.Id;
import jakarta.persistence.IdClass;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.MapsId;
import jakarta.persistence.OneToOne;
import java.util.Map;

@Entities({
    DerivedIdTest.Country.class,
    DerivedIdTest.City.class,
    DerivedIdTest.Street.class,
    DerivedIdTest.Anthem.class,
    DerivedIdTest.Flag.class,
    DerivedIdTest.Mayor.class,
    DerivedIdTest.Sign.class
})
class DerivedIdTest {

    @Entity(name = "Country")
    static class Country {
        @Id
        String code = "NO";
    }

    @Embeddable
    record CityId(String name, String country) {}

    /** An id class with a relationship to a simple id. */
    @Entity(name = "City")
    @IdClass(CityId.class)
    static class City {
        @Id
        @ManyToOne
        Country country;

        @Id
        String name = "Oslo";
    }

    @Embeddable
    record StreetId(String street, CityId city) {}

    /** An embedded id, a part of which is the parent's id class. */
    @Entity(name = "Street")
    static class Street {
        @EmbeddedId
        StreetId id = new StreetId("Storgata", null);

        @MapsId("city")
        @ManyToOne
        City city;
    }

    /** The relationship is the id. */
    @Entity(name = "Anthem")
    static class Anthem {
        @Id
        @OneToOne
        Country country;
    }

    /** A simple id that the relationship fills. */
    @Entity(name = "Flag")
    static class Flag {
        @Id
        String id;

        @MapsId
        @OneToOne
        Country country;
    }

    /** The parent's id class is the child's too, and the join columns are not in its order. */
    @Entity(name = "Mayor")
    @IdClass(CityId.class)
    static class Mayor {
        @Id
        @OneToOne
        @JoinColumn(name = "land", referencedColumnName = "country_code")
        @JoinColumn(name = "town", referencedColumnName = "name")
        City city;
    }

    record SignId(int position, StreetId street) {}

    /** An id class that holds the parent's embedded id, three levels down. */
    @Entity(name = "Signpost")
    @IdClass(SignId.class)
    static class Sign {
        @Id
        @ManyToOne
        Street street;

        @Id
        @Column(name = "ordinal")
        int position = 3;
    }

    private static final CityId OSLO = new CityId("Oslo", "NO");
    private static final StreetId STORGATA = new StreetId("Storgata", OSLO);

    private static void store(Unit unit) {
        Country country = new Country();
        City city = new City();
        Street street = new Street();
        Anthem anthem = new Anthem();
        Flag flag = new Flag();
        Mayor mayor = new Mayor();
        Sign sign = new Sign();
        city.country = country;
        anthem.country = country;
        flag.country = country;
        street.city = city;
        mayor.city = city;
        sign.street = street;
        unit.persist(country, city, street, anthem, flag, mayor, sign);
    }

    @DatabaseTest
    void theColumnsAreNamedAfterTheRelationships(Unit unit) {
        store(unit);
        assertThat(unit.rows("select name, country_code from City")).containsExactly("Oslo|NO");
        assertThat(unit.rows("select street, city_name, city_country_code from Street"))
                .containsExactly("Storgata|Oslo|NO");
        assertThat(unit.rows("select country_code from Anthem")).containsExactly("NO");
        assertThat(unit.rows("select * from Flag where country_code = 'NO'")).containsExactly("NO");
        assertThat(unit.rows("select town, land from Mayor")).containsExactly("Oslo|NO");
        assertThat(unit.rows("select ordinal, street_street, street_city_country_code from Signpost"))
                .containsExactly("3|Storgata|NO");
    }

    @DatabaseTest
    void eachIsFoundByItsIdAndGivesItBack(Unit unit) {
        store(unit);
        Map<Class<?>, Object> ids = Map.of(
                City.class,
                OSLO,
                Street.class,
                STORGATA,
                Anthem.class,
                "NO",
                Flag.class,
                "NO",
                Mayor.class,
                OSLO,
                Sign.class,
                new SignId(3, STORGATA));
        ids.forEach(
                (type, id) -> assertThat(unit.factory().getPersistenceUnitUtil().getIdentifier(unit.find(type, id)))
                        .isEqualTo(id));
    }

    @DatabaseTest
    void theRelationshipsLeadToTheParents(Unit unit) {
        store(unit);
        EntityManager session = unit.open();
        Sign sign = session.find(Sign.class, new SignId(3, STORGATA));
        assertThat(sign.street.id).isEqualTo(STORGATA);
        assertThat(sign.street.city).isSameAs(session.find(Mayor.class, OSLO).city);
        assertThat(sign.street.city.country).isSameAs(session.find(Flag.class, "NO").country);
    }
}
