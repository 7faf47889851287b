package io.athanor.jta;

import io.athanor.jta.narayana.EmbeddedNarayana;
import io.athanor.spi.JtaCoordinator;
import io.athanor.spi.JtaPlatform;
import jakarta.persistence.PersistenceException;
import jakarta.transaction.TransactionManager;
import jakarta.transaction.TransactionSynchronizationRegistry;
import java.util.List;
import javax.naming.InitialContext;
import javax.naming.NamingException;
import org.jspecify.annotations.Nullable;

/** Finds the transaction manager for a unit. */
public final class TransactionManagers implements JtaPlatform {
    private static final List<String> MANAGER_NAMES = List.of(
            "java:jboss/TransactionManager", "java:appserver/TransactionManager", "java:comp/TransactionManager");

    // WildFly does not offer the standard name while it creates a factory.
    private static final List<String> REGISTRY_NAMES =
            List.of("java:jboss/TransactionSynchronizationRegistry", "java:comp/TransactionSynchronizationRegistry");

    /** For {@link java.util.ServiceLoader}. */
    public TransactionManagers() {}

    @Override
    public JtaCoordinator open(Options options) {
        TransactionManager manager =
                options.manager() == null ? lookUp(MANAGER_NAMES, TransactionManager.class) : given(options.manager());
        if (manager != null) {
            return new UnitCoordinator(manager, registryOf(manager), null);
        }
        requireNarayana();
        EmbeddedNarayana narayana = EmbeddedNarayana.join(options.log(), options.node());
        return new UnitCoordinator(narayana.manager(), narayana.registry(), narayana);
    }

    private static TransactionManager given(Object setting) {
        TransactionManager manager = setting instanceof TransactionManager itself
                ? itself
                : lookUp(List.of(setting.toString().strip()), TransactionManager.class);
        if (manager == null) {
            throw new PersistenceException("athanor.transaction-manager is '" + setting
                    + "', which is neither a jakarta.transaction.TransactionManager nor the JNDI name of one.");
        }
        return manager;
    }

    private static TransactionSynchronizationRegistry registryOf(TransactionManager manager) {
        TransactionSynchronizationRegistry registry = manager instanceof TransactionSynchronizationRegistry both
                ? both
                : lookUp(REGISTRY_NAMES, TransactionSynchronizationRegistry.class);
        return registry == null ? new PlainRegistry(manager) : registry;
    }

    @SuppressWarnings("BanJNDI") // The names are fixed, or are the unit's own settings.
    private static <T> @Nullable T lookUp(List<String> names, Class<T> type) {
        for (String name : names) {
            try {
                Object found = InitialContext.doLookup(name);
                if (type.isInstance(found)) {
                    return type.cast(found);
                }
            } catch (NamingException e) {
                System.getLogger("io.athanor.jta").log(System.Logger.Level.TRACE, "Nothing is bound to {0}", name);
            }
        }
        return null;
    }

    static void requireNarayana() {
        try {
            Class<?> narayana = Class.forName(
                    "com.arjuna.ats.jta.TransactionManager", false, TransactionManagers.class.getClassLoader());
            // It may be on the class path while this is a named module.
            TransactionManagers.class.getModule().addReads(narayana.getModule());
            Class.forName("org.jboss.logging.Logger", false, TransactionManagers.class.getClassLoader());
        } catch (ClassNotFoundException e) {
            throw new PersistenceException(
                    "The unit's transaction type is JTA, but there is no transaction manager. In Java SE add"
                            + " org.jboss.narayana.jta:narayana-jta and org.jboss.logging:jboss-logging, or hand over"
                            + " another manager as athanor.transaction-manager.",
                    e);
        }
    }
}
