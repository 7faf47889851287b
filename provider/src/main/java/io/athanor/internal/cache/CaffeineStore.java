package io.athanor.internal.cache;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A bounded store in this JVM. */
final class CaffeineStore implements Store {

    private final Cache<Object, CachedRow> rows;

    CaffeineStore(int maximumSize) {
        this.rows = Caffeine.newBuilder()
                .maximumSize(maximumSize)
                .executor(Runnable::run)
                .build();
    }

    @Override
    public @Nullable CachedRow get(Object key) {
        return rows.getIfPresent(key);
    }

    @Override
    public void put(Object key, CachedRow row) {
        rows.put(key, row);
    }

    @Override
    public void remove(Object key) {
        rows.invalidate(key);
    }

    @Override
    public void removeIf(Predicate<CachedRow> condition) {
        rows.asMap().values().removeIf(condition);
    }

    @Override
    public void clear() {
        rows.invalidateAll();
    }
}
