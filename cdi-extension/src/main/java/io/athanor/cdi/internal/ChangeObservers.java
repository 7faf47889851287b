package io.athanor.cdi.internal;

import io.athanor.SessionFactory;
import io.athanor.cdi.Deleted;
import io.athanor.cdi.Inserted;
import io.athanor.cdi.Updated;
import io.athanor.events.EntityEvent;
import io.athanor.events.EntityPhase;
import io.athanor.events.Registration;
import io.athanor.spi.TransactionWatch;
import jakarta.enterprise.event.TransactionPhase;
import jakarta.enterprise.inject.Any;
import jakarta.enterprise.inject.spi.BeanManager;
import jakarta.enterprise.inject.spi.DefinitionException;
import jakarta.enterprise.inject.spi.ObserverMethod;
import jakarta.enterprise.inject.spi.ProcessObserverMethod;
import java.lang.annotation.Annotation;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Supplier;

/**
 * Tells observers of the entities that are inserted, updated and deleted. It calls them itself, because most rows are
 * written by the flush at commit, when JTA no longer lets the container wait for the outcome on an observer's behalf.
 */
final class ChangeObservers {
    private static final Map<Class<? extends Annotation>, EntityPhase> KINDS = Map.of(
            Inserted.class, EntityPhase.AFTER_INSERT,
            Updated.class, EntityPhase.AFTER_UPDATE,
            Deleted.class, EntityPhase.AFTER_DELETE);

    private final Queue<ObserverMethod<?>> observers = new ConcurrentLinkedQueue<>();

    /** Whether it is an observer of entity changes. */
    boolean offer(ProcessObserverMethod<?, ?> event) {
        ObserverMethod<?> observer = event.getObserverMethod();
        if (observer.getObservedQualifiers().stream().noneMatch(ChangeObservers::isKind)) {
            return false;
        }
        if (observer.isAsync()) {
            event.addDefinitionError(
                    new DefinitionException(
                            observer + " cannot be asynchronous, because an entity belongs to"
                                    + " its session's thread. Use @Observes(during = AFTER_SUCCESS), and fire an event of your own from there."));
        }
        observers.add(observer);
        return true;
    }

    private static boolean isKind(Annotation qualifier) {
        return KINDS.containsKey(qualifier.annotationType());
    }

    /** Returns what ends the listening. Any other qualifier on an observer picks the units that it hears. */
    Runnable listen(Unit unit, Supplier<SessionFactory> factory, BeanManager beans) {
        List<Registration> registrations = new ArrayList<>();
        observers.stream()
                .filter(observer -> observer.getObservedQualifiers().stream()
                        .allMatch(qualifier -> isKind(qualifier)
                                || qualifier instanceof Any
                                || unit.qualifiers().contains(qualifier)))
                .sorted(Comparator.comparingInt(ObserverMethod::getPriority))
                .forEach(observer -> listen(observer, factory.get(), beans, registrations));
        return () -> registrations.forEach(Registration::close);
    }

    private static <T> void listen(
            ObserverMethod<T> observer, SessionFactory factory, BeanManager beans, List<Registration> registrations) {
        @SuppressWarnings("unchecked") // The erasure of the observed type.
        Class<T> type = (Class<T>) erasure(observer.getObservedType());
        for (Annotation qualifier : observer.getObservedQualifiers()) {
            EntityPhase phase = KINDS.get(qualifier.annotationType());
            if (phase != null) {
                registrations.add(factory.events().onEntity(phase, type, event -> tell(observer, event, beans)));
            }
        }
    }

    private static <T> void tell(ObserverMethod<T> observer, EntityEvent<T> event, BeanManager beans) {
        T entity = event.entity();
        TransactionPhase phase = observer.getTransactionPhase();
        if (phase == TransactionPhase.IN_PROGRESS
                || !event.session()
                        .unwrap(TransactionWatch.class)
                        .watch(new Notification(phase, () -> observer.notify(entity), beans))) {
            observer.notify(entity);
        }
    }

    private static Class<?> erasure(Type type) {
        if (type instanceof ParameterizedType parameterized) {
            return erasure(parameterized.getRawType());
        } else if (type instanceof TypeVariable<?> variable) {
            return erasure(variable.getBounds()[0]);
        }
        return (Class<?>) type;
    }
}
