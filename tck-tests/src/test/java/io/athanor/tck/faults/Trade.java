package io.athanor.tck.faults;

import io.athanor.tck.support.Unit;
import jakarta.persistence.Cacheable;
import jakarta.persistence.CascadeType;
import jakarta.persistence.Column;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.LockModeType;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.SequenceGenerator;
import jakarta.persistence.TableGenerator;
import jakarta.persistence.Version;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** A unit of work that sends every kind of statement, and each time raises every one of some counts by one. */
final class Trade {
    static final Class<?>[] CLASSES = {Till.class, Stock.class, Sale.class, Receipt.class, Voucher.class};

    private Trade() {}

    @Entity
    @Cacheable
    static class Till {
        @Id
        int id;

        @Version
        int version;

        int sales;

        @ElementCollection
        List<Integer> marks = new ArrayList<>(List.of(0));
    }

    @Entity
    static class Stock {
        @Id
        int id;

        int taken;
        int counted;
        int audited;
    }

    @Entity
    static class Sale {
        @Id
        @GeneratedValue(strategy = GenerationType.IDENTITY)
        Long id;

        @ManyToOne
        Till till;
    }

    @Entity
    static class Receipt {
        @Id
        @GeneratedValue(generator = "receipts")
        @SequenceGenerator(name = "receipts", allocationSize = 1)
        Long id;

        @ManyToOne(cascade = CascadeType.PERSIST)
        Sale sale;
    }

    /** There is one at a time, and each unit of work replaces it. */
    @Entity
    static class Voucher {
        @Id
        @GeneratedValue(strategy = GenerationType.TABLE, generator = "vouchers")
        @TableGenerator(name = "vouchers", allocationSize = 1)
        Long id;

        @Column(unique = true)
        String code = "only";

        int serial;
    }

    static void open(Unit unit) {
        Stock other = new Stock();
        other.id = 1;
        unit.persist(new Till(), new Stock(), other, new Voucher());
    }

    static void work(EntityManager session) {
        firstHalf(session);
        secondHalf(session);
    }

    static void firstHalf(EntityManager session) {
        Till till = session.find(Till.class, 0);
        till.sales++;
        till.marks.set(0, till.marks.get(0) + 1);
        session.createQuery("update Stock set counted = counted + 1").executeUpdate();
        Receipt receipt = new Receipt();
        receipt.sale = new Sale();
        receipt.sale.till = till;
        session.persist(receipt);
        session.flush();
    }

    static void secondHalf(EntityManager session) {
        session.createNativeQuery("update Stock set audited = audited + 1")
                .setTimeout(60_000)
                .executeUpdate();
        try (Stream<Stock> all = session.createQuery("from Stock", Stock.class)
                .setLockMode(LockModeType.PESSIMISTIC_WRITE)
                .getResultStream()) {
            all.forEach(stock -> stock.taken++);
        }
        Voucher old = session.createQuery("from Voucher", Voucher.class).getSingleResult();
        Voucher next = new Voucher();
        next.serial = old.serial + 1;
        session.remove(old);
        session.persist(next);
    }

    /** How many units of work each table has seen. With whole units only, there is one number. */
    static Set<String> counts(Unit unit) {
        return new TreeSet<>(Stream.of(
                        "select sales from Till",
                        "select marks from Till_marks",
                        "select taken from Stock union select counted from Stock union select audited from Stock",
                        "select count(*) from Sale",
                        "select count(*) from Receipt",
                        "select serial from Voucher")
                .flatMap(sql -> unit.rows(sql).stream())
                .toList());
    }
}
