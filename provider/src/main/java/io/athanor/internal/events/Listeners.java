package io.athanor.internal.events;

import io.athanor.events.AttributeEvent;
import io.athanor.events.AttributePhase;
import io.athanor.internal.immediate.Watches;
import io.athanor.events.ConnectionEvent;
import io.athanor.events.ConnectionPhase;
import io.athanor.events.SchemaEvent;
import io.athanor.events.SchemaPhase;
import io.athanor.events.StatementEvent;
import io.athanor.internal.jdbc.DatabaseEvents;
import io.athanor.Session;
import io.athanor.events.EntityEvent;
import io.athanor.events.EntityPhase;
import io.athanor.events.Events;
import io.athanor.events.Registration;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The listeners of one factory. */
public final class Listeners implements Events {

    private record Event<T>(EntityPhase phase, T entity, Session session) implements EntityEvent<T> {}

    private final class Listener<T> implements Registration {
        private final EntityPhase phase;
        private final Class<T> type;
        private final Consumer<? super EntityEvent<T>> action;

        Listener(EntityPhase phase, Class<T> type, Consumer<? super EntityEvent<T>> action) {
            this.phase = Objects.requireNonNull(phase, "phase");
            this.type = Objects.requireNonNull(type, "type");
            this.action = Objects.requireNonNull(action, "listener");
        }

        boolean hears(EntityPhase current, Class<?> entityClass) {
            return current == phase && type.isAssignableFrom(entityClass);
        }

        void tell(Object entity, Session session) {
            action.accept(new Event<>(phase, type.cast(entity), session));
        }

        @Override
        public void close() {
            listeners.remove(this);
        }
    }

    private final List<Listener<?>> listeners = new CopyOnWriteArrayList<>();
    private final @Nullable BeanValidation validation;

    private final DatabaseEvents database;
    private final Watches watches;

    public Listeners(@Nullable BeanValidation validation, DatabaseEvents database, Watches watches) {
        this.watches = watches;
        this.database = database;
        this.validation = validation;
    }

    @Override
    public <T> Registration onEntity(EntityPhase phase, Class<T> type, Consumer<? super EntityEvent<T>> action) {
        Listener<T> listener = new Listener<>(phase, type, action);
        listeners.add(listener);
        return listener;
    }

    boolean any(EntityPhase phase, Class<?> entityClass) {
        return !listeners.isEmpty() && listeners.stream().anyMatch(listener -> listener.hears(phase, entityClass));
    }

    void tell(EntityPhase phase, Object entity, Session session) {
        if (!listeners.isEmpty()) {
            for (Listener<?> listener : listeners) {
                if (listener.hears(phase, entity.getClass())) {
                    listener.tell(entity, session);
                }
            }
        }
    }

    @Nullable BeanValidation validation() {
        return validation;
    }

    @Override
    public <T> Registration onAttribute(AttributePhase phase, Class<T> type, String attribute, Consumer<? super AttributeEvent<T>> listener) {
        return watches.onAttribute(phase, type, attribute, listener);
    }

    @Override
    public Registration onStatement(Consumer<? super StatementEvent> listener) {
        return database.onStatement(listener);
    }

    @Override
    public Registration onConnection(ConnectionPhase phase, Consumer<? super ConnectionEvent> listener) {
        return database.onConnection(phase, listener);
    }

    @Override
    public Registration onSchema(SchemaPhase phase, Consumer<? super SchemaEvent> listener) {
        return database.onSchema(phase, listener);
    }
}
