package io.athanor.cdi.internal.context;

import io.athanor.Session;
import io.athanor.spi.CopyableQuery;
import jakarta.persistence.Query;
import java.lang.reflect.Method;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A query that an injected session made outside a transaction. Each run takes place in the context of the thread's
 * transaction. Outside one it takes place in a session of the query's own, which is emptied each time and never closed, and
 * holds no connection meanwhile.
 */
final class SharedQuery implements Proxies.Handler {
    private static final Set<String> READS =
            Set.of("getResultList", "getResultStream", "getSingleResult", "getSingleResultOrNull");
    private static final Set<String> RUNS = Set.of("execute", "executeUpdate");

    /** What a procedure is asked about its last run, or runs for if it has had none. */
    private static final Set<String> OUTPUTS = Set.of("getOutputParameterValue", "hasMoreResults", "getUpdateCount");

    /** Has all the options and arguments, since a transaction's session closes with it. */
    private final Query original;

    private final Session alone;
    private final Supplier<@Nullable Session> current;
    private @Nullable Copy copy;

    private record Copy(Session session, Query query) {}

    SharedQuery(Query original, Session alone, Supplier<@Nullable Session> current) {
        this.original = original;
        this.alone = alone;
        this.current = current;
    }

    @Override
    public @Nullable Object invoke(Object proxy, Method method, @Nullable Object @Nullable [] arguments)
            throws Throwable {
        String name = method.getName();
        if (READS.contains(name) || RUNS.contains(name) || OUTPUTS.contains(name)) {
            Session session = current.get();
            return session == null ? runAlone(method, arguments) : Proxies.call(in(session), method, arguments);
        }
        Object result = Proxies.call(original, method, arguments);
        if (!original.equals(result) || name.equals("unwrap")) {
            return result;
        }
        copy = null; // A setter has made it out of date.
        return proxy;
    }

    private Query in(Session session) {
        if (copy == null || !copy.session().equals(session)) {
            copy = new Copy(session, original.unwrap(CopyableQuery.class).copyFor(session));
        }
        return copy.query();
    }

    private @Nullable Object runAlone(Method method, @Nullable Object @Nullable [] arguments) throws Throwable {
        copy = null;
        Object result = Proxies.call(original, method, arguments);
        if (result instanceof Stream<?> stream && method.getName().equals("getResultStream")) {
            return stream.onClose(alone::clear);
        }
        if (READS.contains(method.getName())) {
            alone.clear();
        }
        return result;
    }
}
