package io.athanor.internal.cache;

import io.athanor.internal.jdbc.ConnectionSource;
import io.athanor.internal.jdbc.SideEffects.Write;
import io.athanor.internal.jdbc.SqlRunner;
import io.athanor.internal.model.EntityType;
import io.athanor.internal.sql.QualifiedName;
import jakarta.persistence.CacheStoreMode;
import jakarta.persistence.PersistenceException;
import java.lang.System.Logger.Level;
import java.time.Duration;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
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

    /** Of a transaction that writes more, the rest is cached when it is first read. */
    private static final int MOST_READ_BACK = 1000;

    private record Written(EntityType type, Object key) {}
    /** A moment before a read, on the clocks of the cached rows and of the shared instances. */
    public record ReadTime(long rows, long instances) {
        private static final ReadTime UNKNOWN = new ReadTime(-1, 0);
    }

    private final SharedCache cache;
    private final SqlRunner sql;
    private final Map<Region, RegionWrites> writes = new IdentityHashMap<>(0);

    /** The rows that have been written, and are to be read back for the cache. */
    private final Set<Written> unread = new LinkedHashSet<>();

    /** The roots whose shared instances the transaction has put in doubt. */
    private final List<EntityType> doubted = new ArrayList<>();

    /** The time before the oldest snapshot that a statement may now read from. */
    private ReadTime readSince = ReadTime.UNKNOWN;

    private boolean transactionHasBegun;

    public CacheAccess(SharedCache cache, SqlRunner sql) {
        this.sql = sql;
        this.cache = cache;
    }

    /**
     * Called before each operation of the session. A transaction may read from a snapshot as old as its first statement,
     * and a stream from one as old as itself, so that is when their reads count as begun.
     */
    public void beforeOperation(ConnectionSource connections, boolean hasOpenStreams) {
        if (!transactionHasBegun) {
            readSince = hasOpenStreams
                    ? readSince
                    : new ReadTime(cache.now(), cache.instances().now());
            transactionHasBegun = connections.inTransaction();
        }
    }

    public boolean isInUse() {
        return !cache.invalidations().all().isEmpty();
    }

    public @Nullable Hit get(EntityType type, Object key) {
        Hit hit = peek(type, key);
        if (cache.region(type) != null) {
            sql.database().counters().cacheRead(hit != null);
        }
        return hit;
    }

    /** The same for a row that nobody has asked for yet, which counts as neither a hit nor a miss. */
    public @Nullable Hit peek(EntityType type, Object key) {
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
        return row != null && real != null && real.isA(type) ? new Hit(real, row.values()) : null;
    }

    /** The time before any snapshot that a statement may now read from. What a replica gives may be of any age. */
    public ReadTime readSince() {
        return sql.readsFromReplicas() ? ReadTime.UNKNOWN : readSince;
    }

    /** @param since what {@link #readSince} gave when the row was read */
    public void offer(EntityType type, Object key, @Nullable Object[] row, CacheStoreMode mode, ReadTime since) {
        Region region = type.definition().cacheable() && mode != CacheStoreMode.BYPASS ? cache.region(type) : null;
        if (region == null || since.rows() < 0) {
            return;
        }
        try {
            Object portable = cache.portable(key);
            if (!isWriting(region, portable)
                    && (mode == CacheStoreMode.REFRESH || cache.typeOf(region.get(portable)) == null)) {
                region.offer(portable, cache.pack(type, row), since.rows(), cache.newToken());
            }
        } catch (RuntimeException e) {
            warn("filled", e);
        }
    }

    private boolean isWriting(Region region, Object key) {
        RegionWrites own = writes.get(region);
        return own != null && own.has(key);
    }

    /** Called before an entity's row is written. */
    public void writing(EntityType type, Object key, Write write) {
        cache.invalidations().byEntity(type, write, sql).forEach(this::claimAll);
        claimInstances(type.root());
        Region region = cache.region(type);
        if (region == null) {
            return;
        }
        claim(region, own -> own.add(cache.portable(key)));
        if (write == Write.DELETE) {
            unread.remove(new Written(type, key));
        } else if (type.definition().cacheable() && unread.size() < MOST_READ_BACK) {
            unread.add(new Written(type, key));
        }
    }

    /** Called before a statement writes rows that the session does not know; null stands for any table. */
    public void writingTables(@Nullable Set<QualifiedName> tables) {
        if (tables == null) {
            cache.invalidations().all().forEach(this::claimAll);
        } else if (isInUse()) {
            tables.forEach(table -> cache.invalidations().byTable(table, sql).forEach(this::claimAll));
        }
    }

    /** Whether a call of one of these functions, named in lower case, could outdate anything that is cached. */
    public boolean isOutdatedByCalling(Set<String> functions) {
        return isInUse()
                && functions.stream().anyMatch(name -> cache.invalidations().mayWrite(name, sql));
    }

    /**
     * Called after the last write before a commit. What was sent is never cached, since a column may round or pad it, a
     * default or a trigger replace it, and another transaction have written the columns beside it.
     *
     * @param reader gives the whole rows of entities of one class, by their keys
     */
    public void readBack(BiFunction<EntityType, List<Object>, Map<Object, @Nullable Object[]>> reader) {
        if (unread.isEmpty()) {
            return;
        }
        Map<EntityType, List<Object>> keys = new LinkedHashMap<>();
        unread.forEach(row ->
                keys.computeIfAbsent(row.type(), type -> new ArrayList<>()).add(row.key()));
        unread.clear();
        keys.forEach((type, written) -> {
            RegionWrites own = Objects.requireNonNull(writes.get(cache.region(type)));
            if (!own.hasAll() && isReadWhole(type)) {
                Map<Object, @Nullable Object[]> rows = reader.apply(type, written);
                if (rows.keySet().containsAll(written)) {
                    written.forEach(key -> own.stored(
                            cache.portable(key),
                            cache.pack(type, Objects.requireNonNull(rows.get(key))),
                            readSince.rows()));
                } else {
                    claimAll(type.root()); // The database spells an id otherwise, and readers cache the row under that.
                }
            }
        });
    }

    /** A row that a filter may hide, or that has deferred columns, is left to the readers. */
    private static boolean isReadWhole(EntityType type) {
        return !type.isFiltered() && type.slots().stream().allMatch(slot -> slot.deferredGroup() == null);
    }

    private void claimAll(EntityType root) {
        claimInstances(root);
        Region region = cache.region(root);
        if (region != null) {
            claim(region, RegionWrites::addAll);
        }
    }

    private void claimInstances(EntityType root) {
        if (cache.sharesInstances(root) && !doubted.contains(root)) {
            doubted.add(root);
            cache.instances().beginWrite(root);
        }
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
        return !writes.isEmpty() || !doubted.isEmpty();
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
        unread.clear();
        doubted.forEach(cache.instances()::endWrite);
        doubted.clear();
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
