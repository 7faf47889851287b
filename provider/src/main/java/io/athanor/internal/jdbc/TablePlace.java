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
        if (dialect.ddl().schemasAreCatalogs()) {
            Identifier catalog = table.schema() == null ? table.catalog() : table.schema();
            return new TablePlace(
                    catalog == null ? connection.getCatalog() : stored(catalog, database, dialect), null, name);
        }
        Identifier schema = table.schema();
        return new TablePlace(null, schema == null ? connection.getSchema() : stored(schema, database, dialect), name);
    }

    /** A database may have been set up to fold names otherwise than its product does by default. */
    static String stored(Identifier name, DatabaseMetaData database, Dialect dialect) throws SQLException {
        String stored = dialect.syntax().storedName(name);
        return !name.quoted() && database.storesLowerCaseIdentifiers() ? stored.toLowerCase(Locale.ROOT) : stored;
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
