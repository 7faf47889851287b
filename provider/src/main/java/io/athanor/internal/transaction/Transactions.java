package io.athanor.internal.transaction;

import io.athanor.Session;
import io.athanor.internal.jdbc.Database;
import io.athanor.spi.JtaCoordinator;
import jakarta.persistence.SynchronizationType;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The transactions of one factory's sessions. */
public final class Transactions implements AutoCloseable {
    private final Database database;
    private final @Nullable JtaCoordinator jta;
    private final Set<LocalTransaction> holdingConnections = ConcurrentHashMap.newKeySet();
    private final Map<Object, Session> currentSessions = new ConcurrentHashMap<>();
    private final Map<Object, JtaTransaction> lastUsers = new ConcurrentHashMap<>();
    private final WriteLocks writeLocks;
    private final boolean inContainer;

    /** A doomed transaction does not tell of its end, so what was kept for it goes when its thread meets the next. */
    private final Map<Thread, Ending> untold = new ConcurrentHashMap<>();

    /** @param inContainer whether a container has made the factory, and so makes its extended contexts */
    public Transactions(Database database, boolean inContainer) {
        this.database = database;
        this.jta = database.jta();
        this.writeLocks = new WriteLocks(database.dialect().readersWaitForWriters());
        this.inContainer = inContainer;
    }

    public boolean isInContainer() {
        return inContainer;
    }

    public boolean isJta() {
        return jta != null;
    }

    /** A synchronized session of a JTA unit joins at its first {@link SessionTransaction#pulse}. */
    public SessionTransaction open(TransactionParticipant participant, SynchronizationType synchronization) {
        return jta == null
                ? new LocalTransaction(database, participant, holdingConnections)
                : new JtaTransaction(
                        database,
                        jta,
                        writeLocks,
                        lastUsers,
                        participant,
                        synchronization == SynchronizationType.SYNCHRONIZED);
    }

    /** Does the work in the thread's JTA transaction, or else in a new one. A failure dooms either. */
    public <T extends @Nullable Object> T callInJtaTransaction(Supplier<T> work) {
        return Objects.requireNonNull(jta).inTransaction(work);
    }

    /**
     * The one current session of the thread's JTA transaction. If it has none, that is the candidate.
     *
     * @param end given the candidate when the transaction's listeners are done with it, possibly on another thread
     * @return null if the thread has no JTA transaction that can still do work
     */
    public @Nullable Session currentSession(Supplier<Session> candidate, Consumer<Session> end) {
        Object key = jta != null && JtaTransaction.canWork(jta.status()) ? jta.transactionKey() : null;
        if (jta == null || key == null) {
            return null;
        }
        Session known = currentSessions.get(key);
        if (known != null && known.isOpen()) {
            return known;
        }
        Session session = candidate.get();
        currentSessions.put(key, session);
        Ending ending = new Ending(() -> {
            currentSessions.remove(key, session);
            end.accept(session);
        });
        if (!jta.register(ending)) {
            Ending earlier = untold.put(Thread.currentThread(), ending);
            if (earlier != null) {
                earlier.release();
            }
        }
        return session;
    }

    /** It waits for the observers of the outcome, which may load more of the session's entities. */
    private record Ending(Runnable action) implements JtaCoordinator.Member {
        @Override
        public void before() {}

        @Override
        public boolean flush() {
            return false;
        }

        @Override
        public void after(boolean committed) {}

        @Override
        public void release() {
            action.run();
        }
    }

    /** Rolls back the resource-local transactions that were never ended, whose locks would outlive the factory. */
    @Override
    public void close() {
        for (LocalTransaction transaction : holdingConnections) {
            transaction.abandon();
        }
    }
}
