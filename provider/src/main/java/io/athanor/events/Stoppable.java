package io.athanor.events;

/**
 * An event that a listener can keep from those registered after it.
 *
 * <pre>{@code
 * events.onStatement(e -> { if (isNoise(e.sql())) e.stop(); });
 * }</pre>
 */
public interface Stoppable {

    /** No further listener hears of this event. What it tells of goes on all the same. */
    void stop();
}
