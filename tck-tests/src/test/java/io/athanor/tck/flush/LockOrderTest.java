package io.athanor.tck.flush;

import static org.assertj.core.api.Assertions.assertThat;

import io.athanor.tck.support.Capability;
import io.athanor.tck.support.DatabaseTest;
import io.athanor.tck.support.Hunt;
import io.athanor.tck.support.Sent;
import io.athanor.tck.support.TestDatabase;
import io.athanor.tck.support.Unit;
import jakarta.persistence.CascadeType;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OptimisticLockException;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.Version;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.LongStream;

/** Flushes that write the same rows wait for each other, whatever they change and however they came by the rows. */
class LockOrderTest {
    private static final int ROWS = 8;

    @Entity(name = "Article")
    static class Article {
        @Id
        long id;

        int stock;
        int price;
        String note;
        String code;
    }

    @Entity(name = "Basket")
    static class Basket {
        @Id
        long id;

        @Version
        int version;

        @ElementCollection
        Set<String> tags = new HashSet<>();

        @OneToMany(cascade = CascadeType.ALL, orphanRemoval = true)
        @JoinColumn(name = "basket")
        Set<Voucher> vouchers = new HashSet<>();
    }

    @Entity(name = "Voucher")
    static class Voucher {
        @Id
        UUID id = UUID.randomUUID();
    }

    private static Unit shop(TestDatabase database) {
        Unit unit = database.unit(Voucher.class, Article.class, Basket.class);
        unit.inTransaction(session -> {
            for (long id = 1; id <= ROWS; id++) {
                Article article = new Article();
                article.id = id;
                session.persist(article);
                Basket basket = new Basket();
                basket.id = id;
                basket.tags.add("a");
                basket.vouchers.add(new Voucher());
                session.persist(basket);
            }
        });
        return unit;
    }

    @DatabaseTest(needs = Capability.SNAPSHOT_READS)
    void noRandomTransactionDeadlocks(TestDatabase database) throws Exception {
        assertNoneDeadlocks(shop(database));
    }

    @DatabaseTest(needs = Capability.SNAPSHOT_READS)
    void norWhereAUniqueKeyKeepsTheUpdatesInTheApplicationsOrder(TestDatabase database) throws Exception {
        Unit unit = shop(database);
        addComputedKey(database);
        assertNoneDeadlocks(unit);
    }

    private static void addComputedKey(TestDatabase database) {
        database.addGeneratedColumn("Article", "shout varchar(255)", "upper(code)");
        database.execute("alter table Article add constraint article_shout unique (shout)");
    }

    /** A transaction may lose to another's version. Any other failure fails the test. */
    private static void assertNoneDeadlocks(Unit unit) throws Exception {
        int threads = 4;
        int each = Hunt.size(25, 500);
        AtomicInteger committed = new AtomicInteger();
        List<Callable<Void>> writers = new ArrayList<>();
        for (int thread = 0; thread < threads; thread++) {
            Random random = new Random(Hunt.seed() * threads + thread);
            writers.add(() -> {
                for (int i = 0; i < each; i++) {
                    try {
                        unit.inTransaction(session -> change(session, random));
                        committed.incrementAndGet();
                    } catch (PersistenceException e) {
                        if (!(e instanceof OptimisticLockException
                                || e.getCause() instanceof OptimisticLockException)) {
                            throw e;
                        }
                    }
                }
                return null;
            });
        }
        ExecutorService pool = Executors.newFixedThreadPool(threads);
        try {
            for (Future<Void> writer : pool.invokeAll(writers)) {
                writer.get();
            }
        } finally {
            pool.shutdownNow();
        }
        assertThat(committed).hasValueGreaterThanOrEqualTo(each);
    }

    private static void change(EntityManager session, Random random) {
        for (int step = 0; step < 10; step++) {
            long id = 1L + random.nextInt(ROWS);
            switch (random.nextInt(12)) {
                case 0 -> {
                    Set<String> tags = session.find(Basket.class, id).tags;
                    if (!tags.remove("a")) {
                        tags.add("a");
                    }
                }
                case 1 -> {
                    Set<Voucher> vouchers = session.find(Basket.class, id).vouchers;
                    vouchers.clear();
                    vouchers.add(new Voucher());
                }
                case 2, 3, 4 -> session.find(Article.class, id).note = "note " + random.nextInt();
                case 5, 6, 7 -> session.find(Article.class, id).price++;
                default -> session.find(Article.class, id).stock++;
            }
        }
    }

    @DatabaseTest
    void rowsThatCannotGoInOrderAreLockedFirst(TestDatabase database) {
        Unit unit = shop(database);
        addComputedKey(database);
        database.execute("update Article set code = 'x' where id = 3");
        EntityManager session = unit.begin();
        session.find(Article.class, 3L).code = null;
        session.find(Article.class, 1L).code = "X";

        assertThat(unit.sentDuring(session::flush)).containsExactly("select article", "update article x2");
        assertThat(unit.recorder().statements().get(0).parameters()).containsExactly(1L, 3L);
    }

    @DatabaseTest
    void deletesGoInTheOrderOfTheirKeys(TestDatabase database) {
        Unit unit = shop(database);
        EntityManager session = unit.begin();
        LongStream.of(3, 1, 2).forEach(id -> session.remove(session.find(Article.class, id)));

        assertThat(unit.sentDuring(session::flush)).containsExactly("delete article x3");
        assertThat(unit.recorder().statements().get(0).rows()).containsExactly(List.of(1L), List.of(2L), List.of(3L));
    }

    @DatabaseTest
    void rowsOfCollectionsGoOwnerByOwner(TestDatabase database) {
        Unit unit = shop(database);
        database.execute("insert into Basket_tags (Basket_id, tags) values (2, 'b')");
        EntityManager session = unit.begin();
        LongStream.of(3, 1, 2).forEach(id -> session.find(Basket.class, id).tags.remove("a"));

        unit.sentDuring(session::flush);
        assertThat(unit.recorder().statements())
                .filteredOn(sent -> sent.verb().equals("delete"))
                .map(Sent::parameters)
                .containsExactly(List.of(1L), List.of(2L, "a"), List.of(3L));
    }

    @DatabaseTest
    void aVersionedOwnerComesBeforeItsCollections(TestDatabase database) {
        Unit unit = shop(database);
        EntityManager session = unit.begin();
        Basket first = session.find(Basket.class, 1L);
        first.tags.remove("a");
        session.find(Basket.class, 2L).vouchers.add(first.vouchers.iterator().next());
        first.vouchers.clear();
        assertThat(unit.sentDuring(session::flush))
                .containsExactly("update basket x2", "update voucher", "delete basket_tags");

        session.remove(session.find(Basket.class, 3L));
        assertThat(unit.sentDuring(session::flush))
                .containsExactly(
                        "select basket_tags", "select basket", "delete basket_tags", "delete voucher", "delete basket");
    }
}
