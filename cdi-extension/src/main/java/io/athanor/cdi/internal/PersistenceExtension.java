package io.athanor.cdi.internal;

import io.athanor.AthanorPersistenceProvider;
import io.athanor.cdi.internal.context.ExtendedContexts;
import io.athanor.internal.boot.ContainerAccess;
import io.athanor.internal.boot.PersistenceXml;
import io.athanor.jta.Beginnings;
import io.athanor.jta.StandaloneContainer;
import jakarta.annotation.Priority;
import jakarta.enterprise.context.Initialized;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.inject.spi.AfterBeanDiscovery;
import jakarta.enterprise.inject.spi.AfterDeploymentValidation;
import jakarta.enterprise.inject.spi.BeanManager;
import jakarta.enterprise.inject.spi.BeforeBeanDiscovery;
import jakarta.enterprise.inject.spi.BeforeShutdown;
import jakarta.enterprise.inject.spi.Extension;
import jakarta.enterprise.inject.spi.ProcessAnnotatedType;
import jakarta.enterprise.inject.spi.ProcessInjectionTarget;
import jakarta.enterprise.inject.spi.ProcessObserverMethod;
import jakarta.enterprise.inject.spi.WithAnnotations;
import jakarta.interceptor.Interceptor;
import jakarta.persistence.PersistenceContext;
import jakarta.persistence.PersistenceException;
import jakarta.transaction.TransactionScoped;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import javax.naming.InitialContext;
import javax.naming.NamingException;

/**
 * Brings Athanor's units into CDI. A Jakarta EE server makes the factories and the standard beans itself, so there this
 * only adds Athanor's own types and events; in Java SE it does the server's part as well.
 */
public class PersistenceExtension implements Extension {
    private final List<Unit> units = new ArrayList<>();
    private final ChangeObservers changeObservers = new ChangeObservers();
    private final ExtendedContexts extendedContexts = new ExtendedContexts();
    private volatile List<ScopedContext> scopedContexts = List.of();
    private boolean inServer;
    private Runnable stopListening = () -> {};
    private Runnable leaveNarayana = () -> {};

    /** For the container. */
    public PersistenceExtension() {}

    void findUnits(@Observes BeforeBeanDiscovery event, BeanManager beans) {
        inServer = isServer();
        ContainerAccess.grant(beans.getClass().getModule());
        ClassLoader loader = Objects.requireNonNullElse(
                Thread.currentThread().getContextClassLoader(), PersistenceExtension.class.getClassLoader());
        for (PersistenceXml.Summary unit : PersistenceXml.units(loader)) {
            // A server gives a unit that names no provider to its own.
            if (unit.provider().equals(AthanorPersistenceProvider.class.getName())
                    || (unit.provider().isEmpty() && !inServer)) {
                units.add(new Unit(unit, loader, beans));
            }
        }
        if (!inServer) {
            event.addAnnotatedType(JoinExtendedContexts.class, JoinExtendedContexts.class.getName());
        }
    }

    @SuppressWarnings("BanJNDI") // Fixed, local names.
    private static boolean isServer() {
        for (String name : List.of(
                "java:jboss/TransactionManager",
                "java:appserver/TransactionManager",
                "java:comp/TransactionSynchronizationRegistry")) {
            try {
                return InitialContext.doLookup(name) != null;
            } catch (NamingException e) {
                System.getLogger("io.athanor.cdi").log(System.Logger.Level.TRACE, "Nothing is bound to {0}", name);
            }
        }
        return false;
    }

    <T> void interceptExtendedContexts(
            @Observes @WithAnnotations(PersistenceContext.class) ProcessAnnotatedType<T> event) {
        if (!inServer && ResourcePoint.of(event.getAnnotatedType()).stream().anyMatch(ResourcePoint::isExtended)) {
            event.configureAnnotatedType().add(JoinExtendedContexts.BINDING);
        }
    }

    <T> void injectResources(@Observes ProcessInjectionTarget<T> event) {
        try {
            List<ResourcePoint> points = inServer ? List.of() : ResourcePoint.of(event.getAnnotatedType());
            if (!points.isEmpty()) {
                event.setInjectionTarget(
                        new ResourceInjection<>(event.getInjectionTarget(), points, units, extendedContexts));
            }
        } catch (PersistenceException e) {
            event.addDefinitionError(e);
        }
    }

    <T> void findObservers(@Observes ProcessObserverMethod<T, ?> event, BeanManager beans) {
        if (!changeObservers.offer(event) && !inServer && Narayana.isPresent()) {
            TransactionalObservers.defer(event, beans);
        }
    }

    /** Late, so that the beans which others add are there to be seen. */
    void addBeans(
            @Observes @Priority(Interceptor.Priority.PLATFORM_AFTER) AfterBeanDiscovery event, BeanManager beans) {
        for (Unit unit : units) {
            new UnitBeans(unit, event, beans, inServer).add();
        }
        if (!inServer && Narayana.isPresent()) {
            Narayana.addUserTransaction(event, beans, extendedContexts::adopt);
        }
    }

    void start(@Observes AfterDeploymentValidation event, BeanManager beans) {
        try {
            for (Unit unit : units) {
                unit.start(factory -> changeObservers.listen(unit, factory, beans));
            }
            scopedContexts = units.stream()
                    .flatMap(unit -> ScopedContext.of(unit, beans, inServer).stream())
                    .toList();
            stopListening = Beginnings.listen(() -> {
                follow();
                extendedContexts.adopt();
            });
            if (!inServer && Narayana.isPresent() && units.stream().noneMatch(Unit::hasStartedJta)) {
                leaveNarayana = StandaloneContainer.useNarayana();
            }
        } catch (RuntimeException e) {
            stop();
            event.addDeploymentProblem(e);
        }
    }

    void transactionBegun(@Observes @Initialized(TransactionScoped.class) Object event) {
        follow();
    }

    private void follow() {
        scopedContexts.forEach(ScopedContext::follow);
        extendedContexts.follow();
    }

    void stop(@Observes BeforeShutdown event) {
        stop();
    }

    private void stop() {
        stopListening.run();
        scopedContexts = List.of();
        for (Unit unit : units) {
            try {
                unit.stop();
            } catch (RuntimeException e) {
                System.getLogger("io.athanor.cdi")
                        .log(System.Logger.Level.WARNING, "The unit '" + unit.name() + "' did not close cleanly", e);
            }
        }
        leaveNarayana.run();
        leaveNarayana = () -> {};
    }

    ExtendedContexts extendedContexts() {
        return extendedContexts;
    }
}
