package io.athanor.cdi.internal;

import io.athanor.Session;
import io.athanor.SessionFactory;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.context.Dependent;
import jakarta.enterprise.inject.Any;
import jakarta.enterprise.inject.spi.AfterBeanDiscovery;
import jakarta.enterprise.inject.spi.Bean;
import jakarta.enterprise.inject.spi.BeanManager;
import jakarta.enterprise.inject.spi.PassivationCapable;
import jakarta.enterprise.inject.spi.configurator.BeanConfigurator;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.PersistenceUnitUtil;
import jakarta.persistence.SchemaManager;
import jakarta.persistence.SynchronizationType;
import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.metamodel.Metamodel;
import java.lang.annotation.Annotation;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;

/** Adds the beans of one unit, apart from those that the server or the application's own producers supply. */
record UnitBeans(Unit unit, AfterBeanDiscovery event, BeanManager beans, boolean inServer) {

    void add() {
        if (!lacks(EntityManagerFactory.class)) {
            unit.useFactoryBean();
        }
        add(
                SessionFactory.class,
                EntityManagerFactory.class,
                bean -> bean.scope(ApplicationScoped.class).createWith(unused -> unit.factory()));
        add(Session.class, EntityManager.class, this::configureSession);
        addPart(CriteriaBuilder.class, SessionFactory::getCriteriaBuilder);
        addPart(Metamodel.class, SessionFactory::getMetamodel);
        addPart(jakarta.persistence.Cache.class, SessionFactory::getCache);
        addPart(PersistenceUnitUtil.class, SessionFactory::getPersistenceUnitUtil);
        addPart(SchemaManager.class, SessionFactory::getSchemaManager);
    }

    private void configureSession(BeanConfigurator<Session> bean) {
        Class<? extends Annotation> scope = unit.scope();
        bean.scope(scope == null ? ApplicationScoped.class : scope);
        if (inServer) {
            // The server's context is the one that @PersistenceContext and EntityManager beans share.
            Supplier<Session> servers = () -> unit.bean(EntityManager.class).unwrap(Session.class);
            bean.createWith(unused -> scope == null ? unit.contexts().following(servers) : servers.get());
        } else if (scope == null) {
            bean.createWith(unused -> unit.contexts().perTransaction(SynchronizationType.SYNCHRONIZED, Map.of()));
        } else {
            bean.createWith(unused -> unit.factory().openSession()).destroyWith((session, unused) -> {
                if (session.isOpen()) {
                    session.close();
                }
            });
        }
    }

    private <T> void addPart(Class<T> type, Function<SessionFactory, T> part) {
        if (lacks(type)) {
            this.<T>bean(type).scope(Dependent.class).createWith(unused -> part.apply(unit.factory()));
        }
    }

    private <T> void add(Class<T> own, Class<? super T> standard, Consumer<BeanConfigurator<T>> configure) {
        if (isSupplied(own)) {
            return;
        }
        BeanConfigurator<T> bean = bean(own);
        if (lacks(standard)) {
            bean.addType(standard);
        }
        configure.accept(bean);
    }

    private <T> BeanConfigurator<T> bean(Class<T> type) {
        return event.<T>addBean()
                .id(id(type, unit))
                .beanClass(PersistenceExtension.class)
                .types(type, Object.class)
                .qualifiers(unit.qualifiers())
                .addQualifier(Any.Literal.INSTANCE);
    }

    private static String id(Class<?> type, Unit unit) {
        return type.getName() + " of the persistence unit " + unit.name();
    }

    static boolean isSessionOf(Unit unit, Bean<?> bean) {
        return bean instanceof PassivationCapable named && named.getId().equals(id(Session.class, unit));
    }

    /** A server's beans cannot be seen at this stage, but it has all the standard ones. */
    private boolean lacks(Class<?> standardType) {
        return !inServer && !isSupplied(standardType);
    }

    /** Another unit's beans do not count: two units without qualifiers must make an injection ambiguous. */
    private boolean isSupplied(Class<?> type) {
        return beans.getBeans(type, unit.qualifiers().toArray(Annotation[]::new)).stream()
                .anyMatch(bean -> bean.getBeanClass() != PersistenceExtension.class);
    }
}
