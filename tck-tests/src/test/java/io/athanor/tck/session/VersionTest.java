package io.athanor.tck.session;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.athanor.tck.support.DatabaseTest;
import io.athanor.tck.support.Entities;
import io.athanor.tck.support.Unit;
import jakarta.persistence.CascadeType;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OptimisticLockException;
import jakarta.persistence.RollbackException;
import jakarta.persistence.Version;
import java.time.Instant;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;

@Entities({VersionTest.Account.class, VersionTest.Entry.class, VersionTest.Stamped.class, VersionTest.Timed.class})
class VersionTest {
    @Entity
    static class Account {
        @Id
        long id = 1;

        @Version
        Integer version;

        int balance;

        @ElementCollection
        Set<String> labels = new HashSet<>();

        @OneToMany(mappedBy = "account", cascade = CascadeType.ALL)
        List<Entry> entries = new ArrayList<>();
    }

    @Entity
    static class Entry {
        @Id
        long id = 1;

        @ManyToOne
        Account account;
    }

    @Entity
    static class Stamped {
        @Id
        long id = 1;

        @Version
        Instant version;

        int amount;
    }

    @Entity
    static class Timed {
        @Id
        long id = 1;

        @Version
        LocalDateTime version;

        int amount;
    }

    private final Account stored = new Account();

    @BeforeEach
    void store(Unit unit) {
        unit.persist(stored);
    }

    private static void changeElsewhere(Unit unit) {
        unit.inTransaction(other -> other.find(Account.class, 1L).balance += 100);
    }

    @DatabaseTest
    void startsAtZeroAndCountsChanges(Unit unit) {
        assertThat(stored.version).isZero();

        unit.inTransaction(session -> session.find(Account.class, 1L));
        changeElsewhere(unit);

        assertThat(unit.rows("select version, balance from Account")).containsExactly("1|100");
        assertThat(unit.factory().getPersistenceUnitUtil().getVersion(unit.find(Account.class, 1L)))
                .isEqualTo(1);
    }

    @DatabaseTest
    void aStaleUpdateFailsAndNamesTheEntity(Unit unit) {
        EntityManager session = unit.open();
        Account account = session.find(Account.class, 1L);
        changeElsewhere(unit);
        session.getTransaction().begin();
        account.balance = 5;

        assertThatThrownBy(session::flush)
                .isInstanceOfSatisfying(
                        OptimisticLockException.class,
                        e -> assertThat(e.getEntity()).isSameAs(account));
        assertThat(session.getTransaction().getRollbackOnly()).isTrue();
    }

    @DatabaseTest
    void aStaleDeleteFailsTheCommit(Unit unit) {
        EntityManager session = unit.open();
        Account account = session.find(Account.class, 1L);
        changeElsewhere(unit);
        session.getTransaction().begin();
        session.remove(account);

        assertThatThrownBy(session.getTransaction()::commit)
                .isInstanceOf(RollbackException.class)
                .hasCauseInstanceOf(OptimisticLockException.class);
        assertThat(unit.rows("select balance from Account")).containsExactly("100");
    }

    @DatabaseTest
    void oneStaleRowInABatchIsFound(Unit unit) {
        for (long id = 2; id <= 5; id++) {
            Account more = new Account();
            more.id = id;
            unit.persist(more);
        }
        EntityManager session = unit.open();
        List<Account> accounts = session.createQuery("select a from Account a order by a.id", Account.class)
                .getResultList();
        unit.database().execute("update Account set version = 7 where id = 3");
        session.getTransaction().begin();
        accounts.forEach(account -> account.balance++);

        assertThatThrownBy(session::flush)
                .isInstanceOfSatisfying(
                        OptimisticLockException.class,
                        e -> assertThat(e.getEntity()).isSameAs(accounts.get(2)));
    }

    @DatabaseTest
    void mergingAStaleCopyFails(Unit unit) {
        changeElsewhere(unit);

        assertThatThrownBy(() -> unit.begin().merge(stored)).isInstanceOf(OptimisticLockException.class);
    }

    @DatabaseTest
    void mergingACopyOfADeletedRowFails(Unit unit) {
        unit.database().execute("delete from Account");

        assertThatThrownBy(() -> unit.begin().merge(stored)).isInstanceOf(OptimisticLockException.class);
    }

    @DatabaseTest
    void anOwnedCollectionCountsAndAnInverseOneDoesNot(Unit unit) {
        unit.inTransaction(session -> {
            Entry entry = new Entry();
            entry.account = session.find(Account.class, 1L);
            entry.account.entries.add(entry);
        });
        assertThat(unit.rows("select version from Account")).containsExactly("0");

        unit.inTransaction(session -> session.find(Account.class, 1L).labels.add("savings"));
        assertThat(unit.rows("select version from Account")).containsExactly("1");
    }

    @DatabaseTest
    void timeVersionsSurviveQuickSuccessiveChanges(Unit unit) {
        Stamped stamped = new Stamped();
        Timed timed = new Timed();
        EntityManager session = unit.begin();
        session.persist(stamped);
        session.persist(timed);
        session.flush();

        for (int i = 0; i < 20; i++) {
            Instant before = stamped.version;
            stamped.amount++;
            timed.amount++;
            session.flush();
            assertThat(stamped.version).isAfter(before);
        }
        session.getTransaction().commit();

        assertThat(unit.find(Stamped.class, 1L).version).isEqualTo(stamped.version);
        assertThat(unit.find(Timed.class, 1L).version).isEqualTo(timed.version);
    }
}
