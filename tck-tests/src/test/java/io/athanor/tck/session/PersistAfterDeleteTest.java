package io.athanor.tck.session;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.athanor.tck.support.DatabaseTest;
import io.athanor.tck.support.Entities;
import io.athanor.tck.support.Unit;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.PersistenceException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.BeforeEach;

/** An entity that is persisted again after its delete gets all its rows back, or is refused. */
@Entities(PersistAfterDeleteTest.Recipe.class)
class PersistAfterDeleteTest {

    @Entity(name = "Recipe")
    static class Recipe {
        @Id
        long id = 1;

        @ElementCollection
        List<String> steps = new ArrayList<>();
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
        unit.persist(recipe);
    }

    @DatabaseTest
    void aCollectionWhoseRowsWereNeverReadStopsIt(Unit unit) {
        assertThatThrownBy(() -> deleteAndPersist(unit, recipe -> {}, recipe -> {}))
                .isInstanceOf(PersistenceException.class)
                .hasMessageContaining("Recipe.steps, which had not been loaded");

        assertThat(unit.rows("select steps from Recipe_steps")).containsExactly("stir");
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
