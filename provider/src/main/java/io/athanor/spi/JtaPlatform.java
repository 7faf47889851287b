package io.athanor.spi;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * Finds or starts the transaction manager of a JTA unit.
 *
 * <pre>{@code
 * try (JtaCoordinator jta = platform.open(new JtaPlatform.Options(null, Path.of("transactions"), null))) {
 *     jta.inTransaction(work);
 * }
 * }</pre>
 */
public interface JtaPlatform {

    /** Called as a unit starts. The unit closes the result. */
    JtaCoordinator open(Options options);

    /**
     * The unit's settings.
     *
     * @param manager a transaction manager or its JNDI name, or null to find one
     * @param log the folder for the log of a manager that has to be started, or null for the default
     * @param node the name under which such a manager owns its transactions, or null for one kept with the log
     */
    record Options(
            @Nullable Object manager,
            @Nullable Path log,
            @Nullable String node) {}
}
