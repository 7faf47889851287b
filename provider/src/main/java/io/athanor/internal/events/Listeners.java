package io.athanor.internal.events;

import io.athanor.events.AttributeEvent;
import io.athanor.events.AttributePhase;
import io.athanor.events.ConnectionEvent;
import io.athanor.events.ConnectionPhase;
import io.athanor.events.EntityEvent;
import io.athanor.events.EntityPhase;
import io.athanor.events.Events;
import io.athanor.events.Registration;
import io.athanor.events.SchemaEvent;
import io.athanor.events.SchemaPhase;
import io.athanor.events.SessionEvent;
import io.athanor.events.SessionPhase;
import io.athanor.events.StatementEvent;
import io.athanor.internal.immediate.Watches;
import io.athanor.internal.jdbc.DatabaseEvents;
import io.athanor.internal.jdbc.ListenerChain;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The listeners of one factory. */
public final class Listeners implements Events {

    private record Interest(EntityPhase phase, Class<?> type) {}

    final ListenerChain<EntityEvent<Object>> entities = new ListenerChain<>();
    final ListenerChain<SessionEvent> sessions = new ListenerChain<>();
    private final List<Interest> interests = new CopyOnWriteArrayList<>();
    private final @Nullable BeanValidation validation;

    private final DatabaseEvents database;
    private final Watches watches;

    public Listeners(@Nullable BeanValidation validation, DatabaseEvents database, Watches watches) {
        this.watches = watches;
        this.database = database;
        this.validation = validation;
    }

    @Override
    @SuppressWarnings("unchecked") // The event's entity has been tested.
    public <T> Registration onEntity(EntityPhase phase, Class<T> type, Consumer<? super EntityEvent<T>> listener) {
        Interest interest = new Interest(Objects.requireNonNull(phase, "phase"), Objects.requireNonNull(type, "type"));
        Objects.requireNonNull(listener, "listener");
        Registration link = entities.add(event -> {
            if (event.phase() == phase && type.isInstance(event.entity())) {
                listener.accept((EntityEvent<T>) event);
            }
        });
        interests.add(interest);
        AtomicBoolean open = new AtomicBoolean(true);
        return () -> {
            if (open.getAndSet(false)) {
                link.close();
                interests.remove(interest);
            }
        };
    }

    @Override
    public Registration onSession(SessionPhase phase, Consumer<? super SessionEvent> listener) {
        Objects.requireNonNull(phase, "phase");
        Objects.requireNonNull(listener, "listener");
        return sessions.add(event -> {
            if (event.phase() == phase) {
                listener.accept(event);
            }
        });
    }

    boolean any(EntityPhase phase, Class<?> entityClass) {
        if (interests.isEmpty()) {
            return false;
        }
        for (Interest interest : interests) {
            if (interest.phase() == phase && interest.type().isAssignableFrom(entityClass)) {
                return true;
            }
        }
        return false;
    }

    @Nullable
    BeanValidation validation() {
        return validation;
    }

    @Override
    public <T> Registration onAttribute(
            AttributePhase phase, Class<T> type, String attribute, Consumer<? super AttributeEvent<T>> listener) {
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
