package io.athanor.cdi.internal;

import io.athanor.cdi.internal.context.ExtendedContexts;
import jakarta.enterprise.context.spi.CreationalContext;
import jakarta.enterprise.inject.spi.InjectionPoint;
import jakarta.enterprise.inject.spi.InjectionTarget;
import jakarta.persistence.PersistenceContext;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Fills a bean's {@code @PersistenceContext} and {@code @PersistenceUnit} members, ahead of its other injections. */
final class ResourceInjection<T> implements InjectionTarget<T> {
    private final InjectionTarget<T> target;
    private final Map<ResourcePoint, Unit> points = new LinkedHashMap<>();
    private final ExtendedContexts extended;

    ResourceInjection(
            InjectionTarget<T> target, List<ResourcePoint> points, List<Unit> units, ExtendedContexts extended) {
        this.target = target;
        this.extended = extended;
        points.forEach(point -> this.points.put(point, point.unitAmong(units)));
    }

    @Override
    public void inject(T instance, CreationalContext<T> creation) {
        extended.whileInjecting(instance, () -> {
            points.forEach((point, unit) -> point.inject(instance, resource(instance, point, unit)));
            target.inject(instance, creation);
        });
    }

    private Object resource(T instance, ResourcePoint point, Unit unit) {
        PersistenceContext context = point.context();
        if (context == null) {
            return unit.factory();
        }
        return point.isExtended()
                ? extended.sessionFor(instance, unit.contexts(), context.synchronization(), point.properties())
                : unit.contexts().perTransaction(context.synchronization(), point.properties());
    }

    @Override
    public void preDestroy(T instance) {
        try {
            target.preDestroy(instance);
        } finally {
            extended.release(instance);
        }
    }

    @Override
    public void postConstruct(T instance) {
        target.postConstruct(instance);
    }

    @Override
    public T produce(CreationalContext<T> creation) {
        return target.produce(creation);
    }

    @Override
    public void dispose(T instance) {
        target.dispose(instance);
    }

    @Override
    public Set<InjectionPoint> getInjectionPoints() {
        return target.getInjectionPoints();
    }
}
