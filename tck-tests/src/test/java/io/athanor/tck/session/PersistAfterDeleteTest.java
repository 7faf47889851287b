package io.athanor.tck.session;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.athanor.tck.support.DatabaseTest;
import io.athanor.tck.support.Entities;
import io.athanor.tck.support.Unit;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.PersistenceException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.junit.jupiter.api.BeforeEach;

/** An entity that is persisted again after its delete gets all its rows back, or is refused. */
@Entities({PersistAfterDeleteTest.Recipe.class, PersistAfterDeleteTest.Spice.class, PersistAfterDeleteTest.Cook.class})
class PersistAfterDeleteTest {

    @Entity(name = "Recipe")
    static class Recipe {
        @Id
        long id = 1;

        @ElementCollection
        List<String> steps = new ArrayList<>();

        @ManyToMany
        Set<Spice> spices = new HashSet<>();

        @ManyToMany
        Set<Cook> cooks = new HashSet<>();
    }

    @Entity(name = "Spice")
    static class Spice {
        @Id
        long id = 3;
    }

    @Entity(name = "Cook")
    static class Cook {
        @Id
        long id;

        @ManyToOne
        Recipe favourite;
    }

    private static void deleteAndPersist(Unit unit, Consumer<Recipe> before, Consumer<Recipe> after) {
        unit.inTransaction(session -> {
            Recipe recipe = session.find(Recipe.class, 1L);
            before.accept(recipe);
            session.remove(recipe);
            session.flush();
            after.accept(recipe);
            session.persist(recipe);
        });
    }

    @BeforeEach
    void store(Unit unit) {
        Recipe recipe = new Recipe();
        recipe.steps.add("stir");
        Spice spice = new Spice();
        recipe.spices.add(spice);
        unit.persist(spice, recipe);
    }

    @DatabaseTest
    void collectionsThatWereNeverLoadedKeepTheirRows(Unit unit) {
        deleteAndPersist(unit, recipe -> {}, recipe -> {});

        assertThat(unit.rows("select steps from Recipe_steps")).containsExactly("stir");
        assertThat(unit.rows("select spices_id from Recipe_Spice")).containsExactly("3");
    }

    @DatabaseTest
    void aDeleteAtTheCommitReadsNoCollection(Unit unit) {
        EntityManager session = unit.begin();
        Recipe recipe = session.find(Recipe.class, 1L);

        session.remove(recipe);
        session.getTransaction().commit();

        assertThat(unit.factory().getPersistenceUnitUtil().isLoaded(recipe, "steps"))
                .isFalse();
        assertThat(unit.rows("select steps from Recipe_steps")).isEmpty();
    }

    @DatabaseTest
    void oneWhoseElementsMayReferToTheOwnerIsNotReadAndStopsIt(Unit unit) {
        unit.database()
                .execute(
                        "insert into Cook (id) values (5)",
                        "insert into Recipe_Cook (Recipe_id, cooks_id) values (1, 5)");

        assertThatThrownBy(() -> deleteAndPersist(unit, recipe -> {}, recipe -> {}))
                .isInstanceOf(PersistenceException.class)
                .hasMessageContaining("Recipe.cooks, which had not been loaded");

        assertThat(unit.rows("select cooks_id from Recipe_Cook")).containsExactly("5");
    }

    @DatabaseTest
    void oneThatWasLoadedOrHasBeenReplacedIsWritten(Unit unit) {
        deleteAndPersist(unit, recipe -> assertThat(recipe.steps).hasSize(1), recipe -> {});
        assertThat(unit.rows("select steps from Recipe_steps")).containsExactly("stir");

        deleteAndPersist(unit, recipe -> {}, recipe -> recipe.steps = List.of("bake"));
        assertThat(unit.rows("select steps from Recipe_steps")).containsExactly("bake");
    }

    @DatabaseTest
    void oneThatHadNoRowsIsNoObstacle(Unit unit) {
        unit.database().execute("delete from Recipe_steps");

        deleteAndPersist(unit, recipe -> {}, recipe -> {});

        assertThat(unit.rows("select id from Recipe")).containsExactly("1");
    }
}
