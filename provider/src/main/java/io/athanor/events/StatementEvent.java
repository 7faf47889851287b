package io.athanor.events;

import java.time.Duration;

/**
 * A statement that the database has answered, with a result or with a failure.
 *
 * <pre>{@code
 * events.onStatement(e -> log(e.sql(), e.duration()));
 * }</pre>
 */
public interface StatementEvent extends Stoppable {

    /** With a {@code ?} for each value. */
    String sql();

    /** Until the database's answer, which for a query does not include reading the rows. */
    Duration duration();

    /** The number of rows of values that were sent, which is 1 unless it was a batch. */
    int batchSize();
}
