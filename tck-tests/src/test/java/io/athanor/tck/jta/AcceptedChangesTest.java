package io.athanor.tck.jta;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.athanor.Session;
import io.athanor.SessionFactory;
import io.athanor.events.EntityPhase;
import io.athanor.events.SessionPhase;
import io.athanor.tck.support.Capability;
import io.athanor.tck.support.DatabaseTest;
import io.athanor.tck.support.TestDatabase;
import io.athanor.tck.support.Timeouts;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.LockModeType;
import jakarta.persistence.OptimisticLockException;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.PersistenceUnitTransactionType;
import jakarta.persistence.RollbackException;
import jakarta.persistence.SynchronizationType;
import jakarta.persistence.Version;
import jakarta.transaction.Status;
import jakarta.transaction.Transaction;
import jakarta.transaction.TransactionManager;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.logging.Logger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;

/** A change that a session has accepted is committed with its own transaction, or leaves no trace. */
class AcceptedChangesTest {

    @Entity(name = "Voucher")
    static class Voucher {
        @Id
        int id;

        @Version
        Integer version;

        String note;

        Voucher() {}

        Voucher(int id) {
            this.id = id;
        }
    }

    @Entity(name = "Stub")
    static class Stub {
        @Id
        @GeneratedValue(strategy = GenerationType.IDENTITY)
        Long id;

        String note;
    }

    private SessionFactory factory;
    private TransactionManager manager;

    /** With the vouchers 1 and 2. */
    private void start(TestDatabase database, PersistenceUnitTransactionType type) {
        factory = SessionFactory.of(Entry.unit(database.login(), "target/transactions")
                .transactionType(type)
                .managedClass(Voucher.class)
                .managedClass(Stub.class)
                .createEntityManagerFactory());
        factory.runInTransaction(session -> Stream.of(1, 2).map(Voucher::new).forEach(session::persist));
    }

    private void startJta(TestDatabase database) {
        start(database, PersistenceUnitTransactionType.JTA);
        manager = com.arjuna.ats.jta.TransactionManager.transactionManager();
    }

    private Session startLocal(TestDatabase database) {
        start(database, PersistenceUnitTransactionType.RESOURCE_LOCAL);
        return factory.openSession();
    }

    @AfterEach
    void stop() throws Exception {
        if (manager != null && manager.getStatus() != Status.STATUS_NO_TRANSACTION) {
            manager.rollback();
        }
        if (factory != null) {
            factory.close();
        }
    }

    private static long count(Session session, String entity) {
        return session.createQuery("select count(e) from " + entity + " e", Long.class)
                .getSingleResult();
    }

    @DatabaseTest
    void aSuspendedTransactionThatIsCommittedGetsItsOwnChanges(TestDatabase database) throws Exception {
        startJta(database);
        List<Transaction> suspended = new ArrayList<>();
        for (int id = 1; id <= 2; id++) {
            manager.begin();
            factory.currentSession().persist(new Entry(id));
            suspended.add(manager.suspend());
        }

        suspended.get(0).commit();
        assertThat(manager.getTransaction()).isNull();
        manager.begin();
        Transaction other = manager.getTransaction();
        factory.currentSession().persist(new Entry(3));
        suspended.get(1).commit();
        assertThat(manager.getTransaction()).isEqualTo(other);
        manager.rollback();

        assertThat(Entry.ids(factory)).containsExactly(1, 2);
    }

    @DatabaseTest
    void aListenersRollbackFailsTheCommit(TestDatabase database) {
        try (Session session = startLocal(database)) {
            List<SessionPhase> outcomes = new ArrayList<>();
            for (SessionPhase phase : List.of(SessionPhase.AFTER_COMMIT, SessionPhase.AFTER_ROLLBACK)) {
                factory.events().onSession(phase, event -> outcomes.add(phase));
            }
            factory.events().onEntity(EntityPhase.AFTER_INSERT, Voucher.class, event -> {
                session.getTransaction().rollback();
                session.persist(new Entry(event.entity().id));
            });

            for (Runnable first : List.<Runnable>of(() -> {}, session::flush)) {
                session.getTransaction().begin();
                session.persist(new Voucher(3));
                first.run();
                assertThatThrownBy(session.getTransaction()::commit).isInstanceOf(RollbackException.class);
            }

            assertThat(outcomes).containsExactly(SessionPhase.AFTER_ROLLBACK, SessionPhase.AFTER_ROLLBACK);
            assertThat(count(session, "Voucher")).isEqualTo(2);
            assertThat(Entry.ids(factory)).isEmpty();
        }
    }

    @DatabaseTest(once = true)
    void aListenerCannotCommitWithinTheCommit(TestDatabase database) {
        try (Session session = startLocal(database)) {
            factory.events()
                    .onSession(
                            SessionPhase.BEFORE_COMMIT,
                            event -> session.getTransaction().commit());
            session.getTransaction().begin();
            session.persist(new Entry(1));

            assertThatThrownBy(session.getTransaction()::commit)
                    .isInstanceOf(RollbackException.class)
                    .hasMessageContaining("may not commit it again");
            assertThat(Entry.ids(factory)).isEmpty();
        }
    }

    @DatabaseTest
    void statementsAfterAWriteSeeWhatListenersHaveChanged(TestDatabase database) {
        startJta(database);
        factory.events().onEntity(EntityPhase.AFTER_INSERT, Voucher.class, event -> {
            Session session = event.session();
            if (count(session, "Entry") == 0) {
                session.persist(new Entry(event.entity().id));
            } else {
                session.find(Entry.class, 3).note = "assigned";
                session.createQuery("update Entry e set e.note = 'bulk' where e.note = 'assigned'")
                        .executeUpdate();
            }
        });

        factory.runInTransaction(session -> Stream.of(3, 4).map(Voucher::new).forEach(session::persist));

        assertThat(database.rows("select note from ledger_entry")).containsExactly("bulk");
    }

    @DatabaseTest
    void aNativeUpdateAfterAWriteSeesAnAssignment(TestDatabase database) {
        startJta(database);
        factory.events().onEntity(EntityPhase.AFTER_INSERT, Entry.class, event -> {
            event.session().find(Voucher.class, 1).note = "assigned";
            event.session()
                    .createNativeQuery("update Voucher set note = 'native' where note = 'assigned'")
                    .executeUpdate();
        });

        factory.runInTransaction(session -> session.persist(new Entry(1)));

        assertThat(database.rows("select note from Voucher where id = 1")).containsExactly("native");
    }

    @DatabaseTest(once = true)
    void aBulkStatementAheadOfWritesToItsTableRunsWithAWarning(TestDatabase database) {
        startJta(database);
        List<Object> done = new ArrayList<>();
        factory.events().onEntity(EntityPhase.BEFORE_UPDATE, Voucher.class, event -> {
            done.add(event.session().createQuery("delete from Entry").executeUpdate());
            done.add(event.session()
                    .createQuery("update Voucher v set v.note = 'spare' where v.id <> 1")
                    .executeUpdate());
        });
        Logger log = Logger.getLogger("io.athanor.flush");
        log.setFilter(
                record -> !done.add(record.getMessage().contains("does not see the changes") ? "warned" : record));
        try {
            factory.runInTransaction(session -> session.find(Voucher.class, 1).note = "main");
        } finally {
            log.setFilter(null);
        }

        assertThat(done).containsExactly(0, "warned", 1);
        assertThat(database.rows("select note from Voucher order by id")).containsExactly("main", "spare");
    }

    @DatabaseTest
    void aRetryAfterARollbackDoesNotOverwriteAnothersUpdate(TestDatabase database) throws Exception {
        startJta(database);
        manager.begin();
        Voucher mine = factory.currentSession().find(Voucher.class, 1);
        mine.note = "mine";
        factory.currentSession().flush();
        Timeouts.expire();
        manager.rollback();
        factory.runInTransaction(session -> session.find(Voucher.class, 1).note = "theirs");

        assertThatThrownBy(() -> factory.runInTransaction(session -> session.merge(mine)))
                .isInstanceOf(OptimisticLockException.class);
    }

    @DatabaseTest
    void everyInstanceGetsItsCommittedVersionBack(TestDatabase database) {
        try (Session session = startLocal(database)) {
            session.getTransaction().begin();
            session.find(Voucher.class, 1).note = "committed";
            session.getTransaction().commit();

            session.getTransaction().begin();
            List<Voucher> first = new ArrayList<>();
            for (int round = 0; round < 4; round++) {
                session.flush();
                session.clear();
                first.add(session.find(Voucher.class, 1));
                first.get(round).note = "round " + round / 2;
            }
            Voucher forced = session.find(Voucher.class, 2, LockModeType.PESSIMISTIC_FORCE_INCREMENT);
            Voucher added = new Voucher(3);
            session.persist(added);
            session.flush();
            added.note = "changed";
            session.flush();
            session.getTransaction().rollback();

            assertThat(first).extracting(voucher -> voucher.version).containsOnly(1);
            assertThat(forced.version).isZero();
            assertThat(added.version).isNull();
            factory.runInTransaction(retry -> List.of(first.get(3), added).forEach(retry::merge));
            assertThat(database.rows("select note from Voucher where id <> 2 order by id"))
                    .containsExactly("round 1", "changed");
        }
    }

    @DatabaseTest(once = true)
    void aBatchJobKeepsNoEntityForTheSakeOfItsVersion(TestDatabase database) {
        try (Session session = startLocal(database)) {
            session.getTransaction().begin();
            Voucher kept = session.find(Voucher.class, 1);
            kept.note = "changed";
            WeakReference<Voucher> dropped = new WeakReference<>(session.find(Voucher.class, 2));
            session.find(Voucher.class, 2).note = "changed";
            for (int id = 3; id < 1500; id++) {
                session.persist(new Voucher(id));
                if (id % 500 == 0) {
                    session.flush();
                    session.clear();
                }
            }
            System.gc();

            assertThat(dropped.get()).isNull();
            assertThat(kept.version).isOne();
            session.getTransaction().rollback();
            assertThat(kept.version).isZero();
        }
    }

    @DatabaseTest(needs = Capability.KILLS_CONNECTIONS)
    void aCommitThatLosesItsConnectionLeavesTheEarlierVersion(TestDatabase database) {
        try (Session session = startLocal(database)) {
            session.getTransaction().begin();
            Voucher voucher = session.find(Voucher.class, 1);
            voucher.note = "changed";
            session.flush();
            database.execute(database.vendor().killing(session));

            assertThatThrownBy(session.getTransaction()::commit).isInstanceOf(PersistenceException.class);

            assertThat(voucher.version).isZero();
        }
    }

    @DatabaseTest
    void aQueryWorksAfterAFlushHasFailed(TestDatabase database) throws Exception {
        startJta(database);
        manager.begin();
        Session session = factory.currentSession();
        session.find(Voucher.class, 1).note = "stale";
        session.createNativeQuery("update Voucher set version = 7").executeUpdate();
        session.find(Voucher.class, 1).note = "still stale";

        assertThatThrownBy(session::flush).isInstanceOf(OptimisticLockException.class);

        assertThat(count(session, "Voucher")).isEqualTo(2);
    }

    @DatabaseTest
    void aQueryWorksInADoomedTransactionThatCannotFlush(TestDatabase database) throws Exception {
        startJta(database);
        manager.begin();
        Session session = factory.currentSession();
        count(session, "Voucher");
        session.persist(new Voucher(1));
        manager.setRollbackOnly();

        assertThat(count(session, "Voucher")).isEqualTo(2);
        assertThatThrownBy(session::flush).isInstanceOf(PersistenceException.class);
    }

    @DatabaseTest
    void aResourceLocalQueryWorksAfterAFailedFlushAndFlushesAgainInTheNextTransaction(TestDatabase database) {
        try (Session session = startLocal(database)) {
            Voucher stale = session.find(Voucher.class, 1);
            database.execute("update Voucher set version = 7");
            session.getTransaction().begin();
            stale.note = "stale";
            assertThatThrownBy(session::flush).isInstanceOf(OptimisticLockException.class);
            assertThat(count(session, "Voucher")).isEqualTo(2);
            session.getTransaction().rollback();

            session.getTransaction().begin();
            session.persist(new Voucher(3));
            assertThat(count(session, "Voucher")).isEqualTo(3);
            session.getTransaction().rollback();
        }
    }

    @DatabaseTest
    void aReadAfterATimeoutLeavesEarlierChangesForTheNextTransaction(TestDatabase database) throws Exception {
        startJta(database);
        try (Session session = factory.openSession()) {
            session.persist(new Entry(1));
            manager.begin();
            Timeouts.expire();
            session.find(Voucher.class, 1).note = "after the timeout";
            manager.rollback();

            factory.runInTransaction(other -> session.joinTransaction());
        }

        assertThat(Entry.ids(factory)).containsExactly(1);
        assertThat(database.rows("select id from Voucher where note is not null"))
                .isEmpty();
    }

    @DatabaseTest
    void aStreamGoesOnInATransactionThatBeginsLater(TestDatabase database) {
        startJta(database);
        try (Session session = factory.openSession();
                Stream<Voucher> vouchers =
                        session.createQuery("from Voucher", Voucher.class).getResultStream()) {
            factory.runInTransaction(other -> vouchers.forEach(voucher -> session.persist(new Entry(voucher.id))));
        }

        assertThat(Entry.ids(factory)).containsExactly(1, 2);
    }

    @DatabaseTest(once = true)
    void clearDoesNotDropTheChangesOfASuspendedTransaction(TestDatabase database) throws Exception {
        startJta(database);
        manager.begin();
        Session session = factory.currentSession();
        session.persist(new Entry(1));
        Transaction suspended = manager.suspend();

        assertThatIllegalStateException().isThrownBy(session::clear).withMessageContaining("suspended");

        manager.resume(suspended);
        manager.commit();
        assertThat(Entry.ids(factory)).containsExactly(1);
    }

    @DatabaseTest(needs = Capability.IDENTITY_SEQUENCES)
    void sessionsOfOneTransactionSeeEachOthersIdentityInserts(TestDatabase database) throws Exception {
        startJta(database);
        manager.begin();
        try (Session joined = factory.openSession();
                Session onlooker = Session.of(factory.createEntityManager(SynchronizationType.UNSYNCHRONIZED))) {
            long inserted = 0;
            for (Session reader : List.of(joined, onlooker)) {
                IntStream.range(0, 100).forEach(i -> factory.currentSession().persist(new Stub()));
                inserted += 100;
                assertThat(count(reader, "Stub")).isEqualTo(inserted);
            }
        }
        manager.commit();
    }
}
