package io.athanor;

import io.athanor.events.Events;
import io.athanor.schema.DynamicEntities;
import io.athanor.schema.Inspector;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.TransactionRequiredException;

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
        Object unwrapped = factory instanceof SessionFactory ? factory : factory.unwrap(SessionFactory.class);
        if (unwrapped instanceof SessionFactory own) {
            return own;
        }
        // Weld's proxy puts itself in the place of the instance that it stands for, wherever a method returns that.
        try (EntityManager manager = factory.createEntityManager()) {
            return (SessionFactory) manager.getEntityManagerFactory();
        }
    }

    /** A new session, which the caller closes. */
    Session openSession();

    /**
     * The session of the thread's JTA transaction, or of the enclosing {@link #runInTransaction} or {@link
     * #callInTransaction}. It is closed when that ends, unless it is a container's extended context.
     *
     * @throws TransactionRequiredException if there is neither
     */
    Session currentSession();

    /** Where listeners are registered. */
    Events events();

    /** Describes the live database and the mappings, and compares them. */
    Inspector inspector();

    /** Adds entities that have no class: for tables that exist, or new ones. */
    DynamicEntities dynamicEntities();

    /** What the factory has sent and read. */
    Statistics statistics();

    /** Asks the database whether it is there. It never throws, not even when the factory has been closed. */
    Health health();
}
