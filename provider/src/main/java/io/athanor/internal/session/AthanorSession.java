package io.athanor.internal.session;

import io.athanor.Change;
import io.athanor.Session;
import io.athanor.SessionFactory;
import io.athanor.internal.access.References;
import io.athanor.internal.model.EntityType;
import io.athanor.internal.session.context.QueryContext;
import io.athanor.internal.session.query.QueryOptions;
import io.athanor.internal.state.EntityArguments;
import io.athanor.internal.state.Entry;
import io.athanor.internal.transaction.Access;
import io.athanor.query.Select;
import io.athanor.spi.Following;
import io.athanor.spi.Propagation;
import jakarta.persistence.CacheRetrieveMode;
import jakarta.persistence.CacheStoreMode;
import jakarta.persistence.ConnectionConsumer;
import jakarta.persistence.ConnectionFunction;
import jakarta.persistence.EntityGraph;
import jakarta.persistence.EntityTransaction;
import jakarta.persistence.FindOption;
import jakarta.persistence.FlushModeType;
import jakarta.persistence.LockModeType;
import jakarta.persistence.LockOption;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.Query;
import jakarta.persistence.RefreshOption;
import jakarta.persistence.StoredProcedureQuery;
import jakarta.persistence.SynchronizationType;
import jakarta.persistence.TypedQuery;
import jakarta.persistence.TypedQueryReference;
import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.criteria.CriteriaDelete;
import jakarta.persistence.criteria.CriteriaQuery;
import jakarta.persistence.criteria.CriteriaSelect;
import jakarta.persistence.criteria.CriteriaUpdate;
import jakarta.persistence.metamodel.Metamodel;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The {@code EntityManager}. Each method runs inside the {@link TransactionFrame}, and hands the work on. */
final class AthanorSession implements Session {

    private final AthanorSessionFactory factory;
    private final Engine engine;
    private final SessionCore core;
    private final Lookups lookups;
    private final SynchronizationType synchronization;

    AthanorSession(
            AthanorSessionFactory factory,
            Engine engine,
            SynchronizationType synchronization,
            @Nullable Map<?, ?> properties) {
        this.factory = factory;
        this.engine = engine;
        this.core = new SessionCore(engine, this, synchronization, properties);
        this.lookups = new Lookups(core);
        this.synchronization = synchronization;
        core.transaction.pulse();
    }

    private Hints hints() {
        return core.options.hints();
    }

    // Changing entities

    @Override
    public void persist(Object entity) {
        core.executeChange(() -> core.unit().persist(entity));
    }

    @Override
    public <T> T merge(T entity) {
        return sameKind(entity, core.change(() -> core.unit().merge(entity)));
    }

    @Override
    public void remove(Object entity) {
        core.executeChange(() -> core.unit().remove(entity));
    }

    @Override
    public void detach(Object entity) {
        core.execute(() -> {
            Entry entry = lookups.entryOf(entity);
            if (entry != null) {
                core.unit().detach(entry);
            }
        });
    }

    @Override
    public void clear() {
        core.execute(core::detachAll);
    }

    @Override
    public boolean contains(Object entity) {
        return core.run(Access.NONE, () -> {
            Entry entry = lookups.entryOf(entity);
            return entry != null && entry.isAlive();
        });
    }

    @Override
    public void flush() {
        core.execute(() -> {
            core.requireTransaction("A flush");
            core.flush();
        });
    }

    // Finding, locking and refreshing

    @Override
    public <T> @Nullable T find(Class<T> entityClass, Object id) {
        return core.run(() -> find(entityClass, id, hints()));
    }

    @Override
    public <T> @Nullable T find(Class<T> entityClass, Object id, @Nullable Map<String, Object> properties) {
        return core.run(() -> find(entityClass, id, hints().withProperties(properties)));
    }

    @Override
    public <T> @Nullable T find(Class<T> entityClass, Object id, LockModeType lockMode) {
        return core.run(() -> find(entityClass, id, hints().withOption(lockMode)));
    }

    @Override
    public <T> @Nullable T find(
            Class<T> entityClass, Object id, LockModeType lockMode, @Nullable Map<String, Object> properties) {
        return core.run(() -> find(entityClass, id, hints().withOption(lockMode).withProperties(properties)));
    }

    @Override
    public <T> @Nullable T find(Class<T> entityClass, Object id, FindOption... options) {
        return core.run(() -> find(entityClass, id, hints().withOptions(options)));
    }

    private <T> @Nullable T find(Class<T> entityClass, Object id, Hints hints) {
        EntityType type = EntityArguments.type(engine.model, entityClass);
        return entityClass.cast(lookups.find(type, id, hints));
    }

    @Override
    @SuppressWarnings("unchecked") // T is the class at the graph's root.
    public <T> @Nullable T find(EntityGraph<T> graph, Object id, FindOption... options) {
        return (T) core.run(() -> lookups.find(
                engine.graphs.root(graph), id, hints().withGraph(graph).withOptions(options)));
    }

    @Override
    public <T> T getReference(Class<T> entityClass, Object id) {
        Object reference = core.run(() -> lookups.reference(EntityArguments.type(engine.model, entityClass), id));
        return entityClass.cast(reference);
    }

    @Override
    public <T> T getReference(T entity) {
        return sameKind(entity, core.run(() -> lookups.referenceTo(entity)));
    }

    @SuppressWarnings("unchecked") // Both are instances of one entity class.
    private static <T> T sameKind(T original, Object managed) {
        return (T) References.entityClass(original.getClass()).cast(managed);
    }

    @Override
    public void lock(Object entity, LockModeType lockMode) {
        core.execute(() -> lookups.lock(entity, hints().withOption(lockMode)));
    }

    @Override
    public void lock(Object entity, LockModeType lockMode, @Nullable Map<String, Object> properties) {
        core.execute(() -> lookups.lock(entity, hints().withOption(lockMode).withProperties(properties)));
    }

    @Override
    public void lock(Object entity, LockModeType lockMode, LockOption... options) {
        core.execute(() -> lookups.lock(entity, hints().withOption(lockMode).withOptions(options)));
    }

    @Override
    public LockModeType getLockMode(Object entity) {
        return core.run(() -> lookups.lockMode(entity));
    }

    @Override
    public void refresh(Object entity) {
        core.execute(() -> lookups.refresh(entity, hints()));
    }

    @Override
    public void refresh(Object entity, @Nullable Map<String, Object> properties) {
        core.execute(() -> lookups.refresh(entity, hints().withProperties(properties)));
    }

    @Override
    public void refresh(Object entity, LockModeType lockMode) {
        core.execute(() -> lookups.refresh(entity, hints().withOption(lockMode)));
    }

    @Override
    public void refresh(Object entity, LockModeType lockMode, @Nullable Map<String, Object> properties) {
        core.execute(() -> lookups.refresh(entity, hints().withOption(lockMode).withProperties(properties)));
    }

    @Override
    public void refresh(Object entity, RefreshOption... options) {
        core.execute(() -> lookups.refresh(entity, hints().withOptions(options)));
    }

    // Queries and graphs

    /** The TCK has a query that cannot be made doom the transaction. */
    private <Q> Q prepare(Supplier<Q> query) {
        return core.run(Access.NONE, query);
    }

    @Override
    public <T> List<T> list(Select<T> select) {
        return engine.selects.list(core, select);
    }

    @Override
    public <T> T one(Select<T> select) {
        return engine.selects.one(core, select);
    }

    @Override
    public long count(Select<?> select) {
        return engine.selects.count(core, select);
    }

    @Override
    public <T> Stream<T> stream(Select<T> select) {
        return engine.selects.stream(core, select);
    }

    @Override
    public <T> TypedQuery<T> createQuery(Select<T> select) {
        return prepare(() -> engine.selects.createQuery(core, select));
    }

    @Override
    public Query createQuery(String jpql) {
        return prepare(() -> engine.queries.create(core, jpql, Object.class));
    }

    @Override
    public <T> TypedQuery<T> createQuery(String jpql, Class<T> resultClass) {
        return prepare(() -> engine.queries.create(core, jpql, resultClass));
    }

    @Override
    public <T> TypedQuery<T> createQuery(CriteriaQuery<T> criteria) {
        return prepare(() -> engine.queries.createCriteria(core, criteria));
    }

    @Override
    public <T> TypedQuery<T> createQuery(CriteriaSelect<T> criteria) {
        return prepare(() -> engine.queries.createCriteria(core, criteria));
    }

    @Override
    public Query createQuery(CriteriaUpdate<?> criteria) {
        return prepare(() -> engine.queries.createCriteria(core, criteria));
    }

    @Override
    public Query createQuery(CriteriaDelete<?> criteria) {
        return prepare(() -> engine.queries.createCriteria(core, criteria));
    }

    @Override
    public <T> TypedQuery<T> createQuery(TypedQueryReference<T> reference) {
        return prepare(() -> engine.queries.createNamed(core, reference));
    }

    @Override
    public Query createNamedQuery(String name) {
        return prepare(() -> engine.queries.createNamed(core, name));
    }

    @Override
    public <T> TypedQuery<T> createNamedQuery(String name, Class<T> resultClass) {
        return prepare(() -> engine.queries.createNamed(core, name, resultClass));
    }

    @Override
    public StoredProcedureQuery createNamedStoredProcedureQuery(String name) {
        return prepare(() -> engine.queries.createNamedProcedure(core, name));
    }

    @Override
    public Query createNativeQuery(String sql) {
        return core.lookUp(() -> engine.nativeQueries.create(core, sql));
    }

    @Override
    public <T> Query createNativeQuery(String sql, Class<T> resultClass) {
        return core.lookUp(() -> engine.nativeQueries.create(core, sql, resultClass));
    }

    @Override
    public Query createNativeQuery(String sql, String resultSetMapping) {
        return core.lookUp(() -> engine.nativeQueries.create(core, sql, resultSetMapping));
    }

    @Override
    public StoredProcedureQuery createStoredProcedureQuery(String name) {
        return prepare(() -> engine.nativeQueries.procedure(core, name));
    }

    @Override
    public StoredProcedureQuery createStoredProcedureQuery(String name, Class<?>... resultClasses) {
        return prepare(() -> engine.nativeQueries.procedure(core, name, resultClasses));
    }

    @Override
    public StoredProcedureQuery createStoredProcedureQuery(String name, String... resultSetMappings) {
        return prepare(() -> engine.nativeQueries.procedure(core, name, resultSetMappings));
    }

    @Override
    public <T> EntityGraph<T> createEntityGraph(Class<T> rootType) {
        return core.lookUp(() -> engine.graphs.create(rootType));
    }

    @Override
    public @Nullable EntityGraph<?> createEntityGraph(String name) {
        return core.lookUp(() -> engine.graphs.copy(name));
    }

    @Override
    public EntityGraph<?> getEntityGraph(String name) {
        return core.lookUp(() -> engine.graphs.named(name));
    }

    @Override
    public <T> List<EntityGraph<? super T>> getEntityGraphs(Class<T> entityClass) {
        return core.lookUp(() -> engine.graphs.applicableTo(entityClass));
    }

    @Override
    public CriteriaBuilder getCriteriaBuilder() {
        return core.lookUp(engine::criteria);
    }

    @Override
    public Metamodel getMetamodel() {
        return core.lookUp(engine::metamodel);
    }

    // Beyond the standard

    @Override
    public <T> @Nullable T findByKey(Class<T> type, Object... key) {
        Object found = core.<@Nullable Object>run(
                () -> core.unit().naturalKeys().find(EntityArguments.type(engine.model, type), key));
        return type.cast(found);
    }

    @Override
    public <T> T referenceByKey(Class<T> type, Object... key) {
        Object reference =
                core.run(() -> core.unit().naturalKeys().reference(EntityArguments.type(engine.model, type), key));
        return type.cast(reference);
    }

    @Override
    public <T> T getOrCreate(T candidate) {
        return sameKind(candidate, core.change(() -> {
            core.requireTransaction("getOrCreate");
            return core.unit().naturalKeys().getOrCreate(candidate);
        }));
    }

    @Override
    public void upsert(Object entity) {
        core.executeChange(() -> core.bulk("An upsert").upsert(entity));
    }

    @Override
    public long insertAll(Stream<?> entities) {
        return core.change(() -> core.bulk("insertAll").insertAll(entities));
    }

    @Override
    public Set<Object> added() {
        return core.run(() -> new EntityViews(core).withStatus(Entry.Status.NEW));
    }

    @Override
    public Set<Object> modified() {
        return core.run(() -> new EntityViews(core).modified());
    }

    @Override
    public Set<Object> removed() {
        return core.run(() -> new EntityViews(core).withStatus(Entry.Status.REMOVED));
    }

    @Override
    public Map<String, Change> changes(Object entity) {
        return core.lookUp(() ->
                core.changes(lookups.managed(entity, "asked for its changes").entity()));
    }

    @Override
    public void setLoaded(Object entity, String attribute, @Nullable Object value) {
        core.execute(() ->
                new EntityViews(core).setLoaded(lookups.managed(entity, "given a loaded value"), attribute, value));
    }

    @Override
    public void setReadOnly(Object entity, boolean readOnly) {
        core.execute(() -> new EntityViews(core).setReadOnly(lookups.managed(entity, "made read-only"), readOnly));
    }

    @Override
    public Map<String, Object> toMap(Object entity, String... paths) {
        return core.run(() -> new EntityViews(core).toMap(entity, paths));
    }

    // Modes and properties

    @Override
    public void setFlushMode(FlushModeType mode) {
        configure(() -> {
            if (mode == null) {
                throw new IllegalArgumentException("The flush mode is null.");
            }
            core.options.flushMode = mode;
        });
    }

    @Override
    public FlushModeType getFlushMode() {
        return core.lookUp(core::flushMode);
    }

    @Override
    public void setCacheRetrieveMode(CacheRetrieveMode mode) {
        setProperty(QueryOptions.RETRIEVE_MODE, mode);
    }

    @Override
    public CacheRetrieveMode getCacheRetrieveMode() {
        return core.lookUp(() -> core.reading().retrieve());
    }

    @Override
    public void setCacheStoreMode(CacheStoreMode mode) {
        setProperty(QueryOptions.STORE_MODE, mode);
    }

    @Override
    public CacheStoreMode getCacheStoreMode() {
        return core.lookUp(() -> core.reading().store());
    }

    @Override
    public void setProperty(String name, @Nullable Object value) {
        configure(() -> core.options.set(name, value));
    }

    private void configure(Runnable setting) {
        core.lookUp(() -> {
            setting.run();
            return this;
        });
    }

    @Override
    public Map<String, Object> getProperties() {
        return core.options.asMap();
    }

    // Transactions, connections and the session itself

    @Override
    public EntityTransaction getTransaction() {
        return core.transaction.entityTransaction();
    }

    @Override
    public void joinTransaction() {
        core.run(Access.NONE, () -> {
            core.transaction.join();
            // This call is all that a provider sees of a server's binding an extended context to a transaction.
            return engine.unit.transactions().isInContainer() && makeCurrent();
        });
    }

    private boolean joinAsCurrent() {
        return core.run(Access.NONE, () -> {
            core.transaction.join();
            return makeCurrent();
        });
    }

    /** What is given to an unsynchronized session may never be written, so code that asks for no such thing gets none. */
    private boolean makeCurrent() {
        return synchronization == SynchronizationType.SYNCHRONIZED
                && equals(engine.unit.transactions().currentSession(() -> this, session -> {}));
    }

    @Override
    public boolean isJoinedToTransaction() {
        return core.lookUp(core.transaction::isJoined);
    }

    @Override
    public <C> void runWithConnection(ConnectionConsumer<C> action) {
        this.<C, @Nullable Void>callWithConnection(connection -> {
            action.accept(connection);
            return null;
        });
    }

    @Override
    @SuppressWarnings("unchecked") // The standard leaves the type to the provider, and it is java.sql.Connection.
    public <C, T extends @Nullable Object> T callWithConnection(ConnectionFunction<C, T> function) {
        return core.run(() -> {
            // The work is SQL that may read or write anything, like a native query.
            if (core.flushMode() == FlushModeType.AUTO) {
                core.flushFor(null);
            }
            core.beforeWriting(null);
            core.sql().noteLent();
            core.sql().foreign().doubtTables();
            return core.sql().withConnection(connection -> {
                try {
                    return function.apply((C) connection);
                } catch (RuntimeException | SQLException e) {
                    throw e;
                } catch (Exception e) {
                    throw new PersistenceException("The work on the connection failed: " + e, e);
                } finally {
                    core.sql().foreign().note(); // The work may have used the session before its last statement.
                }
            });
        });
    }

    @Override
    public <T> T unwrap(Class<T> type) {
        if (type == Following.class) {
            return type.cast(core.following()); // Any operation would join the transaction.
        }
        return core.lookUp(() -> {
            if (type.isInstance(this)) {
                return type.cast(this);
            } else if (type.isInstance(core.transaction)) {
                return type.cast(core.transaction);
            } else if (type == Propagation.class) {
                return type.cast((Propagation) this::joinAsCurrent);
            } else if (type == QueryContext.class) {
                return type.cast(core);
            }
            throw new PersistenceException("Athanor's EntityManager cannot be unwrapped as " + type.getName()
                    + ". It offers " + Session.class.getName() + "; for its connection, use runWithConnection.");
        });
    }

    @Override
    public Object getDelegate() {
        return core.lookUp(() -> this);
    }

    @Override
    public SessionFactory getEntityManagerFactory() {
        return core.lookUp(() -> factory);
    }

    @Override
    public boolean isOpen() {
        return core.isOpen();
    }

    @Override
    public void close() {
        try {
            core.checkOpen();
        } finally {
            release();
        }
    }

    void endWithTransaction() {
        core.endWithTransaction();
    }

    /** Closes the session, whether or not it has been closed before. */
    void release() {
        core.close();
    }
}
