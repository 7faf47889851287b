package io.athanor.tck.values;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.athanor.SessionFactory;
import io.athanor.tck.support.Capability;
import io.athanor.tck.support.DatabaseTest;
import io.athanor.tck.support.TestDatabase;
import io.athanor.tck.support.Unit;
import jakarta.persistence.Column;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.FetchType;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.Lob;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OptimisticLockException;
import jakarta.persistence.PersistenceConfiguration;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.RollbackException;
import jakarta.persistence.SchemaValidationException;
import jakarta.persistence.Table;
import jakarta.persistence.Version;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What the drivers and the databases document as their own ways and limits. */
class DriversTest {
    private static final int ROWS = 7;

    @Entity(name = "Parcel")
    static class Parcel {
        @Id
        @GeneratedValue(strategy = GenerationType.IDENTITY)
        Long id;

        @Version
        int version;

        int weight;
        boolean urgent;
        UUID tracking = UUID.randomUUID();
        LocalDateTime posted = LocalDateTime.parse("2024-03-31T02:30:00.123456");
        Instant seen = Instant.parse("1500-02-28T23:59:59Z");

        @ElementCollection
        List<String> stops = new ArrayList<>(List.of("a", "b", "c"));

        List<Object> values() {
            return List.of(id, weight, urgent, tracking, posted, seen, Set.copyOf(stops));
        }
    }

    @Entity(name = "Depot")
    static class Depot {
        @Id
        UUID id = UUID.randomUUID();

        UUID licence;

        @ManyToOne(fetch = FetchType.LAZY)
        Depot hub;
    }

    @Entity(name = "Wordy")
    @Table(name = "A_table_whose_name_goes_on_for_longer_than_sixty_three_bytes_before_it_ends")
    static class Wordy {
        @Id
        @GeneratedValue(strategy = GenerationType.IDENTITY)
        @Column(name = "a_column_whose_name_goes_on_for_longer_than_sixty_three_bytes_before_it_ends")
        Long id;

        @Column(name = "ærlig_talt_er_også_dette_navnet_lengre_enn_sekstitre_byte_når_det_er_slutt", unique = true)
        int rank;
    }

    @Entity(name = "Lead")
    static class Lead {
        @Id
        int count;
    }

    @Entity(name = "Offer")
    static class Offer {
        @Id
        int id;

        LocalDate lastDay;
        LocalDateTime closes;
        OffsetDateTime expires;
        Instant withdrawn;
    }

    @Entity(name = "Label")
    static class Label {
        @Id
        int id;

        @Lob
        String story = "long";

        @Lob
        byte[] picture = {1, 2};
    }

    private static List<Parcel> store(Unit unit) {
        List<Parcel> parcels = Stream.generate(Parcel::new).limit(ROWS).toList();
        parcels.forEach(parcel -> parcel.weight = parcels.indexOf(parcel));
        unit.persist(parcels.toArray());
        return parcels;
    }

    private static List<Parcel> all(EntityManager session) {
        return session.createQuery("from Parcel order by weight", Parcel.class).getResultList();
    }

    @DatabaseTest
    void valuesAndGeneratedKeysSurviveEachOption(TestDatabase database) {
        database.withEachDriverOption(List.of(Parcel.class), unit -> {
            List<Parcel> parcels = store(unit);
            EntityManager session = unit.open();

            assertThat(all(session))
                    .extracting(Parcel::values)
                    .isEqualTo(parcels.stream().map(Parcel::values).toList());
            // More values than a prepared statement of PostgreSQL or MariaDB has markers.
            assertThat(session.createQuery(
                                    "select count(p) from Parcel p where p.weight in ?1 and p.tracking in ?2 and p.posted = ?3")
                            .setParameter(1, IntStream.range(1, 70_000).boxed().toList())
                            .setParameter(
                                    2,
                                    parcels.stream()
                                            .map(parcel -> parcel.tracking)
                                            .toList())
                            .setParameter(3, parcels.get(0).posted)
                            .getSingleResult())
                    .isEqualTo(ROWS - 1L);
        });
    }

    @DatabaseTest
    void oneStaleRowInABatchIsNoticedWithEachOption(TestDatabase database) {
        database.withEachDriverOption(List.of(Parcel.class), unit -> {
            store(unit);
            unit.inTransaction(session -> all(session).forEach(parcel -> parcel.urgent = true));
            for (BiConsumer<EntityManager, Parcel> write : List.<BiConsumer<EntityManager, Parcel>>of(
                    (session, parcel) -> parcel.urgent = false, EntityManager::remove)) {
                EntityManager session = unit.open();
                List<Parcel> parcels = all(session);
                database.execute("update Parcel set version = version + 1 where weight = 3");
                session.getTransaction().begin();
                parcels.forEach(parcel -> write.accept(session, parcel));

                assertThatThrownBy(session.getTransaction()::commit)
                        .isInstanceOf(RollbackException.class)
                        .hasCauseInstanceOf(OptimisticLockException.class);
                assertThat(all(unit.open())).hasSize(ROWS).allMatch(parcel -> parcel.urgent);
            }
        });
    }

    @DatabaseTest
    void largeObjectsSurviveEachOptionOrAreRefusedUnsent(TestDatabase database) {
        database.withEachDriverOption(List.of(Label.class), unit -> {
            try {
                unit.persist(new Label());
                assertThat(unit.find(Label.class, 0)).usingRecursiveComparison().isEqualTo(new Label());
            } catch (RollbackException refusal) {
                assertThat(refusal).hasMessageContaining("preferQueryMode=simple");
                assertThat(unit.rows("select count(*) from Label")).containsExactly("0");
            }
        });
    }

    @DatabaseTest
    void theCatalogIsReadWithEachOption(TestDatabase database) {
        database.withEachDriverOption(List.of(Parcel.class, Depot.class), unit -> {
            SessionFactory factory = SessionFactory.of(unit.factory());
            store(unit);

            assertThatCode(factory.getSchemaManager()::validate).doesNotThrowAnyException();
            assertThat(factory.inspector().diff().differences()).isEmpty();
            assertThat(factory.inspector().tables()).hasSize(3);
            factory.getSchemaManager().truncate();
            assertThat(all(unit.open())).isEmpty();
        });
    }

    @DatabaseTest
    void aStatementIsNotRunToDescribeItWithAnyOption(TestDatabase database) {
        database.withEachDriverOption(List.of(Label.class), unit -> {
            database.execute("insert into Label (id) values (1)");

            try {
                assertThat(SessionFactory.of(unit.factory())
                                .inspector()
                                .columns(unit.open().createNativeQuery("delete from Label")))
                        .isEmpty();
            } catch (PersistenceException refusal) {
                assertThat(refusal).hasMessageContaining("preferQueryMode=simple");
            }
            assertThat(unit.rows("select id from Label")).containsExactly("1");
        });
    }

    @DatabaseTest(needs = Capability.INFINITE_DATES)
    void infinityIsTheSameAloneAndInAList(TestDatabase database) {
        Unit unit = database.unit(Offer.class);
        database.execute("insert into Offer (id, lastDay, closes, expires)"
                + " values (1, 'infinity', 'infinity', 'infinity'), (2, '-infinity', '-infinity', '-infinity')");
        EntityManager session = unit.begin();

        for (Offer offer : session.createQuery("from Offer", Offer.class).getResultList()) {
            Map.of("lastDay", offer.lastDay, "closes", offer.closes, "expires", offer.expires)
                    .forEach((attribute, value) -> assertThat(session.createQuery(
                                            "select o from Offer o where o.%1$s = ?1 and o.%1$s in ?2"
                                                    .formatted(attribute),
                                            Offer.class)
                                    .setParameter(1, value)
                                    .setParameter(2, List.of(value))
                                    .getResultList())
                            .containsExactly(offer));
        }
        assertThat(unit.sentDuring(session::flush)).isEmpty();
    }

    @DatabaseTest(needs = Capability.INFINITE_DATES)
    void infinityIsTheLastInstant(TestDatabase database) {
        Unit unit = database.unit(Offer.class);
        database.execute("insert into Offer (id, withdrawn) values (1, 'infinity'), (2, '-infinity')");

        assertThat(unit.sentBy(session -> {
                    assertThat(session.find(Offer.class, 1).withdrawn).isEqualTo(Instant.MAX);
                    assertThat(session.find(Offer.class, 2).withdrawn).isEqualTo(Instant.MIN);
                }))
                .containsExactly("select offer", "select offer");

        unit.inTransaction(session -> session.find(Offer.class, 2).withdrawn = Instant.MAX);
        assertThat(unit.rows("select id from Offer where withdrawn = 'infinity'"))
                .containsExactlyInAnyOrder("1", "2");
    }

    @DatabaseTest
    void theLastInstantIsKeptOrRefused(TestDatabase database) {
        Unit unit = database.unit(Offer.class);
        Offer offer = new Offer();
        offer.withdrawn = Instant.MAX;

        Throwable refusal = catchThrowable(() -> unit.persist(offer));

        if (refusal == null) {
            assertThat(unit.find(Offer.class, 0).withdrawn).isAfter(Instant.MAX.minus(Duration.ofDays(366)));
        } else {
            assertThat(refusal).isInstanceOf(PersistenceException.class).hasMessageContaining("out of range");
        }
    }

    /** A list of mixed types goes value by value. */
    @DatabaseTest(needs = Capability.INTRICATE_QUERIES)
    void tooManyParametersAreNotTakenForABadValue(TestDatabase database) {
        List<Number> ids = new ArrayList<>(List.of(-1L));
        IntStream.range(0, 70_000).forEach(ids::add);
        EntityManager session = database.unit(Offer.class).open();

        try {
            List<?> found = session.createNativeQuery("select id from Offer where id in ?1")
                    .setParameter(1, ids)
                    .getResultList();
            assertThat(found).isEmpty();
        } catch (PersistenceException refusal) {
            assertThat(refusal).hasMessageContaining("parameters");
        }
    }

    private static Unit overDepots(TestDatabase database, String idType, String licenceType) {
        database.execute("create table Depot (id %s not null primary key, licence %s, hub_id %s)"
                .formatted(idType, licenceType, idType));
        return database.unit(Map.of(PersistenceConfiguration.SCHEMAGEN_DATABASE_ACTION, "none"), Depot.class);
    }

    private static void assertDepotsWork(Unit unit) {
        Depot hub = new Depot();
        Depot branch = new Depot();
        branch.hub = hub;
        hub.licence = UUID.randomUUID();
        unit.persist(hub, branch);

        assertThat(unit.open()
                        .createQuery(
                                "select d.id, d.hub.licence from Depot d where d.hub.id in ?1 and d.hub.licence = ?2",
                                Object[].class)
                        .setParameter(1, List.of(hub.id, branch.id))
                        .setParameter(2, hub.licence)
                        .getSingleResult())
                .containsExactly(branch.id, hub.licence);
        unit.inTransaction(session -> session.remove(session.find(Depot.class, branch.id)));
        assertThat(unit.rows("select count(*) from Depot")).containsExactly("1");
    }

    @DatabaseTest(needs = Capability.BINARY_TYPE)
    void aUuidFitsAnExistingBinaryColumn(TestDatabase database) {
        assertDepotsWork(overDepots(database, "binary(16)", "uuid"));
    }

    @DatabaseTest
    void aUuidFitsAnExistingTextColumn(TestDatabase database) {
        assertDepotsWork(overDepots(database, "varchar(36)", "varchar(255)"));
    }

    @DatabaseTest(needs = Capability.BINARY_TYPE)
    void uuidsInBinaryAndInTextColumnsWorkOrAreRefused(TestDatabase database) {
        try {
            assertDepotsWork(overDepots(database, "binary(16)", "varchar(36)"));
        } catch (PersistenceException refusal) {
            assertThat(refusal).hasStackTraceContaining("as bytes in Depot.id and as text in Depot.licence");
            assertThat(database.rows("select count(*) from Depot")).containsExactly("0");
        }
    }

    @DatabaseTest(needs = Capability.LONG_NAMES)
    void aNameThatTheDatabaseCutsIsFoundInItsCatalog(TestDatabase database) throws SchemaValidationException {
        Unit unit = database.unit(Wordy.class);
        Wordy wordy = new Wordy();
        unit.persist(wordy);

        assertThat(unit.find(Wordy.class, wordy.id)).isNotNull();
        unit.factory().getSchemaManager().validate();
    }

    @DatabaseTest
    void aTableMayBeNamedLikeAFunction(TestDatabase database) {
        Unit unit = database.unit(Lead.class);
        unit.persist(new Lead());

        assertThat(unit.find(Lead.class, 0)).isNotNull();
    }
}
