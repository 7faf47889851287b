package io.athanor.cdi.internal.context;

import io.athanor.Session;
import io.athanor.SessionFactory;
import jakarta.persistence.EntityTransaction;
import jakarta.persistence.PersistenceUnitTransactionType;
import jakarta.persistence.SynchronizationType;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Ties one unit's persistence contexts to the calling thread's transaction. */
public abstract sealed class Contexts permits JtaContexts, LocalContexts {
    private final SessionFactory factory;

    Contexts(SessionFactory factory) {
        this.factory = factory;
    }

    public static Contexts of(SessionFactory factory) {
        return factory.getTransactionType() == PersistenceUnitTransactionType.JTA
                ? new JtaContexts(factory)
                : new LocalContexts(factory);
    }

    public final SessionFactory factory() {
        return factory;
    }

    /** A session for any number of threads, each of which reaches the context of its own transaction. */
    public final Session perTransaction(SynchronizationType synchronization, Map<String, Object> properties) {
        return Proxies.of(
                Session.class, new SharedSession(this, () -> current(synchronization, properties), properties));
    }

    /** The same, where a server keeps the contexts of JTA transactions behind an entity manager of its own. */
    public abstract Session following(Supplier<Session> servers);

    /** The context of the thread's transaction, which is made if need be; null if the thread has no transaction. */
    abstract @Nullable Session current(SynchronizationType synchronization, Map<String, Object> properties);

    /** Makes an extended context that of the thread's transaction, if there is one. */
    abstract void bind(Session extended, SynchronizationType synchronization);

    /** Closes an extended context whose bean has been destroyed, once no transaction has it for its context. */
    void release(Session extended) {
        extended.close();
    }

    abstract Session open(SynchronizationType synchronization, Map<String, Object> properties);

    /** A context for a read outside any transaction. */
    Session openForReading(Map<String, Object> properties) {
        return open(SynchronizationType.SYNCHRONIZED, properties);
    }

    /** What {@code getTransaction} gives. */
    abstract EntityTransaction entityTransaction();

    /** Tells the user how to get a transaction. */
    abstract String advice();
}
