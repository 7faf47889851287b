package io.athanor.internal.jdbc;

import io.athanor.internal.dialect.CatalogQueries;
import io.athanor.internal.dialect.Dialect;
import io.athanor.internal.sql.BoundSql;
import io.athanor.internal.sql.Identifier;
import io.athanor.internal.sql.QualifiedName;
import io.athanor.schema.TableInfo.ColumnInfo;
import io.athanor.schema.TableInfo.IndexInfo;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads the parts of a {@link LiveTable}, of the table that its name means on the runner's connection. */
final class RuleReader {

    /** One row of {@link CatalogQueries#uniqueKeys}. */
    private record KeyPart(@Nullable String column, boolean compared, boolean certain) {}

    /** One row of JDBC's imported or exported keys. */
    private record Link(QualifiedName table, String column, QualifiedName target, String targetColumn, int onDelete) {}

    private final SqlRunner sql;
    private final Dialect dialect;
    private final CatalogQueries queries;
    private final TablePlace place;

    RuleReader(SqlRunner sql, QualifiedName table) {
        this.sql = sql;
        this.dialect = sql.database().dialect();
        this.queries = dialect.catalog();
        BoundSql search =
                table.schema() == null ? queries.schemaOf(dialect.syntax().name(table)) : null;
        List<String> found = search == null ? List.of() : texts(search);
        QualifiedName meant =
                found.isEmpty() ? table : new QualifiedName(null, new Identifier(found.get(0), true), table.name());
        this.place = sql.withConnection(connection -> TablePlace.of(meant, connection, dialect));
    }

    List<LiveTable.UniqueKey> uniqueKeys() {
        BoundSql query = queries.uniqueKeys(place.container(), place.name());
        if (query == null) {
            return read(new Catalog(sql)::indexes).stream()
                    .filter(IndexInfo::unique)
                    .map(index -> onColumns(index.columns()))
                    .distinct()
                    .toList();
        }
        Map<String, List<KeyPart>> byIndex = new LinkedHashMap<>();
        for (String[] row : rows(query)) {
            byIndex.computeIfAbsent(row[0], index -> new ArrayList<>())
                    .add(new KeyPart(row[1], "1".equals(row[2]), "1".equals(row[3])));
        }
        Set<LiveTable.UniqueKey> keys = new LinkedHashSet<>();
        List<String> primary = read(TableReader::primaryKey);
        if (!primary.isEmpty()) {
            keys.add(onColumns(primary));
        }
        byIndex.values()
                .forEach(parts -> keys.add(new LiveTable.UniqueKey(
                        columns(parts, true),
                        columns(parts, false),
                        parts.stream().allMatch(KeyPart::certain))));
        return List.copyOf(keys);
    }

    private static LiveTable.UniqueKey onColumns(List<String> columns) {
        return new LiveTable.UniqueKey(columns.stream().map(RuleReader::lower).toList(), List.of(), true);
    }

    private static List<String> columns(List<KeyPart> parts, boolean compared) {
        return parts.stream()
                .filter(part -> part.compared() == compared)
                .map(KeyPart::column)
                .filter(Objects::nonNull)
                .map(RuleReader::lower)
                .toList();
    }

    /** @param incoming whether to read those that point at the table, and not its own */
    List<LiveTable.ForeignKey> foreignKeys(boolean incoming) {
        Map<List<?>, List<Link>> byKey = new LinkedHashMap<>();
        return read(reader -> {
            try (ResultSet rows = incoming
                    ? reader.database().getExportedKeys(place.catalog(), place.schema(), place.name())
                    : reader.database().getImportedKeys(place.catalog(), place.schema(), place.name())) {
                while (rows.next()) {
                    Link link = new Link(
                            tableIn(rows, "FK"),
                            lower(rows.getString("FKCOLUMN_NAME")),
                            tableIn(rows, "PK"),
                            lower(rows.getString("PKCOLUMN_NAME")),
                            rows.getInt("DELETE_RULE"));
                    byKey.computeIfAbsent(
                                    List.of(link.table(), link.target(), rows.getString("FK_NAME")),
                                    key -> new ArrayList<>())
                            .add(link);
                }
            }
            return byKey.values().stream()
                    .map(links -> new LiveTable.ForeignKey(
                            links.get(0).table(),
                            links.stream().map(Link::column).toList(),
                            links.get(0).target(),
                            links.stream().map(Link::targetColumn).toList(),
                            links.get(0).onDelete()))
                    .toList();
        });
    }

    private QualifiedName tableIn(ResultSet row, String side) throws SQLException {
        return Catalog.exactly(
                row.getString(side + (place.schema() == null ? "TABLE_CAT" : "TABLE_SCHEM")),
                row.getString(side + "TABLE_NAME"));
    }

    boolean hasRowTriggers() {
        return !texts(queries.rowTriggers(place.container(), place.name())).isEmpty();
    }

    Map<String, ColumnInfo> unwatchedColumns() {
        Map<String, ColumnInfo> columns = new HashMap<>();
        read(TableReader::columns).forEach(column -> columns.put(lower(column.name()), column));
        texts(queries.watchedColumns(place.container(), place.name())).forEach(name -> columns.remove(lower(name)));
        return Map.copyOf(columns);
    }

    private <T> T read(SqlWork<TableReader, T> work) {
        return sql.withConnection(connection -> work.apply(new TableReader(connection.getMetaData(), place, dialect)));
    }

    private List<String> texts(BoundSql query) {
        return rows(query).stream().map(row -> row[0]).toList();
    }

    /** Like the queries behind JDBC's metadata, it is not logged or counted as a statement of the application's. */
    private List<String[]> rows(BoundSql query) {
        return sql.withConnection(connection -> {
            try (PreparedStatement statement = connection.prepareStatement(query.text())) {
                dialect.values().bindAll(statement, query.text(), query.types(), query.values());
                List<String[]> rows = new ArrayList<>();
                try (ResultSet result = statement.executeQuery()) {
                    while (result.next()) {
                        String[] row = new String[result.getMetaData().getColumnCount()];
                        for (int i = 0; i < row.length; i++) {
                            row[i] = result.getString(i + 1);
                        }
                        rows.add(row);
                    }
                }
                return rows;
            }
        });
    }

    private static String lower(String name) {
        return name.toLowerCase(Locale.ROOT);
    }
}
