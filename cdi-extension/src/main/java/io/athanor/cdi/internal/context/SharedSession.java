package io.athanor.cdi.internal.context;

import io.athanor.Session;
import jakarta.persistence.Query;
import jakarta.persistence.TransactionRequiredException;
import java.lang.reflect.Method;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Sends each call on an injected session to the context of the thread's transaction. Outside a transaction a read gets a
 * context that lasts for that one call, so what it returns is detached.
 */
record SharedSession(Contexts contexts, Supplier<@Nullable Session> current, Map<String, Object> properties)
        implements Proxies.Handler {

    private static final Set<String> NEED_TRANSACTION = Set.of(
            "persist",
            "merge",
            "remove",
            "refresh",
            "flush",
            "lock",
            "getLockMode",
            "joinTransaction",
            "getOrCreate",
            "upsert",
            "insertAll");

    private static final Set<String> SETTINGS =
            Set.of("setFlushMode", "setCacheRetrieveMode", "setCacheStoreMode", "setProperty");

    @Override
    public @Nullable Object invoke(Object proxy, Method method, @Nullable Object @Nullable [] arguments)
            throws Throwable {
        String name = method.getName();
        switch (name) {
            case "close" -> throw closing();
            case "isOpen" -> {
                return contexts.factory().isOpen();
            }
            case "getTransaction" -> {
                return contexts.entityTransaction();
            }
            default -> {}
        }
        Session session = current.get();
        if (session != null) {
            return Proxies.call(session, method, arguments);
        }
        if (NEED_TRANSACTION.contains(name)) {
            throw new TransactionRequiredException(name + "() needs an active transaction. " + contexts.advice());
        }
        if (SETTINGS.contains(name)) {
            System.getLogger("io.athanor.cdi")
                    .log(
                            System.Logger.Level.WARNING,
                            name + "() has no effect outside a transaction, where an injected session has no context."
                                    + " Call it within the transaction, or on the query.");
        }
        boolean asksForSession = name.equals("getDelegate")
                || (name.equals("unwrap")
                        && arguments != null
                        && arguments[0] instanceof Class<?> type
                        && type.isInstance(proxy));
        return asksForSession ? proxy : callAlone(method, arguments);
    }

    static IllegalStateException closing() {
        return new IllegalStateException(
                "An injected EntityManager is closed by the container, not by the application.");
    }

    private @Nullable Object callAlone(Method method, @Nullable Object @Nullable [] arguments) throws Throwable {
        Session alone = contexts.openForReading(properties);
        if (Query.class.isAssignableFrom(method.getReturnType())) {
            Query query = (Query) Objects.requireNonNull(Proxies.call(alone, method, arguments));
            return Proxies.of(method.getReturnType(), new SharedQuery(query, alone, current));
        }
        if (method.getReturnType() == Stream.class) {
            return ((Stream<?>) Objects.requireNonNull(Proxies.call(alone, method, arguments))).onClose(alone::close);
        }
        try (alone) {
            return Proxies.call(alone, method, arguments);
        }
    }
}
