package io.athanor;

import io.athanor.schema.Inspector;
import io.athanor.events.Events;
import jakarta.persistence.EntityManagerFactory;

/**
 * Athanor's {@link EntityManagerFactory}. Every factory that Athanor makes is one. Threads share it.
 *
 * <pre>{@code
 * SessionFactory factory = SessionFactory.of(Persistence.createEntityManagerFactory("library"));
 * factory.runInTransaction(em -> factory.currentSession().persist(book));
 * }</pre>
 */
public interface SessionFactory extends EntityManagerFactory {

    /**
     * The session factory that a factory is, or that a container's wrapper stands for.
     *
     * @throws PersistenceException if it is another provider's
     */
    static SessionFactory of(EntityManagerFactory factory) {
        return factory instanceof SessionFactory own ? own : factory.unwrap(SessionFactory.class);
    }

    /** A new session, which the caller closes. */
    Session openSession();

    /**
     * The session of the thread's JTA transaction, or of the enclosing {@link #runInTransaction} or {@link
     * #callInTransaction}. It is closed when that ends.
     *
     * @throws TransactionRequiredException if there is neither
     */
    Session currentSession();

    /** Where listeners are registered. */
    Events events();

    Inspector inspector();

    Statistics statistics();

    /** Asks the database whether it is there. It never throws, not even when the factory has been closed. */
    Health health();
}
