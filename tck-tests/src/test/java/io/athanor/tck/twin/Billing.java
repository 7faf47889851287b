package io.athanor.tck.twin;

import static jakarta.persistence.CascadeType.ALL;
import static jakarta.persistence.FetchType.EAGER;
import static jakarta.persistence.FetchType.LAZY;
import static jakarta.persistence.GenerationType.IDENTITY;

import jakarta.persistence.Cacheable;
import jakarta.persistence.CollectionTable;
import jakarta.persistence.Column;
import jakarta.persistence.ConstraintMode;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Embedded;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityListeners;
import jakarta.persistence.ForeignKey;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.Inheritance;
import jakarta.persistence.InheritanceType;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.JoinTable;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.MappedSuperclass;
import jakarta.persistence.OneToMany;
import jakarta.persistence.Version;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The entities. {@link Tables} adds what their mapping does not know. */
final class Billing {
    private Billing() {}

    static Class<?>[] classes() {
        return new Class<?>[] {
            Region.class,
            Account.class,
            Bill.class,
            Line.class,
            Label.class,
            Tariff.class,
            Payment.class,
            Card.class,
            Cash.class,
            Note.class,
            Address.class
        };
    }

    /** A program knows an entity by its name, which is unique, since a generated id may differ between the twins. */
    @MappedSuperclass
    @EntityListeners(Journal.Callbacks.class)
    public abstract static class Named {
        @Column(length = 20)
        String name;

        /** What the callbacks refuse, in {@link Journal.Callbacks}. */
        int amount;

        String name() {
            return name;
        }

        int amount() {
            return amount;
        }

        void setAmount(int amount) {
            this.amount = amount;
        }

        /** Its basic values. */
        String describe() {
            return name + " " + amount;
        }

        /** Its references and collections, untouched. */
        List<Object> relationships() {
            return List.of();
        }

        static List<Object> present(Object... values) {
            List<Object> all = new ArrayList<>();
            for (Object value : values) {
                if (value != null) {
                    all.add(value);
                }
            }
            return all;
        }
    }

    @MappedSuperclass
    public abstract static class Numbered extends Named {
        @Id
        long id;
    }

    @Entity(name = "Region")
    @Cacheable
    public static class Region extends Numbered {
        @Column(precision = 6, scale = 2)
        BigDecimal rate;

        @Column(insertable = false, updatable = false)
        Integer twice;

        @OneToMany(mappedBy = "region")
        List<Account> accounts = new ArrayList<>();

        void setRate(BigDecimal rate) {
            this.rate = rate;
        }

        @Override
        String describe() {
            return super.describe() + " " + rate + " " + twice;
        }

        @Override
        List<Object> relationships() {
            return present(accounts);
        }
    }

    @Embeddable
    public record Money(int cents, @Column(length = 3) String currency) {}

    @Entity(name = "Account")
    public static class Account extends Numbered {
        @Version
        int version;

        @Embedded
        Money credit = new Money(0, "EUR");

        @ManyToOne(fetch = LAZY)
        Region region;

        @OneToMany(mappedBy = "account")
        Set<Bill> bills = new HashSet<>();

        @ElementCollection
        @CollectionTable(name = "Tag", joinColumns = @JoinColumn(name = "account_id"))
        @Column(name = "tag", length = 20)
        Set<String> tags = new HashSet<>();

        Set<String> tags() {
            return tags;
        }

        void setCredit(Money credit) {
            this.credit = credit;
        }

        @Override
        String describe() {
            return super.describe() + " " + credit + " v" + version;
        }

        @Override
        List<Object> relationships() {
            return present(region, bills, tags);
        }
    }

    @Entity(name = "Bill")
    public static class Bill extends Numbered {
        @Column(length = 1)
        String area;

        @ManyToOne(fetch = LAZY)
        Account account;

        @ManyToOne(fetch = LAZY)
        Payment payment;

        @OneToMany(mappedBy = "bill", cascade = ALL, orphanRemoval = true)
        List<Line> lines = new ArrayList<>();

        @ManyToMany
        @JoinTable(
                name = "Labelled",
                joinColumns = @JoinColumn(name = "bill_id"),
                inverseJoinColumns = @JoinColumn(name = "label_id"))
        Set<Label> labels = new HashSet<>();

        /** Several bills share an area. */
        @OneToMany
        @JoinColumn(
                name = "area",
                referencedColumnName = "area",
                insertable = false,
                updatable = false,
                foreignKey = @ForeignKey(ConstraintMode.NO_CONSTRAINT))
        List<Tariff> tariffs = new ArrayList<>();

        List<Line> lines() {
            return lines;
        }

        Set<Label> labels() {
            return labels;
        }

        void setAccount(Account account) {
            this.account = account;
        }

        @Override
        List<Object> relationships() {
            return present(account, payment, lines, labels, tariffs);
        }
    }

    @Entity(name = "Line")
    public static class Line extends Named {
        @Id
        @GeneratedValue(strategy = IDENTITY)
        Long id;

        @Column(insertable = false, updatable = false)
        Integer twice;

        @ManyToOne(fetch = LAZY)
        Bill bill;

        @ManyToOne(fetch = EAGER)
        Label label;

        Long id() {
            return id;
        }

        void setBill(Bill bill) {
            this.bill = bill;
        }

        @Override
        String describe() {
            return super.describe() + " " + twice;
        }

        @Override
        List<Object> relationships() {
            return present(bill, label);
        }
    }

    @Entity(name = "Label")
    @Cacheable
    public static class Label extends Numbered {
        @ElementCollection(fetch = EAGER)
        @CollectionTable(name = "Spelling", joinColumns = @JoinColumn(name = "label_id"))
        @Column(name = "spelling", length = 20)
        Set<String> spellings = new HashSet<>();

        @ManyToMany(mappedBy = "labels")
        Set<Bill> bills = new HashSet<>();

        @Override
        List<Object> relationships() {
            return present(spellings, bills);
        }
    }

    @Entity(name = "Tariff")
    public static class Tariff extends Numbered {
        @Column(length = 1)
        String area;
    }

    @Entity(name = "Payment")
    @Inheritance(strategy = InheritanceType.JOINED)
    public abstract static class Payment extends Numbered {}

    @Entity(name = "Card")
    public static class Card extends Payment {
        @ManyToOne(fetch = LAZY)
        Account holder;

        @Override
        List<Object> relationships() {
            return present(holder);
        }
    }

    @Entity(name = "Cash")
    public static class Cash extends Payment {
        int coins;

        @Override
        String describe() {
            return super.describe() + " " + coins;
        }
    }

    /** Its foreign keys are plain numbers. */
    @Entity(name = "Note")
    public static class Note extends Named {
        @Id
        @GeneratedValue(strategy = IDENTITY)
        Long id;

        Long tariffId;
        Long lineId;

        @Column(insertable = false, length = 5)
        String status;

        @Override
        String describe() {
            return super.describe() + " " + status;
        }
    }

    /** A person has at most one that is preferred, and no two have the same place. */
    @Entity(name = "Address")
    public static class Address extends Numbered {
        int person;
        int preferred;
        int place;

        void setPreferred(int preferred) {
            this.preferred = preferred;
        }

        void setPlace(int place) {
            this.place = place;
        }

        @Override
        String describe() {
            return super.describe() + " " + preferred + " " + place;
        }
    }
}
