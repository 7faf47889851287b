package io.athanor.tck.sql;

import static org.assertj.core.api.Assertions.assertThat;

import io.athanor.tck.support.DatabaseTest;
import io.athanor.tck.support.Entities;
import io.athanor.tck.support.Unit;
import jakarta.persistence.CollectionTable;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.Inheritance;
import jakarta.persistence.InheritanceType;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.Lob;
import jakarta.persistence.ManyToOne;
import java.util.Set;
import java.util.function.Consumer;

@Entities(
        value = {
            JoinedTablesQueryTest.Animal.class,
            JoinedTablesQueryTest.Dog.class,
            JoinedTablesQueryTest.Puppy.class,
            JoinedTablesQueryTest.Cat.class
        },
        rows = JoinedTablesQueryTest.Rows.class)
class JoinedTablesQueryTest extends HierarchyCase {

    @Entity
    @Inheritance(strategy = InheritanceType.JOINED)
    abstract static class Animal {
        @Id
        int id;

        String name;

        @ManyToOne(fetch = FetchType.LAZY)
        Animal friend;

        @ElementCollection
        @CollectionTable(name = "Tag", joinColumns = @JoinColumn(name = "owner"))
        Set<String> tags;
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
            store(session, new Dog(), new Puppy(), new Cat());
        }
    }

    @DatabaseTest
    void onlyTheTablesThatAreNeededAreJoined(Unit unit) {
        assertThat(Results.sql(unit, "select p.age from Puppy p where p.id = 2"))
                .doesNotContain("join");
        assertThat(Results.sql(unit, "select p.name from Puppy p"))
                .containsOnlyOnce("join")
                .doesNotContain("dog");
    }
}
