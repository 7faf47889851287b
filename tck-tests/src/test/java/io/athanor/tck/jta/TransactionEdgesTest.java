package io.athanor.tck.jta;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.arjuna.ats.jta.common.jtaPropertyManager;
import io.athanor.AthanorPersistenceProvider;
import io.athanor.Session;
import io.athanor.SessionFactory;
import io.athanor.events.EntityPhase;
import io.athanor.events.SessionPhase;
import io.athanor.tck.support.Capability;
import io.athanor.tck.support.DatabaseTest;
import io.athanor.tck.support.Login;
import io.athanor.tck.support.TestDatabase;
import io.athanor.tck.support.Timeouts;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.FetchType;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.persistence.PersistenceConfiguration;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.Query;
import jakarta.persistence.SynchronizationType;
import jakarta.persistence.TransactionRequiredException;
import jakarta.persistence.spi.PersistenceUnitInfo;
import jakarta.transaction.RollbackException;
import jakarta.transaction.Status;
import jakarta.transaction.Synchronization;
import jakarta.transaction.Transaction;
import jakarta.transaction.TransactionManager;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** The provider alone at the edges of a JTA transaction, as a server meets it. */
class TransactionEdgesTest {
    private static final String LOG = "target/transactions";

    @Entity(name = "Ledger")
    static class Ledger {
        @Id
        int id = 1;

        @OneToMany(mappedBy = "ledger")
        List<Page> pages = new ArrayList<>();
    }

    @Entity(name = "LedgerPage")
    static class Page {
        @Id
        @GeneratedValue(strategy = GenerationType.IDENTITY)
        Long id;

        @ManyToOne(fetch = FetchType.LAZY)
        Ledger ledger;

        static Page of(Ledger ledger) {
            Page page = new Page();
            page.ledger = ledger;
            return page;
        }
    }

    private final List<SessionFactory> factories = new ArrayList<>();
    private TransactionManager manager;

    private static PersistenceConfiguration unit(TestDatabase database) {
        return Entry.unit(database.login(), LOG).managedClass(Ledger.class).managedClass(Page.class);
    }

    private SessionFactory start(PersistenceConfiguration unit) {
        SessionFactory factory = SessionFactory.of(unit.createEntityManagerFactory());
        factories.add(factory);
        manager = com.arjuna.ats.jta.TransactionManager.transactionManager();
        return factory;
    }

    /** With entry 1, and ledger 1 of one page. */
    private SessionFactory filled(PersistenceConfiguration unit) {
        SessionFactory factory = start(unit);
        factory.runInTransaction(session -> {
            Ledger ledger = new Ledger();
            List.of(new Entry(1), ledger, Page.of(ledger)).forEach(session::persist);
        });
        return factory;
    }

    private static PersistenceConfiguration anotherDerby() {
        return Entry.unit(new Login("jdbc:derby:memory:edges;create=true", "app", "app"), LOG)
                .property(PersistenceConfiguration.SCHEMAGEN_DATABASE_ACTION, "drop-and-create");
    }

    @AfterEach
    void stop() throws Exception {
        if (manager != null) {
            manager.setTransactionTimeout(0);
            if (manager.getStatus() != Status.STATUS_NO_TRANSACTION) {
                manager.rollback();
            }
        }
        factories.stream().filter(SessionFactory::isOpen).forEach(SessionFactory::close);
    }

    private static Synchronization synchronization(Runnable before, IntConsumer after) {
        return new Synchronization() {
            @Override
            public void beforeCompletion() {
                before.run();
            }

            @Override
            public void afterCompletion(int status) {
                after.accept(status);
            }
        };
    }

    private static void interpose(Runnable before) {
        jtaPropertyManager
                .getJTAEnvironmentBean()
                .getTransactionSynchronizationRegistry()
                .registerInterposedSynchronization(synchronization(before, status -> {}));
    }

    @DatabaseTest
    void whatALaterSynchronizationWritesIsCommitted(TestDatabase database) throws Exception {
        SessionFactory factory = filled(unit(database));
        manager.begin();
        Session session = factory.currentSession();
        Entry entry = session.find(Entry.class, 1);
        interpose(() -> {
            entry.note = "late";
            interpose(() -> session.persist(new Entry(2)));
        });
        manager.commit();

        assertThat(database.rows("select id from ledger_entry where note = 'late' or id = 2 order by id"))
                .containsExactly("1", "2");
    }

    @DatabaseTest(once = true)
    void aWriteThatNoFlushCanFollowFailsTheCommit(TestDatabase database) throws Exception {
        start(anotherDerby());
        // Without a registry its synchronizations are ordinary ones, which cannot follow an interposed one.
        SessionFactory factory = start(unit(database).property("athanor.transaction-manager", manager));
        manager.begin();
        Session session = factory.currentSession();
        session.persist(new Entry(1));
        List<String> refusals = new ArrayList<>();
        interpose(() -> {
            try {
                session.persist(new Entry(2));
            } catch (IllegalStateException e) {
                refusals.add(e.getMessage());
            }
        });

        assertThatThrownBy(manager::commit).isInstanceOf(RollbackException.class);
        assertThat(refusals).singleElement().asString().contains("last time");
        assertThat(Entry.ids(factory)).isEmpty();
    }

    @DatabaseTest(needs = Capability.TWO_PHASE_COMMIT)
    void twoUnitsAreFlushedUntilBothAreQuiet(TestDatabase database) throws Exception {
        List<SessionFactory> both = List.of(start(unit(database)), start(anotherDerby()));
        for (SessionFactory factory : both) {
            factory.events().onEntity(EntityPhase.AFTER_INSERT, Entry.class, event -> {
                int next = event.entity().id + 1;
                if (next < 6) {
                    both.get(next % 2).currentSession().persist(new Entry(next));
                }
            });
        }
        manager.begin();
        both.get(0).currentSession().find(Entry.class, 0);
        both.get(1).currentSession().persist(new Entry(1));
        manager.commit();

        assertThat(Entry.ids(both.get(0))).containsExactly(2, 4);
        assertThat(Entry.ids(both.get(1))).containsExactly(1, 3, 5);
    }

    @DatabaseTest(once = true)
    void aCommitThatNeverComesToRestFails(TestDatabase database) {
        SessionFactory factory = filled(unit(database));
        factory.events().onEntity(EntityPhase.AFTER_UPDATE, Entry.class, event -> event.entity().note += "!");

        assertThatThrownBy(() -> factory.runInTransaction(session -> session.find(Entry.class, 1).note = ""))
                .hasMessageContaining("does not end");
        assertThat(database.rows("select id from ledger_entry where note is null"))
                .containsExactly("1");
    }

    @DatabaseTest(once = true)
    void anErrorDoomsTheTransaction(TestDatabase database) throws Exception {
        SessionFactory factory = filled(unit(database));
        factory.events().onEntity(EntityPhase.LOAD, Entry.class, event -> {
            throw new StackOverflowError("simulated");
        });
        manager.begin();

        assertThatThrownBy(() -> factory.currentSession().find(Entry.class, 1)).isInstanceOf(StackOverflowError.class);

        assertThat(manager.getStatus()).isEqualTo(Status.STATUS_MARKED_ROLLBACK);
    }

    @DatabaseTest
    void aSuspendedSessionRefusesWorkAndLoadsLazilyInItsOwnTransaction(TestDatabase database) throws Exception {
        SessionFactory factory = filled(unit(database));
        manager.begin();
        Session session = factory.currentSession();
        Ledger ledger = session.find(Ledger.class, 1);
        session.createNativeQuery("insert into LedgerPage (ledger_id) values (1)")
                .executeUpdate();
        Transaction outer = manager.suspend();

        assertThat(session.find(Entry.class, 1)).isNotNull();
        assertThatIllegalStateException().isThrownBy(() -> session.persist(new Entry(2)));
        assertThatIllegalStateException()
                .isThrownBy(session.createNativeQuery("delete from ledger_entry")::executeUpdate);
        manager.begin();
        assertThatIllegalStateException().isThrownBy(() -> session.persist(new Entry(2)));
        assertThatIllegalStateException().isThrownBy(() -> session.find(Entry.class, 1));
        assertThat(ledger.pages).as("its own uncommitted page too").hasSize(2);
        Timeouts.expire();
        assertThatIllegalStateException().isThrownBy(() -> session.find(Entry.class, 1));
        manager.rollback();

        manager.resume(outer);
        manager.commit();
        assertThat(Entry.ids(factory)).containsExactly(1);
        assertThat(database.rows("select count(*) from LedgerPage")).containsExactly("2");
    }

    @DatabaseTest
    void aSuspendedSessionNeverKeepsTheRowsOfTheInnerTransaction(TestDatabase database) throws Exception {
        SessionFactory factory = filled(unit(database));
        manager.begin();
        Ledger ledger = factory.currentSession().find(Ledger.class, 1);
        Transaction outer = manager.suspend();
        manager.begin();
        Session inner = factory.currentSession();
        inner.persist(Page.of(inner.getReference(Ledger.class, 1)));
        inner.flush();

        if (database.vendor().has(Capability.SNAPSHOT_READS)) {
            assertThat(ledger.pages).hasSize(1);
        } else {
            assertThatIllegalStateException().isThrownBy(ledger.pages::size).withMessageContaining("locks");
        }

        manager.rollback();
        manager.resume(outer);
        assertThat(ledger.pages).hasSize(1);
        manager.commit();
    }

    @DatabaseTest
    void nothingThatFollowsATimeoutReachesTheNextTransaction(TestDatabase database) throws Exception {
        SessionFactory factory = filled(unit(database).property("athanor.pool-size", 1));
        try (Session session = factory.openSession()) {
            manager.begin();
            session.persist(new Entry(2));
            session.flush();
            Timeouts.expire();

            assertThatThrownBy(() -> session.persist(new Entry(3)))
                    .isInstanceOf(TransactionRequiredException.class)
                    .hasMessageContaining("timed out");
            assertThatThrownBy(() -> session.runWithConnection(connection -> {}))
                    .isInstanceOf(TransactionRequiredException.class);
            assertThatThrownBy(() -> factory.runInTransaction(other -> other.persist(new Entry(4))))
                    .isInstanceOf(TransactionRequiredException.class);
            session.find(Entry.class, 1).note = "changed after the timeout";
            manager.rollback();

            manager.begin();
            session.joinTransaction();
            manager.commit();
        }
        assertThat(database.rows("select id from ledger_entry where note is null"))
                .containsExactly("1");
    }

    @DatabaseTest
    void theTimeoutEndsARunningQuery(TestDatabase database) throws Exception {
        SessionFactory factory = start(unit(database));
        factory.runInTransaction(session -> IntStream.range(0, 300).forEach(id -> session.persist(new Entry(id))));
        try (Session session = factory.openSession()) {
            Query endless = session.createQuery("select count(a) from Entry a, Entry b, Entry c, Entry d, Entry e"
                    + " where a.id + b.id + c.id + d.id + e.id < 0");
            manager.setTransactionTimeout(1);
            manager.begin();

            assertThatThrownBy(endless::getResultList).isInstanceOf(PersistenceException.class);
            assertThatThrownBy(manager::commit).isInstanceOf(RollbackException.class);
        }
        assertThat(Entry.ids(factory)).hasSize(300);
    }

    @DatabaseTest
    void aDoomedTransactionCanReadAndWritesNothing(TestDatabase database) throws Exception {
        SessionFactory factory = filled(unit(database).property("athanor.pool-size", 1));
        manager.begin();
        manager.setRollbackOnly();
        Session session = factory.currentSession();

        Ledger ledger = session.find(Ledger.class, 1);
        assertThat(ledger.pages).hasSize(1);
        session.persist(Page.of(ledger));
        assertThat(session.createQuery("from Entry", Entry.class)
                        .getResultStream()
                        .toList())
                .hasSize(1);
        assertThatThrownBy(session.createQuery("delete from Entry")::executeUpdate)
                .isInstanceOf(TransactionRequiredException.class)
                .hasMessageContaining("marked for rollback");
        manager.rollback();

        assertThat(Entry.ids(factory)).containsExactly(1);
        assertThat(database.rows("select count(*) from LedgerPage")).containsExactly("1");
    }

    @DatabaseTest
    void aTransactionThatIsDoomedAfterItsFirstStatementStillReadsItsOwnRows(TestDatabase database) throws Exception {
        SessionFactory factory = filled(unit(database));
        manager.begin();
        factory.currentSession().persist(new Entry(2));
        factory.currentSession().flush();
        manager.setRollbackOnly();

        assertThat(Entry.ids(factory)).containsExactly(1, 2);
    }

    @DatabaseTest
    void aTransactionThatAFailedStatementHasDoomedCanRead(TestDatabase database) throws Exception {
        SessionFactory factory = filled(unit(database));
        manager.begin();
        Session session = factory.currentSession();
        assertThatThrownBy(session.createNativeQuery("insert into ledger_entry (id) values (1)")::executeUpdate)
                .isInstanceOf(PersistenceException.class);

        assertThat(session.find(Ledger.class, 1).pages).hasSize(1);
    }

    /** A server calls the observers of the application's own events in this way. */
    @DatabaseTest
    void aSynchronizationReadsAfterEitherOutcomeAndWritesInANewTransactionAfterACommit(TestDatabase database)
            throws Exception {
        SessionFactory factory = filled(unit(database).property("athanor.pool-size", 1));
        List<List<Integer>> read = new ArrayList<>();
        for (int id : List.of(2, 3)) {
            manager.begin();
            factory.currentSession().persist(new Entry(id));
            factory.currentSession().flush();
            manager.getTransaction().registerSynchronization(synchronization(() -> {}, status -> {
                read.add(Entry.ids(factory));
                if (status == Status.STATUS_COMMITTED) {
                    factory.runInTransaction(session -> session.persist(new Entry(4)));
                }
            }));
            if (id == 2) {
                manager.rollback();
            } else {
                manager.commit();
            }
        }

        assertThat(read).containsExactly(List.of(1), List.of(1, 3));
        assertThat(Entry.ids(factory)).containsExactly(1, 3, 4);
    }

    @Test
    void aListenerOfTheCommitSeesItAlthoughTheReplicaLags() {
        Login primary = new Login("jdbc:h2:mem:edges-primary", "sa", "");
        Login replica = new Login("jdbc:h2:mem:edges-replica", "sa", "");
        start(Entry.unit(replica, LOG));
        SessionFactory factory = start(Entry.unit(primary, LOG).property("athanor.replica-urls", replica.url()));
        List<Integer> seen = new ArrayList<>();
        factory.events().onSession(SessionPhase.AFTER_COMMIT, event -> seen.addAll(Entry.ids(factory)));

        factory.runInTransaction(session -> session.persist(new Entry(1)));

        assertThat(seen).containsExactly(1);
        assertThat(Entry.ids(factory)).as("from the replica").isEmpty();
    }

    @DatabaseTest
    void closingTheFactoryRollsBackAndLeavesNoLock(TestDatabase database) throws Exception {
        start(anotherDerby()); // It keeps the manager running.
        SessionFactory factory = filled(unit(database));
        manager.begin();
        factory.currentSession().find(Entry.class, 1).note = "locked";
        factory.currentSession().flush();
        Transaction open = manager.suspend();

        factory.close();

        assertThat(open.getStatus()).isEqualTo(Status.STATUS_ROLLEDBACK);
        database.execute("update ledger_entry set note = 'free' where note is null");
        assertThat(database.rows("select note from ledger_entry")).containsExactly("free");
    }

    @DatabaseTest(once = true)
    void aSessionThatAContainerJoinsIsTheCurrentOne(TestDatabase database) throws Exception {
        start(unit(database));
        Map<String, Object> answers = Map.of(
                "getPersistenceUnitName", "served",
                "getClassLoader", getClass().getClassLoader(),
                "getManagedClassNames", List.of(Entry.class.getName()),
                "getMappingFileNames", List.of(),
                "getJarFileUrls", List.of(),
                "getProperties", new Properties(),
                "excludeUnlistedClasses", true);
        PersistenceUnitInfo info = (PersistenceUnitInfo) Proxy.newProxyInstance(
                getClass().getClassLoader(),
                new Class<?>[] {PersistenceUnitInfo.class},
                (proxy, method, arguments) -> answers.get(method.getName()));
        Map<String, Object> settings = new HashMap<>(database.login().settings());
        settings.put("jakarta.persistence.transactionType", "JTA");
        SessionFactory factory =
                SessionFactory.of(new AthanorPersistenceProvider().createContainerEntityManagerFactory(info, settings));
        factories.add(factory);

        try (EntityManager extended = factory.createEntityManager();
                EntityManager unsynchronized = factory.createEntityManager(SynchronizationType.UNSYNCHRONIZED)) {
            manager.begin();
            unsynchronized.joinTransaction();
            extended.joinTransaction();
            factory.runInTransaction(session -> assertThat(session).isSameAs(extended));
            manager.commit();
            assertThat(extended.isOpen()).isTrue();
        }
    }

    @DatabaseTest(once = true)
    void aSessionThatTheApplicationJoinsIsNotTheCurrentOne(TestDatabase database) throws Exception {
        SessionFactory factory = start(unit(database));
        try (Session own = factory.openSession()) {
            manager.begin();
            own.joinTransaction();
            assertThat(factory.currentSession()).isNotSameAs(own);
        }
    }

    /** Ledgers 1 to 3, of which only the first has a page. */
    private List<Ledger> threeLedgers(SessionFactory factory, EntityManager reader) {
        factory.runInTransaction(session -> {
            for (int id = 2; id <= 3; id++) {
                Ledger ledger = new Ledger();
                ledger.id = id;
                session.persist(ledger);
            }
        });
        return reader.createQuery("select l from Ledger l order by l.id", Ledger.class)
                .getResultList();
    }

    private static void addPage(SessionFactory factory, int ledger) {
        factory.currentSession().persist(Page.of(factory.currentSession().getReference(Ledger.class, ledger)));
    }

    @DatabaseTest
    void whatWasReadAheadGivesWayToTheWritesOfAnotherSessionInTheTransaction(TestDatabase database) throws Exception {
        SessionFactory factory = filled(unit(database));
        try (EntityManager reader = factory.createEntityManager()) {
            List<Ledger> ledgers = threeLedgers(factory, reader);
            manager.begin();
            assertThat(ledgers.get(0).pages).hasSize(1);
            addPage(factory, 2);
            assertThat(ledgers.get(1).pages).hasSize(1);
            manager.rollback();
        }
    }

    @DatabaseTest
    void whatAnUnsynchronizedSessionReadAheadEndsWithTheTransactionAroundIt(TestDatabase database) throws Exception {
        SessionFactory factory = filled(unit(database));
        try (EntityManager reader = factory.createEntityManager(SynchronizationType.UNSYNCHRONIZED)) {
            List<Ledger> ledgers = threeLedgers(factory, reader);
            assertThat(ledgers.get(0).pages).hasSize(1);
            database.execute("insert into LedgerPage (ledger_id) values (2)");
            manager.begin();
            assertThat(ledgers.get(1).pages).hasSize(1);
            manager.rollback();
        }
    }
}
