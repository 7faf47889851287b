package io.athanor.internal.flush;

import io.athanor.internal.dialect.Failure;
import io.athanor.internal.jdbc.ConstraintException;
import io.athanor.internal.jdbc.SqlRunner;
import io.athanor.internal.jdbc.StatementOptions;
import io.athanor.internal.sql.BoundSql;
import io.athanor.internal.sql.Insert;
import io.athanor.internal.state.KeyReference;
import jakarta.persistence.PersistenceException;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Sends batches of writes. */
final class Batches {

    /** A longer list of the rows that may have failed would not help to find the one. */
    private static final int MOST_IDS = 25;

    private Batches() {}

    static void send(List<List<RowWrite>> batches, SqlRunner sql) {
        for (List<RowWrite> batch : batches) {
            RowStatement statement = batch.get(0).statement();
            int[] counts;
            try {
                if (statement.insert() != null) {
                    insert(statement.insert(), batch, sql);
                    continue;
                }
                counts = sql.batch(statement.sql(), statement.types(), valuesOf(batch));
            } catch (PersistenceException e) {
                throw sql.blame(
                        e,
                        valuesOf(batch),
                        statement.insert(),
                        positions -> refusal(
                                e, Arrays.stream(positions).mapToObj(batch::get).toList()));
            }
            List<RowWrite> more = new ArrayList<>();
            for (int i = 0; i < counts.length; i++) {
                batch.get(i).done(counts[i], more);
            }
            send(FlushOrder.group(more), sql);
        }
    }

    /** Sends an update or a delete. False, with the transaction sound, if a constraint refuses it. */
    static boolean tryToSend(RowWrite write, SqlRunner sql) {
        RowStatement statement = write.statement();
        int count;
        try {
            count = sql.update(
                    new BoundSql(statement.sql(), statement.types(), write.values()),
                    StatementOptions.DEFAULT.contained());
        } catch (ConstraintException e) {
            return false;
        }
        List<RowWrite> more = new ArrayList<>();
        write.done(count, more);
        send(FlushOrder.group(more), sql);
        return true;
    }

    private static void insert(Insert insert, List<RowWrite> batch, SqlRunner sql) {
        RowStatement statement = batch.get(0).statement();
        List<@Nullable Object[]> returned = statement.returns()
                ? ((EntityRowWrite) batch.get(0)).plan().insertReturning(valuesOf(batch), sql, StatementOptions.DEFAULT)
                : null;
        if (returned == null) {
            sql.insert(insert, statement.sql(), statement.types(), valuesOf(batch));
        }
        for (int i = 0; statement.returns() && i < batch.size(); i++) {
            EntityRowWrite write = (EntityRowWrite) batch.get(i);
            write.returned(write.plan(), returned == null ? null : returned.get(i));
        }
    }

    /** How many batches the writes take in the order that they have. */
    static int count(List<? extends RowWrite> writes) {
        int batches = 0;
        RowStatement last = null;
        for (RowWrite write : writes) {
            RowStatement statement = write.statement();
            batches += statement.equals(last) ? 0 : 1;
            last = statement;
        }
        return batches;
    }

    /** A view, so that each row's values are garbage as soon as they are bound. */
    static List<@Nullable Object[]> valuesOf(List<? extends RowWrite> batch) {
        return new AbstractList<>() {
            @Override
            public @Nullable Object[] get(int index) {
                return batch.get(index).values();
            }

            @Override
            public int size() {
                return batch.size();
            }
        };
    }

    static ConstraintException explain(ConstraintException failure, List<? extends RowWrite> batch) {
        return failure.during(refusal(failure, batch));
    }

    /** "Cannot insert Book with id 7", of the writes that may be the one that failed. */
    private static String refusal(PersistenceException failure, List<? extends RowWrite> suspects) {
        boolean byKey = failure instanceof ConstraintException constraint
                && constraint.kind() == Failure.Kind.NOT_NULL
                && suspects.get(0) instanceof EntityRowWrite first
                && first.after() != null
                && Arrays.stream(first.after()).anyMatch(KeyReference.class::isInstance);
        return "Cannot " + suspects.stream().map(RowWrite::action).distinct().collect(Collectors.joining(" or "))
                + idsOf(suspects)
                + (byKey ? ", perhaps because the natural key of a referenceByKey matches no row" : "");
    }

    private static String idsOf(List<? extends RowWrite> suspects) {
        List<String> ids = new ArrayList<>();
        for (RowWrite suspect : suspects) {
            Object id = suspect instanceof EntityRowWrite row ? row.shownId() : null;
            if (id == null) {
                return "";
            }
            ids.add(id.toString());
        }
        ids = ids.stream().distinct().toList();
        if (ids.size() == 1) {
            return " with id " + ids.get(0);
        }
        return ids.size() > MOST_IDS ? "" : " with one of the ids " + String.join(", ", ids);
    }
}
