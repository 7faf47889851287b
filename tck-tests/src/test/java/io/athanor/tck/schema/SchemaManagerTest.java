package io.athanor.tck.schema;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.athanor.tck.support.DatabaseTest;
import io.athanor.tck.support.TestDatabase;
import io.athanor.tck.support.Unit;
import jakarta.persistence.CheckConstraint;
import jakarta.persistence.Column;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.Index;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.PersistenceConfiguration;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.SchemaManager;
import jakarta.persistence.SchemaValidationException;
import jakarta.persistence.Table;
import java.io.StringReader;
import java.io.StringWriter;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

class SchemaManagerTest {
    private static final String PREFIX = "jakarta.persistence.schema-generation.";
    private static final String ACTION = PersistenceConfiguration.SCHEMAGEN_DATABASE_ACTION;
    private static final String LOAD = "jakarta.persistence.sql-load-script-source";
    private static final Class<?>[] MODEL = {Team.class, Player.class};

    enum Role {
        KEEPER,
        STRIKER
    }

    @Entity
    @Table(
            name = "team",
            comment = "It's a \\ team",
            indexes = @Index(columnList = "name desc"),
            check = @CheckConstraint(constraint = "id >= 0"))
    static class Team {
        @Id
        @GeneratedValue(strategy = GenerationType.TABLE)
        Long id;

        @Column(unique = true, comment = "its name")
        String name;

        @ManyToOne
        Player captain;
    }

    @Entity
    @Table(name = "player")
    static class Player {
        @Id
        @GeneratedValue
        Long id;

        @Enumerated(EnumType.STRING)
        Role role;

        @ManyToOne(optional = false)
        Team team;

        @ManyToOne
        Player mentor;

        @ElementCollection
        Set<String> nicknames = new HashSet<>();
    }

    private static void storeACycle(Unit unit) {
        unit.inTransaction(session -> {
            Team team = new Team();
            Player first = new Player();
            Player second = new Player();
            first.team = team;
            second.team = team;
            first.mentor = second;
            second.mentor = first;
            first.nicknames.add("one");
            team.captain = first;
            List.of(team, first, second).forEach(session::persist);
        });
    }

    @DatabaseTest
    void createAndDropCanBeRepeated(TestDatabase database) throws Exception {
        Unit unit = database.unit(MODEL);
        SchemaManager schema = unit.factory().getSchemaManager();
        storeACycle(unit);
        schema.create(false);
        schema.validate();
        assertThat(unit.rows("select count(*) from player")).containsExactly("2");

        schema.drop(false);
        schema.drop(false);
        assertThatThrownBy(schema::validate)
                .hasMessageContaining("table team is missing")
                .hasMessageContaining("sequence");
        schema.create(false);
        schema.validate();
    }

    @DatabaseTest
    void truncateEmptiesACycleAndLoadsTheScriptAgain(TestDatabase database) {
        Unit unit = database.unit(
                Map.of(LOAD, new StringReader("insert into team (id, name) values (1000, 'loaded')")), MODEL);
        storeACycle(unit);
        unit.factory().getSchemaManager().truncate();
        assertThat(unit.rows("select name from team")).containsExactly("loaded");
        assertThat(unit.rows("select id from player")).isEmpty();
        storeACycle(unit);
    }

    @DatabaseTest
    void aSecondStartWithCreateKeepsTheDataAndDoesNotLoadAgain(TestDatabase database) {
        for (int start = 0; start < 2; start++) {
            database.unit(Map.of(LOAD, new StringReader("insert into team (id, name) values (1, 'loaded');")), MODEL);
        }
        assertThat(database.rows("select name from team")).containsExactly("loaded");
    }

    @DatabaseTest
    void validationListsEveryFault(TestDatabase database) {
        database.execute("create table team (id bigint primary key, naem varchar(20), captain_id date)");
        assertThatThrownBy(() -> database.unit(Map.of(ACTION, "validate"), MODEL))
                .isInstanceOf(PersistenceException.class)
                .hasCauseInstanceOf(SchemaValidationException.class)
                .message()
                .containsIgnoringCase("team.name is missing. Did you mean 'naem'?")
                .containsIgnoringCase("team.captain_id is of type date")
                .contains("table player is missing");
    }

    @DatabaseTest
    void theScriptsThatItWritesCreateAndDropTheSchema(TestDatabase database) throws Exception {
        StringWriter create = new StringWriter();
        StringWriter drop = new StringWriter();
        SchemaManager schema = database.unit(
                        Map.of(
                                ACTION,
                                "none",
                                PREFIX + "scripts.action",
                                "drop-and-create",
                                PREFIX + "scripts.create-target",
                                create,
                                PersistenceConfiguration.SCHEMAGEN_DROP_TARGET,
                                drop),
                        MODEL)
                .factory()
                .getSchemaManager();
        assertThatThrownBy(schema::validate).isInstanceOf(SchemaValidationException.class);

        storeACycle(database.unit(Map.of(PREFIX + "create-script-source", new StringReader(create.toString())), MODEL));
        schema.validate();

        database.unit(Map.of(ACTION, "drop", PREFIX + "drop-script-source", new StringReader(drop.toString())), MODEL);
        assertThatThrownBy(schema::validate)
                .hasMessageContaining("team is missing")
                .hasMessageContaining("player is missing");
    }

    @Test
    void aScriptNeedsNoDatabaseIfTheProductIsNamed() {
        StringWriter create = new StringWriter();
        new PersistenceConfiguration("offline")
                .provider(TestDatabase.PROVIDER)
                .managedClass(Team.class)
                .managedClass(Player.class)
                .property("jakarta.persistence.database-product-name", "MariaDB")
                .property(PREFIX + "scripts.action", "create")
                .property(PREFIX + "scripts.create-target", create)
                .createEntityManagerFactory()
                .close();
        assertThat(create.toString()).contains("create table team (").contains("comment 'It''s a \\\\ team'");
    }

    @Entity
    @Table(name = "shelf", schema = "athanor_annex")
    static class Shelf {
        @Id
        @GeneratedValue(strategy = GenerationType.IDENTITY)
        Long id;
    }

    @DatabaseTest
    void schemasAreCreatedAndDroppedWhenAskedFor(TestDatabase database) throws Exception {
        Unit unit = database.unit(
                Map.of(ACTION, "drop-and-create", PREFIX + "create-database-schemas", "true"), Shelf.class);
        try {
            unit.persist(new Shelf());
            unit.factory().getSchemaManager().validate();
            assertThat(unit.rows("select id from athanor_annex.shelf")).containsExactly("1");
        } finally {
            unit.factory().getSchemaManager().drop(true);
        }
        database.execute("create schema athanor_annex");
        unit.factory().getSchemaManager().drop(true);
    }

    @DatabaseTest(once = true)
    void aWrongActionOrAMissingTargetIsNamed(TestDatabase database) {
        assertThatThrownBy(() -> database.unit(Map.of(ACTION, "update"), MODEL))
                .isInstanceOf(PersistenceException.class)
                .hasMessageContaining("drop-and-create");
        assertThatThrownBy(() -> database.unit(Map.of(PREFIX + "scripts.action", "create"), MODEL))
                .isInstanceOf(PersistenceException.class)
                .hasMessageContaining("create-target");
    }
}
