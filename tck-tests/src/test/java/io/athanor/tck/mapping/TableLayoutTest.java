package io.athanor.tck.mapping;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.athanor.tck.support.DatabaseTest;
import io.athanor.tck.support.TestDatabase;
import io.athanor.tck.support.Unit;
import jakarta.persistence.CheckConstraint;
import jakarta.persistence.Column;
import jakarta.persistence.ConstraintMode;
import jakarta.persistence.DiscriminatorColumn;
import jakarta.persistence.DiscriminatorType;
import jakarta.persistence.DiscriminatorValue;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Entity;
import jakarta.persistence.ForeignKey;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.Index;
import jakarta.persistence.Inheritance;
import jakarta.persistence.InheritanceType;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.JoinTable;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.PrimaryKeyJoinColumn;
import jakarta.persistence.SecondaryTable;
import jakarta.persistence.Table;
import jakarta.persistence.UniqueConstraint;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

class TableLayoutTest {

    @Entity(name = "Club")
    static class Club {
        @Id
        long id = 7;

        @Column(length = 10)
        String code = "chess";

        @OneToMany(mappedBy = "club")
        List<Player> players = new ArrayList<>();

        @OneToMany(mappedBy = "former")
        List<Player> alumni = new ArrayList<>();
    }

    @Entity(name = "Player")
    @SecondaryTable(name = "Biography", pkJoinColumns = @PrimaryKeyJoinColumn(name = "player"))
    static class Player {
        @Id
        long id = 1;

        @Column(table = "Biography")
        String story;

        @ManyToOne
        @JoinColumn(referencedColumnName = "code")
        Club club;

        @ManyToOne
        @JoinTable
        Club former;
    }

    @DatabaseTest
    void aRowMaySpreadOverTablesAndReferToAUniqueKey(TestDatabase db) {
        Unit unit = db.unit(Player.class, Club.class);
        Player player = new Player();
        player.story = "born";
        player.club = new Club();
        player.former = player.club;
        unit.persist(player.club, player);

        assertThat(unit.rows("select club_code from Player")).containsExactly("chess");
        assertThat(unit.rows("select player, story from Biography")).containsExactly("1|born");
        assertThat(unit.rows("select id, former_id from Player_Club")).containsExactly("1|7");
        Player found = unit.find(Player.class, 1L);
        assertThat(found.story).isEqualTo("born");
        assertThat(found.club).isSameAs(found.former);
        assertThat(found.club.players).containsExactly(found);
        assertThat(found.club.alumni).containsExactly(found);
    }

    @Entity(name = "Shape")
    @DiscriminatorColumn(name = "kind", discriminatorType = DiscriminatorType.INTEGER)
    abstract static class Shape {
        @Id
        long id;
    }

    @Entity
    @DiscriminatorValue("1")
    static class Circle extends Shape {
        @Column(name = "extent", nullable = false)
        int radius = 3;

        int arcs;
    }

    @Entity
    @DiscriminatorValue("2")
    static class Square extends Shape {
        @Column(name = "extent")
        int side = 4;
    }

    @DatabaseTest
    void subclassesMayShareAColumnAndRequireNoneOfTheirOwn(TestDatabase db) {
        Unit unit = db.unit(Circle.class, Square.class);
        Square square = new Square();
        square.id = 2;
        unit.persist(new Circle(), square);

        assertThat(unit.rows("select kind, extent, arcs from Shape order by id"))
                .containsExactly("1|3|0", "2|4|null");
        assertThat(((Square) unit.find(Shape.class, 2L)).side).isEqualTo(4);
    }

    @Entity(name = "Vehicle")
    @Inheritance(strategy = InheritanceType.JOINED)
    static class Vehicle {
        @Id
        long id = 5;
    }

    @Entity(name = "Truck")
    @PrimaryKeyJoinColumn(name = "vehicle")
    static class Truck extends Vehicle {
        @ManyToOne
        Truck tower;
    }

    @DatabaseTest
    void aJoinedSubclassIsReferredToByItsOwnKeyColumn(TestDatabase db) {
        Unit unit = db.unit(Vehicle.class, Truck.class);
        Truck truck = new Truck();
        truck.tower = truck;
        unit.persist(truck);

        assertThat(unit.rows("select * from Vehicle")).containsExactly("5");
        assertThat(unit.rows("select vehicle, tower_vehicle from Truck")).containsExactly("5|5");
    }

    @Entity(name = "Payment")
    @Inheritance(strategy = InheritanceType.TABLE_PER_CLASS)
    abstract static class Payment {
        @Id
        @GeneratedValue
        Long id;

        @Column(unique = true)
        String receipt = "r";

        @ElementCollection
        Set<String> notes = new HashSet<>(Set.of("n"));
    }

    @Entity(name = "Cash")
    static class Cash extends Payment {}

    @Entity(name = "Card")
    static class Card extends Payment {
        String holder = "h";
    }

    @DatabaseTest
    void aTablePerClassHasTheInheritedColumnsAndConstraints(TestDatabase db) {
        Unit unit = db.unit(Cash.class, Card.class);
        unit.persist(new Cash(), new Card());

        assertThat(unit.rows("select id, receipt from Cash")).containsExactly("1|r");
        assertThat(unit.rows("select id, receipt, holder from Card")).containsExactly("2|r|h");
        assertThat(unit.find(Payment.class, 2L).notes).containsExactly("n");
        assertThatThrownBy(() -> unit.persist(new Cash())).isInstanceOf(PersistenceException.class);
    }

    @Entity(name = "Loan")
    @Table(
            uniqueConstraints =
                    @UniqueConstraint(
                            name = "one_a_day",
                            columnNames = {"borrower", "weekday"}),
            indexes = @Index(columnList = "amount DESC, weekday"),
            check = @CheckConstraint(name = "has_amount", constraint = "amount > 0"))
    static class Loan {
        @Id
        long id;

        String borrower;

        @Column(check = @CheckConstraint(constraint = "weekday < 8"))
        int weekday;

        int amount;

        @ManyToOne
        @JoinColumn(foreignKey = @ForeignKey(name = "to_earlier"))
        Loan earlier;

        @ManyToOne
        @JoinColumn(foreignKey = @ForeignKey(ConstraintMode.NO_CONSTRAINT))
        Loan loose;
    }

    @DatabaseTest
    void constraintsAreCreatedWithTheirNames(TestDatabase db) {
        db.unit(Loan.class);
        String insert = "insert into Loan (id, borrower, weekday, amount, earlier_id, loose_id) values ";
        db.execute(insert + "(1, 'a', 1, 5, null, 99)");

        assertThatThrownBy(() -> db.execute(insert + "(2, 'a', 1, 5, null, null)"))
                .message()
                .containsIgnoringCase("one_a_day");
        assertThatThrownBy(() -> db.execute(insert + "(2, 'b', 1, 0, null, null)"))
                .message()
                .containsIgnoringCase("has_amount");
        assertThatThrownBy(() -> db.execute(insert + "(2, 'b', 1, 5, 99, null)"))
                .message()
                .containsIgnoringCase("to_earlier");
        assertThatThrownBy(() -> db.execute(insert + "(2, 'b', 9, 5, null, null)"))
                .hasCauseInstanceOf(SQLException.class);
    }
}
