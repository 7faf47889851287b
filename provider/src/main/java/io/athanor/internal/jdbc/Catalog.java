package io.athanor.internal.jdbc;

import java.util.TreeMap;
import io.athanor.internal.dialect.Dialect;
import io.athanor.internal.sql.Identifier;
import io.athanor.internal.sql.QualifiedName;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import io.athanor.internal.sql.SqlType.Scalar;

/** What the live database says about itself. Names come back as it stores them. */
public final class Catalog {

    /** @param jdbcType one of {@link Types} */
    public record Column(String name, int jdbcType, String typeName, boolean nullable) {}

    /** A foreign key, seen from the table that it points at. */
    public record Referrer(QualifiedName table, Identifier constraint) {}

    private record Place(@Nullable String catalog, @Nullable String schema, String name) {}

    private final SqlRunner runner;
    private final Dialect dialect;
    private final boolean schemasAreCatalogs;

    public Catalog(SqlRunner runner) {
        this.runner = runner;
        this.dialect = runner.database().dialect();
        this.schemasAreCatalogs = dialect.ddl().schemasAreCatalogs();
    }

    public boolean hasSchema(Identifier schema) {
        return runner.withConnection(connection -> {
            DatabaseMetaData database = connection.getMetaData();
            try (ResultSet rows = schemasAreCatalogs ? database.getCatalogs() : database.getSchemas()) {
                while (rows.next()) {
                    if (rows.getString(1).equals(stored(database, schema))) {
                        return true;
                    }
                }
                return false;
            }
        });
    }

    /** Whether there is a table, a view or anything like them of that name. */
    public boolean hasTable(QualifiedName table) {
        return !tableTypes(table, true).isEmpty();
    }

    /** Whether there is a real table of that name, as opposed to a view or nothing. */
    public boolean hasOwnRows(QualifiedName table) {
        return tableTypes(table, true).values().stream().anyMatch(type -> type.endsWith("TABLE"));
    }

    /** The tables and views of the schema that the given table would be in. */
    public List<String> tablesBeside(QualifiedName table) {
        Map<String, String> types = tableTypes(table, false);
        types.values().removeIf(type -> !type.endsWith("TABLE") && !type.endsWith("VIEW"));
        return List.copyOf(types.keySet());
    }

    private Map<String, String> tableTypes(QualifiedName table, boolean exact) {
        return runner.withConnection(connection -> {
            Place place = place(connection, table);
            Map<String, String> types = new TreeMap<>();
            // The arguments are patterns, in which an underscore matches anything.
            try (ResultSet rows = connection
                    .getMetaData()
                    .getTables(place.catalog(), place.schema(), exact ? place.name() : "%", null)) {
                while (rows.next()) {
                    if (!exact || isAt(rows, place)) {
                        types.put(rows.getString("TABLE_NAME"), String.valueOf(rows.getString("TABLE_TYPE")));
                    }
                }
            }
            return types;
        });
    }

    /** The step of a sequence; empty if there is none of that name. */
    public OptionalLong sequenceIncrement(QualifiedName sequence) {
        // Where schemas are catalogs, a sequence is a kind of table, and reading a missing one fails.
        if (schemasAreCatalogs && !hasTable(sequence)) {
            return OptionalLong.empty();
        }
        List<@Nullable Object> rows = runner.column(dialect.ids().increment(sequence), Scalar.BIGINT);
        return !rows.isEmpty() && rows.get(0) instanceof Long step ? OptionalLong.of(step) : OptionalLong.empty();
    }

    /** Empty if there is no such table. */
    public List<Column> columns(QualifiedName table) {
        return runner.withConnection(connection -> {
            Place place = place(connection, table);
            List<Column> columns = new ArrayList<>();
            try (ResultSet rows =
                    connection.getMetaData().getColumns(place.catalog(), place.schema(), place.name(), "%")) {
                while (rows.next()) {
                    if (isAt(rows, place)) {
                        columns.add(new Column(
                                rows.getString("COLUMN_NAME"),
                                rows.getInt("DATA_TYPE"),
                                rows.getString("TYPE_NAME"),
                                rows.getInt("NULLABLE") != DatabaseMetaData.columnNoNulls));
                    }
                }
            }
            return columns;
        });
    }

    public Set<Referrer> referrers(QualifiedName table) {
        return runner.withConnection(connection -> {
            Place place = place(connection, table);
            Set<Referrer> referrers = new LinkedHashSet<>();
            try (ResultSet rows = connection.getMetaData().getExportedKeys(place.catalog(), place.schema(), place.name())) {
                while (rows.next()) {
                    Identifier schema = exactly(rows.getString(schemasAreCatalogs ? "FKTABLE_CAT" : "FKTABLE_SCHEM"));
                    referrers.add(new Referrer(
                            new QualifiedName(null, schema, exactly(rows.getString("FKTABLE_NAME"))),
                            exactly(rows.getString("FK_NAME"))));
                }
            }
            return referrers;
        });
    }

    /** A table's name in the form that {@link #referrers} gives. */
    public QualifiedName resolve(QualifiedName table) {
        Place place = runner.withConnection(connection -> place(connection, table));
        String schema = schemasAreCatalogs ? place.catalog() : place.schema();
        return new QualifiedName(null, schema == null ? null : exactly(schema), exactly(place.name()));
    }

    List<List<String>> uniqueKeys(QualifiedName table) {
        return runner.withConnection(connection -> {
            Place place = place(connection, table);
            Map<String, List<String>> keys = new LinkedHashMap<>();
            try (ResultSet rows =
                    connection.getMetaData().getIndexInfo(place.catalog(), place.schema(), place.name(), true, true)) {
                while (rows.next()) {
                    String column = rows.getString("COLUMN_NAME");
                    if (column != null) {
                        keys.computeIfAbsent(rows.getString("INDEX_NAME"), name -> new ArrayList<>())
                                .add(column.replace("\"", ""));
                    }
                }
            }
            return keys.values().stream().map(List::copyOf).distinct().toList();
        });
    }

    private static Identifier exactly(String name) {
        return new Identifier(name, true);
    }

    private boolean isAt(ResultSet row, Place place) throws SQLException {
        String name = row.getString("TABLE_NAME");
        return name.equals(place.name()) && (place.schema() == null || place.schema().equals(row.getString("TABLE_SCHEM")));
    }

    private Place place(Connection connection, QualifiedName table) throws SQLException {
        DatabaseMetaData database = connection.getMetaData();
        String name = stored(database, table.name());
        Identifier schema = table.schema() == null && schemasAreCatalogs ? table.catalog() : table.schema();
        if (schemasAreCatalogs) {
            return new Place(schema == null ? connection.getCatalog() : stored(database, schema), null, name);
        }
        return new Place(null, schema == null ? connection.getSchema() : stored(database, schema), name);
    }

    /** A database may have been set up to fold names otherwise than its product does by default. */
    private String stored(DatabaseMetaData database, Identifier name) throws SQLException {
        String stored = dialect.syntax().storedName(name);
        return !name.quoted() && database.storesLowerCaseIdentifiers() ? stored.toLowerCase(Locale.ROOT) : stored;
    }
}
