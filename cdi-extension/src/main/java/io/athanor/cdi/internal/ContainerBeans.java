package io.athanor.cdi.internal;

import io.athanor.spi.BeanSource;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.context.spi.CreationalContext;
import jakarta.enterprise.inject.Any;
import jakarta.enterprise.inject.spi.BeanManager;
import jakarta.enterprise.inject.spi.CDI;
import jakarta.enterprise.inject.spi.Unmanaged;
import jakarta.inject.Singleton;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Makes listeners, converters and validators with their injections. One that is an application-wide bean is that very
 * instance; of any other class each unit gets an instance of its own, as the standard has it.
 */
public final class ContainerBeans implements BeanSource {

    /** For {@link java.util.ServiceLoader}. */
    public ContainerBeans() {}

    @Override
    public <T> Optional<BeanSource.Bean<T>> create(Class<T> type, @Nullable Object container) {
        return beanManager(container).map(beans -> create(type, beans));
    }

    private static Optional<BeanManager> beanManager(@Nullable Object container) {
        try {
            return Optional.of(
                    container instanceof BeanManager given
                            ? given
                            : CDI.current().getBeanManager());
        } catch (IllegalStateException notRunning) {
            return Optional.empty();
        }
    }

    static <T> BeanSource.Bean<T> create(Class<T> type, BeanManager beans) {
        for (jakarta.enterprise.inject.spi.Bean<?> bean : beans.getBeans(type, Any.Literal.INSTANCE)) {
            if (bean.getBeanClass() == type
                    && (bean.getScope() == ApplicationScoped.class || bean.getScope() == Singleton.class)) {
                return new BeanSource.Bean<>(type.cast(instance(bean, beans)), () -> {});
            }
        }
        Unmanaged.UnmanagedInstance<T> own =
                new Unmanaged<>(beans, type).newInstance().produce().inject().postConstruct();
        return new BeanSource.Bean<>(own.get(), () -> own.preDestroy().dispose());
    }

    /** Not a client proxy, on which a private callback method would find empty fields. */
    static <T> T instance(jakarta.enterprise.inject.spi.Bean<T> bean, BeanManager beans) {
        CreationalContext<T> creation = beans.createCreationalContext(bean);
        return beans.getContext(bean.getScope()).get(bean, creation);
    }

    static boolean hasClass(String name) {
        try {
            // An optional library may be on the class path while this is a named module.
            Class<?> type = Class.forName(name, false, ContainerBeans.class.getClassLoader());
            ContainerBeans.class.getModule().addReads(type.getModule());
            return true;
        } catch (ClassNotFoundException e) {
            return false;
        }
    }
}
