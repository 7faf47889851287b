package io.athanor.internal.cache;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The cached rows of one hierarchy, and the rule that keeps them true.
 *
 * <p>A transaction <em>claims</em> a key before it writes the row, which evicts it, and releases it when it has ended. A
 * row is taken in only if nobody has a claim on it, and none was released since its reader began to read. So the cache
 * holds nothing uncommitted, and a slow reader cannot put back what a writer has replaced. Claims are counted by stripe
 * of keys: a clash between two keys costs a miss and nothing else.
 */
final class Region {

    private static final int STRIPES = 256;

    private static final class Stripe {
        final ReentrantLock lock = new ReentrantLock();
        int claims;
        long released;
    }

    private final Store store;
    private final AtomicLong clock;
    private final Stripe[] stripes = new Stripe[STRIPES];

    Region(Store store, AtomicLong clock) {
        this.store = store;
        this.clock = clock;
        Arrays.setAll(stripes, i -> new Stripe());
    }

    Store store() {
        return store;
    }

    /** @param readSince the clock before the read began, or before its transaction did */
    void offer(Object key, CachedRow row, long readSince) {
        within(stripeOf(key), stripe -> {
            if (stripe.claims == 0 && stripe.released <= readSince) {
                store.put(key, row);
            }
        });
    }

    void claim(Object key) {
        within(stripeOf(key), stripe -> stripe.claims++);
    }

    /** @param committed the row as it now stands, if it is known and is to be cached */
    void release(Object key, @Nullable CachedRow committed, long claimedSince) {
        within(stripeOf(key), stripe -> {
            boolean alone = --stripe.claims == 0 && stripe.released <= claimedSince;
            try {
                if (committed != null && alone) {
                    store.put(key, committed);
                } else {
                    store.remove(key);
                }
            } finally {
                stripe.released = clock.incrementAndGet();
            }
        });
    }

    void claimAll() {
        for (Stripe each : stripes) {
            within(each, stripe -> stripe.claims++);
        }
    }

    void releaseAll() {
        try {
            store.clear();
        } finally {
            for (Stripe each : stripes) {
                within(each, stripe -> {
                    stripe.claims--;
                    stripe.released = clock.incrementAndGet();
                });
            }
        }
    }

    private Stripe stripeOf(Object key) {
        int hash = key.hashCode();
        return stripes[(hash ^ (hash >>> 16)) & (STRIPES - 1)];
    }

    private static void within(Stripe stripe, Consumer<Stripe> action) {
        stripe.lock.lock();
        try {
            action.accept(stripe);
        } finally {
            stripe.lock.unlock();
        }
    }
}
