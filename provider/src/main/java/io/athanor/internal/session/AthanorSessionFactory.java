package io.athanor.internal.session;

import io.athanor.Health;
import io.athanor.Session;
import io.athanor.SessionFactory;
import io.athanor.Statistics;
import io.athanor.events.Events;
import io.athanor.internal.config.Passwords;
import io.athanor.internal.schema.dynamic.DynamicClasses;
import io.athanor.internal.transaction.Transactions;
import io.athanor.schema.DynamicEntities;
import io.athanor.schema.Inspector;
import jakarta.persistence.Cache;
import jakarta.persistence.EntityGraph;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityTransaction;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.PersistenceUnitTransactionType;
import jakarta.persistence.PersistenceUnitUtil;
import jakarta.persistence.Query;
import jakarta.persistence.SchemaManager;
import jakarta.persistence.SynchronizationType;
import jakarta.persistence.TransactionRequiredException;
import jakarta.persistence.TypedQueryReference;
import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.metamodel.Metamodel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The factory of one persistence unit. */
public final class AthanorSessionFactory implements SessionFactory {

    private final Engine engine;
    private final UnitServices unit;

    @SuppressWarnings("ThreadLocalUsage") // One for each factory, and emptied when the work ends.
    private final ThreadLocal<@Nullable Session> enclosing = new ThreadLocal<>();

    public AthanorSessionFactory(UnitServices unit) {
        this.unit = unit;
        this.engine = new Engine(unit);
    }

    private Engine engine() {
        if (!engine.open) {
            throw new IllegalStateException(
                    "The EntityManagerFactory of the unit '" + unit.name() + "' has been closed.");
        }
        return engine;
    }

    @Override
    public Session openSession() {
        return open(SynchronizationType.SYNCHRONIZED, null);
    }

    @Override
    public EntityManager createEntityManager() {
        return openSession();
    }

    @Override
    public EntityManager createEntityManager(@Nullable Map<?, ?> properties) {
        return open(SynchronizationType.SYNCHRONIZED, properties);
    }

    @Override
    public EntityManager createEntityManager(SynchronizationType synchronization) {
        return createEntityManager(synchronization, null);
    }

    @Override
    public EntityManager createEntityManager(SynchronizationType synchronization, @Nullable Map<?, ?> properties) {
        if (!engine().unit.transactions().isJta()) {
            throw new IllegalStateException("A synchronization type is for JTA, and the unit '" + unit.name()
                    + "' is resource-local. Leave it out.");
        }
        return open(synchronization, properties);
    }

    private AthanorSession open(SynchronizationType synchronization, @Nullable Map<?, ?> properties) {
        return new AthanorSession(this, engine(), synchronization, properties);
    }

    @Override
    public Session currentSession() {
        Transactions transactions = engine().unit.transactions();
        Session session = transactions.isJta()
                ? transactions.currentSession(this::openSession, AthanorSessionFactory::closeIfOpen)
                : enclosing.get();
        if (session == null) {
            throw new TransactionRequiredException("There is no current session, because there is no "
                    + (transactions.isJta()
                            ? "JTA transaction. Begin one"
                            : "enclosing runInTransaction or callInTransaction. Use one of those")
                    + ", or call openSession().");
        }
        return session;
    }

    private static void closeIfOpen(Session session) {
        ((AthanorSession) session).release();
    }

    @Override
    public void runInTransaction(Consumer<EntityManager> work) {
        this.<@Nullable Void>callInTransaction(manager -> {
            work.accept(manager);
            return null;
        });
    }

    @Override
    public <R extends @Nullable Object> R callInTransaction(Function<EntityManager, R> work) {
        if (engine().unit.transactions().isJta()) {
            return unit.transactions().callInJtaTransaction(() -> work.apply(currentSession()));
        }
        Session outer = enclosing.get();
        AthanorSession session = open(SynchronizationType.SYNCHRONIZED, null);
        EntityTransaction transaction = session.getTransaction();
        enclosing.set(session);
        try {
            transaction.begin();
            R result = work.apply(session);
            session.endWithTransaction();
            transaction.commit();
            return result;
        } catch (Throwable e) {
            session.endWithTransaction();
            rollBack(transaction, e);
            throw e;
        } finally {
            if (outer == null) {
                enclosing.remove();
            } else {
                enclosing.set(outer);
            }
            closeIfOpen(session);
        }
    }

    private static void rollBack(EntityTransaction transaction, Throwable cause) {
        try {
            if (transaction.isActive()) {
                transaction.rollback();
            }
        } catch (RuntimeException e) {
            cause.addSuppressed(e);
        }
    }

    @Override
    public Events events() {
        return engine().listeners;
    }

    @Override
    public DynamicEntities dynamicEntities() {
        return new DynamicClasses(unit.mappings(), inspector(), unit.database());
    }

    @Override
    public Inspector inspector() {
        return new UnitInspector(engine().model, engine.unit.database());
    }

    @Override
    public Statistics statistics() {
        return engine().unit.database().counters();
    }

    @Override
    public Health health() {
        return engine.unit.database().health();
    }

    @Override
    public CriteriaBuilder getCriteriaBuilder() {
        return engine().criteria();
    }

    @Override
    public Metamodel getMetamodel() {
        return engine().metamodel();
    }

    @Override
    public boolean isOpen() {
        return engine.open;
    }

    @Override
    public void close() {
        synchronized (engine) {
            engine().open = false;
        }
        List<@Nullable AutoCloseable> resources =
                new ArrayList<>(Arrays.asList(unit.transactions(), unit.database(), engine.validation, engine.watches));
        resources.addAll(unit.resources());
        PersistenceException failure = null;
        for (AutoCloseable resource : resources) {
            try {
                if (resource != null) {
                    resource.close();
                }
            } catch (Exception e) {
                if (failure == null) {
                    failure = new PersistenceException(
                            "The unit '" + unit.name() + "' did not close cleanly: " + e.getMessage(), e);
                } else {
                    failure.addSuppressed(e);
                }
            }
        }
        if (failure != null) {
            throw failure;
        }
    }

    @Override
    public String getName() {
        return unit.name();
    }

    @Override
    public Map<String, Object> getProperties() {
        return Passwords.without(engine().unit.settings().asMap());
    }

    @Override
    public Cache getCache() {
        return engine().cache;
    }

    @Override
    public PersistenceUnitUtil getPersistenceUnitUtil() {
        return new UnitUtilities(engine().model);
    }

    @Override
    public PersistenceUnitTransactionType getTransactionType() {
        return engine().unit.transactionType();
    }

    @Override
    public SchemaManager getSchemaManager() {
        return new UnitSchema(engine());
    }

    @Override
    public void addNamedQuery(String name, Query query) {
        engine().queries.addNamed(name, query);
    }

    @Override
    public <R> Map<String, TypedQueryReference<R>> getNamedQueries(Class<R> resultType) {
        return engine().queries.named(resultType);
    }

    @Override
    public <T> void addNamedEntityGraph(String name, EntityGraph<T> graph) {
        engine().graphs.add(name, graph);
    }

    @Override
    public <E> Map<String, EntityGraph<? extends E>> getNamedEntityGraphs(Class<E> entityType) {
        return engine().graphs.assignableTo(entityType);
    }

    @Override
    public <T> T unwrap(Class<T> type) {
        Object jta = engine().unit.database().jta();
        if (type.isInstance(this)) {
            return type.cast(this);
        }
        if (jta != null && type.isInstance(jta)) {
            return type.cast(jta);
        }
        throw new PersistenceException("Athanor's factory cannot be unwrapped as " + type.getName() + ". It offers "
                + SessionFactory.class.getName() + ".");
    }
}
