package io.athanor.tck.loading;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.athanor.tck.support.DatabaseTest;
import io.athanor.tck.support.Entities;
import io.athanor.tck.support.Unit;
import jakarta.persistence.CascadeType;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityNotFoundException;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.Inheritance;
import jakarta.persistence.InheritanceType;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.PersistenceException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.LongStream;
import org.junit.jupiter.api.BeforeEach;

@Entities({
    LazyReferenceTest.Owner.class,
    LazyReferenceTest.Pet.class,
    LazyReferenceTest.Dog.class,
    LazyReferenceTest.Cat.class,
    LazyReferenceTest.Home.class
})
class LazyReferenceTest {
    @Entity
    static class Home {
        @Id
        long id = 1;

        String street = "Main";

        public long getId() {
            return id;
        }

        String street() {
            return street;
        }

        Home self() {
            return this;
        }

        @Override
        public boolean equals(Object other) {
            return other instanceof Home home && street().equals(home.street());
        }

        @Override
        public int hashCode() {
            return street.hashCode();
        }
    }

    @Entity
    @Inheritance(strategy = InheritanceType.JOINED)
    abstract static class Pet {
        @Id
        long id;

        abstract String sound();
    }

    @Entity
    static class Dog extends Pet {
        String bark;

        @Override
        String sound() {
            return bark;
        }
    }

    @Entity
    static class Cat extends Pet {
        @Override
        String sound() {
            return "miaow";
        }
    }

    @Entity
    static class Owner {
        @Id
        long id;

        @ManyToOne(fetch = FetchType.LAZY, cascade = CascadeType.PERSIST)
        Pet pet;

        @ManyToOne(fetch = FetchType.LAZY, cascade = CascadeType.PERSIST)
        Home home;

        @ElementCollection
        Set<String> hobbies = new HashSet<>();
    }

    @BeforeEach
    void store(Unit unit) {
        Home home = new Home();
        home.street = "Elm";
        unit.inTransaction(session -> LongStream.range(0, 10).forEach(id -> {
            Dog dog = new Dog();
            dog.bark = "woof " + id;
            Owner owner = new Owner();
            owner.id = id;
            owner.home = home;
            owner.pet = id % 2 == 0 ? dog : new Cat();
            owner.pet.id = id;
            session.persist(owner);
        }));
        unit.recorder().clear();
    }

    @DatabaseTest
    void isTheEntityItself(Unit unit) {
        EntityManager session = unit.open();
        Home home = session.getReference(Home.class, 1L);
        assertThat(unit.recorder().summary()).isEmpty();

        assertThat(home.self()).isSameAs(home);
        assertThat(home.street).isEqualTo("Elm");
        assertThat(session.find(Home.class, 1L)).isSameAs(home);
        assertThat(unit.recorder().summary()).containsExactly("select home");
    }

    @DatabaseTest
    void givesItsIdWithoutLoading(Unit unit) {
        Home home = unit.find(Owner.class, 0L).home;

        assertThat(unit.sentDuring(() -> assertThat(home.getId()).isOne())).isEmpty();
    }

    @DatabaseTest
    void equalsAndHashCodeSeeItsState(Unit unit) {
        Home elm = new Home();
        elm.street = "Elm";

        assertThat(unit.open().getReference(Home.class, 1L).hashCode()).isEqualTo(elm.hashCode());
        assertThat(elm).isEqualTo(unit.open().getReference(Home.class, 1L));
    }

    @DatabaseTest
    void hasItsRealClass(Unit unit) {
        EntityManager session = unit.open();

        assertThat(session.find(Owner.class, 0L).pet).isInstanceOf(Dog.class).isSameAs(session.find(Dog.class, 0L));
        assertThat(session.getReference(Pet.class, 1L)).isInstanceOf(Cat.class);
        assertThat(session.find(Dog.class, 1L)).isNull();
    }

    @DatabaseTest
    void realClassesAreFoundForAWholeResultAtOnce(Unit unit) {
        List<Owner> owners =
                unit.open().createQuery("select o from Owner o", Owner.class).getResultList();

        assertThat(owners)
                .allSatisfy(owner -> assertThat(owner.pet.sound())
                        .isEqualTo(owner.pet instanceof Dog ? "woof " + owner.id : "miaow"));
        assertThat(unit.recorder().summary()).hasSizeLessThanOrEqualTo(4);
    }

    @DatabaseTest
    void toAMissingRowFailsWhenTouched(Unit unit) {
        EntityManager session = unit.open();
        Home missing = session.getReference(Home.class, 9L);

        assertThatThrownBy(missing::street)
                .isInstanceOf(EntityNotFoundException.class)
                .hasMessageContaining("Home");
        assertThat(session.find(Home.class, 9L)).isNull();
    }

    @DatabaseTest(once = true)
    void afterTheSessionClosedTheErrorNamesTheAttributeAndTheWaysToLoadIt(Unit unit) {
        Owner owner = unit.fromTransaction(session -> session.find(Owner.class, 0L));

        assertThatThrownBy(owner.hobbies::size)
                .isInstanceOf(PersistenceException.class)
                .hasMessageContainingAll("Owner", "hobbies", "join fetch", "entity graph");
        assertThatThrownBy(owner.home::street)
                .isInstanceOf(PersistenceException.class)
                .hasMessageContainingAll("Owner", "home", "join fetch", "entity graph");
    }
}
