package io.athanor.tck.sql;

import io.athanor.tck.support.Entities;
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
            TablePerClassQueryTest.Animal.class,
            TablePerClassQueryTest.Dog.class,
            TablePerClassQueryTest.Puppy.class,
            TablePerClassQueryTest.Cat.class
        },
        rows = TablePerClassQueryTest.Rows.class)
class TablePerClassQueryTest extends HierarchyCase {

    @Entity
    @Inheritance(strategy = InheritanceType.TABLE_PER_CLASS)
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
}
