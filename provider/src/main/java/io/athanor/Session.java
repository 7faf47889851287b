package io.athanor;

import io.athanor.internal.state.Sessions;
import io.athanor.query.Select;
import jakarta.persistence.EntityManager;
import jakarta.persistence.NoResultException;
import jakarta.persistence.NonUniqueResultException;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.TypedQuery;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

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

    /** All the results. */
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

    /** The select as a standard query, to which a lock mode or hints can be given. */
    <T> TypedQuery<T> createQuery(Select<T> select);

    /**
     * The entity with this {@code @NaturalKey}, or null. The session is asked first, its new entities included.
     *
     * @param key a value for each attribute of the key, in the order of their declaration
     */
    <T> @Nullable T findByKey(Class<T> type, Object... key);

    /**
     * A lazy reference by {@code @NaturalKey}, with no query. An insert that refers to it looks its id up in a subselect.
     * If there is no such entity, that insert, or the first touch, throws.
     */
    <T> T referenceByKey(Class<T> type, Object... key);

    /**
     * The entity with the candidate's {@code @NaturalKey}, or else the candidate, persisted and inserted. Where two
     * transactions race, both get the one row, and both can go on.
     */
    <T> T getOrCreate(T candidate);

    /**
     * Inserts the entity's row, or overwrites the one that is there. The row is found by id or, where a generated id is
     * not set, by {@code @NaturalKey}. The entity does not become managed, and no version is compared.
     */
    void upsert(Object entity);

    /** Inserts new entities in batches and in bounded memory, and returns how many. They do not become managed, and nothing cascades. */
    long insertAll(Stream<?> entities);

    /** The entities that the next flush would insert, those that it would cascade to included. */
    Set<Object> added();

    /** The entities whose own state the next flush would update. */
    Set<Object> modified();

    /** The entities that the next flush would delete, orphans included. */
    Set<Object> removed();

    /** By attribute, how a managed entity differs from what is stored. */
    Map<String, Change> changes(Object entity);

    /** Sets an attribute of a managed entity as if the value had been read from the database: it is no change. */
    void setLoaded(Object entity, String attribute, @Nullable Object value);

    /** Changes to a read-only entity are not looked for and never written, not even when it is made writable again. */
    void setReadOnly(Object entity, boolean readOnly);

    /**
     * The entity's basic and embedded attributes, and the relationships named, as maps and lists.
     *
     * @param paths such as {@code "author"} or {@code "chapters.notes"}
     */
    Map<String, Object> toMap(Object entity, String... paths);
}
