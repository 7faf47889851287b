package io.athanor.internal.events;

import io.athanor.Session;
import io.athanor.events.EntityPhase;
import io.athanor.internal.model.EntityType;
import java.util.List;
import java.util.function.Consumer;

/** Delivers the events of one session. */
public final class SessionEvents {

    private final Listeners listeners;
    private final Session session;

    public SessionEvents(Listeners listeners, Session session) {
        this.listeners = listeners;
        this.session = session;
    }

    /** Whether {@link #fire} would call anything. */
    public boolean mayHear(EntityPhase phase, EntityType type) {
        return !callbacks(phase, type).isEmpty() || listeners.any(phase, type.javaType());
    }

    /** Runs the entity's callbacks, and then the listeners. */
    public void fire(EntityPhase phase, EntityType type, Object entity) {
        List<Consumer<Object>> callbacks = callbacks(phase, type);
        for (int i = 0; i < callbacks.size(); i++) {
            callbacks.get(i).accept(entity);
        }
        listeners.tell(phase, entity, session);
    }

    /** Checks the entity's constraints, with the groups for the phase. */
    public void validate(EntityPhase phase, Object entity) {
        BeanValidation validation = listeners.validation();
        if (validation != null) {
            validation.validate(phase, entity);
        }
    }

    private static List<Consumer<Object>> callbacks(EntityPhase phase, EntityType type) {
        List<Consumer<Object>> callbacks = type.definition().callbacks().get(phase);
        return callbacks == null ? List.of() : callbacks;
    }
}
