package io.athanor.internal.cache;

import java.util.concurrent.atomic.AtomicLong;

/** A counter that all who share a cache advance, to put the ends of their transactions in one order with each other's reads. */
final class LogicalClock {
    private static final String KEY = "now";

    private final Store store;
    private final AtomicLong seen = new AtomicLong();

    LogicalClock(Store store) {
        this.store = store;
        if (store.get(KEY) instanceof String time) {
            seen.set(Long.parseLong(time));
        }
    }

    /** A time that has passed. It costs no round trip, so it may lag, which can only make a read seem older than it is. */
    long now() {
        return seen.get();
    }

    /** Catches up with a time that another has drawn. */
    void saw(long time) {
        if (time > seen.get()) {
            seen.accumulateAndGet(time, Math::max);
        }
    }

    /** A time after any that anyone has seen. */
    long tick() {
        while (true) {
            String last = (String) store.get(KEY);
            // Should the counter be lost, the wall clock starts it again beyond where it can have been.
            long next =
                    Math.max(seen.get(), last == null ? System.currentTimeMillis() << 16 : Long.parseLong(last)) + 1;
            if (store.replace(KEY, last, Long.toString(next))) {
                saw(next);
                return next;
            }
        }
    }
}
