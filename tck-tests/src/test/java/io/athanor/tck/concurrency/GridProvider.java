package io.athanor.tck.concurrency;

import com.hazelcast.cache.HazelcastCachingProvider;
import com.hazelcast.cache.impl.HazelcastServerCachingProvider;
import com.hazelcast.client.cache.impl.HazelcastClientCachingProvider;
import com.hazelcast.cluster.Member;
import com.hazelcast.core.HazelcastInstance;
import java.net.URI;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.concurrent.ConcurrentHashMap;
import javax.cache.CacheManager;
import javax.cache.configuration.OptionalFeature;
import javax.cache.spi.CachingProvider;

/**
 * Gives out Hazelcast's own cache managers over the {@link Grid}'s instances, and no others. Named directly, Hazelcast's
 * providers would start an instance with its defaults, which listens on every address and uses multicast.
 */
public final class GridProvider implements CachingProvider {
    private static final Map<String, CacheManager> MANAGERS = new ConcurrentHashMap<>();

    static void offer(String name, HazelcastInstance instance) {
        CachingProvider provider = instance.getLocalEndpoint() instanceof Member
                ? new HazelcastServerCachingProvider(instance)
                : new HazelcastClientCachingProvider(instance);
        MANAGERS.put(
                name,
                provider.getCacheManager(null, null, HazelcastCachingProvider.propertiesByInstanceItself(instance)));
    }

    static CacheManager named(String name) {
        return Objects.requireNonNull(MANAGERS.get(name), name);
    }

    @Override
    public CacheManager getCacheManager(URI uri, ClassLoader loader, Properties properties) {
        return named(String.valueOf(uri));
    }

    @Override
    public CacheManager getCacheManager(URI uri, ClassLoader loader) {
        return named(String.valueOf(uri));
    }

    @Override
    public CacheManager getCacheManager() {
        throw new UnsupportedOperationException("Name an instance as the URI.");
    }

    @Override
    public ClassLoader getDefaultClassLoader() {
        return getClass().getClassLoader();
    }

    @Override
    public URI getDefaultURI() {
        return URI.create("none");
    }

    @Override
    public Properties getDefaultProperties() {
        return new Properties();
    }

    @Override
    public boolean isSupported(OptionalFeature feature) {
        return false;
    }

    @Override
    public void close() {
        MANAGERS.values().forEach(CacheManager::close);
    }

    @Override
    public void close(ClassLoader loader) {
        close();
    }

    @Override
    public void close(URI uri, ClassLoader loader) {
        named(String.valueOf(uri)).close();
    }
}
