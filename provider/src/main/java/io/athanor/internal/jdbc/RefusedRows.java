package io.athanor.internal.jdbc;

import io.athanor.internal.dialect.BatchFailures;
import io.athanor.internal.dialect.Dialect;
import io.athanor.internal.dialect.Failure;
import io.athanor.internal.sql.Insert;
import java.sql.BatchUpdateException;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a batch among which is the one that the database refused.
 *
 * @param from the position of the first, among all the rows that the caller gave
 * @param to the position after the last
 */
record RefusedRows(int from, int to, SQLException failure) {

    /**
     * Those of the statement that failed, or of all that were sent together if the driver does not tell which that was.
     *
     * @param first the position of the first row that was sent
     * @param inserts how many rows each statement inserts; 0 if it is no insert
     */
    static RefusedRows of(
            SQLException failure,
            Dialect dialect,
            List<? extends @Nullable Object[]> statements,
            int first,
            int inserts) {
        int each = Math.max(1, inserts);
        int position = failure instanceof BatchUpdateException batch
                ? dialect.batchFailures().position(batch, statements, inserts > 0)
                : BatchFailures.UNKNOWN;
        return position == BatchFailures.UNKNOWN
                ? new RefusedRows(first, first + statements.size() * each, failure)
                : new RefusedRows(first + position * each, first + (position + 1) * each, failure);
    }

    /** The positions of those that best fit what the database said: all of them, if it said nothing of use. */
    int[] suspects(List<? extends @Nullable Object[]> rows, @Nullable Insert insert, Dialect dialect) {
        ToIntFunction<@Nullable Object[]> fit = fit(insert, dialect);
        int[] ratings =
                IntStream.range(from, to).map(i -> fit.applyAsInt(rows.get(i))).toArray();
        int best = Arrays.stream(ratings).max().orElse(0);
        return IntStream.range(from, to).filter(i -> ratings[i - from] == best).toArray();
    }

    private ToIntFunction<@Nullable Object[]> fit(@Nullable Insert insert, Dialect dialect) {
        SQLException said = SqlErrors.culprit(failure);
        Failure kind = dialect.classify(said);
        int column = insert == null ? -1 : positionOf(kind.subject(), insert, dialect);
        if (column >= 0 && kind.kind() == Failure.Kind.NOT_NULL) {
            return row -> row[column] == null ? 1 : 0;
        }
        if (column >= 0 && kind.kind() == Failure.Kind.TOO_LONG) {
            return row -> row[column] instanceof String text ? text.length() : 0;
        }
        return dialect.batchFailures().fit(said, kind);
    }

    /** Where a column's value is in each row; negative if it is not there, or a lookup's values have moved it. */
    private static int positionOf(@Nullable String column, Insert insert, Dialect dialect) {
        for (int i = 0; insert.lookups().isEmpty() && i < insert.columns().size(); i++) {
            if (dialect.syntax().storedName(insert.columns().get(i)).equalsIgnoreCase(column)) {
                return i;
            }
        }
        return -1;
    }
}
