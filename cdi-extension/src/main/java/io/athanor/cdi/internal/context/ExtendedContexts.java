package io.athanor.cdi.internal.context;

import io.athanor.Session;
import jakarta.persistence.SynchronizationType;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * The extended contexts of beans in Java SE. One lives as long as its bean, and is shared with the beans that this one
 * has injected and that ask for the same unit's.
 */
public final class ExtendedContexts {

    private record Extended(Contexts unit, Session session, SynchronizationType synchronization, AtomicInteger owners) {

        void join() {
            unit.bind(session, synchronization);
        }
    }

    private final Map<Object, List<Extended>> byBean = Collections.synchronizedMap(new IdentityHashMap<>());

    /** The beans that the thread is in the middle of injecting, outermost first. */
    @SuppressWarnings("ThreadLocalUsage") // One for each container.
    private final ThreadLocal<List<Object>> injecting = new ThreadLocal<>();

    public void whileInjecting(Object bean, Runnable injection) {
        List<Object> outer = injecting.get();
        List<Object> beans = outer == null ? new ArrayList<>() : new ArrayList<>(outer);
        beans.add(bean);
        injecting.set(beans);
        try {
            injection.run();
        } catch (RuntimeException e) {
            release(bean);
            throw e;
        } finally {
            injecting.set(outer);
        }
    }

    public Session sessionFor(
            Object bean, Contexts unit, SynchronizationType synchronization, Map<String, Object> properties) {
        Extended context = Objects.requireNonNull(injecting.get()).stream()
                .flatMap(owner -> of(owner).stream())
                .filter(inherited -> inherited.unit().equals(unit))
                .findFirst()
                .orElseGet(() -> new Extended(
                        unit, unit.open(synchronization, properties), synchronization, new AtomicInteger()));
        if (context.synchronization() != synchronization) {
            throw new IllegalStateException(bean.getClass().getName()
                    + " inherits an extended persistence context that is " + context.synchronization()
                    + ", but asks for one that is " + synchronization + ". Make them agree.");
        }
        context.owners().incrementAndGet();
        byBean.computeIfAbsent(bean, unused -> new ArrayList<>()).add(context);
        return Proxies.of(Session.class, (proxy, method, arguments) -> {
            if (method.getName().equals("close")) {
                throw SharedSession.closing();
            }
            context.join();
            return Proxies.call(context.session(), method, arguments);
        });
    }

    /** Makes the bean's contexts those of the thread's transaction. */
    public void join(Object bean) {
        of(bean).forEach(Extended::join);
    }

    public void release(Object bean) {
        for (Extended context : of(bean)) {
            if (context.owners().decrementAndGet() == 0 && context.session().isOpen()) {
                context.session().close();
            }
        }
        byBean.remove(bean);
    }

    private List<Extended> of(Object bean) {
        return byBean.getOrDefault(bean, List.of());
    }
}
