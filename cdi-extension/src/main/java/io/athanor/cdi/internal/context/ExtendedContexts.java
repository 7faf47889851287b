package io.athanor.cdi.internal.context;

import io.athanor.Session;
import io.athanor.spi.Following;
import jakarta.persistence.SynchronizationType;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * The extended contexts of beans in Java SE. One lives as long as its bean, and is shared with the beans that this one
 * has injected and that ask for the same unit's.
 */
public final class ExtendedContexts {

    private record Extended(Contexts unit, Session session, SynchronizationType synchronization, AtomicInteger owners) {

        void join() {
            unit.bind(session, synchronization);
        }

        boolean follow() {
            return session.unwrap(Following.class).follow();
        }
    }

    private final Map<Object, List<Extended>> byBean = Collections.synchronizedMap(new IdentityHashMap<>());

    /** The beans that the thread is in the middle of injecting, outermost first. */
    @SuppressWarnings("ThreadLocalUsage") // One for each container.
    private final ThreadLocal<List<Object>> injecting = new ThreadLocal<>();

    /** A running call to a bean, and the one within which it was made. */
    private record Call(Object bean, @Nullable Call outer) {}

    @SuppressWarnings("ThreadLocalUsage") // One for each container.
    private final ThreadLocal<@Nullable Call> running = new ThreadLocal<>();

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

    /** Runs a call to a bean, whose contexts become those of the thread's transaction. */
    public Object call(Object bean, Callable<Object> method) throws Exception {
        of(bean).forEach(Extended::join);
        Call outer = running.get();
        running.set(new Call(bean, outer));
        try {
            return method.call();
        } finally {
            running.set(outer);
        }
    }

    /** A transaction has begun, in which the entities of any bean that the thread is running may be changed. */
    public void follow() {
        for (Call call = running.get(); call != null; call = call.outer()) {
            of(call.bean()).forEach(Extended::follow);
        }
    }

    /** The running bean has begun a transaction itself. Its contexts become that one's, unless a suspended one has them. */
    public void adopt() {
        Call call = running.get();
        if (call != null) {
            of(call.bean()).stream().filter(Extended::follow).forEach(Extended::join);
        }
    }

    public void release(Object bean) {
        for (Extended context : of(bean)) {
            if (context.owners().decrementAndGet() == 0 && context.session().isOpen()) {
                context.unit().release(context.session());
            }
        }
        byBean.remove(bean);
    }

    private List<Extended> of(Object bean) {
        return byBean.getOrDefault(bean, List.of());
    }
}
