package io.athanor.internal.cache;

import io.athanor.internal.jdbc.ConnectionSource;
import io.athanor.internal.jdbc.SqlRunner;
import io.athanor.internal.model.EntityType;
import io.athanor.internal.sql.QualifiedName;
import jakarta.persistence.CacheStoreMode;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One session's use of the second-level cache. {@link Region} has the rule that it follows. */
public final class CacheAccess {

    /** A row from the cache, with its real class. */
    public record Hit(EntityType type, @Nullable Object[] row) {}

    private final SharedCache cache;
    private final SqlRunner sql;
    private final Map<Region, Map<Object, @Nullable CachedRow>> claims = new HashMap<>(0);
    private final Set<Region> wholeClaims = new HashSet<>(0);
    private long readSince;
    private boolean transactionHasBegun;

    public CacheAccess(SharedCache cache, SqlRunner sql) {
        this.sql = sql;
        this.cache = cache;
        this.readSince = cache.now();
    }

    /**
     * Called before each operation of the session. A transaction may read from a snapshot as old as its first statement, so that is
     * when its reads count as begun.
     */
    public void beforeOperation(ConnectionSource connections) {
        if (!transactionHasBegun && !cache.regions().isEmpty()) {
            readSince = cache.now();
            transactionHasBegun = connections.inTransaction();
        }
    }

    public boolean isInUse() {
        return !cache.regions().isEmpty();
    }

    public @Nullable Hit get(EntityType type, Object key) {
        Region region = cache.region(type);
        CachedRow row = region == null ? null : region.store().get(key);
        EntityType real = row == null ? null : cache.model().entity(row.entity());
        // Another version of the application may share the store, with other attributes.
        Hit hit = row != null && real != null && real.isA(type) && real.slots().size() == row.values().length
                ? new Hit(real, row.values())
                : null;
        if (region != null) {
            sql.database().counters().cacheRead(hit != null);
        }
        return hit;
    }

    /** Offers a row that has just been read. One from a replica is not taken, since it may have been replaced already. */
    public void offer(EntityType type, Object key, @Nullable Object[] row, CacheStoreMode mode) {
        Region region = type.definition().cacheable() && mode != CacheStoreMode.BYPASS ? cache.region(type) : null;
        if (region != null
                && !sql.readsFromReplicas()
                && (mode == CacheStoreMode.REFRESH || region.store().get(key) == null)) {
            region.offer(key, new CachedRow(type.name(), row), readSince);
        }
    }

    /**
     * Called before a row is written.
     *
     * @param row what to cache once the transaction has committed; null for nothing
     */
    public void writing(EntityType type, Object key, @Nullable Object @Nullable [] row) {
        Region region = cache.region(type);
        if (region == null) {
            return;
        }
        Map<Object, @Nullable CachedRow> claimed = claims.computeIfAbsent(region, r -> new HashMap<>());
        boolean first = !claimed.containsKey(key);
        claimed.put(key, row == null || !type.definition().cacheable() ? null : new CachedRow(type.name(), row));
        if (first) {
            region.claim(key);
            region.store().remove(key);
        }
    }

    /** Called before a statement writes rows that the session does not know; null stands for any table. */
    public void writingTables(@Nullable Set<QualifiedName> tables) {
        cache.regions().forEach((root, region) -> {
            boolean affected = tables == null
                    || root.withDescendants().stream()
                            .flatMap(type -> type.tables().stream())
                            .anyMatch(table -> tables.contains(table.name()));
            if (affected && wholeClaims.add(region)) {
                region.claimAll();
                region.store().clear();
            }
        });
    }

    /** @param keep whether the written rows are to be cached, which takes a commit */
    public void afterCompletion(boolean keep) {
        transactionHasBegun = false;
        try {
            claims.forEach(
                    (region, rows) -> rows.forEach((key, row) -> region.release(key, keep ? row : null, readSince)));
            wholeClaims.forEach(Region::releaseAll);
        } finally {
            claims.clear();
            wholeClaims.clear();
        }
    }
}
