package io.athanor.internal.cache;

import java.util.Set;
import java.util.function.UnaryOperator;

/**
 * Which keys of a region are being written, as all who share the region see it. Keys are claimed by the stripe: a clash
 * between two of them costs a miss and nothing else.
 */
final class Claims {
    private static final int STRIPES = 256;

    /** The stripe that stands for every key. */
    static final int ALL = STRIPES;

    private final Store ledger;
    private final LogicalClock clock;

    Claims(Store ledger, LogicalClock clock) {
        this.ledger = ledger;
        this.clock = clock;
    }

    static int stripeOf(Object key) {
        int hash = key.hashCode();
        return (hash ^ (hash >>> 16)) & (STRIPES - 1);
    }

    /** Makes a claim, or moves its end. */
    void claim(int stripe, String holder, long end) {
        change(stripe, old -> old.claimed(holder, end));
    }

    /** Ends a claim, and tells whether it has been the only one since the given time. */
    boolean release(int stripe, String holder, long time, long since) {
        Stripe before = change(stripe, old -> old.releasedBy(holder, time));
        return before.claims().keySet().equals(Set.of(holder)) && before.released() <= since;
    }

    /** Notes the end of a write that had no claim. */
    void written(int stripe, long time) {
        change(stripe, old -> new Stripe(Math.max(old.released(), time), old.claims()));
    }

    /** Whether nobody has been writing the stripe at any moment after that time. It ends the claims that are overdue. */
    boolean isQuiet(int stripe, long since) {
        Stripe now = Stripe.parse((String) ledger.get(stripe));
        clock.saw(now.released());
        now.claims().forEach((holder, end) -> {
            if (end < System.currentTimeMillis()) {
                release(stripe, holder, clock.tick(), since);
            }
        });
        return now.isQuietSince(since);
    }

    /** Returns what the stripe was before. */
    private Stripe change(int stripe, UnaryOperator<Stripe> change) {
        while (true) {
            String text = (String) ledger.get(stripe);
            Stripe before = Stripe.parse(text);
            if (ledger.replace(stripe, text, change.apply(before).text())) {
                return before;
            }
        }
    }
}
