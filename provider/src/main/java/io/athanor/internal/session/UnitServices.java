package io.athanor.internal.session;

import io.athanor.internal.config.Settings;
import io.athanor.internal.jdbc.Database;
import io.athanor.internal.mapping.ModelAdditions;
import io.athanor.internal.model.Model;
import io.athanor.internal.transaction.Transactions;
import jakarta.persistence.PersistenceUnitTransactionType;
import jakarta.persistence.SchemaManager;
import jakarta.persistence.ValidationMode;
import java.util.List;

/**
 * What boot hands to a factory.
 *
 * @param resources closed with the factory
 */
public record UnitServices(
        String name,
        Settings settings,
        ModelAdditions mappings,
        Database database,
        Transactions transactions,
        SchemaManager schemaManager,
        PersistenceUnitTransactionType transactionType,
        ValidationMode validationMode,
        List<AutoCloseable> resources) {

    public Model model() {
        return mappings.model();
    }
}
