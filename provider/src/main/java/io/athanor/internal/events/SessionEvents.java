package io.athanor.internal.events;

import io.athanor.Change;
import io.athanor.Session;
import io.athanor.events.EntityEvent;
import io.athanor.events.EntityPhase;
import io.athanor.events.SessionEvent;
import io.athanor.events.SessionPhase;
import io.athanor.internal.jdbc.ConnectionSource;
import io.athanor.internal.jdbc.ListenerChain;
import io.athanor.internal.model.EntityType;
import jakarta.persistence.PersistenceException;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Delivers the events of one session. */
public final class SessionEvents {

    private final Listeners listeners;
    private final Session session;
    private final ConnectionSource connections;
    private final Runnable onLending;
    private final Function<Object, Map<String, Change>> pendingChanges;

    private long calls;
    private boolean committing;
    private @Nullable Set<Object> changedThemselves;

    /** @param pendingChanges tells what is about to be written for an entity */
    public SessionEvents(
            Listeners listeners,
            Session session,
            ConnectionSource connections,
            Runnable onLending,
            Function<Object, Map<String, Change>> pendingChanges) {
        this.listeners = listeners;
        this.session = session;
        this.connections = connections;
        this.onLending = onLending;
        this.pendingChanges = pendingChanges;
    }

    /** A count that rises whenever a callback or a listener is run. */
    public long calls() {
        return calls;
    }

    /** Whether {@link #fire} would call anything. */
    public boolean mayHear(EntityPhase phase, EntityType type) {
        return !callbacks(phase, type).isEmpty() || hasListener(phase, type);
    }

    public boolean hasListener(EntityPhase phase, EntityType type) {
        return listeners.any(phase, type.javaType());
    }

    public void fire(EntityPhase phase, EntityType type, Object entity) {
        fire(phase, type, entity, null);
    }

    /**
     * Runs the entity's callbacks, and then the listeners.
     *
     * @param written what has just been written for it, if anything and if any listener is there to ask
     */
    public void fire(EntityPhase phase, EntityType type, Object entity, @Nullable Map<String, Change> written) {
        runCallbacks(phase, type, entity);
        tellListeners(phase, type, entity, written);
    }

    /**
     * The same after an update. A commit writes what {@code @PostUpdate} changes in its own entity, and does not call it for
     * that update, since a callback that counts or stamps would never let the commit end.
     *
     * @param isChanged whether the entity differs from what is stored
     */
    public void fireAfterUpdate(
            EntityType type, Object entity, @Nullable Map<String, Change> written, BooleanSupplier isChanged) {
        EntityPhase phase = EntityPhase.AFTER_UPDATE;
        if (!callbacks(phase, type).isEmpty() && (changedThemselves == null || !changedThemselves.remove(entity))) {
            boolean watched = committing && !isChanged.getAsBoolean();
            runCallbacks(phase, type, entity);
            if (watched && isChanged.getAsBoolean()) {
                if (changedThemselves == null) {
                    changedThemselves = Collections.newSetFromMap(new IdentityHashMap<>());
                }
                changedThemselves.add(entity);
            }
        }
        tellListeners(phase, type, entity, written);
    }

    /** Says that a commit has begun to flush, or is over. */
    public void setCommitting(boolean value) {
        committing = value;
        changedThemselves = null;
    }

    private void runCallbacks(EntityPhase phase, EntityType type, Object entity) {
        List<Consumer<Object>> callbacks = callbacks(phase, type);
        for (int i = 0; i < callbacks.size(); i++) {
            calls++;
            callbacks.get(i).accept(entity);
        }
    }

    private void tellListeners(
            EntityPhase phase, EntityType type, Object entity, @Nullable Map<String, Change> written) {
        if (hasListener(phase, type)) {
            calls++;
            OfEntity event = new OfEntity(phase, entity, written);
            try {
                listeners.entities.tell(event);
            } finally {
                if (event.connection != null) {
                    connections.release(event.connection);
                }
            }
        }
    }

    public boolean hasSessionListeners() {
        return listeners.sessions.isHeard();
    }

    public void fire(SessionPhase phase) {
        if (hasSessionListeners()) {
            calls++;
            listeners.sessions.tell(new OfSession(phase));
        }
    }

    /** Checks the entity's constraints, with the groups for the phase. */
    public void validate(EntityPhase phase, Object entity) {
        BeanValidation validation = listeners.validation();
        if (validation != null) {
            validation.validate(phase, entity);
        }
    }

    /** The standard has one callback for a load and a refresh. */
    private static List<Consumer<Object>> callbacks(EntityPhase phase, EntityType type) {
        List<Consumer<Object>> callbacks =
                type.definition().callbacks().get(phase == EntityPhase.REFRESH ? EntityPhase.LOAD : phase);
        return callbacks == null ? List.of() : callbacks;
    }

    private final class OfEntity extends ListenerChain.Event implements EntityEvent<Object> {
        private final EntityPhase phase;
        private final Object entity;
        private final @Nullable Map<String, Change> written;
        private @Nullable Connection connection;

        OfEntity(EntityPhase phase, Object entity, @Nullable Map<String, Change> written) {
            this.phase = phase;
            this.entity = entity;
            this.written = written;
        }

        @Override
        public EntityPhase phase() {
            return phase;
        }

        @Override
        public Object entity() {
            return entity;
        }

        @Override
        public Session session() {
            return session;
        }

        @Override
        public Connection connection() {
            try {
                if (connection == null) {
                    connection = connections.acquire();
                    onLending.run();
                }
                return connection;
            } catch (SQLException e) {
                throw new PersistenceException("The listener could not be given a connection: " + e.getMessage(), e);
            }
        }

        @Override
        public Map<String, Change> changes() {
            if (phase == EntityPhase.BEFORE_INSERT || phase == EntityPhase.BEFORE_UPDATE) {
                return pendingChanges.apply(entity);
            }
            return written == null ? Map.of() : written;
        }
    }

    private final class OfSession extends ListenerChain.Event implements SessionEvent {
        private final SessionPhase phase;

        OfSession(SessionPhase phase) {
            this.phase = phase;
        }

        @Override
        public SessionPhase phase() {
            return phase;
        }

        @Override
        public Session session() {
            return session;
        }
    }
}
