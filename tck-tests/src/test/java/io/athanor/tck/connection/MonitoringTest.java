package io.athanor.tck.connection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.athanor.Health;
import io.athanor.SessionFactory;
import io.athanor.Statistics;
import io.athanor.events.ConnectionPhase;
import io.athanor.events.Registration;
import io.athanor.tck.connection.ConnectionTest.Account;
import io.athanor.tck.support.Capability;
import io.athanor.tck.support.DatabaseTest;
import io.athanor.tck.support.TestDatabase;
import io.athanor.tck.support.Unit;
import jakarta.persistence.CacheStoreMode;
import jakarta.persistence.Cacheable;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.Id;
import jakarta.persistence.RollbackException;
import jakarta.persistence.SharedCacheMode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import jdk.jfr.Recording;
import jdk.jfr.consumer.RecordingFile;
import org.junit.jupiter.api.io.TempDir;

class MonitoringTest {

    @Entity
    @Cacheable
    static class Country {
        @Id
        String code;

        Country() {}

        Country(String code) {
            this.code = code;
        }
    }

    private static Unit uncached(TestDatabase database) {
        return database.start(database.configuration(Country.class).sharedCacheMode(SharedCacheMode.NONE));
    }

    @DatabaseTest
    void statisticsCountStatementsRowsAndCacheReads(TestDatabase database) {
        Unit unit =
                database.start(database.configuration(Country.class).sharedCacheMode(SharedCacheMode.ENABLE_SELECTIVE));
        Statistics statistics = SessionFactory.of(unit.factory()).statistics();
        unit.persist(new Country("fi")); // The first write reads the catalog.
        statistics.reset();
        unit.inTransaction(session -> {
            session.setCacheStoreMode(CacheStoreMode.BYPASS);
            Stream.of("no", "se", "dk").map(Country::new).forEach(session::persist);
        });
        unit.find(Country.class, "no");
        unit.find(Country.class, "no");
        unit.open().createQuery("select c.code from Country c").getResultList();

        assertThat(List.of(
                        statistics.statements(),
                        statistics.rowsWritten(),
                        statistics.rowsRead(),
                        statistics.cacheHits(),
                        statistics.cacheMisses()))
                .containsExactly(3L, 3L, 5L, 1L, 1L);
        assertThat(statistics.slowestStatements())
                .hasSize(3)
                .isSortedAccordingTo(
                        Comparator.comparing(Statistics.SlowStatement::duration).reversed());
    }

    @DatabaseTest(once = true)
    void onlyTheSlowestStatementsAreKept(TestDatabase database) {
        Unit unit = uncached(database);
        IntStream.range(0, 100)
                .forEach(i -> unit.open()
                        .createNativeQuery("select " + i + " from Country")
                        .getResultList());
        assertThat(SessionFactory.of(unit.factory()).statistics().slowestStatements())
                .hasSize(20);
    }

    @DatabaseTest(once = true)
    void statementListenersRunInOrderCanStopTheChainAndCanLeave(TestDatabase database) {
        Unit unit = uncached(database);
        SessionFactory factory = SessionFactory.of(unit.factory());
        List<String> heard = new ArrayList<>();
        Registration first = factory.events().onStatement(event -> {
            heard.add("first " + event.sql().substring(0, 6));
            event.stop();
        });
        factory.events()
                .onStatement(event -> heard.add("second " + event.sql().substring(0, 6) + " " + event.batchSize()));
        unit.persist(new Country("no"), new Country("se"));
        first.close();
        unit.inTransaction(session -> session.createQuery("from Country", Country.class)
                .getResultList()
                .forEach(session::remove));
        assertThat(heard).containsExactly("first insert", "second select 1", "second delete 2");
    }

    @DatabaseTest
    void connectionListenersHearOfAPhysicalConnectionOnceAndOfEachLoan(TestDatabase database) {
        Unit unit = ConnectionTest.pooled(database, 1);
        List<ConnectionPhase> heard = listen(unit);
        unit.begin().getTransaction().commit();
        assertThat(heard).isEmpty();
        unit.find(Account.class, 1L);
        unit.inTransaction(session -> List.of(1L, 2L).forEach(id -> session.find(Account.class, id)));
        assertThat(heard)
                .containsExactly(
                        ConnectionPhase.CONNECT,
                        ConnectionPhase.CHECKOUT,
                        ConnectionPhase.CHECKIN,
                        ConnectionPhase.CHECKOUT,
                        ConnectionPhase.CHECKIN);
    }

    private static List<ConnectionPhase> listen(Unit unit) {
        List<ConnectionPhase> heard = new CopyOnWriteArrayList<>();
        for (ConnectionPhase phase : ConnectionPhase.values()) {
            SessionFactory.of(unit.factory()).events().onConnection(phase, event -> heard.add(event.phase()));
        }
        return heard;
    }

    @DatabaseTest(once = true)
    void aListenerThatRefusesAConnectionLeaksNone(TestDatabase database) {
        Unit unit = uncached(database);
        SessionFactory.of(unit.factory()).events().onConnection(ConnectionPhase.CHECKOUT, event -> {
            throw new IllegalStateException("no tenant");
        });
        assertThatThrownBy(() -> unit.find(Country.class, "no")).hasMessage("no tenant");
        assertThat(unit.recorder().openConnections()).isZero();
    }

    @DatabaseTest
    void healthShowsThePoolEvenWhenItIsDrainedAndNeverThrows(TestDatabase database) {
        Unit unit = ConnectionTest.pooled(database, 1);
        SessionFactory factory = SessionFactory.of(unit.factory());
        unit.begin().find(Account.class, 1L);
        assertThat(factory.health().up()).isTrue();
        assertThat(factory.health().pool()).contains(new Health.Pool(1, 0, 0, 1));
        unit.close();
        assertThat(factory.health().up()).isFalse();
        assertThat(factory.health().failure()).get().asString().contains("closed");
    }

    @DatabaseTest(needs = Capability.KILLS_CONNECTIONS)
    void connectionsThatDiedInThePoolAreReplacedUnseen(TestDatabase database) {
        Unit unit = ConnectionTest.pooled(database, 3);
        unit.persist(new Account("first"));
        List<ConnectionPhase> heard = listen(unit);
        for (Runnable work :
                List.<Runnable>of(() -> unit.find(Account.class, 1L), () -> unit.persist(new Account("second")))) {
            List<EntityManager> holders = Stream.generate(unit::begin).limit(3).toList();
            List<String> kills = holders.stream()
                    .map(holder -> database.vendor().killing(holder))
                    .toList();
            holders.forEach(holder -> holder.getTransaction().commit());
            database.execute(kills.toArray(String[]::new));
            work.run();
        }
        assertThat(unit.rows("select email from account order by email")).containsExactly("first", "second");
        assertThat(heard).contains(ConnectionPhase.INVALIDATE);
    }

    @DatabaseTest(needs = Capability.KILLS_CONNECTIONS)
    void aConnectionThatDiesInATransactionFailsItAndTheNextWorks(TestDatabase database) {
        Unit unit = ConnectionTest.pooled(database, 1);
        assertThatThrownBy(() -> unit.inTransaction(session -> {
                    session.persist(new Account("flushed"));
                    session.flush();
                    database.execute(database.vendor().killing(session));
                    session.persist(new Account("after"));
                }))
                .isInstanceOf(RollbackException.class)
                .hasMessageContaining("connection to the database was lost");
        unit.persist(new Account("next"));
        assertThat(unit.rows("select email from account")).containsExactly("next");
    }

    @DatabaseTest(once = true)
    void theFlightRecorderSeesStatementsAndFlushes(TestDatabase database, @TempDir Path folder) throws IOException {
        Unit unit = uncached(database);
        Path file = folder.resolve("events.jfr");
        try (Recording recording = new Recording()) {
            recording.start();
            unit.persist(new Country("no"));
            recording.dump(file);
        }
        assertThat(RecordingFile.readAllEvents(file))
                .filteredOn(event -> event.getEventType().getName().startsWith("io.athanor."))
                .extracting(event ->
                        event.hasField("sql") ? event.getString("sql") : "flush of " + event.getLong("statements"))
                .containsExactlyInAnyOrder("insert into Country (code) values (?)", "flush of 1");
    }
}
