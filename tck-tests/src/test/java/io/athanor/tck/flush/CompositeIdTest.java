package io.athanor.tck.flush;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.athanor.tck.support.DatabaseTest;
import io.athanor.tck.support.Entities;
import io.athanor.tck.support.Unit;
import jakarta.persistence.CascadeType;
import jakarta.persistence.Embeddable;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.FetchType;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.IdClass;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.MapsId;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OneToOne;
import jakarta.persistence.OrderBy;
import jakarta.persistence.PersistenceException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;

@Entities({
    CompositeIdTest.Invoice.class,
    CompositeIdTest.Line.class,
    CompositeIdTest.Receipt.class,
    CompositeIdTest.Refund.class
})
class CompositeIdTest {
    @Entity
    static class Invoice {
        @Id
        @GeneratedValue(strategy = GenerationType.IDENTITY)
        Long id;

        String customer;

        @OneToMany(mappedBy = "invoice", cascade = CascadeType.ALL, orphanRemoval = true)
        @OrderBy("item")
        List<Line> items = new ArrayList<>();

        @OneToOne(mappedBy = "invoice", cascade = CascadeType.ALL, orphanRemoval = true)
        Receipt receipt;

        Line add(String item) {
            Line line = new Line();
            line.invoice = this;
            line.item = item;
            items.add(line);
            return line;
        }

        void acknowledge(String text) {
            receipt = new Receipt();
            receipt.invoice = this;
            receipt.note = text;
        }
    }

    record LineId(Long invoice, String item) {}

    @Entity
    @IdClass(LineId.class)
    static class Line {
        @Id
        @ManyToOne
        Invoice invoice;

        @Id
        String item;

        int quantity = 1;

        int quantity() {
            return quantity;
        }
    }

    @Entity
    static class Receipt {
        @Id
        Long id;

        @MapsId
        @OneToOne
        Invoice invoice;

        String note;
    }

    @Embeddable
    record RefundId(String shop, int serial) {}

    @Entity
    static class Refund {
        @EmbeddedId
        RefundId id;

        @ManyToOne(fetch = FetchType.LAZY)
        Line line;
    }

    private final Invoice invoice = new Invoice();

    @BeforeEach
    void store(Unit unit) {
        invoice.add("bolt");
        invoice.add("nut");
        invoice.acknowledge("paid");
        unit.persist(invoice);
    }

    @DatabaseTest
    void derivedIdsFollowAGeneratedOne(Unit unit) {
        assertThat(invoice.receipt.id).isEqualTo(invoice.id);
        assertThat(unit.factory().getPersistenceUnitUtil().getIdentifier(invoice.items.get(1)))
                .isEqualTo(new LineId(invoice.id, "nut"));

        EntityManager session = unit.open();
        Line line = session.find(Line.class, new LineId(invoice.id, "nut"));
        assertThat(line.invoice.items.get(1)).isSameAs(line);
        assertThat(session.find(Receipt.class, invoice.id)).isSameAs(line.invoice.receipt);
    }

    @DatabaseTest
    void updatesAndDeletesUseTheWholeKey(Unit unit) {
        unit.inTransaction(session -> {
            List<Line> lines = session.find(Invoice.class, invoice.id).items;
            lines.get(0).quantity = 7;
            lines.remove(1);
        });

        assertThat(unit.rows("select item, quantity from Line")).containsExactly("bolt|7");
    }

    @DatabaseTest
    void aChildWhoseKeyIsItsParentCanBeReplaced(Unit unit) {
        unit.inTransaction(session -> session.find(Invoice.class, invoice.id).acknowledge("paid twice"));

        assertThat(unit.rows("select note from Receipt")).containsExactly("paid twice");
    }

    @DatabaseTest
    void mergesNewAndDetachedChildren(Unit unit) {
        invoice.items.get(0).quantity = 7;
        invoice.add("washer");
        Invoice another = new Invoice();
        another.add("zip");
        another.acknowledge("new");

        unit.inTransaction(session -> {
            session.merge(invoice);
            session.merge(another);
        });

        assertThat(unit.rows("select item, quantity from Line order by item"))
                .containsExactly("bolt|7", "nut|1", "washer|1", "zip|1");
        assertThat(unit.rows("select count(*) from Receipt")).containsExactly("2");
    }

    @DatabaseTest
    void lazyReferencesWithCompositeKeysLoadTogether(Unit unit) {
        unit.inTransaction(session -> {
            for (String item : List.of("bolt", "nut")) {
                Refund refund = new Refund();
                refund.id = new RefundId("north", item.length());
                refund.line = session.getReference(Line.class, new LineId(invoice.id, item));
                session.persist(refund);
            }
        });
        EntityManager session = unit.open();
        List<Refund> refunds = session.createQuery("select r from Refund r order by r.id.serial", Refund.class)
                .getResultList();
        assertThat(refunds.get(0).line.quantity()).isOne();

        assertThat(unit.sentDuring(() -> {
                    assertThat(refunds.get(1).line.quantity()).isOne();
                    assertThat(session.find(Refund.class, new RefundId("north", 4)))
                            .isSameAs(refunds.get(1));
                }))
                .isEmpty();
    }

    @DatabaseTest(once = true)
    void anAssignedIdMustBeSet(Unit unit) {
        assertThatThrownBy(() -> unit.persist(new Refund()))
                .isInstanceOf(PersistenceException.class)
                .hasMessageContaining("Refund");
    }
}
