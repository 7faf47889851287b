package io.athanor.benchmarks;

import io.athanor.benchmarks.model.Event;
import io.athanor.benchmarks.model.Item;
import io.athanor.benchmarks.model.Product;
import io.athanor.benchmarks.model.Shipment;
import io.athanor.benchmarks.model.Stock;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.TypedQuery;
import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.criteria.CriteriaQuery;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The workloads as an application would write them, in standard JPA. */
final class JpaWork implements Work {
    private final EntityManagerFactory factory;
    private final Contender contender;
    private @Nullable EntityManager holder;
    private List<Item> held = List.of();

    JpaWork(EntityManagerFactory factory, Contender contender) {
        this.factory = factory;
        this.contender = contender;
    }

    @Override
    public long find(long id) {
        try (EntityManager session = factory.createEntityManager()) {
            return session.find(Item.class, id).checksum();
        }
    }

    @Override
    public long findByCriteria(long id) {
        try (EntityManager session = factory.createEntityManager()) {
            CriteriaBuilder builder = session.getCriteriaBuilder();
            CriteriaQuery<Item> query = builder.createQuery(Item.class);
            query.where(builder.equal(query.from(Item.class).get("id"), id));
            return session.createQuery(query).getSingleResult().checksum();
        }
    }

    @Override
    public long restock(long id) {
        return factory.callInTransaction(session -> {
            Item item = session.find(Item.class, id);
            item.restock();
            return item.checksum();
        });
    }

    @Override
    public long readAll() {
        return read("select i from Item i", Item.class, Item::checksum);
    }

    @Override
    public long readRecords() {
        return read(
                "select new io.athanor.benchmarks.model.Stock(i.id, i.name, i.quantity) from Item i",
                Stock.class,
                Stock::checksum);
    }

    @Override
    public long readHierarchy(Map<String, String> hints) {
        try (EntityManager session = factory.createEntityManager()) {
            TypedQuery<Product> query = session.createQuery("select p from Product p", Product.class);
            hints.forEach(query::setHint);
            return Work.sum(query.getResultList(), Product::checksum);
        }
    }

    @Override
    public long fetchJoin() {
        try (EntityManager session = factory.createEntityManager()) {
            // Some providers repeat the parent. DISTINCT would make the database sort for those that do not.
            List<Shipment> shipments = session.createQuery(
                            "select s from Shipment s join fetch s.parts", Shipment.class)
                    .getResultList();
            return Work.sum(new LinkedHashSet<>(shipments), Shipment::checksumWithLines);
        }
    }

    @Override
    public long walk() {
        try (EntityManager session = factory.createEntityManager()) {
            TypedQuery<Shipment> query = session.createQuery("select s from Shipment s", Shipment.class);
            contender.announce(query, "s.vendor", "s.parts");
            return Work.sum(
                    query.getResultList(), shipment -> shipment.vendorChecksum() + shipment.checksumWithLines());
        }
    }

    @Override
    public long changeATenth() {
        return factory.callInTransaction(session -> Work.sum(items(session), item -> {
            if (item.getId() % 10 == 0) {
                item.restock();
            }
            return item.checksum();
        }));
    }

    @Override
    public long queryWhileManaged() {
        return factory.callInTransaction(session -> {
            long sum = Work.sum(items(session), Item::checksum);
            for (long id = 1; id <= 100; id++) {
                sum += session.createQuery("select i.quantity from Item i where i.id = ?1", Integer.class)
                        .setParameter(1, id)
                        .getSingleResult();
            }
            return sum;
        });
    }

    @Override
    public void holdAll() {
        if (holder == null) {
            holder = factory.createEntityManager();
            held = items(holder);
            holder.find(Item.class, 1L); // Builds any index that a provider makes on demand.
        }
    }

    @Override
    public void letGo() {
        settle();
        if (holder != null) {
            holder.close();
            holder = null;
            held = List.of();
        }
    }

    @Override
    public long flushWhileManaged() {
        holdAll();
        EntityManager session = Objects.requireNonNull(holder);
        session.getTransaction().begin();
        for (Item item : held.subList(0, 100)) {
            item.toggle();
            session.flush();
        }
        return held.size();
    }

    @Override
    public void settle() {
        if (holder != null && holder.getTransaction().isActive()) {
            holder.getTransaction().commit();
        }
    }

    @Override
    public long insertShipments(int count) {
        factory.runInTransaction(session -> {
            for (int i = 0; i < count; i++) {
                Shipment shipment = new Shipment(0, "shipment " + i);
                for (int line = 0; line < LINES_EACH; line++) {
                    shipment.add(0, "product " + line, i + line);
                }
                session.persist(shipment);
            }
        });
        return 0;
    }

    @Override
    public long insertEvents(int count) {
        List<Event> events = IntStream.range(0, count)
                .mapToObj(i -> new Event("event " + i, i % 5))
                .toList();
        factory.runInTransaction(session -> events.forEach(session::persist));
        return Work.sum(events, event -> Long.signum(event.getId()));
    }

    @Override
    public void close() {
        letGo();
        factory.close();
    }

    private <T> long read(String jpql, Class<T> type, ToLongFunction<T> checksum) {
        try (EntityManager session = factory.createEntityManager()) {
            return Work.sum(session.createQuery(jpql, type).getResultList(), checksum);
        }
    }

    private static List<Item> items(EntityManager session) {
        return session.createQuery("select i from Item i", Item.class).getResultList();
    }
}
