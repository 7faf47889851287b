package io.athanor.internal.load;

import java.util.concurrent.atomic.AtomicInteger;

/**
 * How many rows a read ahead fetches at a time. A driver holds all that it has fetched, so long rows would fill the memory
 * before their weight is known. Fetching in parts costs round trips, so a plan whose rows have been short fetches all at
 * once. Threads may share it.
 */
final class FetchPace {
    private static final int FIRST = 16;
    private static final int GROWTH = 8;
    private static final long SHORT_ROW = 1024;
    private static final long LENGTH_AT_A_TIME = 8 << 20;

    /** How many more rows have to be seen, since a handful says little about the next. */
    private final AtomicInteger unseen;

    private volatile long longest;

    FetchPace(boolean mayBeLong) {
        this.unseen = new AtomicInteger(mayBeLong ? FIRST : 0);
    }

    /** For the start of a statement; 0 for all its rows. */
    int first() {
        return unseen.get() <= 0 && longest <= SHORT_ROW ? 0 : FIRST;
    }

    int after(int last) {
        return (int) Math.max(1, Math.min((long) GROWTH * last, LENGTH_AT_A_TIME / Math.max(1, longest)));
    }

    void saw(long length) {
        if (unseen.get() > 0) {
            unseen.decrementAndGet();
        }
        if (length > longest) {
            longest = length;
        }
    }
}
