package io.athanor.internal.mapping;

import io.athanor.events.EntityPhase;
import io.athanor.internal.mapping.source.ClassDescription;
import io.athanor.internal.mapping.source.MappingFault;
import io.athanor.internal.mapping.source.Overlays.Listener;
import io.athanor.internal.text.Nearest;
import jakarta.persistence.ExcludeDefaultListeners;
import jakarta.persistence.ExcludeSuperclassListeners;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.PostLoad;
import jakarta.persistence.PostPersist;
import jakarta.persistence.PostRemove;
import jakarta.persistence.PostUpdate;
import jakarta.persistence.PrePersist;
import jakarta.persistence.PreRemove;
import jakarta.persistence.PreUpdate;
import java.lang.annotation.Annotation;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Finds an entity's listeners and callback methods, in the order that the standard runs them. */
final class Callbacks {
    private static final Map<Class<? extends Annotation>, EntityPhase> PHASES = Map.of(
            PostLoad.class, EntityPhase.LOAD,
            PrePersist.class, EntityPhase.BEFORE_INSERT,
            PostPersist.class, EntityPhase.AFTER_INSERT,
            PreUpdate.class, EntityPhase.BEFORE_UPDATE,
            PostUpdate.class, EntityPhase.AFTER_UPDATE,
            PreRemove.class, EntityPhase.BEFORE_DELETE,
            PostRemove.class, EntityPhase.AFTER_DELETE);

    /** @param listener null for a method of the entity itself */
    private record Call(Method method, @Nullable Supplier<Object> listener) implements Consumer<Object> {
        @Override
        public void accept(Object entity) {
            try {
                if (listener == null) {
                    method.invoke(entity);
                } else {
                    method.invoke(listener.get(), entity);
                }
            } catch (InvocationTargetException e) {
                if (e.getCause() instanceof Error error) {
                    throw error;
                }
                throw e.getCause() instanceof RuntimeException unchecked
                        ? unchecked
                        : new PersistenceException("The callback " + method + " threw a checked exception", e);
            } catch (IllegalAccessException e) {
                throw new PersistenceException("The callback " + method + " cannot be called", e);
            }
        }
    }

    private final EntityDraft entity;
    private final Map<EntityPhase, List<Consumer<Object>>> calls = new EnumMap<>(EntityPhase.class);

    private Callbacks(EntityDraft entity) {
        this.entity = entity;
    }

    static Map<EntityPhase, List<Consumer<Object>>> of(EntityDraft entity) {
        Callbacks callbacks = new Callbacks(entity);
        for (Listener listener : callbacks.listeners()) {
            callbacks.addListener(listener);
        }
        for (ClassDescription description : entity.lineage) {
            callbacks.add(description, description.namedCallbacks(), entity.type.javaType(), null);
        }
        return callbacks.calls;
    }

    private List<Listener> listeners() {
        List<Listener> defaults = entity.unit.descriptions.overlays().defaultListeners();
        List<Listener> listeners = new ArrayList<>();
        for (ClassDescription description : entity.lineage) {
            if (description.annotations().has(ExcludeDefaultListeners.class)) {
                defaults = List.of();
            }
            if (description.annotations().has(ExcludeSuperclassListeners.class)) {
                listeners.clear();
            }
            listeners.addAll(description.listeners());
        }
        listeners.addAll(0, defaults);
        return listeners;
    }

    private void addListener(Listener listener) {
        Deque<Class<?>> classes = new ArrayDeque<>();
        for (Class<?> type = listener.type(); type != null && type != Object.class; type = type.getSuperclass()) {
            classes.addFirst(type);
        }
        for (Class<?> type : classes) {
            Map<Class<? extends Annotation>, String> named = type == listener.type() ? listener.callbacks() : Map.of();
            add(entity.unit.descriptions.of(type), named, listener.type(), entity.unit.instances.of(listener.type()));
        }
    }

    /**
     * Adds the methods that one class declares.
     *
     * @param named those that a mapping file names, in the place of any that are annotated for the same event
     * @param leaf the class of the object that they are called on
     */
    private void add(
            ClassDescription owner,
            Map<Class<? extends Annotation>, String> named,
            Class<?> leaf,
            @Nullable Supplier<Object> listener) {
        Map<Class<? extends Annotation>, Method> methods = new HashMap<>();
        for (Method method : owner.type().getDeclaredMethods()) {
            for (Annotation annotation : method.isSynthetic()
                    ? List.<Annotation>of()
                    : owner.written(method).all()) {
                Class<? extends Annotation> event = annotation.annotationType();
                if (PHASES.containsKey(event) && !named.containsKey(event) && applies(method, listener != null)) {
                    Method rival = methods.put(event, method);
                    if (rival != null) {
                        throw new MappingFault(
                                owner.toString(),
                                "it has two @" + event.getSimpleName() + " methods, "
                                        + new TreeSet<>(List.of(rival.getName(), method.getName()))
                                        + ". Have one call the other");
                    }
                }
            }
        }
        for (Map.Entry<Class<? extends Annotation>, String> each : named.entrySet()) {
            methods.put(each.getKey(), named(owner.type(), each.getValue(), listener != null));
        }
        for (Map.Entry<Class<? extends Annotation>, Method> each : methods.entrySet()) {
            Method method = each.getValue();
            if (applies(method, listener != null) && !isOverridden(method, leaf)) {
                if (!method.trySetAccessible()) {
                    throw new MappingFault(
                            owner + "." + method.getName(),
                            "the callback cannot be called. Open its package to Athanor in module-info.java");
                }
                calls.computeIfAbsent(Objects.requireNonNull(PHASES.get(each.getKey())), phase -> new ArrayList<>())
                        .add(new Call(method, listener));
            }
        }
    }

    /** A listener that serves several entities may have methods for just some of them. */
    private boolean applies(Method method, boolean ofListener) {
        if (Modifier.isStatic(method.getModifiers()) || method.getParameterCount() != (ofListener ? 1 : 0)) {
            throw new MappingFault(
                    method.getDeclaringClass().getName() + "." + method.getName(),
                    ofListener
                            ? "a listener's callback is not static and takes the entity as its one parameter. Change its signature"
                            : "an entity's callback is not static and takes no parameters. Change its signature");
        }
        return !ofListener || method.getParameterTypes()[0].isAssignableFrom(entity.type.javaType());
    }

    private static Method named(Class<?> owner, String name, boolean ofListener) {
        List<String> known = new ArrayList<>();
        for (Class<?> type = owner; type != null && type != Object.class; type = type.getSuperclass()) {
            for (Method method : type.getDeclaredMethods()) {
                if (method.getName().equals(name)
                        && method.getParameterCount() == (ofListener ? 1 : 0)
                        && !method.isSynthetic()) {
                    return method;
                }
                known.add(method.getName());
            }
        }
        throw new MappingFault(
                owner.getName(),
                "a mapping file names the callback '" + name + "', but there is no such method with "
                        + (ofListener ? "one parameter." : "no parameters.") + Nearest.suggestion(name, known));
    }

    static boolean isOverridden(Method method, Class<?> leaf) {
        Class<?> declaring = method.getDeclaringClass();
        int modifiers = method.getModifiers();
        for (Class<?> type = leaf; type != declaring && !Modifier.isPrivate(modifiers); type = type.getSuperclass()) {
            boolean visible = Modifier.isPublic(modifiers)
                    || Modifier.isProtected(modifiers)
                    || type.getPackageName().equals(declaring.getPackageName());
            for (Method other : type.getDeclaredMethods()) {
                if (visible
                        && !other.isSynthetic()
                        && other.getName().equals(method.getName())
                        && Arrays.equals(other.getParameterTypes(), method.getParameterTypes())) {
                    return true;
                }
            }
        }
        return false;
    }
}
