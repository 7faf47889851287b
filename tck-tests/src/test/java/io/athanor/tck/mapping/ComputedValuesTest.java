package io.athanor.tck.mapping;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.athanor.annotations.CreatedAt;
import io.athanor.annotations.DatabaseDefault;
import io.athanor.annotations.Formula;
import io.athanor.annotations.ModifiedAt;
import io.athanor.annotations.View;
import io.athanor.tck.support.DatabaseTest;
import io.athanor.tck.support.Entities;
import io.athanor.tck.support.Unit;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToOne;
import jakarta.persistence.PrimaryKeyJoinColumn;
import java.time.Instant;
import java.util.List;

@Entities({ComputedValuesTest.Sale.class, ComputedValuesTest.Takings.class, ComputedValuesTest.Till.class})
class ComputedValuesTest {

    @Entity(name = "Till")
    static class Till {
        @Id
        long id = 1;

        @OneToOne(fetch = FetchType.LAZY)
        @PrimaryKeyJoinColumn
        Takings takings;
    }

    @Entity(name = "Sale")
    static class Sale {
        @Id
        long id;

        @ManyToOne
        Till till;

        int price;
        int quantity;

        @Formula("price * quantity")
        int total;

        @DatabaseDefault("'open'")
        @Column(nullable = false)
        String state;

        @CreatedAt
        Instant created;

        @ModifiedAt
        Instant modified;
    }

    @Entity(name = "Takings")
    @View("select till_id as id, sum(price * quantity) as amount from Sale group by till_id")
    static class Takings {
        @Id
        long id;

        long amount;
    }

    private static Sale sale(long id, Till till, int price, int quantity) {
        Sale sale = new Sale();
        sale.id = id;
        sale.till = till;
        sale.price = price;
        sale.quantity = quantity;
        return sale;
    }

    private static void store(Unit unit) {
        Till till = new Till();
        unit.persist(till, sale(1, till, 5, 2), sale(2, till, 7, 3));
    }

    @DatabaseTest
    void aFormulaIsReadWithTheRowAndCanBeQueried(Unit unit) {
        unit.persist(sale(1, null, 5, 2), sale(2, null, 7, 3));
        assertThat(unit.sentBy(session ->
                        assertThat(session.find(Sale.class, 1L).total).isEqualTo(10)))
                .containsExactly("select sale");
        assertThat(unit.open()
                        .createQuery("select s.id from Sale s where s.total > 5 order by s.total desc", Long.class)
                        .getResultList())
                .containsExactly(2L, 1L);
    }

    @DatabaseTest
    void aViewIsReadJoinedAndReferredTo(Unit unit) {
        store(unit);
        EntityManager session = unit.open();
        assertThat(session.find(Till.class, 1L).takings).isSameAs(session.find(Takings.class, 1L));
        assertThat(session.find(Takings.class, 1L).amount).isEqualTo(31);
        assertThat(session.createQuery("select t.id from Till t join t.takings k where k.amount = 31", Long.class)
                        .getResultList())
                .hasSize(1);
    }

    @DatabaseTest
    void aViewIsNeverWritten(Unit unit) {
        store(unit);
        unit.recorder().clear();
        assertThatThrownBy(() -> unit.inTransaction(session -> session.find(Takings.class, 1L).amount = 0))
                .hasMessageContaining("Takings");
        assertThatThrownBy(() -> unit.persist(new Takings())).hasMessageContaining("Takings");
        assertThatThrownBy(() -> unit.inTransaction(session -> session.remove(session.find(Takings.class, 1L))))
                .hasMessageContaining("Takings");
        assertThat(unit.recorder().summary()).allMatch(statement -> statement.startsWith("select"));
    }

    @DatabaseTest
    void aDefaultAppliesToNullAndIsOnTheObjectAfterTheFlush(Unit unit) {
        Sale plain = sale(1, null, 1, 1);
        Sale paid = sale(2, null, 1, 1);
        paid.state = "paid";
        EntityManager session = unit.begin();
        session.persist(plain);
        session.persist(paid);
        session.flush();

        assertThat(List.of(plain.state, paid.state)).containsExactly("open", "paid");
        assertThat(unit.sentDuring(session.getTransaction()::commit)).isEmpty();
        assertThat(unit.rows("select state from Sale order by id")).containsExactly("open", "paid");
    }

    @DatabaseTest
    void timestampsFollowTheWrites(Unit unit) {
        Sale sale = sale(1, null, 1, 1);
        unit.persist(sale);
        assertThat(sale.created).isNotNull().isEqualTo(sale.modified).isEqualTo(unit.find(Sale.class, 1L).created);

        assertThat(unit.sentBy(session -> session.find(Sale.class, 1L))).containsExactly("select sale");
        assertThat(unit.sentBy(session -> session.find(Sale.class, 1L).price = 2))
                .containsExactly("select sale", "update sale");
        Sale changed = unit.find(Sale.class, 1L);
        assertThat(changed.created).isEqualTo(sale.created);
        assertThat(changed.modified).isAfter(sale.modified);
    }
}
