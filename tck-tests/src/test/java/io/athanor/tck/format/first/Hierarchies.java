package io.athanor.tck.format.first;

import io.athanor.Loading;
import io.athanor.annotations.Discriminator;
import io.athanor.annotations.DiscriminatorValues;
import io.athanor.annotations.Subtypes;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.Inheritance;
import jakarta.persistence.InheritanceType;
import java.util.List;

/** Each strategy of inheritance, and each way to tell a row's class. */
final class Hierarchies {
    static final List<Class<?>> ENTITIES = List.of(
            Payment.class,
            Card.class,
            Cash.class,
            Vehicle.class,
            Lorry.class,
            Paper.class,
            Letter.class,
            Creature.class,
            Bird.class);

    @Entity
    static class Payment {
        @Id
        @GeneratedValue
        Long id;
    }

    @Entity
    @DiscriminatorValues({"VISA", "AMEX"})
    static class Card extends Payment {
        String holder = "holder";
    }

    @Entity
    static class Cash extends Payment {
        int coins = 3;
    }

    @Entity
    @Inheritance(strategy = InheritanceType.JOINED)
    @Subtypes(Loading.BATCH)
    static class Vehicle {
        @Id
        @GeneratedValue
        Long id;

        int wheels = 4;
    }

    @Entity
    static class Lorry extends Vehicle {
        int tonnes = 12;
    }

    @Entity
    @Inheritance(strategy = InheritanceType.TABLE_PER_CLASS)
    static class Paper {
        @Id
        @GeneratedValue
        Long id;

        int pages = 2;
    }

    @Entity
    static class Letter extends Paper {
        String postmark = "north";
    }

    @Entity
    @Discriminator(formula = "case when wings > 0 then 'Bird' else 'Creature' end")
    static class Creature {
        @Id
        @GeneratedValue
        Long id;

        int wings;
    }

    @Entity
    static class Bird extends Creature {
        Bird() {
            wings = 2;
        }
    }

    private Hierarchies() {}

    static List<Object> sample() {
        return List.of(
                new Payment(),
                new Card(),
                new Cash(),
                new Vehicle(),
                new Lorry(),
                new Paper(),
                new Letter(),
                new Creature(),
                new Bird());
    }
}
