package io.athanor.internal.dialect.known;

import io.athanor.internal.dialect.Dialect;
import io.athanor.internal.dialect.derby.DerbyDialect;
import io.athanor.internal.dialect.h2.H2Dialect;
import io.athanor.internal.dialect.mariadb.MariaDbDialect;
import io.athanor.internal.dialect.postgresql.PostgreSqlDialect;
import jakarta.persistence.PersistenceException;
import java.sql.DatabaseMetaData;
import java.sql.SQLException;
import java.util.Locale;

/** Picks the dialect of a database. Only the classes of the one picked are loaded. */
public final class KnownDialects {

    private KnownDialects() {}

    /** @throws PersistenceException if the database is not supported */
    public static Dialect of(DatabaseMetaData database) throws SQLException {
        String product = database.getDatabaseProductName();
        // MySQL's driver calls every server MySQL, and shows what it is only in the version.
        if (product.equalsIgnoreCase("MariaDB")
                || (product.equalsIgnoreCase("MySQL")
                        && database.getDatabaseProductVersion().contains("MariaDB"))) {
            return MariaDbDialect.of(database);
        }
        return product.equalsIgnoreCase("H2") ? H2Dialect.of(database) : of(product, "");
    }

    /**
     * The dialect of a database as it is shipped, for a unit that does not connect to find out.
     *
     * @param product as {@link DatabaseMetaData#getDatabaseProductName} gives it
     * @param url the JDBC URL, whose options may change what the driver does; empty if it is not known
     */
    public static Dialect of(String product, String url) {
        return switch (product.toLowerCase(Locale.ROOT)) {
            case "apache derby", "derby" -> DerbyDialect.create();
            case "postgresql" -> PostgreSqlDialect.create();
            case "h2" -> H2Dialect.create();
            case "mariadb" -> MariaDbDialect.create(url);
            default ->
                throw new PersistenceException("The database '" + product
                        + "' is not supported. Athanor works with Apache Derby, PostgreSQL, H2 and MariaDB.");
        };
    }
}
