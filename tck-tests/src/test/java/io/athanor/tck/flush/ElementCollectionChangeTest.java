package io.athanor.tck.flush;

import static org.assertj.core.api.Assertions.assertThat;

import io.athanor.tck.support.DatabaseTest;
import io.athanor.tck.support.Entities;
import io.athanor.tck.support.Unit;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.OrderColumn;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.junit.jupiter.api.BeforeEach;

@Entities(ElementCollectionChangeTest.Recipe.class)
class ElementCollectionChangeTest {
    @Embeddable
    record Amount(Integer grams, String remark) {}

    @Embeddable
    static class Step {
        String action;

        Step() {}

        Step(String action) {
            this.action = action;
        }
    }

    @Entity
    static class Recipe {
        @Id
        long id = 1;

        @ElementCollection
        Set<String> tags = new HashSet<>(Set.of("a", "b", "c"));

        @ElementCollection
        List<Integer> ratings = new ArrayList<>(List.of(5, 5, 3));

        @ElementCollection
        @OrderColumn
        List<Step> steps = new ArrayList<>(List.of(new Step("mix"), new Step("rest"), new Step("bake")));

        @ElementCollection
        Map<String, String> titles = new HashMap<>(Map.of("en", "Bread", "no", "Brød"));

        @ElementCollection
        Set<Amount> amounts = new HashSet<>(Set.of(new Amount(100, null), new Amount(200, "sifted")));

        @ElementCollection
        SortedSet<String> seasons = new TreeSet<>(Set.of("winter", "autumn"));
    }

    private Unit unit;

    @BeforeEach
    void store(Unit unit) {
        this.unit = unit;
        unit.persist(new Recipe());
    }

    private List<String> writesOf(Consumer<Recipe> change) {
        return unit.sentBy(session -> change.accept(session.find(Recipe.class, 1L))).stream()
                .filter(sent -> !sent.startsWith("select"))
                .toList();
    }

    private Recipe stored() {
        return unit.find(Recipe.class, 1L);
    }

    @DatabaseTest
    void readingWritesNothing() {
        assertThat(writesOf(recipe -> {
                    assertThat(recipe.tags).containsExactlyInAnyOrder("a", "b", "c");
                    assertThat(recipe.ratings).containsExactlyInAnyOrder(5, 5, 3);
                    assertThat(recipe.steps).extracting(step -> step.action).containsExactly("mix", "rest", "bake");
                    assertThat(recipe.titles).isEqualTo(new Recipe().titles);
                    assertThat(recipe.amounts).isEqualTo(new Recipe().amounts);
                    assertThat(recipe.seasons).containsExactly("autumn", "winter");
                }))
                .isEmpty();
    }

    @DatabaseTest
    void aSetWritesOnlyTheDifference() {
        assertThat(writesOf(recipe -> {
                    recipe.tags.removeIf("a"::equals);
                    recipe.tags.addAll(List.of("b", "d", "e"));
                }))
                .containsExactly("delete recipe_tags", "insert recipe_tags x2");
        assertThat(stored().tags).containsExactlyInAnyOrder("b", "c", "d", "e");
    }

    @DatabaseTest
    void aNewCollectionReplacesAnUnloadedOne() {
        writesOf(recipe -> recipe.tags = new HashSet<>(Set.of("c", "z")));
        assertThat(stored().tags).containsExactlyInAnyOrder("c", "z");

        writesOf(recipe -> recipe.tags = null);
        assertThat(stored().tags).isEmpty();
    }

    @DatabaseTest
    void clearingIsOneDelete() {
        assertThat(writesOf(recipe -> recipe.tags.clear())).containsExactly("delete recipe_tags");
    }

    @DatabaseTest
    void aBagCountsItsDuplicates() {
        writesOf(recipe -> recipe.ratings.remove(Integer.valueOf(5)));
        assertThat(stored().ratings).containsExactlyInAnyOrder(5, 3);

        assertThat(writesOf(recipe -> recipe.ratings.add(3))).containsExactly("insert recipe_ratings");
        assertThat(stored().ratings).containsExactlyInAnyOrder(5, 3, 3);
    }

    @DatabaseTest
    void anOrderedListKeepsItsOrder() {
        assertThat(writesOf(recipe -> recipe.steps.add(new Step("cool")))).containsExactly("insert recipe_steps");
        writesOf(recipe -> {
            recipe.steps.remove(1);
            Collections.swap(recipe.steps, 0, 2);
        });

        assertThat(unit.rows("select steps_ORDER, action from Recipe_steps order by 1"))
                .containsExactly("0|cool", "1|bake", "2|mix");
    }

    @DatabaseTest
    void aChangeInsideAnElementIsSeen() {
        assertThat(writesOf(recipe -> recipe.steps.get(1).action = "knead")).containsExactly("update recipe_steps");
        assertThat(stored().steps.get(1).action).isEqualTo("knead");
    }

    @DatabaseTest
    void anElementWithANullColumnCanBeRemoved() {
        writesOf(recipe -> recipe.amounts.remove(new Amount(100, null)));

        assertThat(stored().amounts).containsExactly(new Amount(200, "sifted"));
    }

    @DatabaseTest
    void aMapWritesOnlyTheDifference() {
        assertThat(writesOf(recipe -> {
                    recipe.titles.keySet().remove("no");
                    recipe.titles.entrySet().iterator().next().setValue("Loaf");
                    recipe.titles.putIfAbsent("de", "Brot");
                }))
                .containsExactlyInAnyOrder("delete recipe_titles", "update recipe_titles", "insert recipe_titles");
        assertThat(stored().titles).isEqualTo(Map.of("en", "Loaf", "de", "Brot"));
    }

    @DatabaseTest
    void theCollectionGivenToPersistIsStillWatchedAfterAFlush() {
        Recipe recipe = new Recipe();
        recipe.id = 2;
        Set<String> original = recipe.tags;

        unit.inTransaction(session -> {
            session.persist(recipe);
            session.flush();
            original.add("late");
        });

        assertThat(unit.find(Recipe.class, 2L).tags).contains("late");
    }

    @DatabaseTest
    void aCollectionTakenFromAnotherEntityIsCopied() {
        unit.inTransaction(session -> {
            Recipe copy = new Recipe();
            copy.id = 2;
            Recipe source = session.find(Recipe.class, 1L);
            source.tags.add("shared");
            copy.tags = source.tags;
            session.persist(copy);
        });

        assertThat(unit.find(Recipe.class, 2L).tags).hasSize(4).isEqualTo(stored().tags);
    }
}
