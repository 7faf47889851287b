package io.athanor.cdi.internal;

import io.athanor.Session;
import io.athanor.spi.Following;
import io.athanor.spi.JtaCoordinator;
import jakarta.enterprise.context.ConversationScoped;
import jakarta.enterprise.context.RequestScoped;
import jakarta.enterprise.context.spi.Context;
import jakarta.enterprise.inject.spi.Bean;
import jakarta.enterprise.inject.spi.BeanManager;
import jakarta.persistence.EntityManager;
import java.lang.annotation.Annotation;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The bean of a unit's contexts with a {@code <scope>}, which are told of the transactions that begin on their threads. */
record ScopedContext(Unit unit, Bean<?> bean, BeanManager beans, boolean inServer) {

    /** Empty if the unit has no scope, or if the application produces its sessions. */
    static Optional<ScopedContext> of(Unit unit, BeanManager beans, boolean inServer) {
        if (unit.scope() == null) {
            return Optional.empty();
        }
        Class<?> type = inServer ? EntityManager.class : Session.class;
        return beans.getBeans(type, unit.qualifiers().toArray(Annotation[]::new)).stream()
                .filter(bean -> bean.getScope() == unit.scope())
                .filter(bean -> inServer || UnitBeans.isSessionOf(unit, bean))
                .findFirst()
                .map(bean -> new ScopedContext(unit, bean, beans, inServer));
    }

    /** Has the context of the active scope follow the transaction that has just begun. */
    void follow() {
        for (Context scope : beans.getContexts(bean.getScope())) {
            if (scope.isActive() && instance(scope) instanceof EntityManager session && session.isOpen()) {
                Following following = session.unwrap(Following.class);
                if (isForOneThread() || following.isOfThisThread()) {
                    following.follow();
                }
            }
        }
    }

    private boolean isForOneThread() {
        return bean.getScope() == RequestScoped.class || bean.getScope() == ConversationScoped.class;
    }

    /** A request's context is made now, or else one that an inner transaction makes would not know of this one. */
    private @Nullable Object instance(Context scope) {
        Object live = scope.get(bean);
        if (live != null
                || inServer
                || bean.getScope() != RequestScoped.class
                || !unit.hasStartedJta()
                || !unit.factory().isOpen()) {
            return live;
        }
        return unit.factory()
                .unwrap(JtaCoordinator.class)
                .outsideTransaction(() -> ContainerBeans.instance(bean, beans));
    }
}
