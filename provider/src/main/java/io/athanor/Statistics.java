package io.athanor;

import java.time.Duration;
import java.util.List;

/**
 * What a factory has done since it started, or since {@link #reset}. The figures are live, and are always kept.
 *
 * <pre>{@code
 * factory.statistics().slowestStatements().forEach(s -> System.out.println(s.duration() + " " + s.sql()));
 * }</pre>
 */
public interface Statistics {

    /**
     * A statement at its slowest.
     *
     * @param sql with a {@code ?} for each value
     */
    record SlowStatement(String sql, Duration duration) {}

    /** The statements sent. A batch counts as one. */
    long statements();

    /** The rows read from results that have been closed. */
    long rowsRead();

    /** The rows inserted, updated and deleted, whether or not they were committed. */
    long rowsWritten();

    /** The reads that the second-level cache answered. */
    long cacheHits();

    /** The reads of cacheable entities that it could not answer. */
    long cacheMisses();

    /** The 20 distinct statements that took longest, the slowest first. */
    List<SlowStatement> slowestStatements();

    /** Sets the counts to zero, and forgets the slowest statements. */
    void reset();
}
