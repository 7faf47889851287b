package io.athanor.tck.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.athanor.tck.support.Capability;
import io.athanor.tck.support.DatabaseTest;
import io.athanor.tck.support.Entities;
import io.athanor.tck.support.TestDatabase;
import io.athanor.tck.support.Unit;
import jakarta.persistence.CheckConstraint;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.FetchType;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.MapsId;
import jakarta.persistence.OneToOne;
import jakarta.persistence.Table;
import jakarta.persistence.Version;
import java.util.List;
import java.util.UUID;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;

/** An error names its row by an id that is a generated number, and by no other. */
@Entities({
    NamedRowsTest.Account.class,
    NamedRowsTest.Profile.class,
    NamedRowsTest.Citizen.class,
    NamedRowsTest.Token.class
})
class NamedRowsTest {

    @Entity
    @Table(check = @CheckConstraint(name = "in_credit", constraint = "balance >= 0"))
    static class Account {
        @Id
        @GeneratedValue
        Long id;

        @Version
        int version;

        @Column(unique = true, length = 12)
        String email;

        String name = "hush";
        int balance;

        @ManyToOne(fetch = FetchType.LAZY)
        Account sponsor;

        static Account of(String email) {
            Account account = new Account();
            account.email = email;
            return account;
        }
    }

    @Entity
    static class Profile {
        @Id
        Long id;

        @MapsId
        @OneToOne
        Account account;

        void touch() {}
    }

    @Entity
    static class Citizen {
        @Id
        long number;

        void touch() {}
    }

    @Entity
    static class Token {
        @Id
        @GeneratedValue
        UUID id;

        void touch() {}
    }

    @DatabaseTest(once = true)
    void aStaleRowIsNamed(Unit unit) {
        Account account = Account.of("hush");
        unit.persist(account);
        unit.database().execute("update Account set version = 7");

        assertThatThrownBy(() -> unit.inTransaction(session -> session.merge(account)))
                .hasMessageContaining("The Account with id " + account.id + " has been changed")
                .hasMessageNotContaining("log-values");
    }

    @DatabaseTest(once = true)
    void anInstanceThatIsRefusedIsNamed(Unit unit) {
        Account account = Account.of("hush");
        unit.persist(account);

        assertThatThrownBy(() -> unit.begin().remove(account))
                .hasMessageContaining("This Account with id " + account.id + " is detached");
        assertThatThrownBy(() -> unit.begin().refresh(account))
                .hasMessageContaining("This Account with id " + account.id + " is not managed");
        assertThatThrownBy(() -> unit.begin().refresh(Account.of("hush")))
                .hasMessageContaining("This Account is not managed");
    }

    @DatabaseTest(once = true)
    void anIdThatIsTakenFromAGeneratedOneIsShown(Unit unit) {
        assertThatThrownBy(() -> unit.open().getReference(Profile.class, 4711L).touch())
                .hasMessageContaining("There is no Profile with id 4711.");
    }

    @DatabaseTest(once = true)
    void anAssignedNumberAndAUuidAreHidden(Unit unit) {
        assertThatThrownBy(() -> unit.open().getReference(Citizen.class, 4711L).touch())
                .hasMessageContaining("There is no Citizen with that id.");
        assertThatThrownBy(() ->
                        unit.open().getReference(Token.class, UUID.randomUUID()).touch())
                .hasMessageContaining("There is no Token with that id.");
    }

    private static List<Account> accounts(int count) {
        return IntStream.range(0, count).mapToObj(i -> Account.of("hush" + i)).toList();
    }

    /** The message for a batch of inserts with one row spoilt, in which that row's id reads "BAD". */
    private static String refusal(Unit unit, int count, int bad, BiConsumer<EntityManager, Account> spoil) {
        List<Account> accounts = accounts(count);
        Throwable failure = catchThrowable(() -> unit.inTransaction(session -> {
            spoil.accept(session, accounts.get(bad));
            accounts.forEach(session::persist);
        }));
        assertThat(failure.getMessage()).doesNotContain("hush");
        return failure.getMessage().replaceAll("\\b" + accounts.get(bad).id + "\\b", "BAD");
    }

    @DatabaseTest
    void aDuplicateInABatchOfInsertsIsNamed(Unit unit) {
        unit.persist(Account.of("hush-taken"));

        for (int bad : List.of(0, 3, 4)) {
            assertThat(refusal(unit, 5, bad, (session, account) -> account.email = "hush-taken"))
                    .contains("Cannot insert Account with id BAD. Another row");
        }
    }

    /** A long batch has several rows in a statement, takes several round trips, and ends with single rows. */
    @DatabaseTest(needs = Capability.QUOTES_DUPLICATES)
    void aDuplicateInALongBatchIsNamed(Unit unit) {
        unit.persist(Account.of("hush-taken"));

        for (int bad : List.of(31, 1077, 1103)) {
            assertThat(refusal(unit, 1105, bad, (session, account) -> account.email = "hush-taken"))
                    .contains("Cannot insert Account with id BAD. Another row");
        }
    }

    @DatabaseTest
    void aValueThatIsTooLongIsNamed(Unit unit) {
        for (int count : List.of(20, 260)) {
            assertThat(refusal(unit, count, 13, (session, account) -> account.email = "hush, and far too long"))
                    .contains("Cannot insert Account with id BAD. A value is too long");
        }
    }

    @DatabaseTest
    void aMissingValueInABatchOfInsertsIsNamed(TestDatabase database) {
        Unit unit = database.unit(Account.class);
        database.execute(
                "drop table Account",
                "create table Account (id bigint primary key, version int, email varchar(12), name varchar(9) not null,"
                        + " balance int, sponsor_id bigint)");

        for (int count : List.of(5, 260)) {
            assertThat(refusal(unit, count, 3, (session, account) -> account.name = null))
                    .contains("Cannot insert Account with id BAD. The column");
        }
    }

    /** Not every database says enough to tell the row from those that were sent with it. */
    @DatabaseTest
    void otherwiseTheRowIsAmongThoseThatAreNamed(Unit unit) {
        String named = "Cannot insert Account with (id BAD\\.|one of the ids [\\d, ]*BAD)";

        assertThat(refusal(unit, 20, 13, (session, account) -> account.balance = -1))
                .containsPattern(named);
        assertThat(refusal(
                        unit, 20, 13, (session, account) -> account.sponsor = session.getReference(Account.class, -5L)))
                .containsPattern(named);
    }

    @DatabaseTest(needs = Capability.QUOTES_FOREIGN_KEYS)
    void aDanglingKeyInALongBatchIsNamed(Unit unit) {
        assertThat(refusal(
                        unit,
                        260,
                        63,
                        (session, account) -> account.sponsor = session.getReference(Account.class, -5L)))
                .contains("Cannot insert Account with id BAD. The foreign key");
    }

    @DatabaseTest
    void theFailedRowOfABatchOfUpdatesOrDeletesIsNamed(Unit unit) {
        List<Account> accounts = accounts(6);
        accounts.get(5).sponsor = accounts.get(2);
        unit.persist(accounts.toArray());

        for (Account bad : List.of(accounts.get(0), accounts.get(3), accounts.get(5))) {
            assertThatThrownBy(() -> unit.inTransaction(session -> accounts.forEach(
                            each -> session.find(Account.class, each.id).balance = each == bad ? -1 : 1)))
                    .hasMessageContaining("Cannot update Account with id " + bad.id + ". A row fails");
        }
        assertThatThrownBy(() -> unit.inTransaction(session ->
                        accounts.subList(0, 5).forEach(each -> session.remove(session.find(Account.class, each.id)))))
                .hasMessageContaining("Cannot delete Account with id " + accounts.get(2).id + ". The foreign key");
    }

    @DatabaseTest
    void noOptionOfADriverMakesItNameAnotherRow(TestDatabase database) {
        database.withEachDriverOption(List.of(Account.class), unit -> {
            unit.persist(Account.of("hush-taken"));
            for (int bad : List.of(0, 9, 20)) {
                assertThat(refusal(unit, 21, bad, (session, account) -> account.email = "hush-taken"))
                        .contains("Cannot insert Account with id BAD.");
            }
        });
    }
}
