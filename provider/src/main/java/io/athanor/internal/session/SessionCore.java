package io.athanor.internal.session;

import io.athanor.Change;
import io.athanor.Session;
import io.athanor.internal.access.DetachedHook;
import io.athanor.internal.cache.CacheAccess;
import io.athanor.internal.events.SessionEvents;
import io.athanor.internal.flush.AttributeChanges;
import io.athanor.internal.flush.CommittedVersions;
import io.athanor.internal.flush.Dirty;
import io.athanor.internal.flush.Workspace;
import io.athanor.internal.jdbc.Cursor;
import io.athanor.internal.jdbc.SqlRunner;
import io.athanor.internal.lifecycle.BulkWrites;
import io.athanor.internal.lifecycle.Locks;
import io.athanor.internal.lifecycle.UnitOfWork;
import io.athanor.internal.load.Fetches;
import io.athanor.internal.load.Loader;
import io.athanor.internal.load.ReadAhead;
import io.athanor.internal.load.Reading;
import io.athanor.internal.load.ResultReader;
import io.athanor.internal.load.ResultStream;
import io.athanor.internal.model.CollectionMapping;
import io.athanor.internal.model.Model;
import io.athanor.internal.query.plan.EntityShape;
import io.athanor.internal.query.plan.FetchPlan;
import io.athanor.internal.query.tree.Condition;
import io.athanor.internal.session.context.QueryContext;
import io.athanor.internal.sql.QualifiedName;
import io.athanor.internal.state.Entry;
import io.athanor.internal.state.PersistenceContext;
import io.athanor.internal.state.Sessions;
import io.athanor.internal.transaction.Access;
import io.athanor.internal.transaction.SessionTransaction;
import io.athanor.spi.Following;
import jakarta.persistence.FlushModeType;
import jakarta.persistence.LockModeType;
import jakarta.persistence.LockTimeoutException;
import jakarta.persistence.SynchronizationType;
import jakarta.persistence.TransactionRequiredException;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One session's parts, and the ways to run an operation on them. */
final class SessionCore implements QueryContext, Loader.Host {

    final Engine engine;
    final SessionTransaction transaction;
    final Workspace work;

    final SessionOptions options;

    final OpenStreams streams = new OpenStreams();
    final Sessions.Membership membership;
    private final TransactionFrame frame = new TransactionFrame(this);

    @SuppressWarnings({"UnusedVariable", "FieldCanBeLocal"}) // Holds what the register holds only weakly.
    private final Sessions.Member member;

    private volatile boolean open = true;
    private @Nullable UnitOfWork unit;
    private boolean hasNoNextTransaction;

    SessionCore(Engine engine, Session session, SynchronizationType synchronization, @Nullable Map<?, ?> properties) {
        this.engine = engine;
        this.options = new SessionOptions(engine, properties);
        this.transaction = engine.unit.transactions().open(frame, synchronization);
        PersistenceContext context = new PersistenceContext();
        SqlRunner sql = new SqlRunner(engine.unit.database(), transaction);
        CacheAccess cache = new CacheAccess(engine.cache, sql);
        SessionEvents events = new SessionEvents(engine.listeners, session, transaction, sql::noteLent, this::changes);
        Loader loader = new Loader(
                this,
                context,
                engine.loadPlans,
                engine.access,
                events,
                cache,
                engine.shared,
                new ReadAhead(sql, engine.unit.transactions().isJta()));
        this.work = new Workspace(
                engine.model,
                context,
                loader,
                engine.access,
                engine.writers,
                events,
                cache,
                sql,
                transaction,
                new CommittedVersions());

        this.member = new Sessions.Member(session, engine.model, context);
        this.membership = Sessions.register(member);
    }

    /** A session that only reads never makes it. */
    UnitOfWork unit() {
        if (unit == null) {
            unit = new UnitOfWork(work, engine.ids, engine.facts, transaction::isJoined);
        }
        return unit;
    }

    void clear() {
        if (unit == null) {
            work.loader().clear();
        } else {
            unit.clear();
        }
    }

    Map<String, Change> changes(Object entity) {
        return Collections.unmodifiableMap(AttributeChanges.of(work, entity));
    }

    /** Flushes, and gives the way to write entities that do not become managed. */
    BulkWrites bulk(String operation) {
        requireTransaction(operation);
        flush();
        PersistenceContext context = new PersistenceContext();
        Loader loader = new Loader(
                this,
                context,
                engine.loadPlans,
                engine.access,
                work.events(),
                work.cache(),
                engine.shared,
                readAhead());
        return new BulkWrites(
                work,
                new Workspace(
                        engine.model,
                        context,
                        loader,
                        engine.access,
                        engine.writers,
                        work.events(),
                        work.cache(),
                        work.sql(),
                        transaction,
                        work.versions()),
                engine.ids);
    }

    boolean isClosed() {
        return !open;
    }

    /** A closed session is open again while its commit flushes it, for the listeners that this calls. */
    boolean isOpen() {
        return (open || frame.isCommitting()) && engine.open;
    }

    @Override
    public void checkOpen() {
        if (!isOpen()) {
            throw closed();
        }
    }

    @Override
    public <T extends @Nullable Object> T run(Supplier<T> operation) {
        return run(Access.READ, operation);
    }

    <T extends @Nullable Object> T run(Access access, Supplier<T> operation) {
        requireOpen();
        return frame.guarded(access, operation, TransactionFrame::dooms);
    }

    /** Runs an operation that changes nothing if it fails, so that an exception leaves the transaction fit to commit. */
    <T extends @Nullable Object> T lookUp(Supplier<T> operation) {
        requireOpen();
        return frame.guarded(Access.NONE, operation, Error.class::isInstance);
    }

    /** Runs an operation that takes a change. If it fails, that is half made, even after a query's timeout. */
    <T extends @Nullable Object> T change(Supplier<T> operation) {
        requireOpen();
        if (hasNoNextTransaction) {
            requireTransaction("A change after the end of runInTransaction");
        }
        return frame.guarded(Access.WRITE, operation, failure -> !(failure instanceof LockTimeoutException));
    }

    void executeChange(Runnable operation) {
        change(returningNull(operation));
    }

    /** The session will be closed when its transaction ends, so a change that misses that would be lost. */
    void endWithTransaction() {
        hasNoNextTransaction = true;
    }

    @Override
    public void requireOpen() {
        if (!isOpen()) {
            transaction.markRollbackOnly();
            throw closed();
        }
    }

    private IllegalStateException closed() {
        return new IllegalStateException(
                open
                        ? "The EntityManager's factory has been closed."
                        : "The EntityManager has been closed. Open a new one.");
    }

    void execute(Runnable operation) {
        run(returningNull(operation));
    }

    /** A closed session keeps its entities until its transaction ends, so this does not ask for an open one. */
    @Override
    public void onTouch(Runnable load) {
        if (!engine.open) {
            throw DetachedHook.unloaded("Something lazy");
        }
        frame.guarded(Access.LAZY_LOAD, returningNull(load), TransactionFrame::dooms);
    }

    private static Supplier<@Nullable Void> returningNull(Runnable operation) {
        return () -> {
            operation.run();
            return null;
        };
    }

    @Override
    public <E extends RuntimeException> E failed(E exception) {
        return frame.failed(exception);
    }

    @Override
    public void requireTransaction(String operation) {
        transaction.checkWritable();
        if (!transaction.isJoined()) {
            throw new TransactionRequiredException(operation + " needs a transaction. "
                    + (engine.unit.transactions().isJta()
                            ? "Begin a JTA transaction, and join it if the session is unsynchronized."
                            : "Call getTransaction().begin() first."));
        }
    }

    void flush() {
        frame.flush(unit()::flush);
    }

    @Override
    public void flushFor(@Nullable Set<QualifiedName> tables) {
        frame.autoflush(() -> unit().needsFlushFor(tables));
    }

    @Override
    public void flushForBulk(@Nullable Set<QualifiedName> tables) {
        frame.autoflush(() -> unit().needsFlushForBulk(tables));
    }

    Following following() {
        return frame;
    }

    /** Detaches all entities, at the application's request. */
    void detachAll() {
        if (transaction.isResumed() && frame.hasChanges()) {
            throw new IllegalStateException("clear() would drop changes of a JTA transaction that has been suspended."
                    + " Flush before it is suspended, or use another EntityManager until it is resumed.");
        }
        unit().detachAll();
    }

    private ReadAhead readAhead() {
        return work.loader().readAhead();
    }

    @Override
    public void beforeQuery(@Nullable Set<QualifiedName> tables) {
        readAhead().outdate(tables);
    }

    @Override
    public boolean beforeCalling(Set<String> functions) {
        boolean writes = !functions.isEmpty() && work.cache().isOutdatedByCalling(functions);
        if (writes) {
            beforeWriting(null);
        }
        return writes;
    }

    @Override
    public void beforeWriting(@Nullable Set<QualifiedName> tables) {
        transaction.checkWritable();
        work.cache().writingTables(tables);
        readAhead().written();
        frame.beforeWriting();
    }

    @Override
    public List<@Nullable Object> list(Cursor cursor, ResultReader reader, Reading reading, LockModeType lock) {
        List<@Nullable Object> results =
                reader.list(cursor, work.loader(), reading.withLocking(Locks.isPessimistic(lock)));
        recordLocks(reader, results, lock);
        return results;
    }

    @Override
    public Stream<@Nullable Object> stream(Cursor cursor, ResultReader reader, Reading reading, LockModeType lock) {
        return streams.open(
                this,
                cursor,
                new ResultStream(
                        cursor,
                        reader,
                        work.loader(),
                        reading.withLocking(Locks.isPessimistic(lock)),
                        chunk -> recordLocks(reader, chunk, lock),
                        entry -> lock != LockModeType.NONE || new Dirty(work).any(entry)));
    }

    private void recordLocks(ResultReader reader, List<@Nullable Object> results, LockModeType lock) {
        for (int i = 0; lock != LockModeType.NONE && i < reader.selections().size(); i++) {
            if (reader.selections().get(i).shape() instanceof EntityShape) {
                unit().locks()
                        .record(
                                reader.valuesOf(results, i).stream()
                                        .map(entity -> Objects.requireNonNull(
                                                work.context().entryOf(entity)))
                                        .toList(),
                                lock);
            }
        }
    }

    @Override
    public void fetch(FetchPlan plan, Collection<Object> entities) {
        new Fetches(work.loader(), false).apply(plan, entities);
    }

    @Override
    public void fillMatching(
            CollectionMapping collection, List<Object> owners, Condition condition, @Nullable Object[] arguments) {
        List<Entry> entries = owners.stream()
                .map(work.context()::entryOf)
                .filter(Objects::nonNull)
                .distinct()
                .toList();
        work.loader().completeOrFail(entries);
        if (!entries.isEmpty()) {
            work.loader()
                    .loadMatching(
                            entries.stream()
                                    .map(entry -> entry.collection(collection))
                                    .toList(),
                            condition,
                            arguments);
        }
    }

    /** Inside a transaction the entities stay managed until that ends. If it is JTA's, any thread may close the session. */
    void close() {
        boolean outermost = !(engine.unit.transactions().isJta() && transaction.isPending()) && frame.enter();
        try {
            closeNow();
        } finally {
            frame.leave(outermost);
        }
    }

    private void closeNow() {
        open = false;
        try {
            transaction.beforeClose();
            if (!transaction.isPending()) {
                streams.closeAll();
                clear();
                membership.end();
            }
        } finally {
            transaction.close();
        }
    }

    @Override
    public Model model() {
        return engine.model;
    }

    @Override
    public SqlRunner sql() {
        return work.sql();
    }

    @Override
    public @Nullable Object property(String name) {
        return options.property(name);
    }

    @Override
    public FlushModeType flushMode() {
        return options.flushMode;
    }

    @Override
    public Reading reading() {
        return options.hints().reading();
    }
}
