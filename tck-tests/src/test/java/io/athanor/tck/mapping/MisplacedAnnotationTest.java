package io.athanor.tck.mapping;

import static org.assertj.core.api.Assertions.assertThat;

import io.athanor.tck.support.DatabaseTest;
import io.athanor.tck.support.TestDatabase;
import io.athanor.tck.support.Unit;
import io.athanor.tck.support.Warnings;
import jakarta.persistence.Basic;
import jakarta.persistence.Column;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Embedded;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.IdClass;
import jakarta.persistence.Inheritance;
import jakarta.persistence.InheritanceType;
import jakarta.persistence.Lob;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.MapKeyColumn;
import jakarta.persistence.MapKeyEnumerated;
import jakarta.persistence.MapKeyJoinColumn;
import jakarta.persistence.MappedSuperclass;
import jakarta.persistence.OneToOne;
import jakarta.persistence.OrderBy;
import jakarta.persistence.PrimaryKeyJoinColumn;
import jakarta.persistence.TableGenerator;
import jakarta.persistence.Version;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** None of the standard's annotations is passed over in silence. */
class MisplacedAnnotationTest {

    @Embeddable
    static class Size {
        Integer width;
    }

    @Embeddable
    static class Audit {
        @Version
        int revision;
    }

    @Entity(name = "Contradictory")
    static class Contradictory {
        @Id
        long id;

        @Basic
        @Embedded
        Size size;

        @Basic
        @ManyToOne
        Contradictory parent;

        @Embedded
        @OneToOne
        Contradictory twin;

        Audit audit;
    }

    @DatabaseTest(once = true)
    void twoKindsOfAttributeAndAVersionInAnEmbeddableAreLoggedAndStored(TestDatabase db) {
        List<Unit> units = new ArrayList<>();
        assertThat(Warnings.during(() -> units.add(db.unit(Contradictory.class))))
                .satisfiesExactlyInAnyOrder(
                        line -> assertThat(line).contains("size: @Basic has no effect on an embedded value"),
                        line -> assertThat(line).contains("parent: @Basic has no effect on a relationship"),
                        line -> assertThat(line).contains("twin: @Embedded has no effect on a relationship"),
                        line -> assertThat(line)
                                .contains("audit.revision: @Version in an embeddable is never checked"));
        Contradictory entity = new Contradictory();
        entity.id = 4;
        entity.parent = entity;
        entity.twin = entity;
        entity.size = new Size();
        entity.size.width = 3;
        entity.audit = new Audit();
        entity.audit.revision = 7;

        units.get(0).persist(entity);

        assertThat(
                        units.get(0)
                                .rows(
                                        "select id from Contradictory where parent_id = 4 and twin_id = 4 and width = 3 and revision = 7"))
                .containsExactly("4");
    }

    @MappedSuperclass
    @Inheritance(strategy = InheritanceType.JOINED)
    static class Base {
        @Id
        long id;
    }

    @Entity(name = "Careless")
    @PrimaryKeyJoinColumn(name = "base")
    static class Careless extends Base {
        @Column(name = "dimension")
        Size size;

        @OrderBy
        String name;

        @Column(name = "cache")
        transient String cached;

        @ManyToOne
        @Lob
        Careless parent;

        @ElementCollection
        @MapKeyJoinColumn(name = "language")
        Map<String, String> titles;

        @ElementCollection
        @MapKeyEnumerated
        Set<String> tags;

        @Column(length = 3)
        void setName(String name) {
            this.name = name;
        }
    }

    @DatabaseTest(once = true)
    void oneThatHasNoEffectIsLogged(TestDatabase db) {
        assertThat(Warnings.during(() -> db.unit(Careless.class)))
                .map(line -> line.substring(line.indexOf('$') + 1, line.lastIndexOf(". ")))
                .containsExactlyInAnyOrder(
                        "Base: @Inheritance has no effect on a mapped superclass",
                        "Careless: @PrimaryKeyJoinColumn has no effect on an entity whose table is not joined to a superclass's",
                        "Careless.size: @Column has no effect on an embedded value, whose columns @AttributeOverride changes",
                        "Careless.name: @OrderBy has no effect on an attribute that is no collection",
                        "Careless.cached: it is transient, so it is not stored and @Column has no effect",
                        "Careless.parent: @Lob has no effect on a relationship",
                        "Careless.titles: @MapKeyJoinColumn has no effect on a map whose keys are no entities",
                        "Careless.tags: @MapKeyEnumerated has no effect on an attribute that is no Map",
                        "Careless.setName: @Column has no effect on a setter");
    }

    static class Pair {
        long id;
        int part;
    }

    @Embeddable
    static class Claim {
        @OneToOne(orphanRemoval = true)
        Hasty prize;
    }

    @MappedSuperclass
    static class Named {
        @Column(name = "title")
        String name;
    }

    @Entity(name = "Hasty")
    @IdClass(Pair.class)
    @TableGenerator(name = "counter")
    static class Hasty extends Named {
        @Id
        @GeneratedValue(strategy = GenerationType.SEQUENCE, generator = "counter")
        long id;

        int part;

        @SuppressWarnings("HidingField")
        String name;

        @ElementCollection
        @Column(table = "elsewhere")
        Set<String> tags;

        @ElementCollection
        Map<Claim, String> claims;
    }

    @DatabaseTest(once = true)
    void soIsAnElementOfOneThatIsOverruled(TestDatabase db) {
        assertThat(Warnings.during(() -> db.unit(Hasty.class)))
                .satisfiesExactlyInAnyOrder(
                        line -> assertThat(line).contains("Hasty.id: the strategy SEQUENCE has no effect"),
                        line -> assertThat(line).contains("Hasty.part: it is no part of the id"),
                        line -> assertThat(line).contains("Hasty.name: the field hides an inherited attribute"),
                        line -> assertThat(line).contains("Hasty.tags: ", "table = \"elsewhere\" has no effect"),
                        line -> assertThat(line).contains("Hasty.claims", "orphanRemoval has no effect in the key"));
    }

    @Entity(name = "Careful")
    static class Careful {
        @Id
        long id;

        @Lob
        @Basic
        String text;

        @Embedded
        @ElementCollection
        @OrderBy("width")
        List<Size> sizes;

        @ElementCollection
        @Column(name = "title")
        @MapKeyColumn(name = "tongue")
        Map<String, String> titles;

        @ElementCollection
        @MapKeyJoinColumn(name = "other")
        Map<Careful, Integer> ranks;
    }

    @DatabaseTest(once = true)
    void thoseInTheirPlacesAreNot(TestDatabase db) {
        assertThat(Warnings.during(() -> db.unit(Careful.class))).isEmpty();
    }
}
