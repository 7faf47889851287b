package io.athanor.internal.session.query;

import com.github.benmanes.caffeine.cache.Caffeine;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * Compiled queries by text or by structure, up to a limit. It is a plain map until it has grown enough to need evicting
 * from, which spares a starting application the loading of Caffeine's classes.
 */
final class PlanCache {
    private static final int SMALL = 256;

    private final int capacity;
    private final AtomicInteger weight = new AtomicInteger();
    private volatile Map<Object, CompiledQuery> queries = new ConcurrentHashMap<>();
    private volatile boolean bounded;

    /** @param capacity in queries of ordinary size; a long one counts as several */
    PlanCache(int capacity) {
        this.capacity = capacity;
    }

    @Nullable
    CompiledQuery get(Object key) {
        return queries.get(key);
    }

    void put(Object key, CompiledQuery query) {
        if (!bounded && weight.addAndGet(query.weight()) > Math.min(SMALL, capacity)) {
            bound();
        }
        queries.put(key, query);
    }

    private synchronized void bound() {
        if (!bounded) {
            queries = Evicting.copyOf(queries, capacity);
            bounded = true;
        }
    }

    private static final class Evicting {
        static Map<Object, CompiledQuery> copyOf(Map<Object, CompiledQuery> queries, int capacity) {
            Map<Object, CompiledQuery> map = Caffeine.newBuilder()
                    .executor(Runnable::run)
                    .maximumWeight(capacity)
                    .weigher((Object key, CompiledQuery query) -> query.weight())
                    .build()
                    .asMap();
            map.putAll(queries);
            return map;
        }
    }
}
