package io.athanor.internal.session;

import io.athanor.Change;
import io.athanor.Session;
import io.athanor.events.SessionPhase;
import io.athanor.internal.access.DetachedHook;
import io.athanor.internal.cache.CacheAccess;
import io.athanor.internal.events.SessionEvents;
import io.athanor.internal.flush.AttributeChanges;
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
import io.athanor.internal.transaction.Outcome;
import io.athanor.internal.transaction.SessionTransaction;
import io.athanor.internal.transaction.TransactionParticipant;
import jakarta.persistence.CacheStoreMode;
import jakarta.persistence.FlushModeType;
import jakarta.persistence.LockModeType;
import jakarta.persistence.LockTimeoutException;
import jakarta.persistence.NoResultException;
import jakarta.persistence.NonUniqueResultException;
import jakarta.persistence.QueryTimeoutException;
import jakarta.persistence.SynchronizationType;
import jakarta.persistence.TransactionRequiredException;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One session's parts, and the frame around each of its operations: checks before, and the transaction's fate after. */
final class SessionCore implements QueryContext, Loader.Host, TransactionParticipant {

    final Engine engine;
    final SessionTransaction transaction;
    final Workspace work;

    final SessionOptions options;

    private final AtomicReference<@Nullable Thread> user = new AtomicReference<>();
    private final OpenStreams streams = new OpenStreams();
    private final Sessions.Membership membership;

    @SuppressWarnings({"UnusedVariable", "FieldCanBeLocal"}) // Holds what the register holds only weakly.
    private final Sessions.Member member;

    private volatile boolean open = true;
    private @Nullable UnitOfWork unit;
    private boolean wroteOutsideTransaction;
    private boolean hasNoNextTransaction;
    private CommitStage commit = CommitStage.NOT_BEGUN;

    /** A closed session is open again while its commit flushes it, for the listeners that this calls. */
    private boolean committing;

    private enum CommitStage {
        NOT_BEGUN,
        FLUSHED,
        USED_SINCE_FLUSH
    }

    SessionCore(Engine engine, Session session, SynchronizationType synchronization, @Nullable Map<?, ?> properties) {
        this.engine = engine;
        this.options = new SessionOptions(engine, properties);
        this.transaction = engine.unit.transactions().open(this, synchronization);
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
                engine.model, context, loader, engine.access, engine.writers, events, cache, sql, transaction);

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

    private void clear() {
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
                        transaction),
                engine.ids);
    }

    boolean isOpen() {
        return (open || committing) && engine.open;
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
        return guarded(access, operation, SessionCore::dooms);
    }

    /** Runs an operation that changes nothing if it fails, so that an exception leaves the transaction fit to commit. */
    <T extends @Nullable Object> T lookUp(Supplier<T> operation) {
        requireOpen();
        return guarded(Access.NONE, operation, Error.class::isInstance);
    }

    /** Runs an operation that takes a change. If it fails, that is half made, even after a query's timeout. */
    <T extends @Nullable Object> T change(Supplier<T> operation) {
        requireOpen();
        if (hasNoNextTransaction) {
            requireTransaction("A change after the end of runInTransaction");
        }
        return guarded(Access.WRITE, operation, failure -> !(failure instanceof LockTimeoutException));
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
        guarded(Access.LAZY_LOAD, returningNull(load), SessionCore::dooms);
    }

    private static Supplier<@Nullable Void> returningNull(Runnable operation) {
        return () -> {
            operation.run();
            return null;
        };
    }

    private <T extends @Nullable Object> T guarded(Access access, Supplier<T> operation, Predicate<Throwable> dooms) {
        boolean outermost = enter();
        try {
            if (outermost) {
                catchUp();
            }
            if (commit == CommitStage.FLUSHED && access != Access.NONE) {
                commit = CommitStage.USED_SINCE_FLUSH;
            }
            return transaction.perform(access, operation);
        } catch (Throwable failure) {
            if (dooms.test(failure)) {
                doom(failure);
            }
            throw failure;
        } finally {
            if (outermost && wroteOutsideTransaction) {
                wroteOutsideTransaction = false;
                work.cache().afterCompletion(false);
                ReadAhead.committedOnThisThread();
            }
            leave(outermost);
        }
    }

    private void catchUp() {
        try {
            transaction.pulse();
            beforeReading();
        } catch (RuntimeException e) {
            doom(e); // A listener has failed, whatever the operation.
            throw e;
        }
    }

    private void doom(Throwable failure) {
        try {
            transaction.markRollbackOnly();
        } catch (RuntimeException ended) {
            failure.addSuppressed(ended);
        }
    }

    private void beforeReading() {
        if (work.cache().isInUse()) {
            work.cache().beforeOperation(transaction, streams.any());
        }
    }

    @Override
    public boolean enter() {
        Thread thread = Thread.currentThread();
        boolean outermost = user.getPlain() != thread;
        if (outermost && !user.compareAndSet(null, thread)) {
            throw failed(
                    new IllegalStateException("Another thread is using this EntityManager, or one of its lazy entities."
                            + " An EntityManager is for one thread at a time: give each thread its own."));
        }
        return outermost;
    }

    @Override
    public void leave(boolean outermost) {
        if (outermost) {
            user.setRelease(null);
        }
    }

    @Override
    public <E extends RuntimeException> E failed(E exception) {
        if (dooms(exception)) {
            doom(exception);
        }
        return exception;
    }

    @Override
    public boolean isDoomedBy(Throwable failure) {
        return dooms(failure);
    }

    private static boolean dooms(Throwable failure) {
        return !(failure instanceof NoResultException
                || failure instanceof NonUniqueResultException
                || failure instanceof LockTimeoutException
                || failure instanceof QueryTimeoutException);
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
        boolean done = false;
        try {
            unit().flush();
            done = true;
        } finally {
            if (!done) {
                transaction.markRollbackOnly(); // Even a timeout leaves a flush half written.
            }
        }
    }

    @Override
    public void flushFor(@Nullable Set<QualifiedName> tables) {
        if (transaction.isJoined() && unit().needsFlushFor(tables)) {
            flush();
        }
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
        wroteOutsideTransaction = !transaction.isPending();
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

    @Override
    public void afterBegin() {
        readAhead().outdate(null);
        beforeReading();
        work.events().fire(SessionPhase.BEGIN);
    }

    @Override
    public boolean beforeCompletion() {
        boolean outermost = enter();
        committing = true;
        try {
            long calls = work.events().calls();
            flushForCommit();
            return work.events().calls() != calls;
        } catch (Throwable failure) {
            doom(failure);
            throw failure;
        } finally {
            committing = false;
            leave(outermost);
        }
    }

    private void flushForCommit() {
        if (commit == CommitStage.NOT_BEGUN) {
            work.events().setCommitting(true);
            work.events().fire(SessionPhase.BEFORE_COMMIT);
        } else if (commit == CommitStage.FLUSHED && !unit().hasChanges()) {
            return;
        }
        commit = CommitStage.FLUSHED;
        unit().beforeCommit();
        work.sql().checkNotAborted();
        if (work.cache().hasClaims() && reading().store() != CacheStoreMode.BYPASS) {
            work.cache().readBack((type, keys) -> work.loader().statements().readSlots(type, type.slots(), keys));
        }
    }

    @Override
    public void surroundingTransactionChanged() {
        readAhead().outdate(null);
    }

    @Override
    public void discard() {
        streams.closeAll();
        clear();
    }

    @Override
    public void afterCompletion(Outcome outcome) {
        boolean committed = outcome == Outcome.COMMITTED;
        commit = CommitStage.NOT_BEGUN;
        work.events().setCommitting(false);
        readAhead().outdate(null);
        ReadAhead.committedOnThisThread();
        wroteOutsideTransaction = false;
        try {
            if (outcome == Outcome.UNKNOWN) {
                work.cache().inDoubt();
            }
            streams.closeAll();
            work.cache().afterCompletion(committed && reading().store() != CacheStoreMode.BYPASS);
        } finally {
            if (committed && open) {
                unit().afterCommit();
            } else {
                clear();
            }
            if (!open) {
                membership.end();
            }
        }
        work.events()
                .fire(
                        switch (outcome) {
                            case COMMITTED -> SessionPhase.AFTER_COMMIT;
                            case ROLLED_BACK -> SessionPhase.AFTER_ROLLBACK;
                            case UNKNOWN -> SessionPhase.IN_DOUBT;
                        });
    }

    /** Inside a transaction the entities stay managed until that ends. If it is JTA's, any thread may close the session. */
    void close() {
        boolean outermost = !(engine.unit.transactions().isJta() && transaction.isPending()) && enter();
        try {
            closeNow();
        } finally {
            leave(outermost);
        }
    }

    private void closeNow() {
        open = false;
        try {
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
