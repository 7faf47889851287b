package io.athanor.tck.language;

import jakarta.persistence.AttributeConverter;
import jakarta.persistence.Column;
import jakarta.persistence.Convert;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.Inheritance;
import jakarta.persistence.InheritanceType;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.MapKey;
import jakarta.persistence.NamedQuery;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OrderColumn;
import jakarta.persistence.QueryHint;
import jakarta.persistence.Version;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/** A small shop, and the rows that every test of the language finds in it. */
final class Shop implements Consumer<EntityManager> {
    enum Status {
        OPEN,
        PAID,
        SENT
    }

    @Embeddable
    record Address(String city, int zip) {}

    static class YesNo implements AttributeConverter<Boolean, String> {
        @Override
        public String convertToDatabaseColumn(Boolean value) {
            return value == null ? null : value ? "Y" : "N";
        }

        @Override
        public Boolean convertToEntityAttribute(String stored) {
            return stored == null ? null : stored.equals("Y");
        }
    }

    @Entity(name = "Customer")
    @NamedQuery(name = "byName", query = "select c from Customer c where c.name = :name")
    @NamedQuery(
            name = "names",
            query = "select name from Customer order by id",
            hints = @QueryHint(name = "jakarta.persistence.query.timeout", value = "5000"))
    static class Customer {
        @Id
        long id;

        @Version
        int version;

        String name;
        Address address;

        @Convert(converter = YesNo.class)
        Boolean vip;

        @ManyToOne(fetch = FetchType.LAZY)
        Customer referrer;

        @ElementCollection
        Set<String> tags = new HashSet<>();

        @ElementCollection
        Map<String, String> phones = new HashMap<>();

        @OneToMany(mappedBy = "customer")
        List<Purchase> purchases = new ArrayList<>();

        @OneToMany(mappedBy = "customer")
        @MapKey(name = "placed")
        Map<LocalDate, Purchase> byDay = new HashMap<>();

        @Override
        public String toString() {
            return name;
        }
    }

    @Entity(name = "Purchase")
    static class Purchase {
        @Id
        long id;

        @ManyToOne(fetch = FetchType.LAZY)
        Customer customer;

        @Enumerated(EnumType.STRING)
        Status status;

        LocalDate placed;
        LocalDateTime due;

        @Column(precision = 10, scale = 2)
        BigDecimal total;

        @ManyToMany
        @OrderColumn
        List<Product> products = new ArrayList<>();

        @Override
        public String toString() {
            return "#" + id;
        }
    }

    @Entity(name = "Product")
    @Inheritance(strategy = InheritanceType.JOINED)
    static class Product {
        @Id
        long id;

        String name;
        int stock;
        double weight;

        @Override
        public String toString() {
            return name;
        }
    }

    @Entity(name = "Disc")
    static class Disc extends Product {
        int tracks;
    }

    @Entity(name = "Novel")
    static class Novel extends Product {
        int pages;
    }

    record Summary(String name, long purchases) {}

    @Override
    public void accept(EntityManager session) {
        Product lamp = product(new Product(), 1, "Lamp", 7, 1.5);
        Disc blue = product(new Disc(), 2, "Blue", 0, 0.25);
        blue.tracks = 10;
        Novel emma = product(new Novel(), 3, "Emma", 12, 0.5);
        emma.pages = 474;

        Customer ann = customer(1, "Ann", new Address("Oslo", 150), true, null);
        ann.tags.addAll(List.of("early", "local"));
        ann.phones.putAll(Map.of("home", "111", "work", "222"));
        Customer bob = customer(2, "Bob", new Address("Bergen", 5003), false, ann);
        bob.tags.add("local");
        Customer cy = customer(3, "Cy_d", null, null, ann);

        List.of(
                        lamp,
                        blue,
                        emma,
                        ann,
                        bob,
                        cy,
                        purchase(10, ann, Status.SENT, "2024-01-15", "10.50", emma, lamp),
                        purchase(11, ann, Status.OPEN, "2024-05-02", "4.25", blue),
                        purchase(12, bob, Status.PAID, "2025-12-29", "100.00"))
                .forEach(session::persist);
    }

    private static <P extends Product> P product(P product, long id, String name, int stock, double weight) {
        product.id = id;
        product.name = name;
        product.stock = stock;
        product.weight = weight;
        return product;
    }

    private static Customer customer(long id, String name, Address address, Boolean vip, Customer referrer) {
        Customer customer = new Customer();
        customer.id = id;
        customer.name = name;
        customer.address = address;
        customer.vip = vip;
        customer.referrer = referrer;
        return customer;
    }

    private static Purchase purchase(
            long id, Customer customer, Status status, String day, String total, Product... products) {
        Purchase purchase = new Purchase();
        purchase.id = id;
        purchase.customer = customer;
        purchase.status = status;
        purchase.placed = LocalDate.parse(day);
        purchase.due = purchase.placed.atTime(13, 45, 30, 500_000_000);
        purchase.total = new BigDecimal(total);
        purchase.products.addAll(List.of(products));
        return purchase;
    }
}
