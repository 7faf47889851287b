package io.athanor.internal.cache;

import com.github.benmanes.caffeine.cache.Caffeine;
import java.time.Duration;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Stores in this JVM, for one factory. */
record LocalStores(int mostRows) implements Stores {
    @Override
    public Store rows(String name) {
        return new MapStore(Caffeine.newBuilder()
                .maximumSize(mostRows)
                .executor(Runnable::run)
                .build()
                .asMap());
    }

    @Override
    public Store ledger(String name) {
        return new MapStore(new ConcurrentHashMap<>());
    }

    @Override
    public Object portable(Object key) {
        return key;
    }

    @Override
    public @Nullable Duration claimLifetime() {
        return null;
    }

    private record MapStore(ConcurrentMap<Object, Object> map) implements Store {
        @Override
        public @Nullable Object get(Object key) {
            return map.get(key);
        }

        @Override
        public void put(Object key, Object value) {
            map.put(key, value);
        }

        @Override
        public boolean replace(Object key, @Nullable String expected, Object value) {
            return expected == null ? map.putIfAbsent(key, value) == null : map.replace(key, expected, value);
        }

        @Override
        public void remove(Object key) {
            map.remove(key);
        }

        @Override
        public void removeIf(Predicate<Object> value) {
            map.values().removeIf(value);
        }

        @Override
        public void clear() {
            map.clear();
        }
    }
}
