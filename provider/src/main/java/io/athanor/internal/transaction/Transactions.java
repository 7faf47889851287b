package io.athanor.internal.transaction;

import io.athanor.internal.jdbc.Database;
import io.athanor.spi.Completion;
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
    private final Map<Object, Object> byTransaction = new ConcurrentHashMap<>();

    /** A doomed transaction does not tell of its end, so what was kept for it goes when its thread meets the next. */
    private final Map<Thread, Completion> untold = new ConcurrentHashMap<>();

    public Transactions(Database database) {
        this.database = database;
        this.jta = database.jta();
    }

    public boolean isJta() {
        return jta != null;
    }

    /** A synchronized session of a JTA unit joins at its first {@link SessionTransaction#pulse}. */
    public SessionTransaction open(TransactionParticipant participant, SynchronizationType synchronization) {
        return jta == null
                ? new LocalTransaction(database, participant, holdingConnections)
                : new JtaTransaction(database, jta, participant, synchronization == SynchronizationType.SYNCHRONIZED);
    }

    /** Does the work in the thread's JTA transaction, or else in a new one. A failure dooms either. */
    public <T extends @Nullable Object> T callInJtaTransaction(Supplier<T> work) {
        return Objects.requireNonNull(jta).inTransaction(work);
    }

    /**
     * The one object that this factory keeps for the thread's JTA transaction, which is its current session.
     *
     * @param end called when the transaction has ended, possibly on another thread
     * @return null if the thread has no JTA transaction that can still do work
     */
    public <T> @Nullable T ofJtaTransaction(Class<T> type, Supplier<T> create, Consumer<T> end) {
        Object key = jta != null && JtaTransaction.canWork(jta.status()) ? jta.transactionKey() : null;
        if (jta == null || key == null) {
            return null;
        }
        Object known = byTransaction.get(key);
        if (known != null) {
            return type.cast(known);
        }
        T created = create.get();
        byTransaction.put(key, created);
        Completion ending = new Completion() {
            @Override
            public void before() {}

            @Override
            public void after(boolean committed) {
                byTransaction.remove(key);
                end.accept(created);
            }
        };
        if (!jta.register(ending)) {
            Completion earlier = untold.put(Thread.currentThread(), ending);
            if (earlier != null) {
                earlier.after(false);
            }
        }
        return created;
    }

    /** Rolls back the resource-local transactions that were never ended, whose locks would outlive the factory. */
    @Override
    public void close() {
        for (LocalTransaction transaction : holdingConnections) {
            transaction.abandon();
        }
    }
}
