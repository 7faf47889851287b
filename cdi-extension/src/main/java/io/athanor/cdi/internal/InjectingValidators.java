package io.athanor.cdi.internal;

import io.athanor.cdi.internal.context.Proxies;
import io.athanor.spi.BeanSource;
import jakarta.enterprise.inject.Instance;
import jakarta.enterprise.inject.spi.BeanManager;
import jakarta.persistence.PersistenceConfiguration;
import jakarta.validation.ConstraintValidator;
import jakarta.validation.ConstraintValidatorFactory;
import jakarta.validation.Validation;
import jakarta.validation.ValidatorFactory;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** Gives a unit in Java SE what a server does: a validator factory whose constraint validators can inject. */
final class InjectingValidators implements ConstraintValidatorFactory {
    private final BeanManager beans;
    private final Map<Object, Runnable> destroyers = Collections.synchronizedMap(new IdentityHashMap<>());
    private final AtomicReference<@Nullable ValidatorFactory> factory = new AtomicReference<>();

    private InjectingValidators(BeanManager beans) {
        this.beans = beans;
    }

    /** The factory is built on first use, since that is slow and a unit may not validate at all. */
    static void offer(BeanManager beans, ClassLoader loader, Map<String, Object> properties, List<Runnable> closers) {
        Instance<ValidatorFactory> applications = beans.createInstance().select(ValidatorFactory.class);
        if (applications.isResolvable()) {
            properties.put(PersistenceConfiguration.VALIDATION_FACTORY, applications.get());
        } else if (loader.getResource("META-INF/services/jakarta.validation.spi.ValidationProvider") != null) {
            InjectingValidators validators = new InjectingValidators(beans);
            properties.put(
                    PersistenceConfiguration.VALIDATION_FACTORY,
                    Proxies.of(
                            ValidatorFactory.class,
                            (proxy, method, arguments) -> Proxies.call(validators.factory(), method, arguments)));
            closers.add(validators::close);
        }
    }

    private ValidatorFactory factory() {
        return Objects.requireNonNull(factory.updateAndGet(known -> known != null
                ? known
                : Validation.byDefaultProvider()
                        .configure()
                        .constraintValidatorFactory(this)
                        .buildValidatorFactory()));
    }

    private void close() {
        ValidatorFactory built = factory.getAndSet(null);
        if (built != null) {
            built.close();
        }
    }

    @Override
    public <T extends ConstraintValidator<?, ?>> T getInstance(Class<T> type) {
        BeanSource.Bean<T> bean = ContainerBeans.create(type, beans);
        destroyers.put(bean.instance(), bean.destroy());
        return bean.instance();
    }

    @Override
    public void releaseInstance(ConstraintValidator<?, ?> validator) {
        Runnable destroy = destroyers.remove(validator);
        if (destroy != null) {
            destroy.run();
        }
    }
}
