package io.athanor.tck.twin;

import io.athanor.tck.twin.Billing.Account;
import java.sql.Connection;
import java.sql.Statement;
import java.util.List;

/** The steps of a program that change rows behind the session's back. */
final class Statements {
    private Statements() {}

    static void bulk(Run run) {
        run.beginWriting();
        String statement = run.dice.pick(List.of(
                "update Account a set a.amount = a.amount + 50 where a.amount <> 13",
                "update Line l set l.amount = l.amount + 20 where l.amount <> 13",
                "update Region r set r.amount = r.amount + 20",
                "update Label l set l.amount = l.amount + 20",
                "update Cash c set c.coins = c.coins + 1",
                "delete from Line l where l.bill.id = " + anyBill(run)));
        run.journal.read(run.session.createQuery(statement).executeUpdate());
    }

    static void nativeUpdate(Run run) {
        run.beginWriting();
        run.journal.read(run.session.createNativeQuery(anyChange(run)).executeUpdate());
    }

    static void lentConnection(Run run) {
        run.beginWriting();
        String sql = anyChange(run);
        run.session.<Connection>runWithConnection(connection -> {
            try (Statement statement = connection.createStatement()) {
                statement.executeUpdate(sql);
            }
        });
    }

    /** Another connection commits, and the session learns that it may have by a lock or a new transaction. */
    static void otherConnection(Run run) {
        if (run.mayHoldLocks) {
            run.commit();
        }
        takeSnapshot(run);
        run.tables.database().execute(uncachedChange(run));
        if (run.inTransaction() && run.dice.oneIn(2)) {
            Reads.lock(run);
        } else {
            run.commit();
            run.begin();
        }
    }

    /** Another session commits on this thread, which needs no lock to be seen. */
    static void otherSession(Run run) {
        if (run.mayHoldLocks) {
            run.commit();
        }
        takeSnapshot(run);
        long id = 1L + run.dice.below(Tables.ACCOUNTS - 1);
        run.factory.runInTransaction(other -> {
            Account account = other.find(Account.class, id);
            account.setAmount(account.amount() + 30);
            account.tags().add("tag" + run.newNumber());
        });
    }

    /** Where reads are repeatable, the first one decides what a transaction sees, and the cache may have spared it. */
    private static void takeSnapshot(Run run) {
        if (run.inTransaction()) {
            run.session.createQuery("select count(a) from Address a").getSingleResult();
        }
    }

    static void importNotes(Run run) {
        run.commit();
        run.tables.restartNoteIds();
        run.tables.database().execute(newNote(run));
    }

    private static String anyChange(Run run) {
        return switch (run.dice.below(6)) {
            case 0 -> "update Region set amount = amount + 20";
            case 1 -> newNote(run);
            default -> uncachedChange(run);
        };
    }

    private static String newNote(Run run) {
        return "insert into Note (name, amount) values ('note" + run.newNumber() + "', 1)";
    }

    private static String uncachedChange(Run run) {
        return run.dice.pick(List.of(
                "update Account set amount = amount + 50, version = version + 1 where amount <> 13",
                "update Line set amount = amount + 20 where amount <> 13",
                "update Line set bill_id = (select min(id) from Bill) where bill_id = " + anyBill(run),
                "insert into Line (name, amount, bill_id) select 'line" + run.newNumber()
                        + "', 1, id from Bill where id = " + anyBill(run),
                "delete from Labelled where bill_id = " + anyBill(run),
                "delete from Tag where account_id = " + (1 + run.dice.below(3)),
                "update Payment set amount = amount + 20",
                "update Tariff set area = 's' where area = 'n'"));
    }

    private static int anyBill(Run run) {
        return 1 + run.dice.below(Tables.BILLS);
    }
}
