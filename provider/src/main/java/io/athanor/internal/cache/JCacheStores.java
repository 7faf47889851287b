package io.athanor.internal.cache;

import io.athanor.internal.model.CompositeKey;
import io.athanor.internal.model.Rows;
import jakarta.persistence.PersistenceException;
import java.math.BigDecimal;
import java.net.URI;
import java.time.Duration;
import java.time.OffsetDateTime;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.Set;
import java.util.UUID;
import java.util.function.Predicate;
import javax.cache.Cache;
import javax.cache.CacheException;
import javax.cache.CacheManager;
import javax.cache.Caching;
import javax.cache.configuration.MutableConfiguration;
import org.jspecify.annotations.Nullable;

/**
 * Stores in a JCache provider, each a cache named {@code unit.name}, which any number of factories may share. A cache that
 * the provider's own configuration defines is used as it is. The provider's manager is shared with others and so is left open.
 */
final class JCacheStores implements Stores {
    private static final Duration CLAIM_LIFETIME = Duration.ofMinutes(10);

    private final String unit;
    private final CacheManager caches;

    JCacheStores(String unit, String providerClass, @Nullable URI configuration, ClassLoader loader) {
        this.unit = unit;
        try {
            this.caches = Caching.getCachingProvider(providerClass, loader).getCacheManager(configuration, loader);
        } catch (CacheException e) {
            throw new PersistenceException(
                    "The JCache provider " + providerClass
                            + " could not be started. Check its class name, and that its jar is on the class path.",
                    e);
        }
    }

    @Override
    public Store rows(String name) {
        return open(unit + "." + name);
    }

    @Override
    public Store ledger(String name) {
        return open("athanor." + unit + "." + name);
    }

    private Store open(String name) {
        Cache<Object, Object> cache = caches.getCache(name);
        if (cache == null) {
            try {
                cache = caches.createCache(name, new MutableConfiguration<>());
            } catch (CacheException createdMeanwhile) {
                cache = caches.getCache(name);
                if (cache == null) {
                    throw createdMeanwhile;
                }
            }
        }
        return new JCacheStore(cache);
    }

    /** A distributed provider compares keys by their bytes, which may differ for equal objects. Those of a text do not. */
    @Override
    public Object portable(Object key) {
        if (key instanceof Long || key instanceof Integer || key instanceof String || key instanceof UUID) {
            return key;
        }
        StringBuilder text = new StringBuilder();
        for (int i = 0, size = key instanceof CompositeKey composite ? composite.size() : 1; i < size; i++) {
            String part = text(Rows.part(key, i));
            text.append(part.length()).append(':').append(part);
        }
        return text.toString();
    }

    private static String text(@Nullable Object value) {
        if (value instanceof byte[] bytes) {
            return HexFormat.of().formatHex(bytes);
        } else if (value instanceof BigDecimal number) {
            return number.stripTrailingZeros().toString();
        }
        return String.valueOf(value instanceof OffsetDateTime time ? time.toInstant() : value);
    }

    @Override
    public Duration claimLifetime() {
        return CLAIM_LIFETIME;
    }

    private record JCacheStore(Cache<Object, Object> cache) implements Store {
        @Override
        public @Nullable Object get(Object key) {
            return cache.get(key);
        }

        @Override
        public void put(Object key, Object value) {
            cache.put(key, value);
        }

        @Override
        public boolean replace(Object key, @Nullable String expected, Object value) {
            return expected == null ? cache.putIfAbsent(key, value) : cache.replace(key, expected, value);
        }

        @Override
        public void remove(Object key) {
            cache.remove(key);
        }

        @Override
        public void removeIf(Predicate<Object> value) {
            Set<Object> keys = new HashSet<>();
            for (Cache.Entry<Object, Object> entry : cache) {
                if (entry != null && value.test(entry.getValue())) {
                    keys.add(entry.getKey());
                }
            }
            cache.removeAll(keys);
        }

        @Override
        public void clear() {
            cache.clear();
        }
    }
}
