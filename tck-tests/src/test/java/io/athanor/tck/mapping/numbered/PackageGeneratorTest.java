package io.athanor.tck.mapping.numbered;

import static org.assertj.core.api.Assertions.assertThat;

import io.athanor.tck.support.DatabaseTest;
import io.athanor.tck.support.TestDatabase;
import io.athanor.tck.support.Unit;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import java.util.List;

class PackageGeneratorTest {

    @Entity(name = "Invoice")
    static class Invoice {
        @Id
        @GeneratedValue
        long id;
    }

    @Entity(name = "Quote")
    static class Quote {
        @Id
        @GeneratedValue(strategy = GenerationType.SEQUENCE)
        long id;
    }

    @Entity(name = "Receipt")
    static class Receipt {
        @Id
        @GeneratedValue(generator = "receipts")
        long id;
    }

    @DatabaseTest
    void oneWithNoNameGivesEachEntityASequenceOfItsOwn(TestDatabase db) {
        Invoice invoice = new Invoice();
        Quote quote = new Quote();
        Receipt receipt = new Receipt();
        Unit unit = db.unit(Invoice.class, Quote.class, Receipt.class);
        unit.persist(invoice, quote, receipt);

        assertThat(List.of(invoice.id, quote.id, receipt.id)).containsExactly(1000L, 1000L, 71L);
        assertThat(unit.rows("select sequence_name from receipts")).containsExactly("Receipt");
    }
}
