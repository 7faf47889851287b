package io.athanor.internal.cache;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Who is writing some share of a region's keys, and when that was last done. It is stored as text.
 *
 * @param released the {@link LogicalClock}'s time at which the last claim ended
 * @param claims for each holder, the wall clock's millisecond at which it is given up for lost
 */
record Stripe(long released, Map<String, Long> claims) {
    private static final Stripe UNTOUCHED = new Stripe(0, Map.of());

    static Stripe parse(@Nullable String text) {
        if (text == null) {
            return UNTOUCHED;
        }
        String[] words = text.split(" ", -1);
        Map<String, Long> claims = new HashMap<>(0);
        for (int i = 1; i < words.length; i += 2) {
            claims.put(words[i], Long.valueOf(words[i + 1]));
        }
        return new Stripe(Long.parseLong(words[0]), claims);
    }

    String text() {
        StringBuilder text = new StringBuilder().append(released);
        claims.forEach(
                (holder, end) -> text.append(' ').append(holder).append(' ').append(end));
        return text.toString();
    }

    Stripe claimed(String holder, long end) {
        Map<String, Long> more = new HashMap<>(claims);
        more.put(holder, end);
        return new Stripe(released, more);
    }

    Stripe releasedBy(String holder, long time) {
        Map<String, Long> fewer = new HashMap<>(claims);
        fewer.remove(holder);
        return new Stripe(Math.max(released, time), fewer);
    }

    /** Whether nobody has been writing at any moment after that time. */
    boolean isQuietSince(long time) {
        return claims.isEmpty() && released <= time;
    }
}
