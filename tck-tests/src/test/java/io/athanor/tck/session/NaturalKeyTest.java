package io.athanor.tck.session;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.athanor.Session;
import io.athanor.annotations.NaturalKey;
import io.athanor.tck.support.DatabaseTest;
import io.athanor.tck.support.Entities;
import io.athanor.tck.support.Unit;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityNotFoundException;
import jakarta.persistence.FetchType;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.Version;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;

@Entities({
    NaturalKeyTest.Country.class,
    NaturalKeyTest.City.class,
    NaturalKeyTest.Tag.class,
    NaturalKeyTest.Street.class
})
class NaturalKeyTest {

    @Entity
    static class Country {
        @Id
        @GeneratedValue
        Long id;

        @NaturalKey
        String code;

        String name;

        @Version
        int version;

        static Country of(String code, String name) {
            Country country = new Country();
            country.code = code;
            country.name = name;
            return country;
        }

        Long getId() {
            return id;
        }

        String getCode() {
            return code;
        }

        String getName() {
            return name;
        }
    }

    @Entity
    static class City {
        @Id
        long id;

        String name;

        @ManyToOne(fetch = FetchType.LAZY)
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
    static class Tag {
        @Id
        @GeneratedValue(strategy = GenerationType.IDENTITY)
        Long id;

        @NaturalKey
        String name;

        int uses;

        static Tag of(String name) {
            Tag tag = new Tag();
            tag.name = name;
            return tag;
        }
    }

    @Entity
    static class Street {
        @Id
        @GeneratedValue
        Long id;

        @NaturalKey
        @ManyToOne
        City city;

        @NaturalKey
        String name;
    }

    private Country norway;

    @BeforeEach
    void storeNorway(Unit unit) {
        norway = Country.of("NO", "Norway");
        unit.persist(norway);
    }

    @DatabaseTest
    void findByKeyAsksTheDatabaseOnceAndTheSessionAfterwards(Unit unit) {
        assertThat(unit.sentBy(em -> {
                    Session session = Session.of(em);
                    Country found = session.findByKey(Country.class, "NO");
                    assertThat(found.id).isEqualTo(norway.id);
                    assertThat(session.findByKey(Country.class, "NO")).isSameAs(found);
                    assertThat(session.findByKey(Country.class, "XX")).isNull();
                }))
                .containsExactly("select country", "select country");
    }

    @DatabaseTest
    void findByKeyGoesByWhatIsPendingInTheSession(Unit unit) {
        Session session = Session.of(unit.begin());
        Country sweden = Country.of("SE", "Sweden");
        session.persist(sweden);
        Country renamed = session.findByKey(Country.class, "NO");
        renamed.code = "NOR";

        assertThat(unit.sentDuring(() -> {
                    assertThat(session.findByKey(Country.class, "SE")).isSameAs(sweden);
                    assertThat(session.findByKey(Country.class, "NOR")).isSameAs(renamed);
                }))
                .isEmpty();
        assertThat(session.findByKey(Country.class, "NO")).isNull();
        session.remove(renamed);
        assertThat(session.findByKey(Country.class, "NOR")).isNull();
    }

    @DatabaseTest
    void aKeyMayHaveSeveralPartsAndARelationship(Unit unit) {
        Street street = new Street();
        street.city = City.of(1, "Oslo", null);
        street.name = "Storgata";
        unit.persist(street.city, street);

        unit.inTransaction(em -> assertThat(
                        Session.of(em).findByKey(Street.class, em.getReference(City.class, 1L), "Storgata").id)
                .isEqualTo(street.id));
    }

    @DatabaseTest(once = true)
    void aKeyThatDoesNotFitIsRefused(Unit unit) {
        Session session = Session.of(unit.open());

        assertThatIllegalArgumentException()
                .isThrownBy(() -> session.findByKey(Country.class, "NO", 1))
                .withMessageContaining("(code)");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> session.findByKey(Country.class, 47))
                .withMessageContaining("Country.code");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> session.findByKey(City.class, "Oslo"))
                .withMessageContaining("@NaturalKey");
    }

    @DatabaseTest
    void anInsertLooksUpAReferenceByKeyItself(Unit unit) {
        Session session = Session.of(unit.begin());
        List<String> sent = unit.sentDuring(() -> {
            Country reference = session.referenceByKey(Country.class, "NO");
            assertThat(reference.getCode()).isEqualTo("NO");
            session.persist(City.of(1, "Oslo", reference));
            session.persist(City.of(2, "Bergen", session.referenceByKey(Country.class, "NO")));
            session.getTransaction().commit();
            assertThat(reference.getId()).isEqualTo(norway.id);
        });

        assertThat(sent).first().asString().startsWith("insert city");
        assertThat(sent).noneMatch(statement -> statement.endsWith("country") || statement.startsWith("update"));
        assertThat(unit.rows("select country_id from City"))
                .containsExactly(norway.id.toString(), norway.id.toString());
        assertThat(session.find(Country.class, norway.id)).isSameAs(session.find(City.class, 1L).country);
    }

    @DatabaseTest
    void aReferenceToAKeyThatMatchesNothingIsAnErrorAndNeverANull(Unit unit) {
        assertThatThrownBy(() -> unit.inTransaction(em ->
                        em.persist(City.of(1, "Atlantis", Session.of(em).referenceByKey(Country.class, "XX")))))
                .hasStackTraceContaining("There is no Country with that natural key");
        assertThat(unit.rows("select id from City")).isEmpty();
        assertThatThrownBy(Session.of(unit.open()).referenceByKey(Country.class, "XX")::getName)
                .isInstanceOf(EntityNotFoundException.class);
    }

    @DatabaseTest
    void aReferenceByKeyIsTheEntityThatItsRowGives(Unit unit) {
        unit.persist(City.of(1, "Oslo", norway), City.of(2, "Bergen", null));

        unit.inTransaction(em -> {
            Country reference = Session.of(em).referenceByKey(Country.class, "NO");
            assertThat(em.find(City.class, 1L).country).isSameAs(reference);
        });
        unit.inTransaction(em -> {
            Country reference = Session.of(em).referenceByKey(Country.class, "NO");
            em.find(City.class, 2L).country = reference;
            assertThat(em.createQuery("select count(c) from City c where c.country = :c")
                            .setParameter("c", reference)
                            .getSingleResult())
                    .isEqualTo(2L);
            assertThat(em.createQuery("from Country").getSingleResult()).isSameAs(reference);
        });
    }

    @DatabaseTest
    void getOrCreateGivesTheOneThatIsThereOrElseTheCandidate(Unit unit) {
        unit.inTransaction(em -> {
            Session session = Session.of(em);
            Country sweden = Country.of("SE", "Sweden");
            assertThat(session.getOrCreate(Country.of("NO", "Noreg")).name).isEqualTo("Norway");
            assertThat(session.getOrCreate(sweden)).isSameAs(sweden).matches(session::contains);
            assertThat(session.getOrCreate(Country.of("SE", "Sverige"))).isSameAs(sweden);
        });

        assertThat(unit.rows("select name from Country order by name")).containsExactly("Norway", "Sweden");
    }

    @DatabaseTest
    void sixteenThreadsWithOneKeyEndWithOneRowAndAllCommit(Unit unit) throws Exception {
        int threads = 16;
        CyclicBarrier start = new CyclicBarrier(threads);
        ExecutorService pool = Executors.newFixedThreadPool(threads);
        List<Callable<List<Long>>> racers = new ArrayList<>();
        for (long i = 0; i < threads; i++) {
            long id = i;
            racers.add(() -> {
                start.await();
                return unit.factory().callInTransaction(em -> {
                    Country country = Session.of(em).getOrCreate(Country.of("DK", "Denmark"));
                    em.persist(City.of(id, "city", country));
                    return List.of(country.id, Session.of(em).getOrCreate(Tag.of("flat")).id);
                });
            });
        }
        Set<List<Long>> ids = new HashSet<>();
        try {
            for (Future<List<Long>> result : pool.invokeAll(racers)) {
                ids.add(result.get());
            }
        } finally {
            pool.shutdown();
        }

        assertThat(ids).hasSize(1);
        assertThat(unit.rows("select count(*) from Country where code = 'DK'")).containsExactly("1");
        assertThat(unit.rows("select count(*) from Tag")).containsExactly("1");
        assertThat(unit.rows("select count(*) from City")).containsExactly("16");
    }

    @DatabaseTest
    void anUpsertByIdIsOneStatementEitherWay(Unit unit) {
        assertThat(unit.sentBy(em -> Session.of(em).upsert(City.of(1, "Christiania", null))))
                .hasSize(1);
        assertThat(unit.sentBy(em -> Session.of(em).upsert(City.of(1, "Oslo", norway))))
                .hasSize(1);

        assertThat(unit.rows("select id, name, country_id from City")).containsExactly("1|Oslo|" + norway.id);
    }

    @DatabaseTest
    void anUpsertWithoutAnIdGoesByTheNaturalKey(Unit unit) {
        unit.inTransaction(em -> {
            Country managed = em.find(Country.class, norway.id);
            Session.of(em).upsert(Country.of("NO", "Noreg"));
            Session.of(em).upsert(Country.of("SE", "Sweden"));
            assertThat(managed.name).isEqualTo("Noreg");
            for (int uses = 1; uses <= 2; uses++) {
                Tag tag = Tag.of("cold");
                tag.uses = uses;
                Session.of(em).upsert(tag);
            }
        });

        assertThat(unit.rows("select code, name, version from Country order by code"))
                .containsExactly("NO|Noreg|1", "SE|Sweden|0");
        assertThat(unit.rows("select name, uses from Tag")).containsExactly("cold|2");
    }

    @DatabaseTest
    void insertAllBatchesAndManagesNothing(Unit unit) {
        List<City> cities = LongStream.range(0, 2500)
                .mapToObj(id -> City.of(id, "city " + id, norway))
                .toList();

        List<String> sent = unit.sentBy(em -> {
            assertThat(Session.of(em).insertAll(cities.stream())).isEqualTo(2500);
            assertThat(em.contains(cities.get(0))).isFalse();
        });

        assertThat(sent).hasSizeLessThan(30).allMatch(statement -> statement.startsWith("insert city"));
        assertThat(unit.rows("select count(*) from City where country_id is not null"))
                .containsExactly("2500");
    }

    @DatabaseTest
    void insertAllGivesIdentityIdsAndRefusesAnUnsavedTarget(Unit unit) {
        List<Tag> tags =
                IntStream.range(0, 30).mapToObj(i -> Tag.of("tag " + i)).toList();
        unit.inTransaction(em -> Session.of(em).insertAll(tags.stream()));

        assertThat(unit.rows("select id, name from Tag order by id"))
                .isEqualTo(tags.stream().map(tag -> tag.id + "|" + tag.name).toList());
        assertThatThrownBy(() ->
                        Session.of(unit.begin()).insertAll(Stream.of(City.of(1, "Rome", Country.of("IT", "Italy")))))
                .isInstanceOf(IllegalStateException.class)
                .hasMessageContaining("City.country");
    }
}
