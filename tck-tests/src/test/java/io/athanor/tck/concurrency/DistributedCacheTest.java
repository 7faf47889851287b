package io.athanor.tck.concurrency;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.hazelcast.core.Hazelcast;
import io.athanor.SessionFactory;
import io.athanor.annotations.Interned;
import io.athanor.annotations.Json;
import io.athanor.tck.concurrency.Bank.Locking;
import io.athanor.tck.support.Capability;
import io.athanor.tck.support.DatabaseTest;
import io.athanor.tck.support.Plain;
import io.athanor.tck.support.TestDatabase;
import io.athanor.tck.support.Unit;
import jakarta.persistence.CacheRetrieveMode;
import jakarta.persistence.CacheStoreMode;
import jakarta.persistence.Column;
import jakarta.persistence.Embedded;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.Id;
import jakarta.persistence.Lob;
import jakarta.persistence.PersistenceConfiguration;
import jakarta.persistence.RollbackException;
import jakarta.persistence.SharedCacheMode;
import jakarta.persistence.Version;
import java.math.BigDecimal;
import java.sql.Connection;
import java.time.DayOfWeek;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import javax.cache.Cache;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;

/** Two factories that have nothing in common but the database and a JCache provider. */
@Plain
class DistributedCacheTest extends CacheRaceCase {
    private static Grid grid;

    @Entity
    static class Specimen {
        @Id
        UUID id = new UUID(1, 2);

        @Column(precision = 6, scale = 2)
        BigDecimal amount = new BigDecimal("1.50");

        LocalDate born = LocalDate.of(2020, 2, 29);
        LocalTime opens = LocalTime.NOON;
        Instant seen = Instant.EPOCH;
        OffsetDateTime due = Instant.EPOCH.atOffset(ZoneOffset.UTC);
        Duration lasts = Duration.ofHours(1);
        DayOfWeek closed = DayOfWeek.MONDAY;
        byte[] bytes = {1};
        int[] numbers = {1, 2};

        @Lob
        String story = "long";

        @Lob
        byte[] picture = {2};

        @Json
        Map<String, String> facts = new HashMap<>(Map.of("a", "b"));

        @Interned
        String colour = "red";

        @Embedded
        Route route = new Route("a", "b", null);
    }

    /** As many attributes as a price has, and of the same types, but one of them another. */
    @Entity(name = "Price")
    static class NextPrice {
        @Id
        int id;

        @Version
        int version;

        int discount;
        String note;
    }

    @BeforeAll
    static void startGrid() {
        grid = new Grid();
    }

    @AfterAll
    static void stopGrid() {
        try (Grid running = grid) {
            assertThat(Hazelcast.getAllHazelcastInstances().stream()
                            .map(member -> member.getCluster()
                                    .getLocalMember()
                                    .getAddress()
                                    .getHost()))
                    .as("where the members listen")
                    .containsExactly("127.0.0.1");
        }
    }

    @Override
    void start(TestDatabase database) {
        writer = database.start(configuration(database).properties(grid.asMember()));
        reader = database.start(second(configuration(database)));
    }

    private static PersistenceConfiguration second(PersistenceConfiguration configuration) {
        return configuration
                .properties(grid.asClient())
                .property(PersistenceConfiguration.SCHEMAGEN_DATABASE_ACTION, "none");
    }

    @DatabaseTest(once = true)
    void everyKindOfValueTravels(TestDatabase database) {
        Unit here = database.start(database.configuration(Specimen.class)
                .sharedCacheMode(SharedCacheMode.ALL)
                .properties(grid.asMember()));
        Unit there =
                database.start(second(database.configuration(Specimen.class).sharedCacheMode(SharedCacheMode.ALL)));
        Specimen specimen = new Specimen();
        here.persist(specimen);
        here.factory().getCache().evictAll();
        here.find(Specimen.class, specimen.id);

        assertThat(there.sentDuring(() -> assertThat(there.find(Specimen.class, specimen.id))
                        .usingRecursiveComparison()
                        .isEqualTo(specimen)))
                .isEmpty();
    }

    @DatabaseTest(once = true)
    void whenTheCacheFailsReadsGoOnAndWritesAreRefused() {
        grid.caches().getCache("test.Price").close();

        assertThat(writer.find(Price.class, 0).amount).isEqualTo(1);
        assertThatThrownBy(() -> writer.inTransaction(session -> session.find(Price.class, 0).amount = 2))
                .isInstanceOf(RollbackException.class)
                .hasMessageContaining("second-level cache failed");
        assertThat(writer.rows("select amount from Price")).containsExactly("1");
    }

    /** Moves the end of each claim into the past, as ten minutes would. A claim is a holder and a time. */
    private static void letClaimsLapse() {
        Cache<Object, String> claims = grid.caches().getCache("athanor.test.claims.Price");
        claims.forEach(stripe -> claims.put(stripe.getKey(), stripe.getValue().replaceAll("( \\S+) \\d+", "$1 1")));
    }

    private EntityManager raiseAndHang() {
        EntityManager session = writer.begin();
        session.find(Price.class, 0).amount = 2;
        session.flush();
        return session;
    }

    private void assertCachedAs(int amount) {
        // A read that ends a lapsed claim does not yet cache its row.
        for (int i = 0; i < 3; i++) {
            assertThat(reader.find(Price.class, 0).amount).isEqualTo(amount);
        }
        assertThat(reader.sentDuring(
                        () -> assertThat(reader.find(Price.class, 0).amount).isEqualTo(amount)))
                .isEmpty();
    }

    @DatabaseTest(needs = Capability.SNAPSHOT_READS)
    void theClaimOfAWriterThatDiedAfterItsCommitLapses() {
        EntityManager old = reader.begin();
        old.createQuery("select count(p) from Price p").getSingleResult();
        // The database commits, and the session never learns of it.
        raiseAndHang().runWithConnection((Connection connection) -> connection.commit());
        for (int i = 0; i < 3; i++) {
            assertThat(reader.sentDuring(() -> reader.find(Price.class, 0))).hasSize(1);
        }

        letClaimsLapse();

        assertCachedAs(2);
        old.find(Price.class, 0, CacheRetrieveMode.BYPASS, CacheStoreMode.REFRESH);
        assertCachedAs(2);
    }

    @DatabaseTest(needs = Capability.SNAPSHOT_READS)
    void aWriterThatOutlivesItsClaimEvictsWhatWasCachedMeanwhile() {
        EntityManager slow = raiseAndHang();
        letClaimsLapse();
        assertCachedAs(1);

        slow.getTransaction().commit();

        assertCachedAs(2);
    }

    @DatabaseTest(once = true)
    void aRowOfAnotherVersionOfTheApplicationIsNotTakenForThisOnes(TestDatabase database) {
        database.execute("alter table Price add column discount integer default 0 not null");
        Unit next =
                database.start(second(database.configuration(NextPrice.class).sharedCacheMode(SharedCacheMode.ALL)));
        assertCachedAs(1);

        assertThat(next.find(NextPrice.class, 0).discount).isZero();
        assertThat(next.sentDuring(() -> next.find(NextPrice.class, 0))).isEmpty();
        assertThat(reader.find(Price.class, 0).amount).isEqualTo(1);
    }

    @DatabaseTest(once = true)
    void anOptimisticBankWithTwoBranches(TestDatabase database) throws Exception {
        runBank(database, Locking.OPTIMISTIC);
    }

    @DatabaseTest(once = true)
    void aPessimisticBankWithTwoBranches(TestDatabase database) throws Exception {
        runBank(database, Locking.PESSIMISTIC);
    }

    private static void runBank(TestDatabase database, Locking locking) throws Exception {
        List<Unit> branches = List.of(
                database.start(Bank.configuration(database, true).properties(grid.asMember())),
                database.start(second(Bank.configuration(database, true))));

        new Bank(branches, locking).runAndAudit();

        assertThat(branches)
                .allMatch(branch ->
                        SessionFactory.of(branch.factory()).statistics().cacheHits() > 0);
    }
}
