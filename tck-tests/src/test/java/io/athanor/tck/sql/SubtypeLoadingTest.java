package io.athanor.tck.sql;

import static org.assertj.core.api.Assertions.assertThat;

import io.athanor.Loading;
import io.athanor.Session;
import io.athanor.annotations.Subtypes;
import io.athanor.query.Select;
import io.athanor.tck.support.DatabaseTest;
import io.athanor.tck.support.Entities;
import io.athanor.tck.support.Unit;
import jakarta.persistence.CascadeType;
import jakarta.persistence.DiscriminatorColumn;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.Id;
import jakarta.persistence.Inheritance;
import jakarta.persistence.InheritanceType;
import jakarta.persistence.OneToMany;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

@Entities(
        value = {
            SubtypeLoadingTest.Animal.class,
            SubtypeLoadingTest.Dog.class,
            SubtypeLoadingTest.Cat.class,
            SubtypeLoadingTest.Toy.class
        },
        rows = SubtypeLoadingTest.Rows.class)
class SubtypeLoadingTest {
    private static final Select<Animal> ANIMALS = Select.from(Animal.class).orderBy("id");

    @Entity
    @Inheritance(strategy = InheritanceType.JOINED)
    @DiscriminatorColumn
    @Subtypes(Loading.BATCH)
    abstract static class Animal {
        @Id
        int id;

        String name;

        String name() {
            return name;
        }

        abstract int feat();
    }

    @Entity
    static class Dog extends Animal {
        int tricks;

        @OneToMany(cascade = CascadeType.ALL)
        List<Toy> toys = new ArrayList<>();

        @Override
        int feat() {
            return tricks;
        }
    }

    @Entity
    static class Cat extends Animal {
        int lives;

        @Override
        int feat() {
            return lives;
        }
    }

    @Entity
    static class Toy {
        @Id
        int id;
    }

    static final class Rows implements Consumer<EntityManager> {
        @Override
        public void accept(EntityManager session) {
            for (int i = 1; i <= 2; i++) {
                Dog dog = new Dog();
                dog.id = i;
                dog.tricks = i;
                dog.toys.add(new Toy());
                dog.toys.get(0).id = i;
                Cat cat = new Cat();
                cat.id = 2 + i;
                cat.lives = 2 + i;
                session.persist(dog);
                session.persist(cat);
            }
        }
    }

    private static List<String> sentFor(Unit unit, Select<Animal> select) {
        return unit.sentDuring(
                () -> assertThat(Session.of(unit.open()).list(select).stream().map(Animal::feat))
                        .containsExactly(1, 2, 3, 4));
    }

    @DatabaseTest
    void batchTakesAStatementForEachSubclassPresent(Unit unit) {
        assertThat(sentFor(unit, ANIMALS)).containsExactly("select animal", "select dog", "select cat");
        assertThat(unit.recorder().statements()).noneMatch(sent -> sent.sql().contains("join"));
        assertThat(unit.sentDuring(() -> Session.of(unit.open()).list(ANIMALS.where("id < 3"))))
                .containsExactly("select animal", "select dog");
    }

    @DatabaseTest
    void aQueryChoosesForAllSubclassesOrForSome(Unit unit) {
        assertThat(sentFor(unit, ANIMALS.subtypes(Loading.JOIN))).containsExactly("select animal");
        assertThat(unit.recorder().statements().get(0).sql())
                .isEqualTo("select a1.id, a1.name, a1.DTYPE, d2.tricks, c3.lives from Animal a1"
                        + " left join Dog d2 on d2.id = a1.id left join Cat c3 on c3.id = a1.id order by a1.id");
        assertThat(sentFor(unit, ANIMALS.subtypes(Loading.JOIN, Dog.class)))
                .containsExactly("select animal", "select cat");
    }

    @DatabaseTest
    void lazyWaitsForATouchAndThenLoadsTheCohort(Unit unit) {
        List<Animal> animals = Session.of(unit.open()).list(ANIMALS.subtypes(Loading.LAZY));
        assertThat(unit.sentDuring(() -> animals.forEach(Animal::name))).isEmpty();
        assertThat(unit.sentDuring(() -> animals.subList(0, 2).forEach(Animal::feat)))
                .containsExactly("select dog");
    }

    @DatabaseTest
    void conditionsAndOrderUseSubclassAttributesWhateverTheLoading(Unit unit) {
        assertThat(
                        Results.of(
                                unit,
                                "select a.id from Animal a where a.id < 9 or treat(a as Cat).lives > 3 order by treat(a as Dog).tricks desc nulls last, a.id"))
                .containsExactly("2", "1", "3", "4");
    }

    @DatabaseTest
    void relationshipsOfASubclassLoadFromAQueryOnTheBase(Unit unit) {
        List<Animal> animals =
                unit.fromTransaction(session -> Session.of(session).list(ANIMALS.load("toys", Loading.BATCH)));
        assertThat(((Dog) animals.get(1)).toys).hasSize(1);
        animals = unit.fromTransaction(session -> session.createQuery(
                        "select a from Animal a left join fetch treat(a as Dog).toys order by a.id", Animal.class)
                .getResultList());
        assertThat(animals).hasSize(4);
        assertThat(((Dog) animals.get(1)).toys).hasSize(1);
    }

    @DatabaseTest
    void mergeStoresTheBaseAttributesOfAnEntityWhoseSubclassWasNeverLoaded(Unit unit) {
        Animal dog = unit.fromTransaction(session ->
                Session.of(session).list(ANIMALS.subtypes(Loading.LAZY)).get(0));
        dog.name = "Rex";

        unit.inTransaction(session -> session.merge(dog));

        assertThat(unit.rows("select a.name, d.tricks from Animal a join Dog d on d.id = a.id where a.id = 1"))
                .containsExactly("Rex|1");
        assertThat(unit.find(Dog.class, 1).toys).hasSize(1);
    }
}
