package io.athanor.tck.twin;

import io.athanor.tck.twin.Billing.Account;
import io.athanor.tck.twin.Billing.Address;
import io.athanor.tck.twin.Billing.Bill;
import io.athanor.tck.twin.Billing.Label;
import io.athanor.tck.twin.Billing.Named;
import io.athanor.tck.twin.Billing.Numbered;
import io.athanor.tck.twin.Billing.Region;
import io.athanor.tck.twin.Billing.Tariff;
import jakarta.persistence.FlushModeType;
import jakarta.persistence.LockModeType;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The steps of a program that read. */
final class Reads {
    private static final List<String> QUERIES = List.of(
            "select b from Bill b order by b.id",
            "select b from Bill b order by b.id",
            "select b from Bill b where mod(b.id, 2) = 0 order by b.id desc",
            "select b from Bill b left join fetch b.labels order by b.id",
            "select b from Bill b left join fetch b.tariffs order by b.id",
            "select l from Line l where l.amount <> 13 order by l.name",
            "select a from Account a where a.amount <> 13 order by a.id",
            "select r from Region r order by r.id",
            "select l from Label l order by l.id",
            "select p from Payment p order by p.id",
            "select n from Note n order by n.name",
            "select t from Tariff t order by t.id",
            "select a from Address a order by a.id desc");

    private static final List<Map.Entry<Class<? extends Numbered>, Integer>> ROWS = List.of(
            Map.entry(Region.class, Tables.REGIONS),
            Map.entry(Account.class, Tables.ACCOUNTS),
            Map.entry(Bill.class, Tables.BILLS),
            Map.entry(Label.class, Tables.LABELS),
            Map.entry(Tariff.class, Tables.TARIFFS),
            Map.entry(Address.class, Tables.ADDRESSES));

    private Reads() {}

    static void query(Run run) {
        run.touch(run.session.createQuery(run.dice.pick(QUERIES), Named.class).getResultList());
    }

    /** Without a flush, it sees just the inserts that could not wait. */
    static void count(Run run) {
        run.journal.read(run.session
                .createQuery("select count(e) from " + run.dice.pick(List.of("Line", "Note", "Bill")) + " e")
                .setFlushMode(run.dice.pick(List.of(FlushModeType.values())))
                .getSingleResult());
    }

    static void find(Run run) {
        Map.Entry<Class<? extends Numbered>, Integer> table = run.dice.pick(ROWS);
        Named found = run.session.find(table.getKey(), 1L + run.dice.below(table.getValue()));
        run.touch(found == null ? "nothing" : found);
    }

    static void getReferences(Run run) {
        Map.Entry<Class<? extends Numbered>, Integer> table = run.dice.pick(ROWS);
        for (long id = 1; id <= table.getValue(); id++) {
            run.hold(run.session.getReference(table.getKey(), id));
        }
    }

    static void touchOne(Run run) {
        run.withAny(Named.class, entity -> touchRelationship(run, entity, run.dice.below(60)));
    }

    private static List<Named> touchRelationship(Run run, Named entity, int choice) {
        run.touch(entity);
        List<Object> relationships = entity.relationships();
        return relationships.isEmpty() ? List.of() : run.touch(relationships.get(choice % relationships.size()));
    }

    /** Follows a path of two steps from some of the entities of a class, and may do something else between them. */
    static void walk(Run run) {
        int first = run.dice.below(60);
        int second = run.dice.below(60);
        Operation between = run.dice.oneIn(3) ? null : run.dice.pick(Operation.INTERRUPTIONS);
        Class<? extends Named> type = run.dice.oneIn(3) ? run.dice.pick(ROWS).getKey() : Bill.class;
        List<? extends Named> starts = run.all(type);
        for (Named start : starts.subList(0, run.dice.below(starts.size() + 1))) {
            try {
                if (run.session.contains(start)) {
                    touchRelationship(run, start, first).forEach(next -> touchRelationship(run, next, second));
                }
            } catch (Journal.Refusal e) {
                if (run.inTransaction()) {
                    throw e;
                }
                run.journal.endOfStep(); // Which callbacks ran before the one that threw is not defined.
                run.journal.read(e.getMessage());
            }
            if (between != null) {
                between.perform(run);
            }
        }
    }

    /** Reads a part of a stream. The session may be cleared on the way. */
    static void stream(Run run) {
        boolean clears = run.dice.oneIn(3);
        int choice = run.dice.below(60);
        int count = run.dice.below(Tables.BILLS + 1);
        String query = run.dice.pick(List.of(
                "select b from Bill b order by b.id",
                "select b from Bill b left join fetch b.lines order by b.id",
                "select a from Account a order by a.id",
                "select l from Label l order by l.id"));
        try (Stream<Named> results = run.session.createQuery(query, Named.class).getResultStream()) {
            Iterator<Named> each = results.iterator();
            for (int i = 0; i < count && each.hasNext(); i++) {
                touchRelationship(run, each.next(), choice);
                if (clears) {
                    run.session.clear();
                }
            }
        }
    }

    static void refresh(Run run) {
        run.withAny(Named.class, entity -> {
            run.session.refresh(entity);
            run.touch(entity);
        });
    }

    /** Locks a bill, in one of the three ways. */
    static void lock(Run run) {
        run.beginWriting();
        long id = 1L + run.dice.below(Tables.BILLS);
        LockModeType mode = LockModeType.PESSIMISTIC_WRITE;
        switch (run.dice.below(3)) {
            case 0 -> run.hold(run.session.find(Bill.class, id, mode));
            case 1 ->
                run.touch(run.session
                        .createQuery("select b from Bill b where b.id = " + id, Bill.class)
                        .setLockMode(mode)
                        .getResultList());
            default -> {
                Bill bill = run.hold(run.session.find(Bill.class, id));
                if (bill != null) {
                    run.session.lock(bill, mode);
                }
            }
        }
    }

    static void lockAccount(Run run) {
        run.beginWriting();
        run.touch(run.session.find(
                Account.class,
                1L + run.dice.below(Tables.ACCOUNTS - 1),
                run.dice.pick(List.of(LockModeType.PESSIMISTIC_WRITE, LockModeType.PESSIMISTIC_FORCE_INCREMENT))));
    }
}
