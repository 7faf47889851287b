package io.athanor.internal.mapping;

import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The unit's one instance of each converter and listener. Each is made on first use, because a server creates the
 * factory before the beans that they may need.
 */
final class Instances {
    private final Function<Class<?>, Object> factory;
    private final Map<Class<?>, Lazy> byClass = new HashMap<>();

    Instances(Function<Class<?>, Object> factory) {
        this.factory = factory;
    }

    Supplier<Object> of(Class<?> type) {
        return byClass.computeIfAbsent(type, key -> new Lazy(key, factory));
    }

    private static final class Lazy implements Supplier<Object> {
        private final Class<?> type;
        private final Function<Class<?>, Object> factory;
        private final ReentrantLock lock = new ReentrantLock();
        private volatile @Nullable Object instance;

        Lazy(Class<?> type, Function<Class<?>, Object> factory) {
            this.type = type;
            this.factory = factory;
        }

        @Override
        public Object get() {
            Object known = instance;
            return known != null ? known : create();
        }

        private Object create() {
            lock.lock();
            try {
                Object known = instance;
                if (known == null) {
                    known = factory.apply(type);
                    instance = known;
                }
                return known;
            } finally {
                lock.unlock();
            }
        }
    }
}
