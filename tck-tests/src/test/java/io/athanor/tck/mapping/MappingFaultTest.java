package io.athanor.tck.mapping;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.athanor.tck.support.DatabaseTest;
import io.athanor.tck.support.TestDatabase;
import jakarta.persistence.AttributeOverride;
import jakarta.persistence.Column;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.Index;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.NamedNativeQuery;
import jakarta.persistence.NamedQuery;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OneToOne;
import jakarta.persistence.OrderBy;
import jakarta.persistence.OrderColumn;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.Table;
import jakarta.persistence.Version;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;

class MappingFaultTest {

    @Entity
    static class Fine {
        @Id
        long id;

        @ManyToOne
        Fine parent;
    }

    @Entity
    static class NoId {
        String name;
    }

    @Entity
    static class Several {
        @Id
        long id;

        Fine unmarked;
        Thread unmappable;

        @OneToMany(mappedBy = "parnet")
        List<Fine> misspelt;

        @OneToMany
        ArrayList<Fine> concrete;

        @ManyToOne
        String notAnEntity;

        @OneToMany
        @OrderColumn
        Set<Fine> unordered;

        @GeneratedValue
        long serial;

        @Version
        String version;

        @OneToMany
        @OrderBy("idd")
        List<Fine> sorted;

        @ManyToOne
        @JoinColumn(referencedColumnName = "code")
        Fine byCode;

        @Column(table = "extra")
        String elsewhere;

        @OneToMany
        Map<Long, List<Fine>> grouped;
    }

    @DatabaseTest(once = true)
    void allFaultsAreReportedTogetherEachWithItsPlace(TestDatabase db) {
        assertThatThrownBy(() -> db.unit(Fine.class, NoId.class, Several.class))
                .isInstanceOf(PersistenceException.class)
                .hasMessageContainingAll(
                        "13 mapping faults",
                        "NoId: the entity has no id",
                        "Several.unmarked: Fine is an entity. Add @ManyToOne",
                        "Several.unmappable: there is no column type for java.lang.Thread",
                        "Several.misspelt: mappedBy names 'parnet'",
                        "Did you mean 'parent'?",
                        "Several.concrete:",
                        "Several.notAnEntity: its target java.lang.String is not an entity",
                        "Several.unordered: @OrderColumn applies to a List",
                        "Several.serial: @GeneratedValue applies only to an id",
                        "Several.version:",
                        "Several.sorted: @OrderBy names 'idd'",
                        "Several.byCode: it refers to the column 'code'",
                        "Several.elsewhere:",
                        "Several.grouped: a map whose values are collections");
        assertThat(db.recorder().statements()).isEmpty();
    }

    @Entity
    static class Dependent {
        @Id
        @OneToOne
        NoId owner;

        @ManyToMany
        Set<NoId> others;
    }

    @DatabaseTest(once = true)
    void whatFollowsFromAFaultIsNotReportedAgain(TestDatabase db) {
        assertThatThrownBy(() -> db.unit(Dependent.class, NoId.class)).hasMessageContaining("has a mapping fault");
    }

    @DatabaseTest(once = true)
    void aTargetOutsideTheUnitIsNamed(TestDatabase db) {
        assertThatThrownBy(() -> db.unit(Dependent.class))
                .hasMessageContainingAll("Dependent.owner", "is not in this persistence unit");
    }

    @Embeddable
    static class Address {
        String city;
    }

    @Entity
    static class TwoAddresses {
        @Id
        long id;

        Address home;

        @AttributeOverride(name = "cty", column = @Column(name = "work_city"))
        Address work;
    }

    @DatabaseTest(once = true)
    void aMisspeltOverrideAndTheClashThatItLeavesAreBothFound(TestDatabase db) {
        assertThatThrownBy(() -> db.unit(TwoAddresses.class))
                .hasMessageContainingAll(
                        "names 'cty'",
                        "Did you mean 'city'?",
                        "work.city: its column TwoAddresses.city is also written by");
    }

    @Embeddable
    static class Link {
        String label;
        Link next;
    }

    @Entity
    static class Circular {
        @Id
        @OneToOne
        Circular other;

        Link link;
    }

    @DatabaseTest(once = true)
    void circlesEndInAFault(TestDatabase db) {
        assertThatThrownBy(() -> db.unit(Circular.class))
                .hasMessageContainingAll("its id is derived from itself", "contains itself");
    }

    @Entity
    @Table(indexes = @Index(columnList = "titel desc"))
    static class Indexed {
        @Id
        long id;

        String title;
    }

    @DatabaseTest(once = true)
    void anIndexNeedsItsColumn(TestDatabase db) {
        assertThatThrownBy(() -> db.unit(Indexed.class)).hasMessageContainingAll("'titel'", "Did you mean 'title'?");
    }

    @Entity(name = "Fine")
    @NamedQuery(name = "all", query = "select f from Fine f")
    @NamedNativeQuery(name = "all", query = "select * from Fine")
    static class Namesake {
        @Id
        long id;

        Namesake(long id) {
            this.id = id;
        }
    }

    @DatabaseTest(once = true)
    void namesAreUniqueAndEntitiesCanBeCreated(TestDatabase db) {
        assertThatThrownBy(() -> db.unit(Fine.class, Namesake.class))
                .hasMessageContainingAll(
                        "entity name 'Fine' is also that of", "the query 'all'", "no constructor without parameters");
    }

    @Entity
    static class TwoDefaultJoinTables {
        @Id
        long id;

        @ManyToMany
        Set<Fine> liked;

        @ManyToMany
        Set<Fine> disliked;
    }

    @DatabaseTest(once = true)
    void twoRelationshipsCannotShareADefaultJoinTable(TestDatabase db) {
        assertThatThrownBy(() -> db.unit(Fine.class, TwoDefaultJoinTables.class))
                .hasMessageContaining("disliked: its default join table TwoDefaultJoinTables_Fine is taken");
    }
}
