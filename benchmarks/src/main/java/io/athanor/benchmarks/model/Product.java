package io.athanor.benchmarks.model;

import jakarta.persistence.DiscriminatorColumn;
import jakarta.persistence.DiscriminatorValue;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Inheritance;
import jakarta.persistence.InheritanceType;
import java.util.List;

/** The root of a wide joined hierarchy. Each subclass has a table with one column of its own. */
@Entity
@Inheritance(strategy = InheritanceType.JOINED)
@DiscriminatorColumn(name = "kind")
public abstract class Product {
    /** The names of the subclasses and of their tables. */
    public static final List<String> KINDS = List.of(
            "Book", "Chair", "Drill", "Film", "Game", "Hat", "Kettle", "Lamp", "Mirror", "Phone", "Rug", "Tent");

    @Id
    private long id;

    private String name = "";

    public abstract int measure();

    public long checksum() {
        return id + name.length() + measure();
    }

    @Entity(name = "Book")
    @DiscriminatorValue("Book")
    public static class Book extends Product {
        private int bookMeasure;

        @Override
        public int measure() {
            return bookMeasure;
        }
    }

    @Entity(name = "Chair")
    @DiscriminatorValue("Chair")
    public static class Chair extends Product {
        private int chairMeasure;

        @Override
        public int measure() {
            return chairMeasure;
        }
    }

    @Entity(name = "Drill")
    @DiscriminatorValue("Drill")
    public static class Drill extends Product {
        private int drillMeasure;

        @Override
        public int measure() {
            return drillMeasure;
        }
    }

    @Entity(name = "Film")
    @DiscriminatorValue("Film")
    public static class Film extends Product {
        private int filmMeasure;

        @Override
        public int measure() {
            return filmMeasure;
        }
    }

    @Entity(name = "Game")
    @DiscriminatorValue("Game")
    public static class Game extends Product {
        private int gameMeasure;

        @Override
        public int measure() {
            return gameMeasure;
        }
    }

    @Entity(name = "Hat")
    @DiscriminatorValue("Hat")
    public static class Hat extends Product {
        private int hatMeasure;

        @Override
        public int measure() {
            return hatMeasure;
        }
    }

    @Entity(name = "Kettle")
    @DiscriminatorValue("Kettle")
    public static class Kettle extends Product {
        private int kettleMeasure;

        @Override
        public int measure() {
            return kettleMeasure;
        }
    }

    @Entity(name = "Lamp")
    @DiscriminatorValue("Lamp")
    public static class Lamp extends Product {
        private int lampMeasure;

        @Override
        public int measure() {
            return lampMeasure;
        }
    }

    @Entity(name = "Mirror")
    @DiscriminatorValue("Mirror")
    public static class Mirror extends Product {
        private int mirrorMeasure;

        @Override
        public int measure() {
            return mirrorMeasure;
        }
    }

    @Entity(name = "Phone")
    @DiscriminatorValue("Phone")
    public static class Phone extends Product {
        private int phoneMeasure;

        @Override
        public int measure() {
            return phoneMeasure;
        }
    }

    @Entity(name = "Rug")
    @DiscriminatorValue("Rug")
    public static class Rug extends Product {
        private int rugMeasure;

        @Override
        public int measure() {
            return rugMeasure;
        }
    }

    @Entity(name = "Tent")
    @DiscriminatorValue("Tent")
    public static class Tent extends Product {
        private int tentMeasure;

        @Override
        public int measure() {
            return tentMeasure;
        }
    }
}
