package io.athanor.tck.twin;

import io.athanor.tck.twin.Billing.Account;
import io.athanor.tck.twin.Billing.Address;
import io.athanor.tck.twin.Billing.Bill;
import io.athanor.tck.twin.Billing.Label;
import io.athanor.tck.twin.Billing.Line;
import io.athanor.tck.twin.Billing.Money;
import io.athanor.tck.twin.Billing.Named;
import io.athanor.tck.twin.Billing.Note;
import io.athanor.tck.twin.Billing.Region;
import io.athanor.tck.twin.Billing.Tariff;
import java.math.BigDecimal;
import java.util.Comparator;
import java.util.List;
import java.util.Set;

/** The steps of a program that change entities. */
final class Writes {
    private Writes() {}

    static void changeAmount(Run run) {
        run.beginWriting();
        run.withAny(Named.class, entity -> entity.setAmount(entity.amount() + run.dice.below(30) - 12));
    }

    static void changeValues(Run run) {
        run.beginWriting();
        run.withAny(Region.class, region -> region.setRate(BigDecimal.valueOf(run.dice.below(5000), 3)));
        run.withAny(Account.class, account -> {
            account.setCredit(new Money(100 + run.dice.below(2), run.dice.pick(List.of("EUR", "NOK"))));
            toggle(account.tags(), "tag" + run.dice.below(7));
        });
    }

    static void relate(Run run) {
        run.beginWriting();
        run.withAny(Bill.class, bill -> {
            switch (run.dice.below(3)) {
                case 0 -> run.withAny(Account.class, bill::setAccount);
                case 1 -> run.withAny(Label.class, label -> toggle(bill.labels(), label));
                default -> run.withAny(Line.class, line -> line.setBill(bill));
            }
        });
    }

    private static <T> void toggle(Set<T> set, T element) {
        if (!set.remove(element)) {
            set.add(element);
        }
    }

    /** The line is persisted at once or by the cascade, and its bill's list may not be told of it. */
    static void addLine(Run run) {
        run.beginWriting();
        run.withAny(Bill.class, bill -> {
            Line line = named(run, new Line(), "line");
            line.bill = bill;
            int way = run.dice.below(3);
            if (way > 0) {
                bill.lines().add(line);
            }
            if (way < 2) {
                run.session.persist(run.hold(line));
            }
        });
    }

    /** Now and then so many that their ids may be drawn in blocks. */
    static void addNotes(Run run) {
        run.beginWriting();
        int count = run.dice.oneIn(3) ? 20 + run.dice.below(130) : 1 + run.dice.below(3);
        for (int i = 0; i < count; i++) {
            Note note = named(run, new Note(), "note");
            if (run.dice.oneIn(4)) {
                run.withAny(Line.class, line -> note.lineId = line.id());
            }
            if (run.dice.oneIn(4)) {
                run.withAny(Tariff.class, tariff -> note.tariffId = tariff.id);
            }
            run.session.persist(note);
            if (i >= count - 2) {
                run.hold(note);
            }
        }
    }

    static void addTariff(Run run) {
        run.beginWriting();
        Tariff tariff = named(run, new Tariff(), "tariff");
        tariff.id = run.newNumber();
        tariff.area = "n";
        run.session.persist(run.hold(tariff));
        if (run.dice.oneIn(2)) {
            run.session.flush();
        }
    }

    private static <T extends Named> T named(Run run, T entity, String kind) {
        entity.name = kind + run.newNumber();
        entity.amount = run.dice.below(10);
        return entity;
    }

    static void remove(Run run) {
        run.beginWriting();
        Class<? extends Named> type = run.dice.pick(List.of(Bill.class, Note.class, Tariff.class, Address.class));
        run.withAny(type, run.session::remove);
    }

    static void removeOrphan(Run run) {
        run.beginWriting();
        run.withAny(
                Bill.class,
                bill -> bill.lines().stream()
                        .min(Comparator.comparing(Line::name))
                        .ifPresent(bill.lines()::remove));
    }

    /** Whether the database takes these depends on the order of the updates. */
    static void passOnUniqueValues(Run run) {
        run.beginWriting();
        long from = 1L + run.dice.below(Tables.ADDRESSES);
        Address giver = run.hold(run.session.find(Address.class, from));
        Address taker = run.hold(run.session.find(Address.class, 1 + (from + 1) % Tables.ADDRESSES));
        if (giver == null || taker == null) {
            return;
        }
        if (run.dice.oneIn(2)) {
            taker.setPreferred(Math.max(giver.preferred, taker.preferred));
            giver.setPreferred(0);
        } else {
            taker.setPlace(giver.place);
            giver.setPlace(run.newNumber());
        }
    }

    /** Changes an entity while it is detached. */
    static void detachAndMerge(Run run) {
        run.beginWriting();
        Class<? extends Named> type = run.dice.pick(List.of(Account.class, Region.class, Note.class, Address.class));
        run.withAny(type, entity -> {
            run.touch(entity);
            run.session.detach(entity);
            entity.setAmount(run.dice.below(10));
            run.touch(run.session.merge(entity));
        });
    }
}
