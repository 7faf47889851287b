package io.athanor.cdi.internal;

import io.athanor.AthanorPersistenceProvider;
import io.athanor.SessionFactory;
import io.athanor.cdi.internal.context.Contexts;
import io.athanor.internal.boot.PersistenceXml;
import jakarta.enterprise.context.NormalScope;
import jakarta.enterprise.inject.Default;
import jakarta.enterprise.inject.spi.Bean;
import jakarta.enterprise.inject.spi.BeanManager;
import jakarta.enterprise.inject.spi.DefinitionException;
import jakarta.inject.Qualifier;
import jakarta.inject.Scope;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.PersistenceUnitTransactionType;
import jakarta.transaction.TransactionScoped;
import java.lang.annotation.Annotation;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A persistence unit as CDI sees it: its qualifiers, its scope and its factory. */
final class Unit {
    private final String name;
    private final Set<Annotation> qualifiers = new LinkedHashSet<>();
    private final @Nullable Class<? extends Annotation> scope;
    private final ClassLoader loader;
    private final BeanManager beans;
    private final ReentrantLock lock = new ReentrantLock();
    private final List<Runnable> closers = new ArrayList<>();
    private boolean factoryIsBean;
    private volatile @Nullable Contexts contexts;

    Unit(PersistenceXml.Summary declared, ClassLoader loader, BeanManager beans) {
        this.name = declared.name();
        this.loader = loader;
        this.beans = beans;
        for (String qualifier : declared.qualifiers()) {
            qualifiers.add(Annotations.withDefaults(annotation(qualifier, "qualifier", List.of(Qualifier.class))));
        }
        if (qualifiers.isEmpty()) {
            qualifiers.add(Default.Literal.INSTANCE);
        }
        boolean perTransaction =
                declared.scope().isEmpty() || declared.scope().equals(TransactionScoped.class.getName());
        this.scope =
                perTransaction ? null : annotation(declared.scope(), "scope", List.of(Scope.class, NormalScope.class));
    }

    private Class<? extends Annotation> annotation(
            String className, String element, List<Class<? extends Annotation>> marks) {
        String fault = "The <" + element + "> of the persistence unit '" + name + "' is " + className + ", which ";
        try {
            Class<?> type = Class.forName(className, false, loader);
            if (marks.stream().noneMatch(type::isAnnotationPresent)) {
                throw new DefinitionException(fault + "is not a CDI " + element + " annotation.");
            }
            return type.asSubclass(Annotation.class);
        } catch (ClassNotFoundException e) {
            throw new DefinitionException(
                    fault + "is not on the class path. Give its full name, with $ before a nested one.", e);
        }
    }

    String name() {
        return name;
    }

    Set<Annotation> qualifiers() {
        return qualifiers;
    }

    /** The scope of its persistence contexts; null for one to each transaction. */
    @Nullable
    Class<? extends Annotation> scope() {
        return scope;
    }

    /** The server or the application makes the factory, and closes it. */
    void useFactoryBean() {
        factoryIsBean = true;
    }

    /** The instance of someone else's bean for this unit. A client proxy would answer {@code unwrap} with itself. */
    <T> T bean(Class<T> type) {
        Bean<?> bean = beans.resolve(beans.getBeans(type, qualifiers.toArray(Annotation[]::new)));
        if (bean == null) {
            throw new IllegalStateException("The server has no " + type.getSimpleName() + " bean for the unit '" + name
                    + "'. It must implement Jakarta EE 11.");
        }
        return type.cast(ContainerBeans.instance(bean, beans));
    }

    /** Opens a factory of our own now, so that its faults fail the deployment, and has any factory listened to. */
    void start(Function<Supplier<SessionFactory>, Runnable> listen) {
        if (!factoryIsBean) {
            contexts();
        }
        closers.add(0, listen.apply(this::factory));
    }

    /** Whether it is open and has a transaction manager, which it has then set up. */
    boolean hasStartedJta() {
        Contexts known = contexts;
        return known != null && known.factory().getTransactionType() == PersistenceUnitTransactionType.JTA;
    }

    SessionFactory factory() {
        return contexts().factory();
    }

    Contexts contexts() {
        Contexts known = contexts;
        if (known != null) {
            return known;
        }
        lock.lock();
        try {
            known = contexts == null ? Contexts.of(openFactory()) : contexts;
            contexts = known;
            return known;
        } finally {
            lock.unlock();
        }
    }

    private SessionFactory openFactory() {
        if (factoryIsBean) {
            return bean(EntityManagerFactory.class).unwrap(SessionFactory.class);
        }
        Map<String, Object> properties = new HashMap<>(Map.of("jakarta.persistence.bean.manager", beans));
        if (ContainerBeans.hasClass("jakarta.validation.Validation")) {
            InjectingValidators.offer(beans, loader, properties, closers);
        }
        Thread thread = Thread.currentThread();
        ClassLoader previous = thread.getContextClassLoader();
        thread.setContextClassLoader(loader);
        try {
            EntityManagerFactory factory = Objects.requireNonNull(
                    new AthanorPersistenceProvider().createEntityManagerFactory(name, properties));
            closers.add(0, () -> {
                if (factory.isOpen()) {
                    factory.close();
                }
            });
            return SessionFactory.of(factory);
        } finally {
            thread.setContextClassLoader(previous);
        }
    }

    void stop() {
        while (!closers.isEmpty()) {
            closers.remove(0).run();
        }
    }
}
