package io.athanor;

import io.athanor.internal.boot.Boot;
import io.athanor.internal.boot.PersistenceXml;
import io.athanor.internal.boot.UnitDescriptor;
import io.athanor.internal.enhance.LoadTimeEnhancer;
import io.athanor.internal.state.LoadStates;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.Persistence;
import jakarta.persistence.PersistenceConfiguration;
import jakarta.persistence.spi.PersistenceProvider;
import jakarta.persistence.spi.PersistenceUnitInfo;
import jakarta.persistence.spi.ProviderUtil;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Athanor's entry point. It is found on the class path; name it only where another provider is there too.
 *
 * <pre>{@code
 * <persistence-unit name="shop">
 *   <provider>io.athanor.AthanorPersistenceProvider</provider>
 * </persistence-unit>
 * }</pre>
 */
public final class AthanorPersistenceProvider implements PersistenceProvider {

    /** Called by {@link Persistence} or by a container. */
    public AthanorPersistenceProvider() {}

    /** Returns null if there is no such unit, or if it names another provider. */
    @Override
    public @Nullable EntityManagerFactory createEntityManagerFactory(String name, @Nullable Map<?, ?> properties) {

        UnitDescriptor unit = PersistenceXml.find(name, properties, getClass());
        return unit == null ? null : Boot.startStandalone(unit, properties);
    }

    /** Returns null if the configuration names another provider. */
    @Override
    public @Nullable EntityManagerFactory createEntityManagerFactory(PersistenceConfiguration configuration) {
        return UnitDescriptor.isFor(getClass(), configuration.provider(), configuration.properties())
                ? Boot.startStandalone(UnitDescriptor.of(configuration), null)
                : null;
    }

    @Override
    public EntityManagerFactory createContainerEntityManagerFactory(
            PersistenceUnitInfo info, @Nullable Map<?, ?> properties) {
        try {
            info.addTransformer(new LoadTimeEnhancer());
        } catch (IllegalStateException | UnsupportedOperationException cannotTransform) {
            // Spring without a weaver, for one. A mapping that needs enhancement then says so.
        }
        return Boot.start(UnitDescriptor.of(info), properties);
    }

    @Override
    public void generateSchema(PersistenceUnitInfo info, @Nullable Map<?, ?> properties) {
        Boot.generateSchema(UnitDescriptor.of(info), properties);
    }

    @Override
    public boolean generateSchema(String name, @Nullable Map<?, ?> properties) {
        UnitDescriptor unit = PersistenceXml.find(name, properties, getClass());
        if (unit != null) {
            Boot.generateSchema(unit, properties);
        }
        return unit != null;
    }

    @Override
    public ProviderUtil getProviderUtil() {
        return new LoadStates();
    }
}
