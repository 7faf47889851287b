package io.athanor.tck.flush;

import static org.assertj.core.api.Assertions.assertThat;

import io.athanor.Session;
import io.athanor.tck.support.Capability;
import io.athanor.tck.support.DatabaseTest;
import io.athanor.tck.support.TestDatabase;
import io.athanor.tck.support.Unit;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.h2.api.Trigger;

/** Writes that reach other rows, by a view or by code in the database, see what they would in the application's order. */
class FixedWritesTest {

    @Entity(name = "Team")
    static class Team {
        @Id
        long id;

        String name;
        int score;

        static Team of(long id, String name) {
            Team team = new Team();
            team.id = id;
            team.name = name;
            return team;
        }
    }

    @Entity(name = "Player")
    static class Player {
        @Id
        long id;

        Long team;

        static Player of(long id, Long team) {
            Player player = new Player();
            player.id = id;
            player.team = team;
            return player;
        }
    }

    @Entity(name = "Goal")
    static class Goal {
        @Id
        @GeneratedValue(strategy = GenerationType.IDENTITY)
        Long id;

        Long team = 1L;
    }

    @Entity(name = "Fan")
    static class Fan {
        @Id
        long id;

        @ElementCollection
        Set<Integer> songs = new HashSet<>();

        @ElementCollection
        Set<Integer> flags = new HashSet<>();
    }

    private static Unit league(TestDatabase database) {
        return database.unit(Team.class, Player.class, Goal.class);
    }

    /** With the players in one batch, the second would come before its team. */
    private static void assertATeamComesBeforeItsPlayers(Unit unit) {
        assertThat(unit.sentBy(session -> Stream.of(
                                Player.of(1, null),
                                Team.of(1, "red"),
                                Team.of(2, "blue"),
                                Player.of(2, 1L),
                                Player.of(3, 2L))
                        .forEach(session::persist)))
                .hasSizeLessThanOrEqualTo(3)
                .contains("insert team x2");
        assertThat(unit.rows("select team from Player order by id")).containsExactly("null", "1", "2");
    }

    /** In the order of the ids, the first team would take its name while the second still has it. */
    private static void renameAgainstTheIds(EntityManager session, String freed) {
        session.find(Team.class, 2L).name = "3";
        session.find(Team.class, 1L).name = freed;
    }

    private static void addTwoTeams(TestDatabase database) {
        database.execute("insert into Team (id, name, score) values (1, '1', 0), (2, '2', 0)");
    }

    @DatabaseTest
    void aRowThatATriggerAddsIsThereForLaterInserts(TestDatabase database) {
        Unit unit = league(database);
        database.execute(
                "create table Roster (id bigint primary key)",
                "alter table Player add foreign key (team) references Roster (id)");
        if (database.vendor().has(Capability.SQL_TRIGGERS)) {
            database.afterInsert("Team", "insert into Roster values (new.id)");
        } else {
            database.execute(
                    "create trigger enrol after insert on Team for each row call '" + Enrol.class.getName() + "'");
        }

        assertATeamComesBeforeItsPlayers(unit);
    }

    @DatabaseTest(needs = Capability.FUNCTIONS_IN_COLUMNS)
    void aFunctionInACheckSeesTheEarlierInserts(TestDatabase database) {
        Unit unit = league(database);
        database.execute(
                "create function plays(t bigint) returns boolean stable language sql as 'select t is null or t in (select id from Team)'",
                "alter table Player add check (plays(team))");

        assertATeamComesBeforeItsPlayers(unit);
    }

    /** For H2, whose triggers are classes. */
    public static class Enrol implements Trigger {
        @Override
        public void fire(Connection connection, Object[] before, Object[] after) throws SQLException {
            try (Statement statement = connection.createStatement()) {
                statement.execute("insert into Roster select id from Team except select id from Roster");
            }
        }
    }

    @DatabaseTest(needs = Capability.PARTITION_TABLES)
    void aForeignKeyBetweenPartitionsIsKept(TestDatabase database) {
        Unit unit = league(database);
        database.execute(
                "drop table Player, Team",
                "create table Team (id bigint primary key, name text, score int) partition by range (id)",
                "create table Player (id bigint primary key, team bigint) partition by range (id)",
                "create table OtherTeams partition of Team default",
                "create table OtherPlayers partition of Player default",
                "alter table OtherPlayers add foreign key (team) references OtherTeams (id)");

        assertATeamComesBeforeItsPlayers(unit);
    }

    @DatabaseTest(needs = Capability.UPDATABLE_VIEWS)
    void theKeysBehindAViewAreKept(TestDatabase database) {
        Unit unit = league(database);
        database.execute(
                "alter table Team rename to Club",
                "alter table Club add unique (name)",
                "create view Team as select * from Club",
                "alter table Player add foreign key (team) references Club (id)");

        assertATeamComesBeforeItsPlayers(unit);
        unit.inTransaction(session -> renameAgainstTheIds(session, "blue"));

        assertThat(unit.rows("select name from Club order by id")).containsExactly("blue", "3");
    }

    @DatabaseTest(needs = Capability.SQL_TRIGGERS)
    void theLastUpdateHasTheLastWordAndTheyStillBatch(TestDatabase database) {
        Unit unit = league(database);
        addTwoTeams(database);
        database.execute("create table Latest (name varchar(9))", "insert into Latest values ('')");
        database.after("update", "Team", "update Latest set name = new.name");

        assertThat(unit.sentBy(session -> renameAgainstTheIds(session, "last"))).endsWith("update team x2");

        assertThat(unit.rows("select name from Latest")).containsExactly("last");
    }

    @DatabaseTest(needs = Capability.REWRITE_RULES)
    void soItHasUnderARule(TestDatabase database) {
        Unit unit = league(database);
        addTwoTeams(database);
        database.execute(
                "create table Latest as select '' as name",
                "create rule latest as on update to Team do also update Latest set name = new.name");

        unit.inTransaction(session -> renameAgainstTheIds(session, "last"));

        assertThat(unit.rows("select name from Latest")).containsExactly("last");
    }

    @DatabaseTest(needs = Capability.TRIGGER_FUNCTIONS)
    void aTriggerThatACascadeRunsCountsForTheDelete(TestDatabase database) {
        Unit unit = league(database);
        addTwoTeams(database);
        database.execute(
                "insert into Player (id, team) values (1, 1), (2, 2)",
                "alter table Player add foreign key (team) references Team (id) on delete cascade",
                "create table Latest as select 0 as id");
        database.after("delete", "Player", "update Latest set id = old.id");

        unit.inTransaction(session -> Stream.of(2L, 1L).forEach(id -> session.remove(session.find(Team.class, id))));

        assertThat(unit.rows("select id from Latest")).containsExactly("1");
    }

    @DatabaseTest(needs = Capability.SQL_TRIGGERS)
    void aRowOfACollectionKeepsItsPlaceToo(TestDatabase database) {
        Unit unit = database.unit(Fan.class);
        database.execute("create table Seen (n int)");
        database.afterInsert("Fan_songs", "insert into Seen select count(*) from Fan_flags");

        unit.inTransaction(session -> LongStream.of(1, 2).forEach(id -> {
            Fan fan = new Fan();
            fan.id = id;
            fan.songs.add(1);
            fan.flags.add(1);
            session.persist(fan);
        }));

        assertThat(unit.rows("select max(n) - min(n) from Seen")).containsExactly("1");
    }

    @DatabaseTest(needs = Capability.SQL_TRIGGERS)
    void anInsertThatWaitsForAUniqueValueLeavesTheOthersInOrder(TestDatabase database) {
        Unit unit = league(database);
        addTwoTeams(database);
        database.execute(
                "insert into Team (id, name, score) values (3, 'gone', 0)",
                "create unique index team_name on Team (name)",
                "create table Latest (name varchar(9))",
                "insert into Latest values ('')");
        database.after("update", "Team", "update Latest set name = new.name");

        unit.inTransaction(session -> {
            renameAgainstTheIds(session, "last");
            session.remove(session.find(Team.class, 3L));
            session.persist(Team.of(4, "gone"));
        });

        assertThat(unit.rows("select name from Team order by id")).containsExactly("last", "3", "gone");
        assertThat(unit.rows("select name from Latest")).containsExactly("last");
    }

    @DatabaseTest(needs = Capability.TRIGGER_FUNCTIONS)
    void aTriggerThatStaysInItsRowFixesNothing(TestDatabase database) {
        Unit unit = league(database);
        database.execute(
                "create function stamp() returns trigger language plpgsql as"
                        + " $$ begin new.score := extract(year from now()); return new; end $$",
                "create trigger stamp before insert or update on Team for each row execute function stamp()");

        assertThat(unit.sentBy(session -> LongStream.rangeClosed(1, 200).forEach(id -> {
                    session.persist(Team.of(id, "new"));
                    session.persist(Player.of(id, null));
                })))
                .containsExactly("insert team x8", "insert player x8");
        assertThat(unit.sentBy(session -> renameAgainstTheIds(session, "last")))
                .containsExactly("select team", "select team", "update team x2");
        assertThat(unit.recorder().statements().get(2).rows()).containsExactly(List.of("last", 1L), List.of("3", 2L));
    }

    @DatabaseTest(needs = Capability.TEXT_AS_NUMBER)
    void textsThatAreOneNumberKeepTheirOrder(TestDatabase database) {
        Unit unit = league(database);
        database.execute("alter table Team drop column name", "alter table Team add column name int unique");
        addTwoTeams(database);

        unit.inTransaction(session -> renameAgainstTheIds(session, "02"));

        assertThat(unit.rows("select name from Team order by id")).containsExactly("2", "3");
    }

    @DatabaseTest(needs = Capability.SQL_TRIGGERS)
    void aTriggerInALongBatchSeesNoLaterRows(TestDatabase database) {
        Unit unit = league(database);
        database.execute("create table Seen (n int)");
        database.afterInsert("Player", "insert into Seen select count(*) from Player");

        assertThat(unit.sentBy(session -> LongStream.range(0, 200).forEach(id -> session.persist(Player.of(id, null)))))
                .containsExactly("insert player x200");

        assertThat(unit.rows("select count(distinct n) from Seen")).containsExactly("200");
    }

    @DatabaseTest(needs = Capability.FUNCTIONS_IN_COLUMNS)
    void aDefaultInALongBatchSeesTheEarlierRows(TestDatabase database) {
        Unit unit = league(database);
        database.execute(
                "create function shirt() returns bigint stable language sql as 'select count(*) from Player'",
                "alter table Player add column shirt bigint default shirt()");

        unit.persist(
                LongStream.range(0, 200).mapToObj(id -> Player.of(id, null)).toArray());

        assertThat(unit.rows("select count(*) from Player where shirt = id")).containsExactly("200");
    }

    private static Unit countingGoals(TestDatabase database) {
        Unit unit = league(database);
        database.afterInsert("Goal", "update Team set score = score + 1");
        return unit;
    }

    private static Stream<Object> teamsAndGoals() {
        return Stream.of(Team.of(1, "a"), new Goal(), Team.of(2, "b"), new Goal(), Team.of(3, "c"));
    }

    private static void assertEachTeamSawTheLaterGoals(Unit unit) {
        assertThat(unit.rows("select score from Team order by id")).containsExactly("2", "1", "0");
    }

    @DatabaseTest(needs = Capability.SQL_TRIGGERS)
    void anIdentityInsertWithATriggerFollowsTheEarlierPersists(TestDatabase database) {
        Unit unit = countingGoals(database);

        unit.persist(teamsAndGoals().toArray());

        assertEachTeamSawTheLaterGoals(unit);
    }

    @DatabaseTest(needs = Capability.SQL_TRIGGERS)
    void soItDoesWhenItHasWaitedForTheTransaction(TestDatabase database) {
        Unit unit = countingGoals(database);
        EntityManager session = unit.open();

        teamsAndGoals().forEach(session::persist);
        session.getTransaction().begin();
        session.getTransaction().commit();

        assertEachTeamSawTheLaterGoals(unit);
    }

    @DatabaseTest(needs = Capability.SQL_TRIGGERS)
    void soItDoesInBulk(TestDatabase database) {
        Unit unit = countingGoals(database);

        unit.inTransaction(session -> Session.of(session).insertAll(teamsAndGoals()));

        assertEachTeamSawTheLaterGoals(unit);
    }

    @DatabaseTest(needs = Capability.SQL_TRIGGERS)
    void anIdentityInsertFollowsAnEarlierPersistWithATrigger(TestDatabase database) {
        Unit unit = league(database);
        database.execute(
                "create table Roster (id bigint primary key)",
                "alter table Goal add foreign key (team) references Roster (id)");
        database.afterInsert("Team", "insert into Roster values (new.id)");

        assertThat(unit.sentBy(session -> Stream.of(Team.of(1, "a"), new Goal(), Player.of(1, null), new Goal())
                        .forEach(session::persist)))
                .containsExactly("insert team", "insert goal", "insert goal", "insert player");
    }

    @DatabaseTest(needs = {Capability.IDENTITY_SEQUENCES, Capability.TRIGGER_FUNCTIONS})
    void aStatementTriggerSeesTheSequenceAtEachRow(TestDatabase database) {
        Unit unit = league(database);
        database.execute(
                "create table Seen (n bigint)",
                "create function see() returns trigger language plpgsql as"
                        + " $$ begin insert into Seen values (currval('goal_id_seq')); return null; end $$",
                "create trigger see after insert on Goal for each statement execute function see()");

        unit.persist(Stream.generate(Goal::new).limit(15).toArray());

        assertThat(unit.rows("select n from Seen order by n")).isEqualTo(unit.rows("select id from Goal order by id"));
    }

    @DatabaseTest(once = true)
    void aFlushThatMovesNothingDoesNotAskTheCatalog(TestDatabase database) {
        Unit unit = league(database);

        unit.persist(Team.of(1, "a"), Team.of(2, "b"), Player.of(1, 1L));

        assertThat(unit.recorder().allStatements()).hasSize(2);
    }
}
