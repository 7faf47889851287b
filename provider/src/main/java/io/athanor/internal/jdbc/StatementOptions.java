package io.athanor.internal.jdbc;

/**
 * How to run one statement.
 *
 * @param timeoutMillis 0 for no limit
 * @param lockTimeoutMillis how long a locking statement may wait, or -1 for as long as the database lets it. What the
 *     statement's text can say, such as {@code nowait}, it says as well.
 * @param maxRows 0 for no limit
 * @param fetchSize how many rows are fetched at a time, as they are read; 0 for all at once
 * @param isContained whether a failure of the statement alone, such as a {@link ConstraintException}, leaves
 *     the transaction fit to go on
 */
public record StatementOptions(
        int timeoutMillis, int lockTimeoutMillis, int maxRows, int fetchSize, boolean isContained) {
    public static final StatementOptions DEFAULT = new StatementOptions(0, -1, 0, 0, false);

    private static final int STREAMING_FETCH_SIZE = 1000;

    public StatementOptions withTimeout(int millis) {
        return new StatementOptions(millis, lockTimeoutMillis, maxRows, fetchSize, isContained);
    }

    public StatementOptions withLockTimeout(int millis) {
        return new StatementOptions(timeoutMillis, millis, maxRows, fetchSize, isContained);
    }

    public StatementOptions withMaxRows(int rows) {
        return new StatementOptions(timeoutMillis, lockTimeoutMillis, rows, fetchSize, isContained);
    }

    public StatementOptions withStreaming(boolean stream) {
        return withFetchSize(stream ? STREAMING_FETCH_SIZE : 0);
    }

    public StatementOptions withFetchSize(int rows) {
        return new StatementOptions(timeoutMillis, lockTimeoutMillis, maxRows, rows, isContained);
    }

    boolean streaming() {
        return fetchSize > 0;
    }

    public StatementOptions contained() {
        return new StatementOptions(timeoutMillis, lockTimeoutMillis, maxRows, fetchSize, true);
    }

    boolean mayFailAlone() {
        return isContained || timeoutMillis > 0 || lockTimeoutMillis >= 0;
    }
}
