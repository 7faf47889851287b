package io.athanor.internal.flush;

import io.athanor.internal.dialect.Failure;
import io.athanor.internal.jdbc.ConstraintException;
import io.athanor.internal.jdbc.SqlRunner;
import io.athanor.internal.jdbc.StatementOptions;
import io.athanor.internal.state.KeyReference;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Sends batches of writes. */
final class Batches {

    private Batches() {}

    static void send(List<List<RowWrite>> batches, SqlRunner sql) {
        for (List<RowWrite> batch : batches) {
            RowStatement statement = batch.get(0).statement();
            int[] counts;
            try {
                if (batch.get(0) instanceof EntityRowWrite first && statement.returns()) {
                    insertAndRead(first.plan(), batch, sql);
                    continue;
                }
                counts = sql.batch(statement.sql(), statement.typeArray(), valuesOf(batch));
            } catch (ConstraintException e) {
                throw explain(e, batch);
            }
            List<RowWrite> more = new ArrayList<>();
            for (int i = 0; i < counts.length; i++) {
                batch.get(i).done(counts[i], more);
            }
            send(FlushOrder.group(more), sql);
        }
    }

    private static void insertAndRead(InsertPlan plan, List<RowWrite> batch, SqlRunner sql) {

        List<@Nullable Object[]> returned = plan.insertReturning(valuesOf(batch), sql, StatementOptions.DEFAULT);
        if (returned == null) {
            sql.batch(plan.statement.sql(), plan.statement.typeArray(), valuesOf(batch));
        }
        for (int i = 0; i < batch.size(); i++) {
            EntityRowWrite write = (EntityRowWrite) batch.get(i);
            write.returned(write.plan(), returned == null ? null : returned.get(i));
        }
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
        boolean byKey = failure.kind() == Failure.Kind.NOT_NULL
                && batch.get(0) instanceof EntityRowWrite first
                && first.after() != null
                && Arrays.stream(first.after()).anyMatch(KeyReference.class::isInstance);
        return failure.during(
                "Cannot " + batch.stream().map(RowWrite::action).distinct().collect(Collectors.joining(" or "))
                        + (byKey ? ", perhaps because the natural key of a referenceByKey matches no row" : ""));
    }
}
