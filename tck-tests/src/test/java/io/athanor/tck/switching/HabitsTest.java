package io.athanor.tck.switching;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.athanor.tck.support.DatabaseTest;
import io.athanor.tck.support.TestDatabase;
import io.athanor.tck.support.Unit;
import io.athanor.tck.support.Warnings;
import jakarta.persistence.AssociationOverride;
import jakarta.persistence.AttributeConverter;
import jakarta.persistence.AttributeOverride;
import jakarta.persistence.Column;
import jakarta.persistence.Converter;
import jakarta.persistence.DiscriminatorColumn;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.JoinTable;
import jakarta.persistence.MappedSuperclass;
import jakarta.persistence.OneToMany;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.PostLoad;
import jakarta.persistence.PrePersist;
import jakarta.persistence.PreUpdate;
import jakarta.persistence.criteria.Root;
import java.io.Serializable;
import java.math.BigDecimal;
import java.net.MalformedURLException;
import java.net.URL;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Optional;
import org.hibernate.annotations.BatchSize;
import org.hibernate.annotations.SQLDelete;
import org.hibernate.annotations.TenantId;

/** What applications on other providers map, beyond the standard. It works, or the start says that it does not. */
class HabitsTest {

    @MappedSuperclass
    static class Counted {
        int edits;

        @PreUpdate
        void count() {
            edits++;
        }
    }

    @Embeddable
    static class Audit extends Counted {
        String creator;
        transient boolean loaded;

        @PrePersist
        void sign() {
            creator = "ada";
        }

        @PostLoad
        void note() {
            loaded = true;
        }
    }

    @Embeddable
    static class Details {
        String title = "draft";
        Audit audit = new Audit();
    }

    @Entity
    static class Article {
        @Id
        long id = 1;

        Details details = new Details();
    }

    @DatabaseTest(once = true)
    void theCallbacksOfAnEmbeddableRunWithItsEntitys(TestDatabase db) {
        Unit unit = db.unit(Article.class);
        Article bare = new Article();
        bare.id = 2;
        bare.details = null;

        unit.persist(new Article(), bare);

        assertThat(unit.sentBy(session -> session.find(Article.class, 1L).details.title = "final"))
                .containsExactly("select article", "update article");
        assertThat(unit.rows("select creator, edits from Article order by id")).containsExactly("ada|1", "null|null");
        assertThat(unit.find(Article.class, 1L).details.audit.loaded).isTrue();
    }

    @Entity
    static class Vehicle implements Serializable {
        private static final long serialVersionUID = 1;

        @Id
        long id;

        private String name;

        String name() {
            return name;
        }

        @PrePersist
        void register() {
            name = "registered";
        }
    }

    @Entity
    @SuppressWarnings("serial")
    static class Truck extends Vehicle {
        private String name;

        @Override
        String name() {
            return name;
        }
    }

    @DatabaseTest(once = true)
    void aFieldThatHidesAnInheritedAttributeIsRefusedRatherThanLost(TestDatabase db) {
        assertThatThrownBy(() -> db.unit(Vehicle.class, Truck.class))
                .hasMessageContainingAll("Truck.name: ", "hides the attribute of Vehicle");
    }

    @Entity
    @SuppressWarnings("serial")
    static class Bicycle extends Vehicle {
        @Override
        void register() {
            throw new AssertionError("no callback");
        }
    }

    @DatabaseTest(once = true)
    void anOverrideThatSwitchesACallbackOffIsLogged(TestDatabase db) {
        assertThat(Warnings.during(() -> db.unit(Vehicle.class, Bicycle.class).persist(new Bicycle())))
                .singleElement()
                .asString()
                .contains("Bicycle.register: ", "@PrePersist");
    }

    @Entity
    @BatchSize(size = 10)
    static class Member {
        private long id;
        private String nickname;

        @Id
        long getId() {
            return id;
        }

        void setId(long id) {
            this.id = id;
        }

        Optional<String> getNickname() {
            return Optional.ofNullable(nickname);
        }

        void setNickname(String nickname) {
            this.nickname = nickname;
        }
    }

    @DatabaseTest(once = true)
    void whatIsPassedOverIsLogged(TestDatabase db) {
        assertThat(Warnings.during(() -> db.unit(Member.class)))
                .satisfiesExactly(
                        first -> assertThat(first).contains("Member.nickname: ", "is not stored"),
                        second -> assertThat(second).contains("BatchSize=[Member]"));
    }

    @Entity
    @SQLDelete(sql = "update Account set closed = true where id = ?")
    static class Account {
        @Id
        long id;

        @TenantId
        String tenant;
    }

    @DatabaseTest(once = true)
    void anAnnotationThatGuardsDataIsNotIgnored(TestDatabase db) {
        assertThatThrownBy(() -> db.unit(Account.class))
                .hasMessageContainingAll("@SQLDelete", "delete rows for good", "@TenantId", "every tenant's rows");
    }

    @Entity
    static class Reading {
        @Id
        @GeneratedValue
        long id;
    }

    @Entity
    static class Rough extends Reading {
        int amount = 3;
        int total = 4;
        LocalDate taken = LocalDate.of(2020, 1, 2);

        @Column(precision = 9)
        BigDecimal price = new BigDecimal("123456789");
    }

    @Entity
    static class Exact extends Reading {
        double amount = 1.5;
        long total = 5_000_000_000L;
        LocalDateTime taken = LocalDateTime.of(2020, 1, 2, 3, 4);

        @Column(precision = 5, scale = 4)
        BigDecimal price = new BigDecimal("1.2345");
    }

    @DatabaseTest
    void aColumnThatSiblingsShareHoldsTheValuesOfEach(TestDatabase db) {
        Unit unit = db.unit(Reading.class, Rough.class, Exact.class);
        List<Reading> readings = List.of(new Rough(), new Exact());

        unit.persist(readings.toArray());

        assertThat(unit.open()
                        .createQuery("from Reading order by id", Reading.class)
                        .getResultList())
                .usingRecursiveComparison()
                .withComparatorForType(BigDecimal::compareTo, BigDecimal.class)
                .isEqualTo(readings);
    }

    @Embeddable
    static class Contact {
        @ElementCollection
        List<String> phones = new ArrayList<>();
    }

    @Entity
    static class Mixed {
        @Id
        long id;

        Contact home;
        Contact work;
    }

    @Entity
    static class Person {
        @Id
        long id;

        Contact home = new Contact();

        @AssociationOverride(
                name = "phones",
                joinTable = @JoinTable(name = "work_phone", joinColumns = @JoinColumn(name = "person")))
        Contact work = new Contact();

        @ElementCollection
        @JoinTable(name = "alias")
        List<String> aliases = new ArrayList<>(List.of("Al"));
    }

    @DatabaseTest(once = true)
    void eachUseOfAnEmbeddableNeedsItsOwnTableForACollection(TestDatabase db) {
        assertThatThrownBy(() -> db.unit(Mixed.class))
                .hasMessageContainingAll("Mixed.work.phones: ", "'home.phones'", "@AssociationOverride");

        Unit unit = db.unit(Person.class);
        Person person = new Person();
        person.home.phones.add("1");
        person.work.phones.add("2");
        unit.persist(person);

        assertThat(unit.find(Person.class, 0L).home.phones).containsExactly("1");
        assertThat(unit.rows("select person, phones from work_phone")).containsExactly("0|2");
        assertThat(unit.rows("select Person_id, aliases from alias")).containsExactly("0|Al");
    }

    @Embeddable
    static class Limit<T> {
        T bound;
    }

    @Entity
    static class Offer {
        @Id
        long id;

        Limit<Integer> quantity;

        @AttributeOverride(name = "bound", column = @Column(name = "last_day"))
        Limit<LocalDate> time;
    }

    @DatabaseTest(once = true)
    void aGenericEmbeddableHasTheTypesOfEachUse(TestDatabase db) {
        Root<Offer> offer = db.unit(Offer.class)
                .factory()
                .getCriteriaBuilder()
                .createQuery()
                .from(Offer.class);

        assertThat(offer.get("quantity").get("bound").getJavaType()).isEqualTo(Integer.class);
        assertThat(offer.get("time").get("bound").getJavaType()).isEqualTo(LocalDate.class);
    }

    @Embeddable
    @DiscriminatorColumn
    static class Payment {
        int amount;
    }

    @Entity
    static class Fleet {
        @Id
        long id;

        Payment payment;
        Vehicle[] spares;
        HashMap<String, Vehicle> byPlate;
    }

    @DatabaseTest(once = true)
    void whatWouldBeStoredInPartOrAsBytesIsRefused(TestDatabase db) {
        assertThatThrownBy(() -> db.unit(Fleet.class, Vehicle.class))
                .hasMessageContainingAll(
                        "Payment: an embeddable has no subclasses",
                        "Fleet.spares: Vehicle is an entity",
                        "Fleet.byPlate: Vehicle is an entity");
    }

    @Entity
    static class Stop {
        @Id
        long id = 1;

        Long routeId = 7L;
    }

    @Entity
    static class MappedByColumn {
        @Id
        long id;

        @OneToMany(mappedBy = "routeId")
        List<Stop> stops;
    }

    @Entity
    static class Route {
        @Id
        long id = 7;

        @OneToMany
        @JoinColumn(name = "routeId", insertable = false, updatable = false)
        List<Stop> stops;
    }

    @DatabaseTest(once = true)
    void mappedByABasicAttributeNamesACureThatWorks(TestDatabase db) {
        assertThatThrownBy(() -> db.unit(MappedByColumn.class, Stop.class))
                .hasMessageContaining("@JoinColumn(name = \"routeId\", insertable = false, updatable = false)");

        Unit unit = db.unit(Route.class, Stop.class);
        unit.persist(new Route());
        unit.persist(new Stop());
        assertThat(unit.find(Route.class, 7L).stops).hasSize(1);
    }

    record Point(int x) {}

    @Converter(autoApply = true)
    static class ToDriverObject implements AttributeConverter<Point, Object> {
        @Override
        public Object convertToDatabaseColumn(Point point) {
            return point;
        }

        @Override
        public Point convertToEntityAttribute(Object stored) {
            return (Point) stored;
        }
    }

    @DatabaseTest(once = true)
    void aConverterToNoColumnTypeIsAFaultOfTheConverter(TestDatabase db) {
        assertThatThrownBy(() -> db.unit(Stop.class, ToDriverObject.class))
                .isInstanceOf(PersistenceException.class)
                .hasMessageContainingAll("ToDriverObject", "Convert to a basic type");
    }

    @Entity
    static class Bookmark {
        @Id
        long id;

        URL address;
        Class<?> kind;
    }

    @DatabaseTest(once = true)
    void whateverCanBeWrittenCanBeReadAgain(TestDatabase db) throws MalformedURLException {
        Bookmark bookmark = new Bookmark();
        bookmark.address = new URL("file:/my notes/a|b.txt");
        bookmark.kind = int.class;
        Unit unit = db.unit(Bookmark.class);

        unit.persist(bookmark);

        Bookmark found = unit.find(Bookmark.class, 0L);
        assertThat(found.address).hasToString("file:/my notes/a|b.txt");
        assertThat(found.kind).isEqualTo(int.class);
    }
}
