package io.athanor.tck.mapping;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.athanor.tck.support.DatabaseTest;
import io.athanor.tck.support.TestDatabase;
import io.athanor.tck.support.Unit;
import jakarta.persistence.AssociationOverride;
import jakarta.persistence.ConstraintMode;
import jakarta.persistence.Entity;
import jakarta.persistence.ForeignKey;
import jakarta.persistence.Id;
import jakarta.persistence.Inheritance;
import jakarta.persistence.InheritanceType;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.JoinTable;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.MappedSuperclass;
import jakarta.persistence.OneToOne;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.PrimaryKeyJoinColumn;
import java.util.Set;

/** A {@code @ForeignKey} holds wherever it is declared. */
class ForeignKeyDeclarationTest {

    @Entity(name = "Depot")
    static class Depot {
        @Id
        long id = 1;
    }

    @Entity(name = "Cart")
    @Inheritance(strategy = InheritanceType.TABLE_PER_CLASS)
    static class Cart {
        @Id
        long id = 1;

        @ManyToOne
        @JoinColumn(name = "depot", foreignKey = @ForeignKey(name = "cart_depot", options = "on delete cascade"))
        Depot depot;
    }

    @Entity(name = "Barrow")
    static class Barrow extends Cart {}

    @DatabaseTest
    void inTheTableOfEachSubclass(TestDatabase db) {
        Unit unit = db.unit(Depot.class, Cart.class, Barrow.class);
        Barrow barrow = new Barrow();
        barrow.depot = new Depot();
        unit.persist(barrow.depot, barrow);

        db.execute("delete from Depot");

        assertThat(unit.rows("select id from Barrow")).isEmpty();
    }

    @Entity(name = "Signboard")
    static class Signboard {
        @Id
        long id = 1;

        @OneToOne
        @PrimaryKeyJoinColumn(foreignKey = @ForeignKey(name = "signboard_depot"))
        Depot depot;
    }

    @DatabaseTest
    void onAnOptionalOneToOneOverThePrimaryKey(TestDatabase db) {
        Unit unit = db.unit(Depot.class, Signboard.class);

        assertThatThrownBy(() -> unit.persist(new Signboard())).isInstanceOf(PersistenceException.class);
        Signboard board = new Signboard();
        board.depot = new Depot();
        unit.persist(board, board.depot);
        assertThat(unit.rows("select id from Signboard")).containsExactly("1");
    }

    @MappedSuperclass
    static class Served {
        @Id
        long id = 1;

        @ManyToMany
        Set<Depot> depots;
    }

    @Entity(name = "Hamlet")
    @AssociationOverride(
            name = "depots",
            joinTable = @JoinTable(inverseForeignKey = @ForeignKey(ConstraintMode.NO_CONSTRAINT)))
    static class Hamlet extends Served {}

    @DatabaseTest
    void inAnOverrideThatSaysNothingElse(TestDatabase db) {
        Unit unit = db.unit(Depot.class, Hamlet.class);
        unit.persist(new Hamlet());

        db.execute("insert into Hamlet_Depot (Hamlet_id, depots_id) values (1, 404)");

        assertThat(unit.rows("select depots_id from Hamlet_Depot")).containsExactly("404");
    }
}
