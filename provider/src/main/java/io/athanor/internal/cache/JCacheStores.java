package io.athanor.internal.cache;

import io.athanor.internal.model.EntityType;
import jakarta.persistence.PersistenceException;
import java.net.URI;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import javax.cache.Cache;
import javax.cache.CacheException;
import javax.cache.CacheManager;
import javax.cache.Caching;
import javax.cache.configuration.MutableConfiguration;
import org.jspecify.annotations.Nullable;

/**
 * Stores in a JCache provider, one cache for each hierarchy, named {@code unit.Entity}. A cache that the provider's own
 * configuration defines is used as it is. The provider's manager is shared with others and so is left open.
 */
final class JCacheStores implements Function<EntityType, Store> {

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
    public synchronized Store apply(EntityType root) {
        String name = unit + "." + root.name();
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

    private record JCacheStore(Cache<Object, Object> cache) implements Store {

        @Override
        public @Nullable CachedRow get(Object key) {
            return (CachedRow) cache.get(key);
        }

        @Override
        public void put(Object key, CachedRow row) {
            cache.put(key, row);
        }

        @Override
        public void remove(Object key) {
            cache.remove(key);
        }

        @Override
        public void removeIf(Predicate<CachedRow> condition) {
            Set<Object> keys = new HashSet<>();
            for (Cache.Entry<Object, Object> entry : cache) {
                if (entry != null && condition.test((CachedRow) entry.getValue())) {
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
