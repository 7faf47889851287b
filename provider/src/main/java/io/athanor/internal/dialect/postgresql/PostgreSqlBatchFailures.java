package io.athanor.internal.dialect.postgresql;

import io.athanor.internal.dialect.BatchFailures;
import io.athanor.internal.dialect.Failure;
import java.sql.BatchUpdateException;
import java.sql.SQLException;
import java.util.List;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/** The driver marks every statement of a batch as failed, and has the one at fault in its message alone. */
final class PostgreSqlBatchFailures extends BatchFailures {

    /** In each language of the driver the position is the message's first number, with the locale's grouping. */
    @Override
    public int position(BatchUpdateException failure, List<? extends @Nullable Object[]> batch, boolean inserts) {
        String number = find("^\\D*(\\d{1,3}(?:[^\\w ]\\d{3}){0,2})\\b", failure.getMessage());
        int position = number == null ? UNKNOWN : Integer.parseInt(number.replaceAll("\\D", ""));
        if (position == UNKNOWN || position >= batch.size()) {
            return UNKNOWN;
        }
        return !inserts || quotes(String.valueOf(failure.getMessage()), batch.get(position)) ? position : UNKNOWN;
    }

    /**
     * A driver that is told to rewrite inserts joins them, and counts the joined ones. So the statement that it quotes has
     * to be of one row of ours, and have that row's numbers.
     */
    private static boolean quotes(String message, @Nullable Object[] values) {
        int at = 0;
        for (Object value : values) {
            if (at >= 0 && (value instanceof Long || value instanceof Integer)) {
                at = message.indexOf("'" + value + "'", at + 1);
            }
        }
        return at >= 0 && !message.contains("),(");
    }

    /** The detail is "Key (a, b)=(1, 2) already exists", or "Failing row contains (1, 2, null)". */
    @Override
    public ToIntFunction<@Nullable Object[]> fit(SQLException failure, Failure kind) {
        if (kind.kind() == Failure.Kind.TOO_LONG) {
            String length = find("\\((\\d{1,9})\\)", failure.getMessage());
            return length == null ? super.fit(failure, kind) : longerThan(Integer.parseInt(length));
        }
        String key = find("\\)=\\(([^\\n]*)\\)", failure.getMessage());
        String values = key != null || kind.kind() != Failure.Kind.CHECK
                ? key
                : find("\\n[^\\n(]*\\(([^\\n]*)\\)", failure.getMessage());
        return values == null ? super.fit(failure, kind) : having(List.of(values.split(", ", -1)));
    }
}
