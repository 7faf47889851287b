package io.athanor.tck.concurrency;

import static org.assertj.core.api.Assertions.assertThat;

import io.athanor.SessionFactory;
import io.athanor.events.Registration;
import io.athanor.tck.support.Capability;
import io.athanor.tck.support.DatabaseTest;
import io.athanor.tck.support.TestDatabase;
import io.athanor.tck.support.Unit;
import jakarta.persistence.CacheRetrieveMode;
import jakarta.persistence.CacheStoreMode;
import jakarta.persistence.Column;
import jakarta.persistence.Embeddable;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.Id;
import jakarta.persistence.PersistenceConfiguration;
import jakarta.persistence.SharedCacheMode;
import jakarta.persistence.Version;
import java.math.BigDecimal;
import java.sql.Connection;
import java.sql.Statement;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;

/** The orders of events in which a stale row could get into the cache, each brought about step by step. */
abstract class CacheRaceCase {
    Unit writer;
    Unit reader;

    @Entity
    static class Price {
        @Id
        int id;

        @Version
        int version;

        int amount = 1;
        String note;
    }

    @Embeddable
    record Route(
            String origin,
            String destination,
            @Column(precision = 6, scale = 2) BigDecimal weight) {}

    @Entity
    static class Fare {
        @EmbeddedId
        Route id;

        int amount = 1;
    }

    /** Starts the two, which share a cache and may be one. */
    abstract void start(TestDatabase database);

    static PersistenceConfiguration configuration(TestDatabase database) {
        return database.configuration(Price.class, Fare.class).sharedCacheMode(SharedCacheMode.ALL);
    }

    @BeforeEach
    void store(TestDatabase database) {
        start(database);
        writer.persist(new Price());
        writer.factory().getCache().evictAll();
    }

    private int read() {
        return reader.find(Price.class, 0).amount;
    }

    private void raise() {
        writer.inTransaction(session -> session.find(Price.class, 0).amount = 2);
    }

    @DatabaseTest(once = true)
    void aCommitIsSeenAtOnceAndFromTheCache() {
        assertThat(read()).isEqualTo(1);

        raise();

        assertThat(reader.sentDuring(() -> assertThat(read()).isEqualTo(2))).isEmpty();
        writer.inTransaction(
                session -> session.createQuery("update Price set amount = 3").executeUpdate());
        assertThat(read()).isEqualTo(3);
        writer.inTransaction(session -> session.remove(session.find(Price.class, 0)));
        assertThat(reader.find(Price.class, 0)).isNull();
    }

    @DatabaseTest(needs = Capability.SNAPSHOT_READS)
    void aRowThatIsReplacedWhileItIsReadStaysOut() {
        AtomicBoolean raised = new AtomicBoolean();
        try (Registration ignored = SessionFactory.of(reader.factory()).events().onStatement(event -> {
            if (!raised.getAndSet(true)) {
                writer.inTransaction(session -> {
                    session.setCacheStoreMode(CacheStoreMode.BYPASS);
                    session.find(Price.class, 0).amount = 2;
                });
            }
        })) {
            assertThat(read()).isEqualTo(1);
        }

        assertThat(read()).isEqualTo(2);
    }

    @DatabaseTest(needs = Capability.SNAPSHOT_READS)
    void aRowThatIsBeingWrittenStaysOut() {
        EntityManager session = writer.begin();
        session.find(Price.class, 0).amount = 2;
        session.flush();

        assertThat(read()).isEqualTo(1);

        assertThat(reader.factory().getCache().contains(Price.class, 0)).isFalse();
        session.getTransaction().rollback();
        read();
        read();
        assertThat(reader.sentDuring(() -> assertThat(read()).isEqualTo(1))).isEmpty();
    }

    @DatabaseTest(needs = Capability.SNAPSHOT_READS)
    void aRowFromAnOldSnapshotStaysOut() {
        EntityManager old = reader.begin();
        old.createQuery("select count(p) from Price p").getSingleResult();
        raise();

        old.find(Price.class, 0, CacheRetrieveMode.BYPASS, CacheStoreMode.REFRESH);

        assertThat(read()).isEqualTo(2);
    }

    @DatabaseTest(needs = Capability.SNAPSHOT_READS)
    void aRowFromAStreamThatWasOpenedEarlierStaysOut() {
        try (Stream<Price> prices =
                reader.open().createQuery("from Price", Price.class).getResultStream()) {
            writer.inTransaction(session ->
                    session.createQuery("update Price set amount = 2").executeUpdate());
            assertThat(prices.map(price -> price.amount)).containsExactly(1);
        }

        assertThat(read()).isEqualTo(2);
    }

    @DatabaseTest(once = true)
    void anUpdateDoesNotCacheTheColumnsThatItsSessionReadLongAgo() {
        EntityManager lasting = reader.open();
        Price price = lasting.find(Price.class, 0);
        writer.inTransaction(
                session -> session.createQuery("update Price set amount = 2").executeUpdate());
        read();

        lasting.getTransaction().begin();
        price.note = "checked";
        lasting.getTransaction().commit();

        assertThat(read()).isEqualTo(2);
    }

    @DatabaseTest(once = true)
    void workOnAConnectionOutsideATransactionKeepsRowsOutUntilItEnds() {
        writer.open().runWithConnection((Connection connection) -> {
            read();
            read();
            try (Statement statement = connection.createStatement()) {
                statement.executeUpdate("update Price set amount = 2");
            }
        });

        assertThat(read()).isEqualTo(2);
    }

    /** Serialized, these two keys differ in the scale of the number, and in whether the second string is the first. */
    @DatabaseTest(once = true)
    void equalKeysAreOneKey() {
        Route written = new Route("Oslo", "Oslo", new BigDecimal("1.5"));
        Route stored = new Route("Oslo", new String(new char[] {'O', 's', 'l', 'o'}), new BigDecimal("1.50"));
        EntityManager session = writer.begin();
        Fare fare = new Fare();
        fare.id = written;
        session.persist(fare);
        session.getTransaction().commit();
        assertThat(reader.sentDuring(() -> reader.find(Fare.class, stored))).isEmpty();

        session.getTransaction().begin();
        fare.amount = 2;
        session.getTransaction().commit();

        assertThat(reader.find(Fare.class, stored).amount).isEqualTo(2);
    }
}
