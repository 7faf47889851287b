package io.athanor.internal.flush;

import io.athanor.internal.dialect.Failure;
import io.athanor.internal.jdbc.ConstraintException;
import io.athanor.internal.jdbc.SqlRunner;
import io.athanor.internal.state.Entry;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Inserts that the session takes for done, and that wait to go in batches. They are sent ahead of its next statement, so
 * nothing that it reads or writes can tell.
 */
final class HeldInserts {
    private final SqlRunner sql;
    private final Clashes clashes;
    private final Runnable send = this::send;
    private List<RowWrite> writes = new ArrayList<>(0);

    /** The batches that have yet to go, while they are being sent. */
    private final ArrayDeque<List<RowWrite>> due = new ArrayDeque<>(0);

    HeldInserts(SqlRunner sql, Clashes clashes) {
        this.sql = sql;
        this.clashes = clashes;
    }

    void add(List<EntityRowWrite> inserts) {
        sql.holdBack(send);
        writes.addAll(inserts);
    }

    boolean isEmpty() {
        return writes.isEmpty();
    }

    boolean isSending() {
        return !due.isEmpty();
    }

    void send() {
        if (writes.isEmpty()) {
            return;
        }
        List<RowWrite> all = writes;
        writes = new ArrayList<>(0);
        try {
            due.addAll(FlushOrder.of(all, sql));
            while (!due.isEmpty()) {
                sendFirst();
            }
        } finally {
            due.clear();
        }
    }

    private void sendFirst() {
        List<RowWrite> batch = due.element();
        EntityRowWrite first = (EntityRowWrite) batch.get(0);
        if (!clashes.arePossible(first, batch.size())) {
            Batches.send(List.of(batch), sql);
        } else if (!tryToSend(batch)) {
            clashes.free(unsent());
            if (batch.size() == 1) {
                Batches.send(List.of(batch), sql);
            } else if (!tryToSend(batch)) {
                // One row may take a value that an earlier one gives up once it is in.
                due.remove();
                due.push(batch.subList(batch.size() / 2, batch.size()));
                due.push(batch.subList(0, batch.size() / 2));
                return;
            }
        }
        due.remove();
    }

    /** False, with the transaction sound and no row inserted, if a unique key refuses one. */
    private boolean tryToSend(List<RowWrite> batch) {
        InsertPlan plan = ((EntityRowWrite) batch.get(0)).plan();
        try {
            sql.insertAllOrNone(plan.statement.sql(), plan.statement.types(), Batches.valuesOf(batch));
            return true;
        } catch (ConstraintException e) {
            if (e.kind() != Failure.Kind.UNIQUE) {
                throw Batches.explain(e, batch);
            }
            return false;
        }
    }

    private Set<Entry> unsent() {
        return due.stream()
                .flatMap(List::stream)
                .map(write -> ((EntityRowWrite) write).change.entry)
                .collect(Collectors.toSet());
    }

    void drop() {
        writes = new ArrayList<>(0);
    }
}
