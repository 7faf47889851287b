package io.athanor.tck.loading;

import static org.assertj.core.api.Assertions.assertThat;

import io.athanor.Loading;
import io.athanor.annotations.Subtypes;
import io.athanor.tck.support.DatabaseTest;
import io.athanor.tck.support.TestDatabase;
import io.athanor.tck.support.Unit;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.Id;
import jakarta.persistence.Inheritance;
import jakarta.persistence.InheritanceType;
import jakarta.persistence.MappedSuperclass;
import jakarta.persistence.Version;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** One three-level hierarchy under each strategy and each choice of {@link Subtypes}. The objects must be the same. */
class InheritanceTest {
    @MappedSuperclass
    abstract static class Numbered {
        @Id
        long id;

        @Version
        int version;

        String name;

        abstract String details();

        void alter() {}
    }

    @Entity
    @Inheritance(strategy = InheritanceType.SINGLE_TABLE)
    static class Shape extends Numbered {
        @Override
        String details() {
            return "root";
        }
    }

    @Entity
    static class Polygon extends Shape {
        Integer sides;

        @Override
        String details() {
            return "middle " + sides;
        }

        @Override
        void alter() {
            sides = 4;
        }
    }

    @Entity
    static class Square extends Polygon {
        Integer edge;

        @Override
        String details() {
            return "leaf " + sides + " " + edge;
        }

        @Override
        void alter() {
            super.alter();
            edge = 7;
        }
    }

    @Entity
    @Inheritance(strategy = InheritanceType.TABLE_PER_CLASS)
    static class Payment extends Numbered {
        @Override
        String details() {
            return "root";
        }
    }

    @Entity
    static class Card extends Payment {
        Integer digits;

        @Override
        String details() {
            return "middle " + digits;
        }

        @Override
        void alter() {
            digits = 4;
        }
    }

    @Entity
    static class Credit extends Card {
        Integer grace;

        @Override
        String details() {
            return "leaf " + digits + " " + grace;
        }

        @Override
        void alter() {
            super.alter();
            grace = 7;
        }
    }

    @Entity
    @Inheritance(strategy = InheritanceType.JOINED)
    @Subtypes(Loading.JOIN)
    static class Animal extends Numbered {
        @Override
        String details() {
            return "root";
        }
    }

    @Entity
    static class Mammal extends Animal {
        Integer legs;

        @Override
        String details() {
            return "middle " + legs;
        }

        @Override
        void alter() {
            legs = 4;
        }
    }

    @Entity
    static class Hound extends Mammal {
        Integer tricks;

        @Override
        String details() {
            return "leaf " + legs + " " + tricks;
        }

        @Override
        void alter() {
            super.alter();
            tricks = 7;
        }
    }

    @Entity
    @Inheritance(strategy = InheritanceType.JOINED)
    @Subtypes(Loading.BATCH)
    static class Vehicle extends Numbered {
        @Override
        String details() {
            return "root";
        }
    }

    @Entity
    static class Car extends Vehicle {
        Integer wheels;

        @Override
        String details() {
            return "middle " + wheels;
        }

        @Override
        void alter() {
            wheels = 4;
        }
    }

    @Entity
    static class Van extends Car {
        Integer seats;

        @Override
        String details() {
            return "leaf " + wheels + " " + seats;
        }

        @Override
        void alter() {
            super.alter();
            seats = 7;
        }
    }

    @Entity
    static class Boat extends Vehicle {
        Integer masts;
    }

    @DatabaseTest
    void singleTable(TestDatabase database) {
        assertThat(live(database.unit(Shape.class, Polygon.class, Square.class), Shape::new, Polygon::new, Square::new))
                .containsExactly("select shape");
    }

    @DatabaseTest
    void tablePerClass(TestDatabase database) {
        assertThat(live(database.unit(Payment.class, Card.class, Credit.class), Payment::new, Card::new, Credit::new))
                .hasSize(1);
    }

    @DatabaseTest
    void joinedInOneStatement(TestDatabase database) {
        assertThat(live(database.unit(Animal.class, Mammal.class, Hound.class), Animal::new, Mammal::new, Hound::new))
                .containsExactly("select animal");
    }

    @DatabaseTest
    void joinedInOneMoreStatementForEachSubclassPresent(TestDatabase database) {
        assertThat(live(
                        database.unit(Vehicle.class, Car.class, Van.class, Boat.class),
                        Vehicle::new,
                        Car::new,
                        Van::new))
                .hasSize(3)
                .startsWith("select vehicle")
                .doesNotContain("select boat");
    }

    @DatabaseTest
    void joinedTablesAreWrittenInBatchesFromTheRootDown(TestDatabase database) {
        Unit unit = database.unit(Animal.class, Mammal.class, Hound.class);

        assertThat(unit.sentDuring(() -> store(unit, List.of(Hound::new, Animal::new, Mammal::new))))
                .containsExactly("insert animal x6", "insert mammal x4", "insert hound x2");
        assertThat(unit.sentBy(session -> all(session, Animal.class).forEach(session::remove)))
                .containsExactly("select animal", "delete hound x2", "delete mammal x4", "delete animal x6");
    }

    /** Stores, changes, reads and removes two objects of each class. Returns what reading them all sent. */
    private static List<String> live(
            Unit unit, Supplier<Numbered> root, Supplier<Numbered> middle, Supplier<Numbered> leaf) {
        Class<? extends Numbered> rootClass = root.get().getClass();
        store(unit, List.of(root, middle, leaf));
        unit.inTransaction(session -> all(session, rootClass).forEach(Numbered::alter));

        unit.recorder().clear();
        List<? extends Numbered> read = unit.fromTransaction(session -> all(session, rootClass));
        List<String> sent = unit.recorder().summary();

        assertThat(read)
                .extracting(Numbered::details)
                .containsExactly("root", "middle 4", "leaf 4 7", "root", "middle 4", "leaf 4 7");
        assertThat(read).extracting(entity -> entity.version).containsExactly(0, 1, 1, 0, 1, 1);
        assertThat(all(unit.open(), middle.get().getClass()))
                .extracting(entity -> entity.id)
                .containsExactly(1L, 2L, 4L, 5L);
        assertThat(unit.find(rootClass, 2L).details()).isEqualTo("leaf 4 7");
        assertThat(unit.find(leaf.get().getClass(), 1L)).isNull();

        unit.inTransaction(session -> all(session, rootClass).forEach(session::remove));
        assertThat(all(unit.open(), rootClass)).isEmpty();
        return sent;
    }

    private static void store(Unit unit, List<Supplier<Numbered>> classes) {
        unit.inTransaction(session -> IntStream.range(0, 6).forEach(id -> {
            Numbered entity = classes.get(id % 3).get();
            entity.id = id;
            session.persist(entity);
        }));
    }

    private static <T> List<T> all(EntityManager session, Class<T> type) {
        return session.createQuery("select e from " + type.getSimpleName() + " e order by e.id", type)
                .getResultList();
    }
}
