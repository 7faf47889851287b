package io.athanor.tck.session;

import static org.assertj.core.api.Assertions.assertThat;

import io.athanor.annotations.Formula;
import io.athanor.annotations.Immutable;
import io.athanor.tck.support.Capability;
import io.athanor.tck.support.DatabaseTest;
import io.athanor.tck.support.TestDatabase;
import io.athanor.tck.support.Unit;
import jakarta.persistence.Cache;
import jakarta.persistence.CacheRetrieveMode;
import jakarta.persistence.CacheStoreMode;
import jakarta.persistence.Cacheable;
import jakarta.persistence.CascadeType;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.Inheritance;
import jakarta.persistence.InheritanceType;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.persistence.Query;
import jakarta.persistence.SecondaryTable;
import jakarta.persistence.Table;
import jakarta.persistence.Version;
import java.math.BigDecimal;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.h2.api.Trigger;

/** The second-level cache, and the shared instances, hold only what the database holds. */
class CacheTruthTest {

    @Entity
    @Cacheable
    static class Account {
        @Id
        long id = 1;

        int balance = 100;
        String owner = "ada";
        Long branch;

        static Account of(long id) {
            Account account = new Account();
            account.id = id;
            return account;
        }
    }

    @Entity
    @Cacheable
    @Inheritance(strategy = InheritanceType.JOINED)
    @SecondaryTable(name = "Remarks")
    static class Sample {
        @Id
        long id = 1;

        @Version
        int version;

        @Column(precision = 9, scale = 2)
        BigDecimal price = new BigDecimal("1.005");

        @Column(columnDefinition = "char(5)")
        String code = "a ";

        @Column(columnDefinition = "time")
        LocalTime taken = LocalTime.of(1, 2, 3, 123_456_789);

        @Column(columnDefinition = "real")
        double weight = 0.1;

        @Column(insertable = false, columnDefinition = "int default 7")
        Integer grade;

        @Column(updatable = false)
        String origin = "first";

        @Column(table = "Remarks")
        String remark;

        @ManyToOne(fetch = FetchType.LAZY)
        Sample source;

        @OneToMany(cascade = CascadeType.ALL)
        @JoinColumn(name = "whole")
        List<Sample> parts = new ArrayList<>();
    }

    @Entity
    static class Alloy extends Sample {
        @Column(precision = 9, scale = 1)
        BigDecimal purity = new BigDecimal("3");
    }

    @Entity
    static class Bank {
        @Id
        long id = 1;

        @Column(unique = true, nullable = false)
        long code = 5;
    }

    @Entity
    @Table(name = "Account")
    static class Ledger {
        @Id
        long id;

        int balance;
    }

    @Entity
    @Cacheable
    static class Summary {
        @Id
        long id = 1;

        @Formula("(select count(*) from Bank)")
        long banks;
    }

    @Entity
    @Immutable(shared = true)
    static class Money {
        @Id
        String code = "EUR";

        int digits = 2;
    }

    private static Unit caching(TestDatabase database, Class<?>... classes) {
        return database.unit(Map.of("jakarta.persistence.sharedCache.mode", "ENABLE_SELECTIVE"), classes);
    }

    private static Unit withCachedAccount(TestDatabase database) {
        Unit unit = caching(database, Account.class, Bank.class, Money.class);
        unit.persist(new Account(), new Money());
        assertThat(isCached(unit)).isTrue();
        return unit;
    }

    private static boolean isCached(Unit unit) {
        return unit.factory().getCache().contains(Account.class, 1L);
    }

    private static int balance(Unit unit) {
        return unit.find(Account.class, 1L).balance;
    }

    private static void assertCachedAsStored(Unit unit) {
        Sample stored = unit.open().find(Sample.class, 1L, CacheRetrieveMode.BYPASS, CacheStoreMode.BYPASS);
        assertThat(unit.sentDuring(() -> assertThat(unit.find(Sample.class, 1L))
                        .usingRecursiveComparison()
                        .comparingOnlyFields(
                                "version", "price", "code", "taken", "weight", "grade", "origin", "remark", "purity")
                        .isEqualTo(stored)))
                .isEmpty();
    }

    @DatabaseTest
    void aWrittenRowIsCachedAsItWasStored(TestDatabase database) {
        Unit unit = caching(database, Sample.class, Alloy.class);
        unit.persist(new Alloy());
        assertCachedAsStored(unit);

        unit.inTransaction(session -> {
            Sample sample = session.find(Sample.class, 1L);
            sample.price = new BigDecimal("7");
            sample.origin = "second";
            session.flush();
            sample.weight = 0.3;
        });
        assertCachedAsStored(unit);
    }

    @DatabaseTest
    void aRowThatWasReadBackHasTheKeysOfItsRelationships(TestDatabase database) {
        Unit unit = caching(database, Sample.class, Alloy.class);
        Sample whole = new Sample();
        Sample part = new Sample();
        part.id = 2;
        part.source = whole;
        whole.parts.add(part);
        unit.persist(whole);

        unit.inTransaction(session -> {
            assertThat(session.find(Sample.class, 2L).source).isSameAs(session.find(Sample.class, 1L));
            session.find(Sample.class, 1L).parts.clear();
        });

        assertThat(unit.rows("select whole from Sample where id = 2")).containsExactly("null");
    }

    @DatabaseTest(once = true)
    void aCommitReadsBackItsRowsInOneStatementAndOnlySoMany(TestDatabase database) {
        Unit unit = caching(database, Account.class, Bank.class);

        assertThat(unit.sentBy(session -> session.persist(new Bank()))).containsExactly("insert bank");
        assertThat(unit.sentBy(session -> Stream.of(1, 2, 3).map(Account::of).forEach(session::persist)))
                .containsExactly("insert account x3", "select account");
        unit.recorder().clear();
        unit.persist(LongStream.range(10, 1510).mapToObj(Account::of).toArray());
        assertThat(unit.recorder().rowsRead()).isEqualTo(1000);
    }

    @DatabaseTest
    void anUpdateOfSomeColumnsKeepsNoOlderValueOfTheOthers(TestDatabase database) {
        Unit unit = withCachedAccount(database);
        EntityManager slow = unit.open();
        Account account = slow.find(Account.class, 1L);
        database.execute("update Account set owner = 'grace'");

        slow.getTransaction().begin();
        account.balance = 5;
        slow.getTransaction().commit();

        assertThat(unit.find(Account.class, 1L)).extracting("balance", "owner").containsExactly(5, "grace");
    }

    @DatabaseTest
    void theActionsOfForeignKeysAreFollowed(TestDatabase database) {
        Unit unit = caching(database, Account.class, Bank.class);
        database.execute(
                "create table Branch (id bigint primary key, bank bigint, foreign key (bank) references Bank (id) on delete cascade)",
                "alter table Account add foreign key (branch) references Branch (id) on delete set null");
        List<Consumer<EntityManager>> deletes = List.of(
                session -> session.remove(session.find(Bank.class, 1L)),
                session -> session.createQuery("delete from Bank").executeUpdate());
        unit.persist(new Account());

        for (Consumer<EntityManager> delete : deletes) {
            unit.persist(new Bank());
            database.execute("insert into Branch values (3, 1)");
            unit.inTransaction(session -> session.find(Account.class, 1L).branch = 3L);
            unit.inTransaction(session -> session.find(Bank.class, 1L).code++);
            assertThat(isCached(unit)).isTrue();

            unit.inTransaction(delete);

            assertThat(unit.find(Account.class, 1L).branch).isNull();
        }
    }

    @DatabaseTest(needs = Capability.CASCADING_UPDATES)
    void aKeyThatMovesIsFollowed(TestDatabase database) {
        Unit unit = caching(database, Account.class, Bank.class);
        database.execute("alter table Account add foreign key (branch) references Bank (code) on update cascade");
        Account account = new Account();
        account.branch = 5L;
        unit.persist(new Bank());
        unit.persist(account);

        unit.inTransaction(session -> session.find(Bank.class, 1L).code = 6);

        assertThat(unit.find(Account.class, 1L).branch).isEqualTo(6);
    }

    /** For H2, whose triggers are classes. */
    public static class Charge implements Trigger {
        @Override
        public void fire(Connection connection, Object[] before, Object[] after) throws SQLException {
            try (Statement statement = connection.createStatement()) {
                statement.execute("update Account set balance = balance - 1");
            }
        }
    }

    @DatabaseTest
    void aTriggerThatChangesAnotherTableEvicts(TestDatabase database) {
        Unit unit = withCachedAccount(database);
        if (database.vendor().has(Capability.SQL_TRIGGERS)) {
            database.execute("create table Audit (n int)");
            database.afterInsert("Bank", "insert into Audit values (1)");
            database.afterInsert("Audit", "update Account set balance = balance - 1");
        } else {
            database.execute(
                    "create trigger charge after insert on Bank for each row call '" + Charge.class.getName() + "'");
        }

        unit.persist(new Bank());

        assertThat(balance(unit)).isEqualTo(99);
    }

    @DatabaseTest(needs = Capability.SQL_TRIGGERS)
    void aTriggerThatOnlyAddsRowsDoesNot(TestDatabase database) {
        Unit unit = withCachedAccount(database);
        database.execute("create table Audit (n int)");
        database.afterInsert("Bank", "insert into Audit (n) values (1)");

        unit.persist(new Bank());

        assertThat(isCached(unit)).isTrue();
    }

    @DatabaseTest(needs = Capability.SQL_TRIGGERS)
    void aRowThatATriggerAddedIsForgottenWithTheRollback(TestDatabase database) {
        Unit unit = caching(database, Account.class, Bank.class, Money.class);
        database.afterInsert("Bank", "insert into Account (id, balance) values (1, 5)");
        database.afterInsert("Account", "insert into Money (code, digits) values ('EUR', 2)");
        EntityManager writer = unit.begin();
        writer.persist(new Bank());
        writer.flush();
        assertThat(writer.find(Account.class, 1L).balance).isEqualTo(5);
        assertThat(writer.find(Money.class, "EUR")).isNotNull();

        writer.getTransaction().rollback();

        assertThat(unit.find(Account.class, 1L)).isNull();
        assertThat(unit.find(Money.class, "EUR")).isNull();
    }

    @DatabaseTest(needs = Capability.REWRITE_RULES)
    void aRuleEvicts(TestDatabase database) {
        Unit unit = withCachedAccount(database);
        database.execute("create rule fee as on insert to Bank do also update Account set balance = 99");

        unit.persist(new Bank());

        assertThat(balance(unit)).isEqualTo(99);
    }

    @DatabaseTest(needs = Capability.FUNCTIONS_IN_COLUMNS)
    void aDefaultThatWritesEvicts(TestDatabase database) {
        Unit unit = withCachedAccount(database);
        database.execute(
                "create function fee() returns int language sql as 'update Account set balance = 99 returning 1'",
                "alter table Bank add column fee int",
                "alter table Bank alter fee set default fee()");

        unit.persist(new Bank());

        assertThat(balance(unit)).isEqualTo(99);
    }

    @DatabaseTest(needs = Capability.PARTITION_TABLES)
    void theTriggersAndKeysOfPartitionsAreFollowed(TestDatabase database) {
        Unit unit = caching(database, Account.class, Bank.class);
        database.execute(
                "drop table Account, Bank",
                "create table Bank (id bigint primary key, code bigint) partition by range (id)",
                "create table Account (id bigint primary key, balance int, owner text, branch bigint) partition by range (id)",
                "create table OtherBanks partition of Bank default",
                "create table OtherAccounts partition of Account default",
                "alter table OtherAccounts add foreign key (branch) references OtherBanks (id) on delete cascade",
                "insert into Bank values (1, 1)",
                "insert into Account values (1, 100, 'ada', 1)");
        assertThat(balance(unit)).isEqualTo(100);
        unit.inTransaction(session -> session.remove(session.find(Bank.class, 1L)));
        assertThat(unit.find(Account.class, 1L)).isNull();

        database.afterInsert("OtherBanks", "update Account set balance = 99");
        unit.persist(new Account());
        assertThat(isCached(unit)).isTrue();
        unit.persist(new Bank());
        assertThat(balance(unit)).isEqualTo(99);
    }

    @Entity
    @Cacheable
    static class FirstAccount {
        @Id
        long id;

        int balance;
    }

    @DatabaseTest(needs = Capability.PARTITION_TABLES)
    void aTableAndItsPartitionEvictEachOther(TestDatabase database) {
        Unit unit = caching(database, Account.class, FirstAccount.class);
        database.execute(
                "drop table Account, FirstAccount",
                "create table Account (id bigint primary key, balance int, owner text, branch bigint) partition by range (id)",
                "create table FirstAccount partition of Account default");
        unit.persist(new Account());
        assertThat(unit.find(FirstAccount.class, 1L).balance).isEqualTo(100);

        unit.inTransaction(session -> session.find(Account.class, 1L).balance = 7);
        assertThat(unit.find(FirstAccount.class, 1L).balance).isEqualTo(7);

        unit.inTransaction(session -> session.find(FirstAccount.class, 1L).balance = 8);
        assertThat(balance(unit)).isEqualTo(8);
    }

    @Entity
    @Cacheable
    static class Census {
        @Id
        long id = 1;

        @Formula("count_banks(id)")
        long banks;
    }

    @DatabaseTest(needs = Capability.SQL_PROCEDURES)
    void aFormulaThatCallsAFunctionIsEvictedByAnyWrite(TestDatabase database) {
        Unit unit = caching(database, Census.class, Bank.class);
        String body = "begin return (select count(*) from Bank); end";
        database.execute("create function count_banks(n bigint) returns bigint "
                + (database.vendor().has(Capability.TRIGGER_FUNCTIONS)
                        ? "stable language plpgsql as '" + body + "'"
                        : body));
        unit.persist(new Census());
        assertThat(unit.find(Census.class, 1L).banks).isZero();

        unit.persist(new Bank());

        assertThat(unit.find(Census.class, 1L).banks).isOne();
    }

    @DatabaseTest(needs = Capability.SNAPSHOT_READS)
    void anOlderSnapshotDoesNotUndoAnEviction(TestDatabase database) {
        Unit unit = withCachedAccount(database);
        List<Consumer<Cache>> evictions =
                List.of(cache -> cache.evict(Account.class, 1L), cache -> cache.evict(Account.class), Cache::evictAll);

        for (Consumer<Cache> eviction : evictions) {
            int before = balance(unit);
            EntityManager reader = unit.begin();
            reader.find(Bank.class, 1L);
            database.execute("update Account set balance = balance + 1");
            eviction.accept(unit.factory().getCache());
            reader.find(Account.class, 1L);
            reader.getTransaction().commit();

            assertThat(balance(unit)).isEqualTo(before + 1);
            assertThat(isCached(unit)).isTrue();
        }
    }

    @DatabaseTest(once = true)
    void anotherEntityOfTheSameTableEvicts(TestDatabase database) {
        Unit unit = caching(database, Account.class, Ledger.class);
        unit.persist(new Account());

        unit.inTransaction(session -> session.find(Ledger.class, 1L).balance = 7);

        assertThat(balance(unit)).isEqualTo(7);
    }

    @DatabaseTest(once = true)
    void aRowThatIsComputedFromOtherTablesIsEvictedByAnyWrite(TestDatabase database) {
        Unit unit = caching(database, Summary.class, Bank.class);
        unit.persist(new Summary());
        assertThat(unit.find(Summary.class, 1L).banks).isZero();

        unit.persist(new Bank());

        assertThat(unit.find(Summary.class, 1L).banks).isOne();
    }

    /** Each way to run a query that adds one to the balance, in a transaction and outside one. */
    private static void assertEveryRunEvicts(Unit unit, Function<EntityManager, Query> query) {
        List<Consumer<Query>> ways = List.of(Query::getResultList, Query::getSingleResult, each -> {
            try (Stream<?> rows = each.getResultStream()) {
                balance(unit);
                assertThat(rows.count()).isOne();
            }
        });
        for (Consumer<Query> way : ways) {
            int before = balance(unit);
            unit.inTransaction(session -> way.accept(query.apply(session)));
            assertThat(balance(unit)).isEqualTo(before + 1);
            way.accept(query.apply(unit.open()));
            assertThat(balance(unit)).isEqualTo(before + 2);
        }
    }

    @DatabaseTest(needs = Capability.UPDATE_RETURNING)
    void anUpdateThatReturnsRowsEvicts(TestDatabase database) {
        Unit unit = withCachedAccount(database);
        String update = "update Account set balance = balance + 1 returning id";

        assertEveryRunEvicts(unit, session -> session.createNativeQuery(update));
        assertEveryRunEvicts(
                unit, session -> session.createNativeQuery("with done as (" + update + ") select * from done"));
    }

    @DatabaseTest(needs = Capability.FINAL_TABLES)
    void aSelectFromAnUpdateEvicts(TestDatabase database) {
        assertEveryRunEvicts(
                withCachedAccount(database),
                session -> session.createNativeQuery(
                        "select id from final table (update Account set balance = balance + 1)"));
    }

    @DatabaseTest(needs = Capability.SQL_PROCEDURES)
    void aFunctionThatMayWriteEvicts(TestDatabase database) {
        Unit unit = withCachedAccount(database);
        String body = "begin update Account set balance = balance + n; return n; end";
        database.execute("create function credit(n int) returns int "
                + (database.vendor().has(Capability.REF_CURSORS) ? "language plpgsql as '" + body + "'" : body));

        assertEveryRunEvicts(unit, session -> session.createNativeQuery("select Credit(1)"));
        assertEveryRunEvicts(unit, session -> session.createQuery("select function('credit', 1) from Money m"));
    }

    @DatabaseTest
    void aQueryThatOnlyReadsDoesNot(TestDatabase database) {
        Unit unit = withCachedAccount(database);

        unit.inTransaction(session -> {
            session.createNativeQuery("select upper(owner), 'delete' from Account /* update */ where id in (1)")
                    .getResultList();
            session.createNativeQuery("select id from Account for update").getResultList();
        });

        assertThat(isCached(unit)).isTrue();
    }

    @DatabaseTest(once = true)
    void whatANativeQueryMakesUpIsNotKept(TestDatabase database) {
        Unit unit = withCachedAccount(database);
        unit.factory().getCache().evictAll();

        unit.open()
                .createNativeQuery("select id, 0 as balance, owner, branch from Account", Account.class)
                .getResultList();
        unit.open()
                .createNativeQuery("select code, 0 as digits from Money", Money.class)
                .getResultList();

        assertThat(balance(unit)).isEqualTo(100);
        assertThat(unit.find(Money.class, "EUR").digits).isEqualTo(2);
    }

    @DatabaseTest(needs = Capability.SNAPSHOT_READS)
    void aSharedInstanceFollowsItsRow(TestDatabase database) {
        Unit unit = withCachedAccount(database);
        EntityManager writer = unit.begin();
        writer.createNativeQuery("update Money set digits = 3").executeUpdate();
        assertThat(writer.find(Money.class, "EUR").digits).isEqualTo(3);
        assertThat(unit.find(Money.class, "EUR").digits).isEqualTo(2);

        writer.getTransaction().commit();

        assertThat(unit.find(Money.class, "EUR").digits).isEqualTo(3);
    }

    @DatabaseTest(once = true)
    void aSharedInstanceOfARowThatWasRolledBackIsForgotten(TestDatabase database) {
        Unit unit = database.unit(Money.class);
        EntityManager writer = unit.begin();
        writer.persist(new Money());
        writer.flush();
        writer.clear();
        assertThat(writer.find(Money.class, "EUR")).isNotNull();

        writer.getTransaction().rollback();

        assertThat(unit.find(Money.class, "EUR")).isNull();
    }

    @DatabaseTest(once = true)
    void aSharedInstanceOutlivesAWriteThatLeavesItsRowAlone(TestDatabase database) {
        Unit unit = withCachedAccount(database);
        Money euro = unit.find(Money.class, "EUR");

        unit.inTransaction(session ->
                session.createNativeQuery("update Account set balance = 0").executeUpdate());

        assertThat(unit.sentDuring(() -> {
                    assertThat(unit.find(Money.class, "EUR")).isSameAs(euro);
                    assertThat(unit.find(Money.class, "EUR")).isSameAs(euro);
                }))
                .containsExactly("select money");
    }
}
