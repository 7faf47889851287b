package io.athanor.cdi.internal.context;

import io.athanor.Session;
import io.athanor.SessionFactory;
import jakarta.persistence.EntityTransaction;
import jakarta.persistence.SynchronizationType;
import jakarta.persistence.TransactionRequiredException;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The contexts of a resource-local unit. A thread has one from {@code getTransaction().begin()} on an injected session
 * to the commit or rollback, and within the factory's {@code runInTransaction}.
 */
@SuppressWarnings("ThreadLocalUsage") // A thread has a transaction for each unit.
final class LocalContexts extends Contexts implements EntityTransaction {
    /** @param enclosing the session of the {@code runInTransaction} within which it began, if any */
    private record Begun(Session session, @Nullable Session enclosing) {}

    private final ThreadLocal<Begun> begun = new ThreadLocal<>();
    private final ThreadLocal<Integer> nextTimeout = new ThreadLocal<>();

    LocalContexts(SessionFactory factory) {
        super(factory);
    }

    @Override
    public Session following(Supplier<Session> servers) {
        return perTransaction(SynchronizationType.SYNCHRONIZED, Map.of());
    }

    @Override
    @Nullable
    Session current(SynchronizationType synchronization, Map<String, Object> properties) {
        Session session = current();
        if (session != null) {
            properties.forEach(session::setProperty);
        }
        return session;
    }

    /** An observer that runs after the commit finds none, so what it persists is refused and not silently dropped. */
    private @Nullable Session current() {
        Begun own = begunInnermost();
        Session session = own == null ? enclosing() : own.session();
        return session != null && session.getTransaction().isActive() ? session : null;
    }

    /** Null also within a {@code runInTransaction} that began later, which is a transaction of its own. */
    private @Nullable Begun begunInnermost() {
        Begun own = begun.get();
        if (own == null) {
            return null;
        }
        Session enclosing = enclosing();
        return enclosing == null || enclosing.equals(own.enclosing()) ? own : null;
    }

    private @Nullable Session enclosing() {
        try {
            return factory().currentSession();
        } catch (TransactionRequiredException none) {
            return null;
        }
    }

    @Override
    void bind(Session extended, SynchronizationType synchronization) {
        // It has a transaction of its own.
    }

    @Override
    Session open(SynchronizationType synchronization, Map<String, Object> properties) {
        return Session.of(factory().createEntityManager(properties));
    }

    @Override
    EntityTransaction entityTransaction() {
        return this;
    }

    @Override
    String advice() {
        return "The unit is resource-local: call getTransaction().begin(), or give it transaction-type=\"JTA\" to use @Transactional.";
    }

    @Override
    public void begin() {
        if (isActive()) {
            throw new IllegalStateException(
                    "The thread's transaction is already active. Commit it or roll it back first.");
        }
        Session session = factory().openSession();
        session.getTransaction().setTimeout(nextTimeout.get());
        nextTimeout.remove();
        session.getTransaction().begin();
        begun.set(new Begun(session, enclosing()));
    }

    @Override
    public void commit() {
        end(EntityTransaction::commit);
    }

    @Override
    public void rollback() {
        end(EntityTransaction::rollback);
    }

    private void end(Consumer<EntityTransaction> how) {
        Begun own = begunInnermost();
        try {
            how.accept(active());
        } finally {
            // It is still active if a callback has asked, in the middle of a flush.
            if (own != null && !own.session().getTransaction().isActive()) {
                if (own.equals(begun.get())) {
                    begun.remove();
                }
                own.session().close();
            }
        }
    }

    private EntityTransaction active() {
        Session session = current();
        if (session == null) {
            throw new IllegalStateException("The thread has no active transaction. Call begin() first.");
        }
        return session.getTransaction();
    }

    @Override
    public void setRollbackOnly() {
        active().setRollbackOnly();
    }

    @Override
    public boolean getRollbackOnly() {
        return active().getRollbackOnly();
    }

    @Override
    public boolean isActive() {
        return current() != null;
    }

    @Override
    public void setTimeout(@Nullable Integer seconds) {
        if (isActive()) {
            active().setTimeout(seconds);
        } else if (seconds != null && seconds < 0) {
            throw new IllegalArgumentException("A transaction's timeout cannot be negative.");
        } else {
            nextTimeout.set(seconds);
        }
    }

    @Override
    public @Nullable Integer getTimeout() {
        return isActive() ? active().getTimeout() : nextTimeout.get();
    }
}
