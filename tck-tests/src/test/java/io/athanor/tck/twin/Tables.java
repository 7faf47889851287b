package io.athanor.tck.twin;

import io.athanor.tck.support.TestDatabase;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.h2.tools.TriggerAdapter;

/** The tables of {@link Billing} in one database, with defaults, constraints and triggers that it does not map. */
record Tables(TestDatabase database) {
    static final int REGIONS = 3;
    static final int ACCOUNTS = 5;
    static final int BILLS = 8;
    static final int LABELS = 4;
    static final int TARIFFS = 4;
    static final int ADDRESSES = 6;

    private static final int PAYMENTS = 6;

    /** Each before those that it refers to. */
    private static final List<String> NAMES = List.of(
            "Note",
            "Line",
            "Labelled",
            "Bill",
            "Card",
            "Cash",
            "Payment",
            "Tag",
            "Account",
            "Region",
            "Spelling",
            "Label",
            "Tariff",
            "Address");

    /** A row with a generated id, and a key that refers to one, are given by their names. */
    private static final List<String> CONTENTS = List.of(
            "select n.name, n.amount, n.status, n.tariffId, l.name from Note n left join Line l on l.id = n.lineId",
            "select name, amount, twice, bill_id, label_id from Line",
            "select bill_id, label_id from Labelled",
            "select name, amount, area, account_id, payment_id from Bill",
            "select name, amount from Payment",
            "select account_id, tag from Tag",
            "select name, amount, version, cents, currency, region_id from Account",
            "select name, amount, rate, twice from Region",
            "select name, amount from Label",
            "select name, amount, area from Tariff",
            "select name, amount, person, preferred, place from Address");

    /** H2's triggers are written in Java. */
    public static final class Doubling extends TriggerAdapter {
        @Override
        public void fire(Connection connection, ResultSet before, ResultSet after) throws SQLException {
            after.updateInt("twice", after.getInt("amount") * 2);
        }
    }

    void addWhatIsNotMapped() {
        database.execute(
                "alter table Account add constraint solvent check (amount > -40)",
                "alter table Note add constraint note_tariff foreign key (tariffId) references Tariff (id)",
                "alter table Note add constraint note_line foreign key (lineId) references Line (id) on delete set null",
                "alter table Note alter column status set default 'new'",
                "create unique index one_place on Address (place)");
        database.execute(onePreferredAddress());
        database.execute(doubling("Line"));
        database.execute(doubling("Region"));
    }

    private String[] onePreferredAddress() {
        String column = "alter table Address add column preferredBy integer generated always as"
                + " (case when preferred = 1 then person else -place - 1 end)";
        String index = "create unique index one_preferred on Address (preferredBy)";
        return switch (database.vendor()) {
            case POSTGRESQL ->
                new String[] {"create unique index one_preferred on Address (person) where preferred = 1"};
            case MARIADB -> new String[] {column + " stored", index};
            case H2, DERBY -> new String[] {column, index};
        };
    }

    /** Keeps the column {@code twice} at twice the amount. */
    private String[] doubling(String table) {
        List<String> templates = switch (database.vendor()) {
            case POSTGRESQL ->
                List.of(
                        "create function doubling_@() returns trigger language plpgsql as"
                                + " $$ begin new.twice := new.amount * 2; return new; end $$",
                        "create trigger doubling before insert or update on @ for each row execute function doubling_@()");
            case MARIADB ->
                List.of(
                        "create trigger @_in before insert on @ for each row set new.twice = new.amount * 2",
                        "create trigger @_up before update on @ for each row set new.twice = new.amount * 2");
            case H2 ->
                List.of("create trigger doubling_@ before insert, update on @ for each row call '"
                        + Doubling.class.getName() + "'");
            case DERBY -> {
                String action =
                        " on @ referencing new as n for each row update @ set twice = n.amount * 2 where id = n.id";
                yield List.of(
                        "create trigger @_in after insert" + action,
                        "create trigger @_up after update of amount" + action);
            }
        };
        return templates.stream().map(sql -> sql.replace("@", table)).toArray(String[]::new);
    }

    /** The same rows every time. One line and one account cannot be loaded. */
    void fill() {
        NAMES.forEach(table -> database.execute("delete from " + table));
        insert("Region (id, name, amount, rate)", REGIONS, i -> i + ", 'region" + i + "', " + i + ", 1.5");
        insert(
                "Account (id, name, amount, version, cents, currency, region_id)",
                ACCOUNTS,
                i -> i + ", 'account" + i + "', " + (i == ACCOUNTS ? Journal.UNREADABLE : 20) + ", 0, 100, 'EUR', "
                        + (1 + i % (REGIONS - 1) + (i == ACCOUNTS ? 1 : 0)));
        insert("Tag (account_id, tag)", 6, i -> (1 + i % 3) + ", 'tag" + i + "'");
        insert("Label (id, name, amount)", LABELS, i -> i + ", 'label" + i + "', 0");
        insert("Spelling (label_id, spelling)", 6, i -> (1 + i % LABELS) + ", 'spelling" + i + "'");
        insert("Tariff (id, name, amount, area)", TARIFFS, i -> i + ", 'tariff" + i + "', 0, " + area(i));
        insert("Payment (id, name, amount)", PAYMENTS, i -> i + ", 'payment" + i + "', 0");
        insert("Card (id, holder_id)", PAYMENTS / 2, i -> 2 * i + ", " + i);
        insert("Cash (id, coins)", PAYMENTS / 2, i -> (2 * i - 1) + ", " + i);
        insert(
                "Bill (id, name, amount, area, account_id, payment_id)",
                BILLS,
                i -> i + ", 'bill" + i + "', 0, " + area(i) + ", " + (1 + i % ACCOUNTS) + ", " + (1 + i % PAYMENTS));
        insert("Labelled (bill_id, label_id)", 7, i -> (1 + i / 2) + ", " + (1 + i % LABELS));
        insert(
                "Line (name, amount, bill_id, label_id)",
                Journal.UNREADABLE,
                i -> "'line" + i + "', " + i + ", " + (1 + i % (BILLS - 1)) + ", " + (1 + i % LABELS));
        insert(
                "Address (id, name, amount, person, preferred, place)",
                ADDRESSES,
                i -> i + ", 'address" + i + "', 0, " + i % 2 + ", " + (i > ADDRESSES - 2 ? 1 : 0) + ", " + i);
    }

    private static String area(int i) {
        return "'" + "nse".charAt(i % 3) + "'";
    }

    private void insert(String target, int rows, IntFunction<String> values) {
        database.execute(IntStream.rangeClosed(1, rows)
                .mapToObj(values)
                .collect(Collectors.joining("), (", "insert into " + target + " values (", ")")));
    }

    /** Has the next id of a note follow the highest that is stored, as an import does. */
    void restartNoteIds() {
        long next = 1
                + Long.parseLong(
                        database.rows("select coalesce(max(id), 0) from Note").get(0));
        database.execute(
                switch (database.vendor()) {
                    case MARIADB -> "alter table Note auto_increment = " + next;
                    case H2, DERBY, POSTGRESQL -> "alter table Note alter column id restart with " + next;
                });
    }

    List<String> contents() {
        List<String> rows = new ArrayList<>();
        CONTENTS.forEach(query -> database.rows(query).stream().sorted().forEach(rows::add));
        return rows;
    }
}
