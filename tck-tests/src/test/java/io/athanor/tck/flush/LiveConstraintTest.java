package io.athanor.tck.flush;

import static org.assertj.core.api.Assertions.assertThat;

import io.athanor.Session;
import io.athanor.internal.config.Shortcuts;
import io.athanor.tck.support.Capability;
import io.athanor.tck.support.DatabaseTest;
import io.athanor.tck.support.Hunt;
import io.athanor.tck.support.TestDatabase;
import io.athanor.tck.support.Unit;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.FlushModeType;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.PersistenceConfiguration;
import jakarta.persistence.PersistenceException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;

/** Tables with constraints that the mapping does not know. Whatever can be written in the application's order is. */
class LiveConstraintTest {

    @Entity(name = "Shelf")
    static class Shelf {
        @Id
        long id;

        String code;
        String label;
        int room;
        boolean main;
        int height;
    }

    @Entity(name = "Crate")
    static class Crate {
        @Id
        long id;

        Long shelfId;
        String shelfCode;
        Long outerId;
        Long binId;
        int weight;
    }

    @Entity(name = "Parcel")
    static class Parcel {
        @Id
        @GeneratedValue(strategy = GenerationType.IDENTITY)
        Long id;

        int slip;
        Long crateId;
    }

    private static final int IDS = 6;

    /** The bins are no entities. They go with their shelves, unless a crate stands in them. */
    private static Unit warehouse(TestDatabase database) {
        Unit unit = database.unit(Shelf.class, Crate.class, Parcel.class);
        database.addGeneratedColumn("Shelf", "mainRoom int", "case when main then room else null end");
        database.execute(
                "alter table Shelf add constraint shelf_code unique (code)",
                "alter table Shelf add constraint shelf_main unique (mainRoom)",
                "create table Bin (id bigint primary key, shelfId bigint, foreign key (shelfId) references Shelf (id) on delete cascade)",
                "alter table Crate add foreign key (shelfId) references Shelf (id)",
                "alter table Crate add foreign key (shelfCode) references Shelf (code)",
                "alter table Crate add foreign key (outerId) references Crate (id)",
                "alter table Crate add foreign key (binId) references Bin (id)",
                "alter table Parcel add constraint parcel_slip unique (slip)",
                "alter table Parcel add foreign key (crateId) references Crate (id) on delete set null");
        return unit;
    }

    @DatabaseTest
    void whatSucceedsPlainlySucceedsWithTheSameRows(TestDatabase database) {
        compare(warehouse(database));
    }

    @DatabaseTest(needs = Capability.PARTIAL_INDEXES)
    void soItDoesWithTriggersAndIndexesOfEveryKind(TestDatabase database) {
        Unit unit = warehouse(database);
        database.execute(
                "alter table Shelf drop column mainRoom",
                "create unique index on Shelf (room) include (height) where main",
                "create unique index on Shelf (lower(label))",
                "alter table Shelf add exclude using gist (int4range(height, height + 2) with &&) where (height > 0)",
                "alter table Crate add column load int unique",
                "create function weigh() returns trigger language plpgsql as $$ begin new.load := nullif(new.weight, 0); return new; end $$",
                "create trigger weigh before insert or update on Crate for each row execute function weigh()");
        compare(unit);
    }

    /** A program grows by the steps with which it still succeeds plainly, so that many of its steps depend on others. */
    private static void compare(Unit shipped) {
        Unit plain = shipped.database()
                .unit(
                        Map.of(
                                Shortcuts.PROPERTY,
                                Shortcuts.OFF,
                                PersistenceConfiguration.SCHEMAGEN_DATABASE_ACTION,
                                "none"),
                        Shelf.class,
                        Crate.class,
                        Parcel.class);
        Random random = new Random(Hunt.seed());
        int steps = 0;
        int rounds = Hunt.size(12, 300);
        for (int round = 0; round < rounds; round++) {
            List<Long> program = new ArrayList<>();
            List<String> expected = run(plain, program, false);
            for (int tries = 0; tries < 30; tries++) {
                program.add(random.nextLong());
                try {
                    expected = run(plain, program, false);
                } catch (PersistenceException refused) {
                    program.remove(program.size() - 1);
                }
            }
            assertThat(run(shipped, program, true)).as("round %d", round).isEqualTo(expected);
            shipped.database().execute("insert into Bin select id, id from Shelf where id not in (select id from Bin)");
            steps += program.size();
        }
        assertThat(steps).isGreaterThan(10 * rounds);
    }

    private static List<String> run(Unit unit, List<Long> program, boolean commit) {
        try (EntityManager session = unit.factory().createEntityManager()) {
            session.getTransaction().begin();
            try {
                session.setFlushMode(FlushModeType.COMMIT);
                Set<String> used = new HashSet<>();
                program.forEach(seed -> step(session, new Random(seed), used));
                session.flush();
                List<String> rows = new ArrayList<>();
                for (String query : List.of(
                        "select id, code, label, room, main, height from Shelf order by id",
                        "select id, shelfId, shelfCode, outerId, binId, weight from Crate order by id",
                        "select slip, crateId from Parcel order by slip")) {
                    for (Object row : session.createNativeQuery(query).getResultList()) {
                        rows.add(Arrays.toString((Object[]) row));
                    }
                }
                if (commit) {
                    session.getTransaction().commit();
                }
                return rows;
            } finally {
                if (session.getTransaction().isActive()) {
                    session.getTransaction().rollback();
                }
            }
        }
    }

    /** @param removed the ids that are not to be used again */
    private static void step(EntityManager session, Random random, Set<String> removed) {
        long id = 1L + random.nextInt(IDS);
        int kind = random.nextInt(7);
        if (kind == 0) {
            List<Parcel> old = session.createQuery("select p from Parcel p where p.slip = :slip", Parcel.class)
                    .setParameter("slip", (int) id)
                    .getResultList();
            old.forEach(session::remove);
            Parcel parcel = new Parcel();
            parcel.slip = random.nextInt(2 * IDS);
            parcel.crateId = maybeId(random);
            session.persist(parcel);
            return;
        }
        Class<?> type = kind < 4 ? Shelf.class : Crate.class;
        Object entity = session.find(type, id);
        if (removed.contains(type + "#" + id)) {
            return;
        }
        if (entity != null && random.nextInt(3) == 0) {
            removed.add(type + "#" + id);
            session.remove(entity);
        } else if (type == Shelf.class) {
            Shelf shelf = entity == null ? new Shelf() : (Shelf) entity;
            shelf.id = id;
            change(shelf, random);
            session.persist(shelf);
        } else {
            Crate crate = entity == null ? new Crate() : (Crate) entity;
            crate.id = id;
            change(crate, random);
            session.persist(crate);
        }
    }

    private static void change(Shelf shelf, Random random) {
        do {
            switch (random.nextInt(5)) {
                case 0 -> shelf.code = maybeText(random);
                case 1 -> shelf.label = maybeText(random);
                case 2 -> shelf.room = random.nextInt(2);
                case 3 -> shelf.main = !shelf.main;
                default -> shelf.height = random.nextInt(IDS);
            }
        } while (random.nextBoolean());
    }

    private static void change(Crate crate, Random random) {
        do {
            switch (random.nextInt(5)) {
                case 0 -> crate.shelfId = maybeId(random);
                case 1 -> crate.shelfCode = maybeText(random);
                case 2 -> crate.outerId = maybeId(random);
                case 3 -> crate.binId = maybeId(random);
                default -> crate.weight = random.nextInt(4);
            }
        } while (random.nextBoolean());
    }

    private static Long maybeId(Random random) {
        return random.nextInt(4) == 0 ? null : (Long) (1L + random.nextInt(IDS));
    }

    private static String maybeText(Random random) {
        return random.nextInt(4) == 0
                ? null
                : List.of("a", "A", "b", "B", "\u00e4").get(random.nextInt(5));
    }

    private static Shelf shelf(long id) {
        Shelf shelf = new Shelf();
        shelf.id = id;
        return shelf;
    }

    private static Crate crate(long id, Long shelfId) {
        Crate crate = new Crate();
        crate.id = id;
        crate.shelfId = shelfId;
        return crate;
    }

    @DatabaseTest
    void writesOverAnUnmappedForeignKeyStillBatch(TestDatabase database) {
        Unit unit = warehouse(database);
        unit.persist(shelf(0));

        assertThat(unit.sentBy(session -> {
                    session.persist(crate(0, 0L));
                    for (long id = 1; id <= 20; id++) {
                        session.persist(shelf(id));
                        session.persist(crate(id, id));
                    }
                }))
                .containsExactly("insert shelf x20", "insert crate x21");

        assertThat(unit.sentBy(session -> {
                    for (long id = 20; id >= 0; id--) {
                        session.remove(session.find(Crate.class, id));
                        session.remove(session.find(Shelf.class, id));
                    }
                }))
                .filteredOn(sent -> !sent.startsWith("select"))
                .containsExactly("delete crate x21", "delete shelf x21");
    }

    @DatabaseTest
    void updatesThatMayClashKeepTheApplicationsOrder(TestDatabase database) {
        Unit unit = warehouse(database);
        Shelf main = shelf(2);
        main.main = true;
        unit.persist(shelf(1), main);

        unit.inTransaction(session -> {
            session.find(Shelf.class, 2L).main = false;
            session.find(Shelf.class, 1L).main = true;
        });

        assertThat(unit.rows("select id from Shelf where main")).containsExactly("1");
    }

    @DatabaseTest
    void aDeleteThatCascadesWaitsForWhatRefersToTheRowsBelowIt(TestDatabase database) {
        Unit unit = warehouse(database);
        unit.persist(shelf(1), shelf(2));
        database.execute("insert into Bin values (7, 2)");
        Crate inBin = crate(1, null);
        inBin.binId = 7L;
        unit.persist(inBin);

        unit.inTransaction(session -> {
            session.remove(session.find(Shelf.class, 1L));
            session.remove(session.find(Crate.class, 1L));
            session.remove(session.find(Shelf.class, 2L));
        });

        assertThat(unit.rows("select id from Bin")).isEmpty();
    }

    @DatabaseTest
    void aDeleteWaitsForTheCascadeThatTakesWhatRefersToIt(TestDatabase database) {
        Unit unit = database.unit(Shelf.class, Crate.class);
        unit.persist(shelf(1), shelf(2), crate(1, null));
        database.execute(
                "create table Tag (shelfId bigint, crateId bigint, foreign key (shelfId) references Shelf (id),"
                        + " foreign key (crateId) references Crate (id) on delete cascade)",
                "insert into Tag values (2, 1)");

        unit.inTransaction(session -> {
            session.remove(session.find(Shelf.class, 1L));
            session.remove(session.find(Crate.class, 1L));
            session.remove(session.find(Shelf.class, 2L));
        });

        assertThat(unit.rows("select shelfId from Tag")).isEmpty();
    }

    @DatabaseTest
    void anIdentityRowWaitsForTheRowThatItsPlainIdNames(TestDatabase database) {
        Unit unit = warehouse(database);
        Parcel parcel = new Parcel();
        parcel.crateId = 2L;

        assertThat(unit.sentDuring(() -> unit.persist(shelf(1), crate(2, 1L), parcel)))
                .containsExactly("insert shelf", "insert crate", "insert parcel");
    }

    @DatabaseTest
    void soItDoesInABulkInsert(TestDatabase database) {
        Unit unit = warehouse(database);
        Parcel parcel = new Parcel();
        parcel.crateId = 2L;

        unit.inTransaction(
                session -> session.unwrap(Session.class).insertAll(Stream.of(shelf(1), crate(2, 1L), parcel)));

        assertThat(unit.rows("select crateId from Parcel")).containsExactly("2");
    }

    @DatabaseTest(needs = Capability.PARTIAL_INDEXES)
    void aValueThatAnIndexComputesIsFreedBeforeAnInsertTakesIt(TestDatabase database) {
        Unit unit = warehouse(database);
        database.execute(
                "create unique index on Shelf (lower(label))",
                "insert into Shelf (id, label, room, main, height) values (1, 'top', 0, false, 0)");
        Shelf next = shelf(2);
        next.label = "TOP";

        assertThat(unit.sentBy(session -> {
                    session.remove(session.find(Shelf.class, 1L));
                    session.persist(next);
                }))
                .containsExactly("select shelf", "delete shelf", "insert shelf");
    }

    @DatabaseTest
    void aConstraintThatTheApplicationAddsCountsAtOnce(TestDatabase database) {
        EntityManager session = database.unit(Shelf.class, Crate.class).begin();
        List.of(crate(1, null), shelf(1), crate(2, 1L)).forEach(session::persist);

        session.createNativeQuery("alter table Crate add foreign key (shelfId) references Shelf (id)")
                .executeUpdate();
        List.of(crate(3, null), shelf(2), crate(4, 2L)).forEach(session::persist);
        database.recorder().clear();
        session.flush();

        assertThat(database.recorder().summary()).containsExactly("insert shelf", "insert crate x2");
    }

    @DatabaseTest
    void soDoesOneThatAnotherConnectionAddsAtTheStart(TestDatabase database) {
        Unit unit = database.unit(Shelf.class, Crate.class);
        unit.persist(crate(1, null), shelf(1), crate(2, 1L));

        database.execute("alter table Crate add foreign key (shelfId) references Shelf (id)");

        assertThat(unit.sentDuring(() -> unit.persist(crate(3, null), shelf(2), crate(4, 2L))))
                .containsExactly("insert shelf", "insert crate x2");
    }
}
