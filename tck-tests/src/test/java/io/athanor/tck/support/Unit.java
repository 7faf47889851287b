package io.athanor.tck.support;

import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.function.Function;

/** A factory under test, with short ways to run a transaction and to see what it sent. */
public final class Unit implements AutoCloseable {
    private final EntityManagerFactory factory;
    private final TestDatabase database;
    private final List<EntityManager> sessions = new CopyOnWriteArrayList<>();

    Unit(EntityManagerFactory factory, TestDatabase database) {
        this.factory = factory;
        this.database = database;
    }

    public EntityManagerFactory factory() {
        return factory;
    }

    public TestDatabase database() {
        return database;
    }

    public Recorder recorder() {
        return database.recorder();
    }

    /** A session that is rolled back and closed when the test ends. */
    public EntityManager open() {
        EntityManager session = factory.createEntityManager();
        sessions.add(session);
        return session;
    }

    /** The same, with a transaction begun. */
    public EntityManager begin() {
        EntityManager session = open();
        session.getTransaction().begin();
        return session;
    }

    public void inTransaction(Consumer<EntityManager> work) {
        factory.runInTransaction(work);
    }

    public <T> T fromTransaction(Function<EntityManager, T> work) {
        return factory.callInTransaction(work);
    }

    /** Stores the entities in one transaction. */
    public void persist(Object... entities) {
        inTransaction(session -> Arrays.stream(entities).forEach(session::persist));
    }

    /** Reads an entity in a session of its own, which stays open for lazy loading. */
    public <T> T find(Class<T> type, Object id) {
        return open().find(type, id);
    }

    /** The {@linkplain Recorder#summary() summary} of what a transaction sends, its commit included. */
    public List<String> sentBy(Consumer<EntityManager> transaction) {
        return sentDuring(() -> inTransaction(transaction));
    }

    /** The {@linkplain Recorder#summary() summary} of what is sent while the work runs. */
    public List<String> sentDuring(Runnable work) {
        recorder().clear();
        work.run();
        return recorder().summary();
    }

    /** See {@link TestDatabase#rows}. */
    public List<String> rows(String sql) {
        return database.rows(sql);
    }

    @Override
    public void close() {
        int leaked;
        try {
            recorder().stopFailing();
            sessions.forEach(Unit::end);
            sessions.clear();
            if (factory.isOpen()) {
                factory.close();
            }
        } finally {
            leaked = database.idle() ? recorder().reclaim() : 0;
        }
        if (leaked > 0) {
            throw new AssertionError(leaked + " connection(s) were never closed");
        }
    }

    boolean isOpen() {
        return factory.isOpen();
    }

    private static void end(EntityManager session) {
        if (session.isOpen()) {
            if (session.getTransaction().isActive()) {
                session.getTransaction().rollback();
            }
            session.close();
        }
    }
}
