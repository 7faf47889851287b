package io.athanor.cdi.internal.context;

import io.athanor.Session;
import io.athanor.SessionFactory;
import io.athanor.spi.Completion;
import io.athanor.spi.JtaCoordinator;
import io.athanor.spi.Propagation;
import jakarta.persistence.EntityTransaction;
import jakarta.persistence.SynchronizationType;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The standard's propagation of persistence contexts with the JTA transaction. */
final class JtaContexts extends Contexts {

    private record Bound(Session session, SynchronizationType synchronization) {}

    private final JtaCoordinator jta;
    private final Map<Object, Bound> byTransaction = new ConcurrentHashMap<>();

    /** The extended contexts that have outlived their beans. */
    private final Set<Session> ownerless = ConcurrentHashMap.newKeySet();

    JtaContexts(SessionFactory factory) {
        super(factory);
        this.jta = factory.unwrap(JtaCoordinator.class);
    }

    private @Nullable Object transaction() {
        JtaCoordinator.Status status = jta.status();
        return status == JtaCoordinator.Status.NONE || status == JtaCoordinator.Status.ENDED
                ? null
                : jta.transactionKey();
    }

    @Override
    public Session following(Supplier<Session> servers) {
        return Proxies.of(
                Session.class,
                new SharedSession(this, () -> transaction() == null ? null : serversOrOwn(servers), Map.of()));
    }

    /** A server cannot make a bean of a doomed transaction's scope. Nothing is written there, so any context will do. */
    private Session serversOrOwn(Supplier<Session> servers) {
        try {
            return servers.get();
        } catch (RuntimeException e) {
            if (jta.status() != JtaCoordinator.Status.MARKED_FOR_ROLLBACK) {
                throw e;
            }
            return factory().currentSession();
        }
    }

    @Override
    @Nullable
    Session current(SynchronizationType synchronization, Map<String, Object> properties) {
        Object transaction = transaction();
        if (transaction == null) {
            return null;
        }
        Bound bound = byTransaction.get(transaction);
        if (bound == null) {
            return create(transaction, synchronization, properties);
        }
        if (bound.synchronization() == SynchronizationType.UNSYNCHRONIZED
                && synchronization == SynchronizationType.SYNCHRONIZED) {
            throw new IllegalStateException(
                    "The transaction has an unsynchronized persistence context, which cannot be passed on to"
                            + " a synchronized EntityManager. Give both the same synchronization, or use a new transaction.");
        }
        return bound.session();
    }

    private Session create(Object transaction, SynchronizationType synchronization, Map<String, Object> properties) {
        if (synchronization == SynchronizationType.UNSYNCHRONIZED && jta.status() == JtaCoordinator.Status.ACTIVE) {
            Session own = open(synchronization, properties);
            keep(transaction, new Bound(own, synchronization), own::close);
            return own;
        }
        // The factory closes this one, and hands the same to code that asks it directly.
        Session session = factory().currentSession();
        properties.forEach(session::setProperty);
        keep(transaction, new Bound(session, SynchronizationType.SYNCHRONIZED), () -> {});
        return session;
    }

    @Override
    void bind(Session extended, SynchronizationType synchronization) {
        Object transaction = transaction();
        if (transaction == null) {
            return;
        }
        Bound bound = byTransaction.get(transaction);
        if (bound == null) {
            if (synchronization == SynchronizationType.SYNCHRONIZED) {
                if (!extended.unwrap(Propagation.class).makeCurrent()) {
                    throw secondContext();
                }
            }
            keep(transaction, new Bound(extended, synchronization), () -> closeIfUnused(extended));
        } else if (!bound.session().equals(extended)) {
            throw secondContext();
        }
    }

    @Override
    void release(Session extended) {
        ownerless.add(extended);
        closeIfUnused(extended);
    }

    private void closeIfUnused(Session extended) {
        if (ownerless.contains(extended)
                && byTransaction.values().stream()
                        .noneMatch(bound -> bound.session().equals(extended))
                && ownerless.remove(extended)
                && extended.isOpen()) {
            extended.close();
        }
    }

    private static IllegalStateException secondContext() {
        return new IllegalStateException(
                "The transaction already has another persistence context, so this bean's extended one"
                        + " cannot take part. Call the bean first, or in a transaction of its own.");
    }

    private void keep(Object transaction, Bound bound, Runnable end) {
        byTransaction.put(transaction, bound);
        boolean told = jta.register(new Completion() {
            @Override
            public void before() {}

            @Override
            public void after(boolean committed) {
                byTransaction.remove(transaction);
                end.run();
            }
        });
        if (!told) {
            byTransaction.remove(transaction);
        }
    }

    @Override
    Session open(SynchronizationType synchronization, Map<String, Object> properties) {
        return Session.of(factory().createEntityManager(synchronization, properties));
    }

    /** It never joins a transaction, not even one that begins while a stream of its results is still being read. */
    @Override
    Session openForReading(Map<String, Object> properties) {
        return open(SynchronizationType.UNSYNCHRONIZED, properties);
    }

    @Override
    EntityTransaction entityTransaction() {
        throw new IllegalStateException(
                "The unit's transaction type is JTA, so there is no EntityTransaction. " + advice());
    }

    @Override
    String advice() {
        return "Mark the method @Transactional, or begin a UserTransaction.";
    }
}
