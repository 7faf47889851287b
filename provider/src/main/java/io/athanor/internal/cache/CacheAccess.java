package io.athanor.internal.cache;

import io.athanor.internal.jdbc.ConnectionSource;
import io.athanor.internal.jdbc.SqlRunner;
import io.athanor.internal.model.EntityType;
import io.athanor.internal.sql.QualifiedName;
import jakarta.persistence.CacheStoreMode;
import jakarta.persistence.PersistenceException;
import java.lang.System.Logger.Level;
import java.time.Duration;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One session's use of the second-level cache. {@link Region} has the rule that it follows. If the cache fails, a read goes
 * to the database, and a write is refused, since it could not keep others from the old row.
 */
public final class CacheAccess {
    /** A row from the cache, with its real class. */
    public record Hit(EntityType type, @Nullable Object[] row) {}

    /** How long a commit that got no answer may still take effect. */
    private static final Duration DOUBT = Duration.ofMinutes(10);

    private final SharedCache cache;
    private final SqlRunner sql;
    private final Map<Region, RegionWrites> writes = new IdentityHashMap<>(0);

    /** The time before the oldest snapshot that a statement may now read from. */
    private long readSince;

    /** The time before any of the session's entities was read. */
    private long managedSince;

    private boolean transactionHasBegun;

    public CacheAccess(SharedCache cache, SqlRunner sql) {
        this.sql = sql;
        this.cache = cache;
    }

    /**
     * Called before each operation of the session. A transaction may read from a snapshot as old as its first statement,
     * and a stream from one as old as itself, so that is when their reads count as begun.
     */
    public void beforeOperation(ConnectionSource connections, boolean hasOpenStreams, boolean hasEntities) {
        if (!transactionHasBegun) {
            readSince = hasOpenStreams ? readSince : cache.now();
            transactionHasBegun = connections.inTransaction();
        }
        // What a replica gives may be of any age.
        managedSince = sql.readsFromReplicas() ? -1 : hasEntities ? managedSince : readSince;
    }

    public boolean isInUse() {
        return !cache.regions().isEmpty();
    }

    public @Nullable Hit get(EntityType type, Object key) {
        Region region = cache.region(type);
        if (region == null) {
            return null;
        }
        CachedRow row = null;
        try {
            Object portable = cache.portable(key);
            row = isWriting(region, portable) ? null : region.get(portable);
        } catch (RuntimeException e) {
            warn("read", e);
        }
        EntityType real = cache.typeOf(row);
        Hit hit = row != null && real != null && real.isA(type) ? new Hit(real, row.values()) : null;
        sql.database().counters().cacheRead(hit != null);
        return hit;
    }

    /** Offers a row that has just been read. One from a replica is not taken, since it may have been replaced already. */
    public void offer(EntityType type, Object key, @Nullable Object[] row, CacheStoreMode mode) {
        Region region = type.definition().cacheable() && mode != CacheStoreMode.BYPASS ? cache.region(type) : null;
        if (region == null || sql.readsFromReplicas()) {
            return;
        }
        try {
            Object portable = cache.portable(key);
            if (!isWriting(region, portable)
                    && (mode == CacheStoreMode.REFRESH || cache.typeOf(region.get(portable)) == null)) {
                region.offer(portable, cache.pack(type, row), readSince, cache.newToken());
            }
        } catch (RuntimeException e) {
            warn("filled", e);
        }
    }

    private boolean isWriting(Region region, Object key) {
        RegionWrites own = writes.get(region);
        return own != null && own.has(key);
    }

    /**
     * Called before a row is written.
     *
     * @param row what to cache once the transaction has committed; null for nothing
     * @param whole whether all of it is written. Otherwise the rest is only as new as the session's copy
     */
    public void writing(EntityType type, Object key, @Nullable Object @Nullable [] row, boolean whole) {
        Region region = cache.region(type);
        if (region != null) {
            CachedRow cached = row == null || !type.definition().cacheable() ? null : cache.pack(type, row);
            claim(region, own -> own.add(cache.portable(key), cached, whole ? readSince : managedSince));
        }
    }

    /** Called before a statement writes rows that the session does not know; null stands for any table. */
    public void writingTables(@Nullable Set<QualifiedName> tables) {
        cache.regions().forEach((root, region) -> {
            boolean affected = tables == null
                    || root.withDescendants().stream()
                            .flatMap(type -> type.tables().stream())
                            .anyMatch(table -> tables.contains(table.name()));
            if (affected) {
                claim(region, RegionWrites::addAll);
            }
        });
    }

    private void claim(Region region, Consumer<RegionWrites> claim) {
        try {
            claim.accept(writes.computeIfAbsent(
                    region, key -> new RegionWrites(region, cache.newToken(), cache.endOfNewClaims())));
        } catch (RuntimeException e) {
            throw new PersistenceException(
                    "The second-level cache failed, so the rows in it cannot be changed."
                            + " Roll back, and try again when its provider answers.",
                    e);
        }
    }

    public boolean hasClaims() {
        return !writes.isEmpty();
    }

    /** The commit may yet take effect, at a moment that nobody will be told of. Its rows are kept out until that is over. */
    public void inDoubt() {
        endWrites(own -> own.holdUntil(System.currentTimeMillis() + DOUBT.toMillis()));
    }

    /** @param keep whether the written rows are to be cached, which takes a commit */
    public void afterCompletion(boolean keep) {
        transactionHasBegun = false;
        if (hasClaims()) {
            endWrites(own -> own.release(cache.tick(), keep));
        }
    }

    /** The outcome stands whatever the cache does, and a claim that stays only causes misses. */
    private void endWrites(Consumer<RegionWrites> end) {
        for (RegionWrites own : writes.values()) {
            try {
                end.accept(own);
            } catch (RuntimeException e) {
                warn("told of a transaction's end", e);
            }
        }
        writes.clear();
    }

    /** A provider's message may quote the key or the row. */
    private void warn(String action, RuntimeException failure) {
        System.getLogger("io.athanor.cache")
                .log(
                        Level.WARNING,
                        "The second-level cache could not be " + action + ": "
                                + sql.database().describe(failure));
    }
}
