package io.athanor.internal.events;

import io.athanor.events.EntityEvent;
import io.athanor.events.EntityPhase;
import io.athanor.events.Events;
import io.athanor.events.Registration;
import io.athanor.internal.model.EntityType;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;

/** The listeners of one factory. */
public final class Listeners implements Events {

    private record Event<T>(EntityPhase phase, T entity) implements EntityEvent<T> {}

    private final class Listener<T> implements Registration {
        private final EntityPhase phase;
        private final Class<T> type;
        private final Consumer<? super EntityEvent<T>> action;

        Listener(EntityPhase phase, Class<T> type, Consumer<? super EntityEvent<T>> action) {
            this.phase = Objects.requireNonNull(phase, "phase");
            this.type = Objects.requireNonNull(type, "type");
            this.action = Objects.requireNonNull(action, "listener");
        }

        void hear(EntityPhase current, Object entity) {
            if (current == phase && type.isInstance(entity)) {
                action.accept(new Event<>(phase, type.cast(entity)));
            }
        }

        @Override
        public void close() {
            listeners.remove(this);
        }
    }

    private final List<Listener<?>> listeners = new CopyOnWriteArrayList<>();

    @Override
    public <T> Registration onEntity(EntityPhase phase, Class<T> type, Consumer<? super EntityEvent<T>> action) {
        Listener<T> listener = new Listener<>(phase, type, action);
        listeners.add(listener);
        return listener;
    }

    /** False if {@link #fire} would surely do nothing. */
    public boolean mayHear(EntityPhase phase, EntityType type) {
        return !listeners.isEmpty() || !callbacks(phase, type).isEmpty();
    }

    public void fire(EntityPhase phase, EntityType type, Object entity) {
        List<Consumer<Object>> callbacks = callbacks(phase, type);
        for (int i = 0; i < callbacks.size(); i++) {
            callbacks.get(i).accept(entity);
        }
        if (!listeners.isEmpty()) {
            for (Listener<?> listener : listeners) {
                listener.hear(phase, entity);
            }
        }
    }

    private static List<Consumer<Object>> callbacks(EntityPhase phase, EntityType type) {
        List<Consumer<Object>> callbacks = type.definition().callbacks().get(phase);
        return callbacks == null ? List.of() : callbacks;
    }
}
