package io.athanor.internal.boot;

import io.athanor.internal.config.Settings;
import io.athanor.internal.jdbc.Catalog;
import io.athanor.internal.jdbc.Database;
import io.athanor.internal.model.Model;
import io.athanor.internal.sql.Identifier;
import io.athanor.internal.sql.QualifiedName;
import io.athanor.internal.sql.ddl.TableDefinition;
import jakarta.persistence.PersistenceConfiguration;
import java.lang.System.Logger.Level;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Notices a unit that asks for delimited identifiers while its tables were created without quotes. On a database that
 * folds names to another case than the mapping's, no statement of such a unit could work.
 */
final class FoldedTables {

    private FoldedTables() {}

    /** Whether none of the tables exists as the model spells it, and some do as the database folds it. */
    static boolean found(Model model, Database database, Settings settings) {
        String action = settings.text(PersistenceConfiguration.SCHEMAGEN_DATABASE_ACTION);
        String scripts = settings.text(PersistenceConfiguration.SCHEMAGEN_SCRIPTS_ACTION);
        if (!namesDatabase(settings)
                || (action != null && !action.matches("(?i)none|validate"))
                || (scripts != null && !scripts.matches("(?i)none"))) {
            return false;
        }
        List<QualifiedName> tables =
                model.schema().tables().stream().map(TableDefinition::name).toList();
        boolean folded = database.inOwnTransaction(runner -> {
            Catalog catalog = new Catalog(runner);
            return tables.stream().noneMatch(catalog::hasTable)
                    && tables.stream().map(FoldedTables::unquoted).anyMatch(catalog::hasTable);
        });
        if (folded) {
            System.getLogger("io.athanor.boot")
                    .log(
                            Level.WARNING,
                            "The unit has <delimited-identifiers/>, but its tables were"
                                    + " created without quotes, so their names are used without. Remove the element, or create the tables anew.");
        }
        return folded;
    }

    /** A unit may start with only the product's name, to be looked at. */
    private static boolean namesDatabase(Settings settings) {
        return Stream.of(
                        PersistenceConfiguration.JDBC_URL,
                        PersistenceConfiguration.JDBC_DATASOURCE,
                        Settings.JTA_DATA_SOURCE,
                        Settings.NON_JTA_DATA_SOURCE)
                .anyMatch(name -> settings.get(name) != null);
    }

    private static QualifiedName unquoted(QualifiedName table) {
        return new QualifiedName(
                unquoted(table.catalog()),
                unquoted(table.schema()),
                new Identifier(table.name().text(), false));
    }

    private static @Nullable Identifier unquoted(@Nullable Identifier name) {
        return name == null ? null : new Identifier(name.text(), false);
    }
}
