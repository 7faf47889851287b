package io.athanor.internal.cache;

import org.jspecify.annotations.Nullable;

/**
 * The cached rows of one hierarchy, and the rule that keeps them true for any number of threads and factories. It takes
 * no lock.
 *
 * <ul>
 *   <li>A writer first <em>claims</em> a key, then evicts it, and only then writes the row. It releases the claim when its
 *       transaction has ended. See {@link RegionWrites}.
 *   <li>A reader first puts a <em>lease</em> under the key, then checks that there has been no claim since it began to read,
 *       and only then swaps its own lease for the row.
 * </ul>
 *
 * So either the reader sees the claim, or the writer's eviction finds the lease or the row. The cache holds nothing
 * uncommitted, and a slow reader cannot put back what a writer has replaced.
 */
record Region(Store rows, Claims claims) {
    @Nullable
    CachedRow get(Object key) {
        return rows.get(key) instanceof CachedRow row ? row : null;
    }

    /**
     * @param since the time before the read began, or before its transaction did
     * @param lease a text that nobody else uses
     */
    void offer(Object key, CachedRow row, long since, String lease) {
        rows.put(key, lease);
        if (claims.isQuiet(Claims.stripeOf(key), since) && claims.isQuiet(Claims.ALL, since)) {
            rows.replace(key, lease, row);
        }
    }
}
