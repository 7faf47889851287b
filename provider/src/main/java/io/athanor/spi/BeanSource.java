package io.athanor.spi;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Makes the application's entity listeners and converters as beans, so that they can inject.
 *
 * <pre>{@code
 * Optional<BeanSource.Bean<Audit>> audit = source.create(Audit.class, properties.get("jakarta.persistence.bean.manager"));
 * }</pre>
 */
public interface BeanSource {

    /**
     * Called when the instance is first needed, because a server starts its persistence units before its beans.
     *
     * @param container the unit's {@code jakarta.persistence.bean.manager} property, if it has one
     * @return empty if no container is running, in which case the class is made with its constructor
     */
    <T> Optional<Bean<T>> create(Class<T> type, @Nullable Object container);

    /**
     * An instance and the way to end it.
     *
     * @param destroy runs when the factory closes
     */
    record Bean<T>(T instance, Runnable destroy) {}
}
