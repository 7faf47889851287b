package io.athanor.internal.jdbc;

import io.athanor.internal.dialect.Dialect;
import io.athanor.internal.sql.Identifier;
import io.athanor.internal.sql.QualifiedName;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A table's name as JDBC's metadata takes it. Of catalog and schema, only the one that the database goes by is set. */
record TablePlace(@Nullable String catalog, @Nullable String schema, String name) {

    static TablePlace of(QualifiedName table, Connection connection, Dialect dialect) throws SQLException {
        DatabaseMetaData database = connection.getMetaData();
        String name = stored(table.name(), database, dialect);
        Identifier given =
                table.schema() == null && dialect.ddl().schemasAreCatalogs() ? table.catalog() : table.schema();
        String container = given == null ? null : stored(given, database, dialect);
        return goesByCatalog(connection, dialect)
                ? new TablePlace(container == null ? connection.getCatalog() : container, null, name)
                : new TablePlace(null, container == null ? connection.getSchema() : container, name);
    }

    /** Where schemas and catalogs are one thing, a driver can be set to call it either. */
    static boolean goesByCatalog(Connection connection, Dialect dialect) throws SQLException {
        return dialect.ddl().schemasAreCatalogs() && connection.getSchema() == null;
    }

    /** A database may have been set up to fold names otherwise than its product does by default. */
    static String stored(Identifier name, DatabaseMetaData database, Dialect dialect) throws SQLException {
        String stored = dialect.syntax().storedName(name);
        boolean lowered =
                name.quoted() ? database.storesLowerCaseQuotedIdentifiers() : database.storesLowerCaseIdentifiers();
        return lowered ? stored.toLowerCase(Locale.ROOT) : stored;
    }

    /** Its schema, or its catalog where that is the same thing. */
    String container() {
        return Objects.requireNonNullElse(schema != null ? schema : catalog, "");
    }

    /** Metadata methods take patterns, in which an underscore matches anything, so their rows have to be checked. */
    boolean holds(ResultSet row) throws SQLException {
        return schema == null || schema.equals(row.getString("TABLE_SCHEM"));
    }

    boolean is(ResultSet row) throws SQLException {
        return holds(row) && name.equals(row.getString("TABLE_NAME"));
    }
}
