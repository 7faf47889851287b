package io.athanor.internal.mapping;

import io.athanor.events.EntityPhase;
import io.athanor.internal.mapping.source.ClassDescription;
import io.athanor.internal.mapping.source.MappingFault;
import io.athanor.internal.mapping.source.Overlays.Listener;
import io.athanor.internal.model.Attribute;
import io.athanor.internal.model.AttributePath;
import io.athanor.internal.model.EmbeddedMapping;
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
import java.lang.reflect.TypeVariable;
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

    /** A callback of an embeddable, which runs on an entity's value of it, if there is one. */
    private record OnEmbedded(AttributePath path, Call call) implements Consumer<Object> {
        @Override
        public void accept(Object entity) {
            Object value = path.get(entity);
            if (value != null) {
                call.accept(value);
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
            callbacks.add(description, description.namedCallbacks(), entity.type.javaType(), null, List.of());
        }
        callbacks.addEmbedded(entity.allAttributes(), List.of());
        return callbacks.calls;
    }

    /** The standard has no callbacks in embeddables. Hibernate runs them, after the entity's own. */
    private void addEmbedded(List<Attribute> attributes, List<Attribute> way) {
        for (Attribute attribute : attributes) {
            if (attribute.mapping() instanceof EmbeddedMapping embedded) {
                List<Attribute> steps = new ArrayList<>(way);
                steps.add(attribute);
                for (ClassDescription description : entity.unit.descriptions.lineage(embedded.javaType())) {
                    add(description, Map.of(), embedded.javaType(), null, steps);
                }
                addEmbedded(embedded.attributes(), steps);
            }
        }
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
            add(
                    entity.unit.descriptions.of(type),
                    named,
                    listener.type(),
                    entity.unit.instances.of(listener.type()),
                    List.of());
        }
    }

    /**
     * Adds the methods that one class declares.
     *
     * @param named those that a mapping file names, in the place of any that are annotated for the same event
     * @param leaf the class of the object that they are called on
     * @param way from the entity to that object, if it is an embedded value
     */
    private void add(
            ClassDescription owner,
            Map<Class<? extends Annotation>, String> named,
            Class<?> leaf,
            @Nullable Supplier<Object> listener,
            List<Attribute> way) {
        for (Map.Entry<Class<? extends Annotation>, Method> each :
                declared(owner, named, listener != null).entrySet()) {
            Method method = each.getValue();
            Method overrider = overrider(method, leaf);
            if (overrider != null) {
                warnIfNoCallback(overrider, each.getKey());
            } else if (applies(method, listener != null) && !isNarrowedByCallback(method, each.getKey(), leaf)) {
                if (!method.trySetAccessible()) {
                    throw new MappingFault(
                            owner + "." + method.getName(),
                            "the callback cannot be called. Open its package to Athanor in module-info.java");
                }
                Call call = new Call(method, listener);
                calls.computeIfAbsent(Objects.requireNonNull(PHASES.get(each.getKey())), phase -> new ArrayList<>())
                        .add(way.isEmpty() ? call : new OnEmbedded(new AttributePath(way), call));
            }
        }
    }

    /**
     * Whether a subclass of a generic listener overrides the method, with a narrower parameter, as a callback for the same
     * event. A call of either would run the overriding one.
     */
    private boolean isNarrowedByCallback(Method method, Class<? extends Annotation> event, Class<?> leaf) {
        if (method.getParameterCount() == 0 || !(method.getGenericParameterTypes()[0] instanceof TypeVariable)) {
            return false;
        }
        for (Class<?> type = leaf; type != method.getDeclaringClass(); type = type.getSuperclass()) {
            ClassDescription owner = entity.unit.descriptions.of(type);
            List<Method> named = Arrays.stream(type.getDeclaredMethods())
                    .filter(other -> other.getName().equals(method.getName()))
                    .toList();
            if (named.stream()
                            .anyMatch(other -> other.isBridge()
                                    && Arrays.equals(other.getParameterTypes(), method.getParameterTypes()))
                    && named.stream()
                            .anyMatch(other ->
                                    !other.isSynthetic() && owner.written(other).has(event))) {
                return true;
            }
        }
        return false;
    }

    /** The standard has neither of the two methods called. Other providers call the overriding one. */
    private void warnIfNoCallback(Method overrider, Class<? extends Annotation> event) {
        ClassDescription owner = entity.unit.descriptions.of(overrider.getDeclaringClass());
        if (!owner.written(overrider).has(event) && !owner.namedCallbacks().containsValue(overrider.getName())) {
            entity.unit.faults.warn(
                    owner + "." + overrider.getName(),
                    "it overrides a callback, so neither of the two runs for @" + event.getSimpleName()
                            + ". Add that annotation if it should");
        }
    }

    private Map<Class<? extends Annotation>, Method> declared(
            ClassDescription owner, Map<Class<? extends Annotation>, String> named, boolean ofListener) {
        Map<Class<? extends Annotation>, Method> methods = new HashMap<>();
        for (Method method : owner.type().getDeclaredMethods()) {
            for (Annotation annotation : method.isSynthetic()
                    ? List.<Annotation>of()
                    : owner.written(method).all()) {
                Class<? extends Annotation> event = annotation.annotationType();
                if (PHASES.containsKey(event) && !named.containsKey(event) && applies(method, ofListener)) {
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
            methods.put(each.getKey(), named(owner.type(), each.getValue(), ofListener));
        }
        return methods;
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

    /** The method that overrides another in objects of a class; null if none does. */
    static @Nullable Method overrider(Method method, Class<?> leaf) {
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
                    return other;
                }
            }
        }
        return null;
    }
}
