package io.athanor.internal.cache;

import io.athanor.internal.config.Setting;
import io.athanor.internal.config.Settings;
import io.athanor.internal.model.EntityType;
import io.athanor.internal.model.Model;
import io.athanor.internal.model.Slot;
import io.athanor.internal.state.EntityArguments;
import io.athanor.internal.state.SharedInstances;
import jakarta.persistence.Cache;
import jakarta.persistence.PersistenceException;
import java.net.URI;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** The second-level cache of one factory. It costs nothing unless some entity is cacheable. */
public final class SharedCache implements Cache {

    private final Model model;
    private final Map<EntityType, Region> regions = new HashMap<>();
    private final Map<EntityType, Integer> layouts = new ConcurrentHashMap<>();
    private final @Nullable Backing backing;
    private final SharedInstances instances;
    private final List<EntityType> sharedRoots = new ArrayList<>();
    private final Invalidations invalidations;

    /** @param factory sets this factory's tokens apart from those of others */
    private record Backing(Stores stores, LogicalClock clock, String factory, AtomicLong tokens) {}

    public SharedCache(String unit, Model model, Settings settings, SharedInstances instances) {
        this.model = model;
        this.instances = instances;
        Backing opened = null;
        for (EntityType entity : model.entities()) {
            if (entity.shared() && !sharedRoots.contains(entity.root())) {
                sharedRoots.add(entity.root());
            }
            if (entity.definition().cacheable() && settings.takesShortcuts() && !regions.containsKey(entity.root())) {
                if (opened == null) {
                    Stores stores = stores(unit, model, settings);
                    String factory = stores.claimLifetime() == null ? "" : UUID.randomUUID() + "/";
                    opened = new Backing(stores, new LogicalClock(stores.ledger("clock")), factory, new AtomicLong());
                }
                String name = entity.root().name();
                Claims claims = new Claims(opened.stores().ledger("claims." + name), opened.clock());
                regions.put(entity.root(), new Region(opened.stores().rows(name), claims));
            }
        }
        this.backing = opened;
        Set<EntityType> kept = new HashSet<>(regions.keySet());
        kept.addAll(sharedRoots);
        this.invalidations = new Invalidations(List.copyOf(kept));
    }

    private static Stores stores(String unit, Model model, Settings settings) {
        String provider = settings.text(Setting.CACHE_PROVIDER);
        if (provider == null) {
            return new LocalStores(settings.count(Setting.CACHE_SIZE));
        }
        String configuration = settings.text(Setting.CACHE_URI);
        return new JCacheStores(
                unit, provider, configuration == null ? null : URI.create(configuration), model.classLoader());
    }

    CachedRow pack(EntityType type, @Nullable Object[] row) {
        return new CachedRow(type.name(), layout(type), row);
    }

    /** The real class of a row; null for none, and for one that another version of the application has cached. */
    @Nullable
    EntityType typeOf(@Nullable CachedRow row) {
        EntityType type = row == null ? null : model.entity(row.entity());
        return row != null && type != null && row.layout() == layout(type) ? type : null;
    }

    private int layout(EntityType type) {
        return layouts.computeIfAbsent(type, SharedCache::hashOfColumns);
    }

    /** Of texts alone, whose hashes are the same in every JVM. */
    private static int hashOfColumns(EntityType type) {
        int hash = 0;
        for (Slot slot : type.slots()) {
            hash = 31 * hash + (slot.column() + " " + slot.type()).hashCode();
        }
        return hash;
    }

    SharedInstances instances() {
        return instances;
    }

    boolean sharesInstances(EntityType root) {
        return sharedRoots.contains(root);
    }

    Invalidations invalidations() {
        return invalidations;
    }

    /** Forgets the rows, and what it has read of the catalog. */
    public void schemaChanged() {
        invalidations.forget();
        evictAll();
    }

    @Nullable
    Region region(EntityType type) {
        return regions.isEmpty() ? null : regions.get(type.root());
    }

    private Backing backing() {
        return Objects.requireNonNull(backing, "nothing is cacheable");
    }

    long now() {
        return backing == null ? 0 : backing.clock().now();
    }

    long tick() {
        return backing().clock().tick();
    }

    Object portable(Object key) {
        return backing().stores().portable(key);
    }

    /** A text that no one else who shares the stores has, for a lease or a claim. */
    String newToken() {
        return backing().factory() + backing().tokens().incrementAndGet();
    }

    long endOfNewClaims() {
        Duration lifetime = backing().stores().claimLifetime();
        return lifetime == null ? Long.MAX_VALUE : System.currentTimeMillis() + lifetime.toMillis();
    }

    @Override
    public boolean contains(Class<?> entityClass, Object id) {
        EntityType type = model.entity(entityClass);
        Region region = type == null ? null : region(type);
        if (type == null || region == null) {
            return false;
        }
        Object key = EntityArguments.key(type, id);
        CachedRow row = key == null ? null : region.get(portable(key));
        return row != null && typeOf(row) != null && isA(row, entityClass);
    }

    @Override
    public void evict(Class<?> entityClass, Object id) {
        doubtInstances(entityClass);
        EntityType type = model.entity(entityClass);
        Region region = type == null ? null : region(type);
        Object key = type == null || region == null ? null : EntityArguments.key(type, id);
        if (region != null && key != null) {
            Object portable = portable(key);
            outdateReads(region, Claims.stripeOf(portable));
            region.rows().remove(portable);
        }
    }

    @Override
    public void evict(Class<?> entityClass) {
        doubtInstances(entityClass);
        regions.forEach((root, region) -> {
            if (entityClass.isAssignableFrom(root.javaType())) {
                clear(region);
            } else if (root.javaType().isAssignableFrom(entityClass)) {
                outdateReads(region, Claims.ALL);
                region.rows().removeIf(value -> value instanceof CachedRow row && isA(row, entityClass));
            }
        });
    }

    @Override
    public void evictAll() {
        sharedRoots.forEach(instances::doubt);
        regions.values().forEach(this::clear);
    }

    private void clear(Region region) {
        outdateReads(region, Claims.ALL);
        region.rows().clear();
    }

    /** An eviction tells of a write that has just ended, so whoever began to read before it may have the old rows. */
    private void outdateReads(Region region, int stripe) {
        region.claims().written(stripe, tick());
    }

    private void doubtInstances(Class<?> entityClass) {
        for (EntityType root : sharedRoots) {
            if (entityClass.isAssignableFrom(root.javaType()) || root.javaType().isAssignableFrom(entityClass)) {
                instances.doubt(root);
            }
        }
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
