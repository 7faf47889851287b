package io.athanor;

import jakarta.persistence.EntityManager;

/**
 * Athanor's {@link EntityManager}. Every entity manager that Athanor makes is one. It is for one thread at a time.
 *
 * <pre>{@code
 * try (Session session = factory.openSession()) {
 *     Book book = session.find(Book.class, 1L);
 * }
 * }</pre>
 */
public interface Session extends EntityManager {

    /**
     * The session that an entity manager is, or that a container's wrapper stands for.
     *
     * @throws PersistenceException if it is another provider's
     */
    static Session of(EntityManager manager) {
        return manager instanceof Session session ? session : manager.unwrap(Session.class);
    }

    @Override
    SessionFactory getEntityManagerFactory();
}
