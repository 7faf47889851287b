package io.athanor.internal.jdbc;

/**
 * How to run one statement.
 *
 * @param timeoutMillis 0 for no limit
 * @param lockTimeoutMillis how long a locking statement may wait, or -1 for as long as the database lets it. What the
 *     statement's text can say, such as {@code nowait}, it says as well.
 * @param maxRows 0 for no limit
 * @param streaming whether rows are fetched as they are read, and not all at once
 * @param isContained whether a {@link ConstraintException} leaves the transaction fit to go on
 */
public record StatementOptions(
        int timeoutMillis, int lockTimeoutMillis, int maxRows, boolean streaming, boolean isContained) {
    public static final StatementOptions DEFAULT = new StatementOptions(0, -1, 0, false, false);

    public StatementOptions withTimeout(int millis) {
        return new StatementOptions(millis, lockTimeoutMillis, maxRows, streaming, isContained);
    }

    public StatementOptions withLockTimeout(int millis) {
        return new StatementOptions(timeoutMillis, millis, maxRows, streaming, isContained);
    }

    public StatementOptions withMaxRows(int rows) {
        return new StatementOptions(timeoutMillis, lockTimeoutMillis, rows, streaming, isContained);
    }

    public StatementOptions withStreaming(boolean stream) {
        return new StatementOptions(timeoutMillis, lockTimeoutMillis, maxRows, stream, isContained);
    }

    public StatementOptions contained() {
        return new StatementOptions(timeoutMillis, lockTimeoutMillis, maxRows, streaming, true);
    }

    boolean mayFailAlone() {
        return isContained || timeoutMillis > 0 || lockTimeoutMillis >= 0;
    }
}
