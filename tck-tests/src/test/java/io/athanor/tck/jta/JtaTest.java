package io.athanor.tck.jta;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.athanor.Session;
import io.athanor.SessionFactory;
import io.athanor.spi.Completion;
import io.athanor.spi.TransactionWatch;
import io.athanor.tck.support.Capability;
import io.athanor.tck.support.DatabaseTest;
import io.athanor.tck.support.Login;
import io.athanor.tck.support.TestDatabase;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceConfiguration;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.SynchronizationType;
import jakarta.persistence.TransactionRequiredException;
import jakarta.transaction.Status;
import jakarta.transaction.Transaction;
import jakarta.transaction.TransactionManager;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import javax.transaction.xa.XAException;
import org.junit.jupiter.api.AfterEach;

class JtaTest {
    private static final String LOG = "target/transactions";

    private final List<SessionFactory> factories = new ArrayList<>();
    private TransactionManager manager;

    private SessionFactory start(PersistenceConfiguration unit) {
        SessionFactory factory = SessionFactory.of(unit.createEntityManagerFactory());
        factories.add(factory);
        manager = com.arjuna.ats.jta.TransactionManager.transactionManager();
        return factory;
    }

    private SessionFactory start(TestDatabase database) {
        return start(Entry.unit(database.login(), LOG));
    }

    private SessionFactory startOnAnotherDerby() {
        return start(Entry.unit(new Login("jdbc:derby:memory:other;create=true", "app", "app"), LOG)
                .property(PersistenceConfiguration.SCHEMAGEN_DATABASE_ACTION, "drop-and-create"));
    }

    @AfterEach
    void stop() throws Exception {
        if (manager != null) {
            manager.setTransactionTimeout(0);
            if (manager.getStatus() != Status.STATUS_NO_TRANSACTION) {
                manager.rollback();
            }
        }
        factories.forEach(SessionFactory::close);
    }

    /** It passes on a PostgreSQL that allows no prepared transactions, too, because one database needs one phase. */
    @DatabaseTest
    void aCommitFlushesAndARollbackDetaches(TestDatabase database) throws Exception {
        SessionFactory factory = start(database);
        try (Session session = factory.openSession()) {
            Entry kept = new Entry(1);
            manager.begin();
            session.persist(kept);
            manager.commit();
            assertThat(session.contains(kept)).isTrue();

            manager.begin();
            session.persist(new Entry(2));
            session.flush();
            manager.rollback();
            assertThat(session.contains(kept)).isFalse();
        }
        assertThat(database.rows("select id from ledger_entry")).containsExactly("1");
    }

    @DatabaseTest
    void aFailedFlushRollsBackAndFreesItsConnection(TestDatabase database) {
        SessionFactory factory = start(Entry.unit(database.login(), LOG).property("athanor.pool-size", 1));
        factory.runInTransaction(session -> session.persist(new Entry(1)));
        assertThatThrownBy(() -> factory.runInTransaction(
                        session -> List.of(0, 1).forEach(id -> session.persist(new Entry(id)))))
                .isInstanceOf(PersistenceException.class)
                .hasMessageContaining("unique");
        factory.runInTransaction(session -> session.persist(new Entry(2)));
        assertThat(Entry.ids(factory)).containsExactly(1, 2);
    }

    @DatabaseTest(once = true)
    void aSessionClosedBeforeTheCommitIsStillFlushed(TestDatabase database) throws Exception {
        SessionFactory factory = start(database);
        manager.begin();
        try (Session session = factory.openSession()) {
            session.persist(new Entry(1));
            assertThatThrownBy(session::getTransaction).isInstanceOf(IllegalStateException.class);
        }
        manager.commit();
        assertThat(Entry.ids(factory)).containsExactly(1);
    }

    @DatabaseTest(once = true)
    void anUnsynchronizedSessionWritesOnlyOnceItJoins(TestDatabase database) throws Exception {
        SessionFactory factory = start(database);
        try (EntityManager session = factory.createEntityManager(SynchronizationType.UNSYNCHRONIZED)) {
            assertThatThrownBy(session::joinTransaction).isInstanceOf(TransactionRequiredException.class);
            manager.begin();
            session.persist(new Entry(1));
            assertThat(session.isJoinedToTransaction()).isFalse();
            manager.commit();
            assertThat(Entry.ids(factory)).isEmpty();

            manager.begin();
            session.joinTransaction();
            manager.commit();
            assertThat(Entry.ids(factory)).containsExactly(1);
        }
    }

    @DatabaseTest(once = true)
    void eachTransactionHasItsOwnCurrentSession(TestDatabase database) throws Exception {
        SessionFactory factory = start(database);
        manager.begin();
        Session outer = factory.currentSession();
        Transaction suspended = manager.suspend();
        manager.begin();
        assertThat(factory.currentSession()).isNotSameAs(outer);
        manager.commit();
        manager.resume(suspended);
        assertThat(factory.currentSession()).isSameAs(outer);
        manager.commit();
        assertThat(outer.isOpen()).isFalse();
    }

    @DatabaseTest(once = true)
    void aTransactionThatIsAlreadyDoomedCanBeJoined(TestDatabase database) throws Exception {
        SessionFactory factory = start(database);
        try (Session session = factory.openSession()) {
            Entry lost = new Entry(1);
            manager.begin();
            manager.setRollbackOnly();
            session.persist(lost);
            assertThat(factory.currentSession()).isSameAs(factory.currentSession());
            manager.rollback();

            manager.begin();
            assertThat(session.contains(lost)).isFalse();
            manager.commit();
        }
        assertThat(Entry.ids(factory)).isEmpty();
    }

    @DatabaseTest
    void aTimeoutOnAnotherThreadLeavesTheSessionAndThePoolUsable(TestDatabase database) throws Exception {
        SessionFactory factory = start(Entry.unit(database.login(), LOG).property("athanor.pool-size", 1));
        try (Session session = factory.openSession()) {
            Entry lost = new Entry(1);
            CompletableFuture<Thread> endedBy = new CompletableFuture<>();
            Entry.ids(factory);
            manager.setTransactionTimeout(3);
            manager.begin();
            session.persist(lost);
            session.unwrap(TransactionWatch.class).watch(new Completion() {
                @Override
                public void before() {}

                @Override
                public void after(boolean committed) {
                    endedBy.complete(Thread.currentThread());
                }
            });
            session.flush();
            assertThat(endedBy.get(60, TimeUnit.SECONDS)).isNotSameAs(Thread.currentThread());

            assertThat(session.contains(lost)).isFalse();
            assertThatThrownBy(session::flush).isInstanceOf(TransactionRequiredException.class);
            assertThatThrownBy(manager::commit).isInstanceOf(jakarta.transaction.RollbackException.class);

            manager.setTransactionTimeout(0);
            manager.begin();
            session.persist(new Entry(2));
            manager.commit();
        }
        assertThat(Entry.ids(factory)).containsExactly(2);
    }

    @DatabaseTest(needs = Capability.TWO_PHASE_COMMIT)
    void twoDatabasesCommitTogetherOrNotAtAll(TestDatabase database) throws Exception {
        List<SessionFactory> both = List.of(start(database), startOnAnotherDerby());
        manager.begin();
        both.forEach(factory -> factory.currentSession().persist(new Entry(1)));
        manager.commit();

        manager.begin();
        for (SessionFactory factory : both) {
            factory.currentSession().persist(new Entry(2));
            factory.currentSession().flush();
        }
        manager.getTransaction().enlistResource(new Bystander(phase -> {
            throw new XAException(XAException.XA_RBROLLBACK);
        }));
        assertThatThrownBy(manager::commit).isInstanceOf(jakarta.transaction.RollbackException.class);

        assertThat(both).allSatisfy(factory -> assertThat(Entry.ids(factory)).containsExactly(1));
    }

    /** Recovery runs when a unit starts, and here meets branches that are prepared but not yet decided or committed. */
    @DatabaseTest(needs = Capability.TWO_PHASE_COMMIT)
    void recoveryLeavesARunningTransactionAlone(TestDatabase database) throws Exception {
        List<SessionFactory> both = List.of(start(database), startOnAnotherDerby());
        Bystander.Step recover = phase -> CompletableFuture.runAsync(() -> Entry.unit(database.login(), LOG)
                        .property(PersistenceConfiguration.SCHEMAGEN_DATABASE_ACTION, "none")
                        .createEntityManagerFactory()
                        .close())
                .join();
        manager.begin();
        for (SessionFactory factory : both) {
            factory.currentSession().persist(new Entry(1));
            factory.currentSession().flush();
            manager.getTransaction().enlistResource(new Bystander(recover));
        }
        manager.commit();

        assertThat(both).allSatisfy(factory -> assertThat(Entry.ids(factory)).containsExactly(1));
    }

    @DatabaseTest(once = true)
    void aManagerCanBeHandedOver(TestDatabase database) throws Exception {
        startOnAnotherDerby();
        SessionFactory factory =
                start(Entry.unit(database.login(), LOG).property("athanor.transaction-manager", manager));
        manager.begin();
        factory.currentSession().persist(new Entry(1));
        manager.commit();
        assertThat(Entry.ids(factory)).containsExactly(1);
    }

    @DatabaseTest(once = true)
    void settingsThatCannotWorkAreNamed(TestDatabase database) {
        start(database);
        assertThatThrownBy(() -> start(Entry.unit(database.login(), "target/elsewhere")))
                .isInstanceOf(PersistenceException.class)
                .hasMessageContaining("athanor.transaction-log");
        assertThatThrownBy(() ->
                        start(Entry.unit(database.login(), LOG).property("athanor.transaction-manager", "java:none")))
                .isInstanceOf(PersistenceException.class)
                .hasMessageContaining("java:none");
        assertThatThrownBy(() ->
                        start(Entry.unit(database.login(), LOG).property("athanor.transaction-node", "ø".repeat(15))))
                .isInstanceOf(PersistenceException.class)
                .hasMessageContaining("28 bytes");
    }
}
