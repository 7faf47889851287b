package io.athanor.internal.cache;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What one transaction writes of a {@link Region}, and the claims that it has for that. */
final class RegionWrites {
    private final Region region;
    private final String holder;
    private final long claimsEnd;

    /** By stripe, the keys with what to cache for each after a commit, if anything. */
    private final Map<Integer, Map<Object, @Nullable CachedRow>> written = new HashMap<>();

    private long since = Long.MAX_VALUE;

    /** @param holder a text without spaces that nobody else uses */
    RegionWrites(Region region, String holder, long claimsEnd) {
        this.region = region;
        this.holder = holder;
        this.claimsEnd = claimsEnd;
    }

    boolean has(Object key) {
        return hasAll() || written.getOrDefault(Claims.stripeOf(key), Map.of()).containsKey(key);
    }

    /** Called before the row is written. What was known of it is outdated by that. */
    void add(Object key) {
        Map<Object, @Nullable CachedRow> rows = claim(Claims.stripeOf(key));
        boolean first = !rows.containsKey(key);
        rows.put(key, null);
        if (first) {
            region.rows().remove(key);
        }
    }

    /**
     * Takes a written row as the database has stored it.
     *
     * @param readSince the time before the snapshot that it was read from
     */
    void stored(Object key, CachedRow row, long readSince) {
        since = Math.min(since, readSince);
        claim(Claims.stripeOf(key)).put(key, row);
    }

    boolean hasAll() {
        return written.containsKey(Claims.ALL);
    }

    void addAll() {
        if (!hasAll()) {
            claim(Claims.ALL);
            region.rows().clear();
        }
    }

    private Map<Object, @Nullable CachedRow> claim(int stripe) {
        Map<Object, @Nullable CachedRow> rows = written.get(stripe);
        if (rows == null) {
            rows = new HashMap<>();
            written.put(stripe, rows); // First, since a claim that fails may have been made all the same.
            region.claims().claim(stripe, holder, claimsEnd);
        }
        return rows;
    }

    /** Leaves the claims to end by themselves. */
    void holdUntil(long end) {
        written.keySet().forEach(stripe -> region.claims().claim(stripe, holder, end));
    }

    /**
     * The writer offers its rows as a reader does. What it does not put, it evicts once more, in case a claim was overdue.
     *
     * @param time drawn after the transaction ended
     */
    void release(long time, boolean keepRows) {
        boolean all = written.remove(Claims.ALL) != null;
        written.forEach((stripe, rows) -> release(stripe, rows, time, keepRows && !all));
        if (all) {
            region.claims().release(Claims.ALL, holder, time, since);
            region.rows().clear();
        }
    }

    private void release(int stripe, Map<Object, @Nullable CachedRow> rows, long time, boolean keepRows) {
        rows.forEach((key, row) -> {
            if (keepRows && row != null) {
                region.rows().put(key, holder);
            }
        });
        boolean alone = region.claims().release(stripe, holder, time, since)
                && keepRows
                && region.claims().isQuiet(Claims.ALL, since);
        rows.forEach((key, row) -> {
            if (!alone || row == null || !region.rows().replace(key, holder, row)) {
                region.rows().remove(key);
            }
        });
    }
}
