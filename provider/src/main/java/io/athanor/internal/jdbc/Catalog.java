package io.athanor.internal.jdbc;

import io.athanor.internal.dialect.Dialect;
import io.athanor.internal.dialect.LiveTypes;
import io.athanor.internal.sql.BoundSql;
import io.athanor.internal.sql.Identifier;
import io.athanor.internal.sql.QualifiedName;
import io.athanor.internal.sql.SqlType.Scalar;
import io.athanor.schema.ResultColumn;
import io.athanor.schema.TableInfo;
import io.athanor.schema.TableInfo.ColumnInfo;
import io.athanor.schema.TableInfo.IndexInfo;
import java.sql.DatabaseMetaData;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** What the live database says about itself. Names come back as it stores them. */
public final class Catalog {

    /** A foreign key, seen from the table that it points at. */
    public record Referrer(QualifiedName table, Identifier constraint) {}

    private final SqlRunner runner;
    private final Dialect dialect;

    public Catalog(SqlRunner runner) {
        this.runner = runner;
        this.dialect = runner.database().dialect();
    }

    private <T> T read(QualifiedName table, SqlWork<TableReader, T> work) {
        return runner.withConnection(connection -> work.apply(
                new TableReader(connection.getMetaData(), TablePlace.of(table, connection, dialect), dialect)));
    }

    public boolean hasSchema(Identifier schema) {
        return runner.withConnection(connection -> {
            DatabaseMetaData database = connection.getMetaData();
            try (ResultSet rows =
                    TablePlace.goesByCatalog(connection, dialect) ? database.getCatalogs() : database.getSchemas()) {
                while (rows.next()) {
                    if (rows.getString(1).equals(TablePlace.stored(schema, database, dialect))) {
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
        return read(table, reader -> {
            TablePlace place = reader.place();
            Map<String, String> types = new TreeMap<>();
            try (ResultSet rows =
                    reader.database().getTables(place.catalog(), place.schema(), exact ? place.name() : "%", null)) {
                while (rows.next()) {
                    if (exact ? place.is(rows) : place.holds(rows)) {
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
        return dialect.ddl().schemasAreCatalogs() && !hasTable(sequence)
                ? OptionalLong.empty()
                : Sequences.readIncrement(runner, sequence);
    }

    /** Empty if there is no such table. */
    public List<ColumnInfo> columns(QualifiedName table) {
        return read(table, TableReader::columns);
    }

    /** Null if there is no such table. */
    public @Nullable TableInfo describe(QualifiedName table) {
        if (!hasTable(table)) {
            return null;
        }
        boolean view = !hasOwnRows(table);
        return read(
                table,
                reader -> new TableInfo(
                        reader.place().container(),
                        reader.place().name(),
                        reader.sqlName(reader.place().name()),
                        view,
                        reader.columns(),
                        view ? List.of() : reader.primaryKey(),
                        view ? List.of() : reader.foreignKeys(),
                        view ? List.of() : indexes(reader)));
    }

    List<IndexInfo> indexes(TableReader reader) throws SQLException {
        BoundSql hidden = dialect.ddl()
                .hiddenUniqueIndexes(reader.place().container(), reader.place().name());
        return reader.indexes(hidden == null ? List.of() : runner.column(hidden, Scalar.VARCHAR));
    }

    public Set<Referrer> referrers(QualifiedName table) {
        return read(table, reader -> {
            TablePlace place = reader.place();
            Set<Referrer> referrers = new LinkedHashSet<>();
            try (ResultSet rows = reader.database().getExportedKeys(place.catalog(), place.schema(), place.name())) {
                while (rows.next()) {
                    referrers.add(new Referrer(
                            exactly(
                                    rows.getString(place.schema() == null ? "FKTABLE_CAT" : "FKTABLE_SCHEM"),
                                    rows.getString("FKTABLE_NAME")),
                            new Identifier(rows.getString("FK_NAME"), true)));
                }
            }
            return referrers;
        });
    }

    /** A table's name in the form that {@link #referrers} gives. */
    public QualifiedName resolve(QualifiedName table) {
        return read(
                table,
                reader -> exactly(reader.place().container(), reader.place().name()));
    }

    static QualifiedName exactly(String schema, String table) {
        return new QualifiedName(null, new Identifier(schema, true), new Identifier(table, true));
    }

    /** The columns of a query, which the database tells without running it. */
    public List<ResultColumn> resultColumns(String sql) {
        return runner.withConnection(connection -> {
            dialect.values().checkCanDescribe(connection);
            try (PreparedStatement statement = connection.prepareStatement(sql)) {
                ResultSetMetaData result = statement.getMetaData();
                List<ResultColumn> columns = new ArrayList<>();
                for (int i = 1; result != null && i <= result.getColumnCount(); i++) {
                    columns.add(new ResultColumn(
                            result.getColumnLabel(i),
                            LiveTypes.javaType(
                                    result.getColumnType(i), result.getColumnTypeName(i), result.getPrecision(i))));
                }
                return List.copyOf(columns);
            }
        });
    }
}
