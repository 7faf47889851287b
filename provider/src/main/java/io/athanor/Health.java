package io.athanor;

import java.time.Duration;
import java.util.Optional;

/**
 * The result of asking the database whether it is there.
 *
 * <pre>{@code
 * Health health = factory.health();
 * return health.up() ? "ok in " + health.latency() : health.failure().orElseThrow().getMessage();
 * }</pre>
 *
 * @param latency how long the answer, or the failure, took
 * @param failure empty if the database answered
 * @param pool empty if the connections come from a data source that is not Athanor's
 */
public record Health(Duration latency, Optional<RuntimeException> failure, Optional<Pool> pool) {

    /**
     * The state of the connection pool.
     *
     * @param waiting the threads that wait for a connection
     */
    public record Pool(int inUse, int idle, int waiting, int maximum) {}

    /** Whether the database answered. */
    public boolean up() {
        return failure.isEmpty();
    }
}
