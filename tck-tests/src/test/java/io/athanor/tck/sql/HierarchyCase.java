package io.athanor.tck.sql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.athanor.Loading;
import io.athanor.tck.support.DatabaseTest;
import io.athanor.tck.support.Unit;
import jakarta.persistence.CollectionTable;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.Lob;
import jakarta.persistence.LockModeType;
import jakarta.persistence.LockTimeoutException;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.PessimisticLockException;
import jakarta.persistence.Query;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/**
 * The same queries on a hierarchy however it is stored. An abstract Animal has a name, a friend and tags; a Dog has
 * tricks, and its subclass Puppy an age; a Cat has lives. There is one of each, with the ids 1, 2 and 3: rex, whose
 * friend is tom; pip, who is rex's only fan; and tom.
 */
abstract class HierarchyCase {

    @Entity
    abstract static class Animal {
        @Id
        int id;

        String name;

        @ManyToOne(fetch = FetchType.LAZY)
        Animal friend;

        @ElementCollection
        @CollectionTable(name = "Tag", joinColumns = @JoinColumn(name = "owner"))
        Set<String> tags;

        void is(int number, String called, Animal befriended, String... labels) {
            id = number;
            name = called;
            friend = befriended;
            tags = Set.of(labels);
        }
    }

    @Entity
    static class Dog extends Animal {
        int tricks;

        @Override
        public String toString() {
            return name + " " + tricks;
        }
    }

    @Entity
    static class Puppy extends Dog {
        int age;

        @Override
        public String toString() {
            return super.toString() + " " + age;
        }
    }

    @Entity
    static class Cat extends Animal {
        int lives;

        @Lob
        String diary;

        @Override
        public String toString() {
            return name + " " + lives;
        }
    }

    static final class Rows implements Consumer<EntityManager> {
        @Override
        public void accept(EntityManager session) {
            Cat tom = new Cat();
            tom.is(3, "tom", null);
            tom.lives = 9;
            tom.diary = "dear diary";
            Dog rex = new Dog();
            rex.is(1, "rex", tom, "big");
            rex.tricks = 5;
            Puppy pip = new Puppy();
            pip.is(2, "pip", rex, "wee");
            pip.tricks = 1;
            pip.age = 3;
            List.of(tom, rex, pip).forEach(session::persist);
        }
    }

    private static List<String> names(Unit unit, String condition, Object... arguments) {
        return Results.of(unit, "select a.name from Animal a where " + condition + " order by a.id", arguments);
    }

    @DatabaseTest
    void eachLoadingGivesTheSameObjects(Unit unit) {
        Map<Loading, Integer> statements = Map.of(Loading.JOIN, 1, Loading.BATCH, 4, Loading.LAZY, 4);
        statements.forEach((loading, count) -> {
            unit.recorder().clear();
            Query query = unit.open()
                    .createQuery("select a from Animal a order by a.id")
                    .setHint("athanor.subtypes", loading);
            assertThat(Results.of(query)).containsExactly("rex 5", "pip 1 3", "tom 9");
            assertThat(unit.recorder().statements()).hasSize(count);
        });
    }

    @DatabaseTest
    void aSubclassHasOnlyItsOwnInstances(Unit unit) {
        assertThat(Results.of(unit, "select d from Dog d order by d.id")).containsExactly("rex 5", "pip 1 3");
        assertThat(Results.of(unit, "select count(p) from Puppy p")).containsExactly("1");
        assertThat(Results.of(
                        unit, "select a.name, c.name from Animal a left join Cat c on c = a.friend order by a.id"))
                .containsExactly("rex|tom", "pip|null", "tom|null");
        assertThat(Results.of(unit, "select d.name, c.name from Dog d right join Cat c on c.id = d.id"))
                .containsExactly("null|tom");
    }

    @DatabaseTest
    void typeIsTheExactClass(Unit unit) {

        assertThat(names(unit, "type(a) = Dog")).containsExactly("rex");
        assertThat(names(unit, "type(a) not in (Animal, Dog)")).containsExactly("pip", "tom");
        assertThat(names(unit, "type(a) in ?1", List.of(Cat.class))).containsExactly("tom");
        assertThat(names(unit, "type(a.friend) = ?1", Cat.class)).containsExactly("rex");
        assertThat(Results.of(unit, "select type(a), count(a) from Animal a group by type(a)"))
                .containsExactlyInAnyOrder("Dog|1", "Puppy|1", "Cat|1");
    }

    @DatabaseTest
    void treatSeesOnlyTheSubclass(Unit unit) {
        assertThat(names(unit, "treat(a as Dog).tricks > 2 or treat(a as Cat).lives = 9"))
                .containsExactly("rex", "tom");
        assertThat(names(unit, "treat(a as Dog).name like '%'")).containsExactly("rex", "pip");
        assertThat(Results.of(
                        unit, "select a.name, f.tricks from Animal a left join treat(a.friend as Dog) f order by a.id"))
                .containsExactly("rex|null", "pip|5", "tom|null");
    }

    @DatabaseTest
    void entitiesOfDifferentClassesAreUnited(Unit unit) {
        assertThat(Results.of(unit, "select p from Puppy p union select c from Cat c"))
                .containsExactlyInAnyOrder("pip 1 3", "tom 9");
        assertThat(Results.of(unit, "select a from Animal a except select d from Dog d"))
                .containsExactly("tom 9");
    }

    @DatabaseTest
    void entitiesAreGrouped(Unit unit) {
        assertThat(Results.of(unit, "select a, count(t) from Animal a left join a.tags t group by a order by a.id"))
                .containsExactly("rex 5|1", "pip 1 3|1", "tom 9|0");
    }

    @DatabaseTest
    void anUpdateReachesEveryTable(Unit unit) {
        assertThat(Results.update(unit, "update Animal a set a.name = upper(a.name) where a.id > 1"))
                .isEqualTo(2);
        assertThat(Results.update(unit, "update Dog d set d.name = d.name || '!'"))
                .isEqualTo(2);
        assertThat(Results.update(unit, "update Dog d set d.tricks = length(d.name), d.name = 'x' where d.tricks = 5"))
                .isEqualTo(1);
        assertThat(Results.update(unit, "update Puppy p set p.age = p.age + 1 where p.friend.name = 'x'"))
                .isEqualTo(1);
        assertThat(Results.of(unit, "select a from Animal a order by a.id"))
                .containsExactly("x 4", "PIP! 1 4", "TOM 9");
    }

    @DatabaseTest
    void aDeleteReachesEveryTable(Unit unit) {
        assertThat(Results.update(unit, "delete from Dog d where d.friend.name = 'rex'"))
                .isEqualTo(1);
        assertThat(Results.update(unit, "delete from Animal a where a.name = 'rex'"))
                .isEqualTo(1);
        assertThat(unit.rows("select count(*) from Tag")).containsExactly("0");
        assertThat(Results.update(unit, "delete from Dog")).isZero();
        assertThat(Results.update(unit, "delete from Animal")).isEqualTo(1);
    }

    @DatabaseTest
    void aLockKeepsOthersOut(Unit unit) {
        for (String jpql : List.of(
                "select a from Animal a where a.id = 2", "select distinct d from Dog d join d.tags t order by d.id")) {
            EntityManager holder = unit.begin();
            assertThat(Results.of(holder.createQuery(jpql).setLockMode(LockModeType.PESSIMISTIC_WRITE)))
                    .contains("pip 1 3");
            EntityManager other = unit.begin();
            Query rival = other.createQuery("select p.age from Puppy p")
                    .setLockMode(LockModeType.PESSIMISTIC_WRITE)
                    .setHint("jakarta.persistence.lock.timeout", 0);
            assertThatThrownBy(rival::getResultList)
                    .isInstanceOfAny(LockTimeoutException.class, PessimisticLockException.class);
            other.getTransaction().rollback();
            holder.getTransaction().rollback();
        }
    }

    @DatabaseTest
    void aNativeRowIsOfItsRealClass(Unit unit) {

        assertThat(Results.of(unit.open().createNativeQuery("select owner as id from Tag order by 1", Animal.class)))
                .containsExactly("rex 5", "pip 1 3");
    }
}
