package io.athanor.internal.boot;

import io.athanor.internal.access.Instantiator;
import io.athanor.spi.BeanSource;
import jakarta.persistence.PersistenceException;
import java.util.Queue;
import java.util.ServiceLoader;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Makes a unit's converters and listeners: as beans where a container runs, and otherwise by their constructors. */
final class Beans implements Function<Class<?>, Object>, AutoCloseable {
    private final @Nullable Object container;
    private final ClassLoader loader;
    private final Queue<Runnable> destroyers = new ConcurrentLinkedQueue<>();

    Beans(@Nullable Object container, ClassLoader loader) {
        this.container = container;
        this.loader = loader;
    }

    @Override
    public Object apply(Class<?> type) {
        for (BeanSource source : ServiceLoader.load(BeanSource.class, loader)) {
            BeanSource.Bean<?> bean = source.create(type, container).orElse(null);
            if (bean != null) {
                destroyers.add(bean.destroy());
                return bean.instance();
            }
        }
        try {
            return new Instantiator(type.getDeclaredConstructor()).create();
        } catch (NoSuchMethodException e) {
            throw new PersistenceException(
                    type.getName() + " has no constructor without parameters. Add one, or"
                            + " run with CDI and athanor-cdi-extension, so that it can inject",
                    e);
        }
    }

    @Override
    public void close() {
        for (Runnable destroyer = destroyers.poll(); destroyer != null; destroyer = destroyers.poll()) {
            destroyer.run();
        }
    }
}
