package io.athanor.internal.flush;

import io.athanor.internal.jdbc.ConstraintException;
import io.athanor.internal.jdbc.SqlRunner;
import java.util.AbstractList;
import java.util.ArrayList;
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

    /** A view, so that each row's values are garbage as soon as they are bound. */
    private static List<@Nullable Object[]> valuesOf(List<RowWrite> batch) {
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
        return failure.during("Cannot " + batch.stream().map(RowWrite::action).distinct().collect(Collectors.joining(" or ")));
    }
}
