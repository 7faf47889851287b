package io.athanor;

import io.athanor.internal.state.Sessions;
import jakarta.persistence.TypedQuery;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import io.athanor.query.Select;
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

    /** The open session that manages this very instance. It asks each open session, so keep it off hot paths. */
    static Optional<Session> owning(Object entity) {
        return Optional.ofNullable(Sessions.owning(entity));
    }

    @Override
    SessionFactory getEntityManagerFactory();

    <T> List<T> list(Select<T> select);

    /**
     * The only result.
     *
     * @throws NoResultException if there is none
     * @throws NonUniqueResultException if there are several
     */
    <T> T one(Select<T> select);

    /** How many results {@link #list} would give. */
    long count(Select<?> select);

    /**
     * The results, in bounded memory: the session lets go of the entities that the stream has passed, unless they have
     * been changed by then. Close the stream if you do not read it to its end.
     */
    <T> Stream<T> stream(Select<T> select);

    <T> TypedQuery<T> createQuery(Select<T> select);
}
