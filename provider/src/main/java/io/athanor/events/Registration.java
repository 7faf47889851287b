package io.athanor.events;

/**
 * A listener's place among the others.
 *
 * <pre>{@code
 * try (Registration r = events.onEntity(EntityPhase.LOAD, User.class, e -> seen.add(e.entity()))) { ... }
 * }</pre>
 */
public interface Registration extends AutoCloseable {

    /** Removes the listener. It is safe while listeners run, and harmless a second time. */
    @Override
    void close();
}
