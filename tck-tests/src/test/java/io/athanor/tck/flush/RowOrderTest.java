package io.athanor.tck.flush;

import static org.assertj.core.api.Assertions.assertThat;

import io.athanor.tck.library.Prize;
import io.athanor.tck.support.DatabaseTest;
import io.athanor.tck.support.Entities;
import io.athanor.tck.support.TestDatabase;
import io.athanor.tck.support.Unit;
import jakarta.persistence.CascadeType;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToOne;
import java.util.stream.LongStream;

/** Flushes that work only if rows, not just tables, are put in order. */
@Entities({RowOrderTest.Person.class, RowOrderTest.Team.class, RowOrderTest.Badge.class})
class RowOrderTest {
    @Entity
    static class Person {
        @Id
        long id;

        @Column(unique = true)
        String email;

        @ManyToOne
        Person boss;

        @ManyToOne
        Team team;

        @OneToOne(cascade = CascadeType.ALL, orphanRemoval = true)
        Badge badge;

        Person() {}

        Person(long id, String email) {
            this.id = id;
            this.email = email;
        }
    }

    @Entity
    static class Team {
        @Id
        long id = 1;

        @ManyToOne(optional = false)
        @JoinColumn(nullable = false)
        Person captain;
    }

    @Entity
    static class Badge {
        @Id
        long id;

        @Column(unique = true, nullable = false)
        String code;

        Badge() {}

        Badge(long id, String code) {
            this.id = id;
            this.code = code;
        }
    }

    private static Person person(EntityManager session, long id) {
        return session.find(Person.class, id);
    }

    private static void removeAll(EntityManager session) {
        session.createQuery("select p from Person p order by p.id", Person.class)
                .getResultList()
                .forEach(session::remove);
    }

    @DatabaseTest
    void rowsOfOneTableFollowTheRowsThatTheyReferTo(Unit unit) {
        Person[] people =
                LongStream.range(0, 5).mapToObj(id -> new Person(id, "p" + id)).toArray(Person[]::new);
        people[0].boss = people[3];
        people[3].boss = people[1];
        people[1].boss = people[4];
        people[2].boss = people[0];

        assertThat(unit.sentDuring(() -> unit.persist((Object[]) people))).containsExactly("insert person x5");
        assertThat(unit.sentBy(RowOrderTest::removeAll)).containsExactly("select person", "delete person x5");
    }

    @DatabaseTest
    void aRowThatRefersToItself(Unit unit) {
        Person founder = new Person(1, "a");
        founder.boss = founder;

        assertThat(unit.sentDuring(() -> unit.persist(founder))).containsExactly("insert person");
        unit.inTransaction(RowOrderTest::removeAll);
        assertThat(unit.rows("select id from Person")).isEmpty();
    }

    @DatabaseTest
    void aCycleInOneTableIsClosedByOneUpdate(Unit unit) {
        Person first = new Person(1, "a");
        Person second = new Person(2, "b");
        first.boss = second;
        second.boss = first;

        assertThat(unit.sentDuring(() -> unit.persist(first, second)))
                .containsExactly("insert person x2", "update person");
        assertThat(unit.rows("select id, boss_id from Person order by id")).containsExactly("1|2", "2|1");
        assertThat(unit.sentBy(RowOrderTest::removeAll))
                .containsExactly("select person", "update person", "delete person x2");
    }

    @DatabaseTest
    void aCycleOverTwoTablesIsCutWhereNullIsAllowed(Unit unit) {
        Team team = new Team();
        team.captain = new Person(1, "a");
        team.captain.team = team;

        assertThat(unit.sentDuring(() -> unit.persist(team, team.captain)))
                .containsExactly("insert person", "insert team", "update person");
        assertThat(unit.sentBy(session -> {
                    Person captain = person(session, 1);
                    session.remove(captain);
                    session.remove(captain.team);
                }))
                .endsWith("update person", "delete team", "delete person");
    }

    @DatabaseTest
    void aNewRowTakesTheUniqueValueOfARemovedOne(Unit unit) {
        unit.persist(new Person(1, "taken"));

        assertThat(unit.sentBy(session -> {
                    session.persist(new Person(2, "taken"));
                    session.remove(person(session, 1));
                }))
                .endsWith("delete person", "insert person");
    }

    @DatabaseTest
    void aNewRowTakesTheIdOfARemovedOne(Unit unit) {
        unit.persist(new Person(1, "old"));

        unit.inTransaction(session -> {
            session.remove(person(session, 1));
            session.persist(new Person(1, "new"));
            assertThat(person(session, 1).email).isEqualTo("new");
        });

        assertThat(unit.rows("select id, email from Person")).containsExactly("1|new");
    }

    @DatabaseTest
    void uniqueValuesPassAlongAChainOfRows(Unit unit) {
        unit.persist(new Person(1, "a"), new Person(2, "b"), new Person(3, "c"));

        unit.inTransaction(session -> {
            session.persist(new Person(4, "a"));
            person(session, 1).email = "b";
            person(session, 2).email = "c";
            session.remove(person(session, 3));
        });

        assertThat(unit.rows("select id, email from Person order by id")).containsExactly("1|b", "2|c", "4|a");
    }

    @DatabaseTest
    void twoRowsSwapAUniqueRelationship(Unit unit) {
        Person first = new Person(1, "a");
        Person second = new Person(2, "b");
        first.badge = new Badge(1, "x");
        second.badge = new Badge(2, "y");
        unit.persist(first, second);

        unit.inTransaction(session -> {
            Badge held = person(session, 1).badge;
            person(session, 1).badge = person(session, 2).badge;
            person(session, 2).badge = held;
        });

        assertThat(unit.rows("select id, badge_id from Person order by id")).containsExactly("1|2", "2|1");
    }

    @DatabaseTest
    void anOrphanIsReplacedByARowWithItsUniqueValue(Unit unit) {
        Person person = new Person(1, "a");
        person.badge = new Badge(1, "same");
        unit.persist(person);

        unit.inTransaction(session -> person(session, 1).badge = new Badge(2, "same"));

        assertThat(unit.rows("select id from Badge")).containsExactly("2");
        assertThat(unit.rows("select badge_id from Person")).containsExactly("2");
    }

    @DatabaseTest
    void aRowMovesFromARemovedTargetToANewOne(Unit unit) {
        Person worker = new Person(1, "a");
        worker.boss = new Person(2, "b");
        unit.persist(worker, worker.boss);

        assertThat(unit.sentBy(session -> {
                    Person moving = person(session, 1);
                    session.remove(moving.boss);
                    moving.boss = new Person(3, "c");
                    session.persist(moving.boss);
                }))
                .endsWith("insert person", "update person", "delete person");
    }

    @DatabaseTest
    void aUniqueKeyThatOnlyTheDatabaseKnowsIsRespected(TestDatabase database) {
        Unit unit = database.unit(Prize.class);
        database.execute("create unique index prize_name on Prize (name)");
        unit.persist(new Prize(1, "gold"));

        unit.inTransaction(session -> {
            session.persist(new Prize(2, "gold"));
            session.remove(session.find(Prize.class, 1L));
        });

        assertThat(unit.rows("select id from Prize")).containsExactly("2");
    }
}
