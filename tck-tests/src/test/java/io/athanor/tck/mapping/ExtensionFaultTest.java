package io.athanor.tck.mapping;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.athanor.annotations.AnyReference;
import io.athanor.annotations.CollectionClass;
import io.athanor.annotations.CreatedAt;
import io.athanor.annotations.DatabaseDefault;
import io.athanor.annotations.DiscriminatorValues;
import io.athanor.annotations.Formula;
import io.athanor.annotations.IdOf;
import io.athanor.annotations.Immutable;
import io.athanor.annotations.Interned;
import io.athanor.annotations.KeyedBy;
import io.athanor.annotations.Ordering;
import io.athanor.annotations.Partition;
import io.athanor.annotations.Through;
import io.athanor.annotations.TwoWay;
import io.athanor.annotations.Where;
import io.athanor.collections.LargeCollection;
import io.athanor.tck.support.DatabaseTest;
import io.athanor.tck.support.TestDatabase;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.persistence.PersistenceException;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

class ExtensionFaultTest {

    enum Side {
        LEFT,
        RIGHT
    }

    interface Unused {}

    @Entity
    static class Target {
        @Id
        long id;

        Side side;
        String name;
    }

    @Entity
    static class Misplaced {
        @Id
        long id;

        @Where("id > 0")
        String filtered;

        @Formula("1")
        @DatabaseDefault("2")
        Integer both;

        @DatabaseDefault("0")
        int primitive;

        @CreatedAt
        String created;

        @Interned
        Integer number;

        @ManyToOne
        @TwoWay
        Target owning;

        @ManyToOne
        Target target;

        @IdOf("target")
        String wrongType;

        @IdOf("taget")
        Long misspelt;

        @AnyReference
        Unused nothing;

        @OneToMany
        @JoinColumn(name = "a")
        @Partition(attribute = "side", value = "UP")
        List<Target> up;

        @OneToMany
        @JoinColumn(name = "b")
        @Ordering("name")
        List<Target> byText;

        @OneToMany
        @JoinColumn(name = "c")
        @Ordering
        Set<Target> unordered;

        @OneToMany
        @JoinColumn(name = "d")
        @CollectionClass(HashSet.class)
        List<Target> wrongClass;

        @OneToMany(fetch = FetchType.EAGER)
        @JoinColumn(name = "e")
        LargeCollection<Target> eager;

        @OneToMany
        @JoinColumn(name = "f")
        @KeyedBy({"id", "name"})
        Map<String, Target> noRecord;

        @Through("target.nmae")
        String name;
    }

    @DatabaseTest(once = true)
    void anAnnotationThatCannotWorkIsRefusedWithItsCure(TestDatabase db) {
        assertThatThrownBy(() -> db.unit(Target.class, Misplaced.class))
                .isInstanceOf(PersistenceException.class)
                .hasMessageContainingAll(
                        "filtered: @Where belongs on a relationship",
                        "both: @Formula and @DatabaseDefault contradict each other",
                        "primitive: a primitive is never null",
                        "created: a String cannot hold the time of a write",
                        "number: only what is stored as a string can be interned",
                        "owning: @TwoWay belongs on the mappedBy side",
                        "wrongType: it shows the id of Target. Make it a java.lang.Long",
                        "Did you mean 'target'?",
                        "nothing: no entity of this unit is a",
                        "up: the value 'UP' of @Partition is no Side. Use one of [LEFT, RIGHT]",
                        "byText: @Ordering counts",
                        "unordered: @Ordering applies to a List",
                        "wrongClass: its @CollectionClass",
                        "eager: a LargeCollection",
                        "noRecord: its key has 2 parts",
                        "name: @Through names 'target.nmae'");
    }

    @Entity
    @Immutable(shared = true)
    static class Shared {
        @Id
        long id;

        @ManyToOne
        Target target;
    }

    @Entity
    @Where("id > 0")
    static class FilteredSubclass extends Target {}

    @Entity
    @DiscriminatorValues("x")
    static class Alone {
        @Id
        long id;
    }

    @DatabaseTest(once = true)
    void soIsOneOnAClass(TestDatabase db) {
        assertThatThrownBy(() -> db.unit(Shared.class, FilteredSubclass.class, Alone.class))
                .hasMessageContainingAll(
                        "Shared: its instances are shared",
                        "FilteredSubclass: @Where holds for a whole hierarchy",
                        "Alone: it has @DiscriminatorValues, but its hierarchy has no discriminator");
    }
}
