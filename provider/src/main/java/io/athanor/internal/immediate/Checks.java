package io.athanor.internal.immediate;

import io.athanor.events.AttributeEvent;
import io.athanor.events.AttributePhase;
import io.athanor.internal.access.FieldHook;
import io.athanor.internal.access.FieldWatcher;
import io.athanor.internal.model.Attribute;
import io.athanor.internal.model.BasicTypes;
import io.athanor.internal.model.CollectionMapping;
import io.athanor.internal.model.EntityType;
import jakarta.persistence.PersistenceException;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Those who have a say before an attribute changes: its validators, then its listeners. */
final class Checks {
    record Listener<T>(AttributePhase phase, Class<T> owner, Consumer<? super AttributeEvent<T>> action) {
        @SuppressWarnings("unchecked") // It listens only to entities of its class.
        void tell(Change change) {
            action.accept((AttributeEvent<T>) (AttributeEvent<?>) change);
        }
    }

    private final EntityType type;
    private final Attribute attribute;
    private final FieldHook hook;
    private final List<Listener<?>> listeners = new CopyOnWriteArrayList<>();
    private volatile List<Method> validators = List.of();

    Checks(EntityType type, Attribute attribute, FieldHook hook) {
        this.type = type;
        this.attribute = attribute;
        this.hook = hook;
    }

    Attribute attribute() {
        return attribute;
    }

    FieldHook hook() {
        return hook;
    }

    List<Listener<?>> listeners() {
        return listeners;
    }

    boolean isEmpty() {
        return validators.isEmpty() && listeners.isEmpty();
    }

    void validateWith(List<Method> methods) {
        methods.forEach(method -> method.setAccessible(true));
        validators = List.copyOf(methods);
    }

    /** Returns the value to keep. */
    @Nullable
    Object admit(AttributePhase phase, Object owner, @Nullable Object old, @Nullable Object value) {
        return run(new Change(phase, owner, old, value, phase != AttributePhase.REMOVE));
    }

    /** For a change that can be refused but not altered. */
    void announce(AttributePhase phase, Object owner, @Nullable Object old, @Nullable Object value) {
        run(new Change(phase, owner, old, value, false));
    }

    private @Nullable Object run(Change change) {
        boolean plural = attribute.mapping() instanceof CollectionMapping collection
                && collection.shape() != CollectionMapping.Shape.ONE;
        if (change.phase == (plural ? AttributePhase.ADD : AttributePhase.SET)) {
            validators.forEach(validator -> validate(validator, change));
        }
        // An object belongs to no factory, so the listeners of all that map its class hear of it.
        for (FieldWatcher watcher : hook.watchersOf(type.javaType())) {
            for (Listener<?> listener : ((Watch) watcher).checks().listeners) {
                if (listener.phase() == change.phase && !change.stopped) {
                    listener.tell(change);
                }
            }
        }
        return change.value;
    }

    private static void validate(Method validator, Change change) {
        try {
            Object kept = validator.invoke(change.owner, change.value);
            if (validator.getReturnType() != void.class) {
                change.replace(kept);
            }
        } catch (InvocationTargetException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException refusal
                    ? refusal
                    : new PersistenceException(validator + " refused the value.", e.getCause());
        } catch (IllegalAccessException e) {
            throw new IllegalStateException(e);
        }
    }

    @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"}) // See AttributeEvent.
    final class Change implements AttributeEvent<Object> {
        private final AttributePhase phase;
        private final Object owner;
        private final @Nullable Object old;
        private final boolean replaceable;
        private @Nullable Object value;
        private boolean stopped;

        private Change(
                AttributePhase phase, Object owner, @Nullable Object old, @Nullable Object value, boolean replaceable) {
            this.phase = phase;
            this.owner = owner;
            this.old = old;
            this.value = value;
            this.replaceable = replaceable;
        }

        @Override
        public AttributePhase phase() {
            return phase;
        }

        @Override
        public Object entity() {
            return owner;
        }

        @Override
        public String attribute() {
            return attribute.name();
        }

        @Override
        public <V> @Nullable V value() {
            return (V) value;
        }

        @Override
        public <V> @Nullable V oldValue() {
            return (V) old;
        }

        @Override
        public void replace(@Nullable Object replacement) {
            if (replacement == value) {
                return;
            }
            if (!replaceable) {
                throw new IllegalStateException(
                        "This " + phase + " of " + attribute + " cannot be given another value: it is a removal,"
                                + " or follows from a change to the other side of the relationship. Throw to refuse it.");
            }
            Class<?> expected =
                    phase == AttributePhase.ADD && attribute.mapping() instanceof CollectionMapping collection
                            ? collection.layout().element().javaType()
                            : attribute.javaType();
            if (replacement == null
                    ? expected.isPrimitive()
                    : !BasicTypes.boxed(expected).isInstance(replacement)) {
                throw new IllegalArgumentException(attribute + " takes a " + expected.getName() + ", not "
                        + (replacement == null
                                ? "null"
                                : "a " + replacement.getClass().getName()) + ".");
            }
            value = replacement;
        }

        @Override
        public void stop() {
            stopped = true;
        }
    }
}
