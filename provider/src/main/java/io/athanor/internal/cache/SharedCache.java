package io.athanor.internal.cache;

import io.athanor.internal.config.Setting;
import io.athanor.internal.config.Settings;
import io.athanor.internal.model.EntityType;
import io.athanor.internal.model.Model;
import io.athanor.internal.state.EntityArguments;
import jakarta.persistence.Cache;
import jakarta.persistence.PersistenceException;
import java.net.URI;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The second-level cache of one factory. It costs nothing unless some entity is cacheable. */
public final class SharedCache implements Cache {

    private final Model model;
    private final Map<EntityType, Region> regions = new HashMap<>();
    private final AtomicLong clock = new AtomicLong();

    public SharedCache(String unit, Model model, Settings settings) {
        this.model = model;
        Function<EntityType, Store> stores = null;
        for (EntityType entity : model.entities()) {
            if (entity.definition().cacheable() && !regions.containsKey(entity.root())) {
                if (stores == null) {
                    stores = stores(unit, model, settings);
                }
                regions.put(entity.root(), new Region(stores.apply(entity.root()), clock));
            }
        }
    }

    private static Function<EntityType, Store> stores(String unit, Model model, Settings settings) {
        String provider = settings.text(Setting.CACHE_PROVIDER);
        if (provider == null) {
            int size = settings.count(Setting.CACHE_SIZE);
            return root -> new CaffeineStore(size);
        }
        String configuration = settings.text(Setting.CACHE_URI);
        return new JCacheStores(
                unit, provider, configuration == null ? null : URI.create(configuration), model.classLoader());
    }

    Model model() {
        return model;
    }

    Map<EntityType, Region> regions() {
        return regions;
    }

    @Nullable
    Region region(EntityType type) {
        return regions.isEmpty() ? null : regions.get(type.root());
    }

    long now() {
        return clock.get();
    }

    @Override
    public boolean contains(Class<?> entityClass, Object id) {
        EntityType type = model.entity(entityClass);
        Region region = type == null ? null : region(type);
        if (type == null || region == null) {
            return false;
        }
        Object key = EntityArguments.key(type, id);
        CachedRow row = key == null ? null : region.store().get(key);
        return row != null && isA(row, entityClass);
    }

    @Override
    public void evict(Class<?> entityClass, Object id) {
        EntityType type = model.entity(entityClass);
        Region region = type == null ? null : region(type);
        Object key = type == null || region == null ? null : EntityArguments.key(type, id);
        if (region != null && key != null) {
            region.store().remove(key);
        }
    }

    @Override
    public void evict(Class<?> entityClass) {
        regions.forEach((root, region) -> {
            if (entityClass.isAssignableFrom(root.javaType())) {
                region.store().clear();
            } else if (root.javaType().isAssignableFrom(entityClass)) {
                region.store().removeIf(row -> isA(row, entityClass));
            }
        });
    }

    @Override
    public void evictAll() {
        regions.values().forEach(region -> region.store().clear());
    }

    private boolean isA(CachedRow row, Class<?> entityClass) {
        EntityType type = model.entity(row.entity());
        return type != null && entityClass.isAssignableFrom(type.javaType());
    }

    @Override
    public <T> T unwrap(Class<T> type) {
        if (!type.isInstance(this)) {
            throw new PersistenceException("The cache cannot be unwrapped as " + type.getName() + ". It offers "
                    + Cache.class.getName() + " alone.");
        }
        return type.cast(this);
    }
}
