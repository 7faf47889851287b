package io.athanor.tck.connection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.athanor.tck.support.DatabaseTest;
import io.athanor.tck.support.TestDatabase;
import io.athanor.tck.support.Unit;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.PersistenceConfiguration;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.PessimisticLockException;
import jakarta.persistence.Query;
import jakarta.persistence.QueryTimeoutException;
import jakarta.persistence.Table;
import jakarta.persistence.ValidationMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.logging.Handler;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import java.util.stream.IntStream;
import java.util.stream.Stream;

class ConnectionTest {

    @Entity
    @Table(name = "account")
    static class Account {
        @Id
        @GeneratedValue(strategy = GenerationType.TABLE)
        Long id;

        @Column(unique = true, length = 20)
        String email;

        Account() {}

        Account(String email) {
            this.email = email;
        }
    }

    static Unit pooled(TestDatabase database, int size) {
        return database.start(new PersistenceConfiguration("pooled")
                .provider(TestDatabase.PROVIDER)
                .validationMode(ValidationMode.NONE)
                .managedClass(Account.class)
                .properties(database.login().settings())
                .property(PersistenceConfiguration.SCHEMAGEN_DATABASE_ACTION, "create")
                .property("athanor.pool-size", size)
                .property("athanor.pool-timeout", 3000));
    }

    @DatabaseTest
    void aPoolOfOneServesATableGeneratorAndOverlappingQueries(TestDatabase database) {
        Unit unit = pooled(database, 1);
        unit.inTransaction(session -> {
            session.createQuery("select a from Account a").getResultList();
            session.persist(new Account("a"));
            session.persist(new Account("b"));
        });
        EntityManager session = unit.open();
        try (Stream<Long> ids = session.createQuery("select a.id from Account a order by a.id", Long.class)
                .getResultStream()) {
            assertThat(ids.map(id -> session.find(Account.class, id).email)).containsExactly("a", "b");
        }
    }

    @DatabaseTest(once = true)
    void anExhaustedPoolSaysSo(TestDatabase database) {
        Unit unit = pooled(database, 1);
        unit.begin().find(Account.class, 1L);
        assertThatThrownBy(() -> unit.find(Account.class, 1L))
                .isInstanceOf(PersistenceException.class)
                .hasMessageContaining("athanor.pool-size");
    }

    @DatabaseTest
    void closingTheFactoryRollsBackWhatWasLeftOpen(TestDatabase database) {
        Unit unit = pooled(database, 2);
        EntityManager session = unit.factory().createEntityManager();
        session.getTransaction().begin();
        session.persist(new Account("forgotten"));
        session.flush();
        unit.factory().close();
        assertThat(database.rows("select email from account")).isEmpty();
    }

    @DatabaseTest(once = true)
    void theLogShowsTimeAndBatchSizeAndValuesOnlyWhenAskedFor(TestDatabase database) {
        Unit plain = database.unit(Map.of("athanor.log-sql", true), Account.class);
        assertThat(logged(
                        () -> plain.inTransaction(session -> session.createQuery("delete from Account where email = ?1")
                                .setParameter(1, "a")
                                .executeUpdate())))
                .singleElement()
                .asString()
                .matches("delete from account .*\\?  \\[\\d+\\.\\d ms]");

        Unit telling = database.unit(Map.of("athanor.log-sql", true, "athanor.log-values", true), Account.class);
        telling.persist(new Account("a"), new Account("b"));
        assertThat(logged(() -> telling.inTransaction(session -> session.createQuery("from Account", Account.class)
                        .getResultList()
                        .forEach(account -> account.email += "!"))))
                .last()
                .asString()
                .contains("batch of 2]", "'a!'", "'b!'");
    }

    private static List<String> logged(Runnable work) {
        List<String> lines = new ArrayList<>();
        Logger logger = Logger.getLogger("io.athanor.sql");
        Handler handler = new Handler() {
            @Override
            public void publish(LogRecord line) {
                lines.add(line.getMessage());
            }

            @Override
            public void flush() {}

            @Override
            public void close() {}
        };
        logger.addHandler(handler);
        try {
            work.run();
        } finally {
            logger.removeHandler(handler);
        }
        return lines;
    }

    @DatabaseTest
    void aDeadlockFailsOneOfTheTwoTransactions(TestDatabase database) throws Exception {
        Unit unit = database.unit(Account.class);
        List<Account> accounts = List.of(new Account("a"), new Account("b"));
        unit.persist(accounts.toArray());
        CyclicBarrier bothHoldOne = new CyclicBarrier(2);
        List<FutureTask<Throwable>> outcomes = new ArrayList<>();
        for (int first : List.of(0, 1)) {
            outcomes.add(new FutureTask<>(() -> catchThrowable(() -> {
                EntityManager session = unit.begin();
                Query touch = session.createQuery("update Account a set a.email = a.email where a.id = ?1");
                try {
                    touch.setParameter(1, accounts.get(first).id).executeUpdate();
                    bothHoldOne.await(1, TimeUnit.MINUTES);
                    touch.setParameter(1, accounts.get(1 - first).id).executeUpdate();
                } finally {
                    session.getTransaction().rollback();
                }
            })));
            new Thread(outcomes.get(first)).start();
        }
        assertThat(Arrays.asList(outcomes.get(0).get(), outcomes.get(1).get()))
                .filteredOn(Objects::nonNull)
                .singleElement()
                .isInstanceOf(PessimisticLockException.class);
    }

    @DatabaseTest
    void aQueryThatRunsTooLongIsCancelledAndTheTransactionGoesOn(TestDatabase database) {
        Unit unit = database.unit(Account.class);
        unit.persist(IntStream.range(0, 300).mapToObj(i -> new Account("a" + i)).toArray());
        unit.inTransaction(session -> {
            session.persist(new Account("kept"));
            Query endless = session.createQuery(
                    "select count(a) from Account a, Account b, Account c, Account d, Account e where a.id + b.id + c.id + d.id + e.id < 0");
            assertThatThrownBy(endless.setTimeout(500)::getResultList).isInstanceOf(QueryTimeoutException.class);
        });
        assertThat(unit.rows("select count(*) from account")).containsExactly("301");
    }
}
