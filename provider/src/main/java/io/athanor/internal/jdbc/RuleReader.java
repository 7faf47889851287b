package io.athanor.internal.jdbc;

import io.athanor.internal.dialect.CatalogQueries;
import io.athanor.internal.dialect.Dialect;
import io.athanor.internal.sql.BoundSql;
import io.athanor.internal.sql.Identifier;
import io.athanor.internal.sql.QualifiedName;
import io.athanor.schema.TableInfo.ColumnInfo;
import io.athanor.schema.TableInfo.IndexInfo;
import java.sql.ResultSet;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads the parts of a {@link LiveTable} from the catalog. */
final class RuleReader {

    /** One row of {@link CatalogQueries#uniqueKeys}. */
    private record KeyPart(@Nullable String column, boolean compared, boolean certain) {}

    /** One row of {@link CatalogQueries#foreignKeys}. */
    private record Link(
            QualifiedName table,
            String column,
            QualifiedName target,
            String targetColumn,
            int onUpdate,
            int onDelete) {}

    private final SqlRunner sql;
    private final Dialect dialect;
    private final CatalogQueries queries;
    private final TablePlace place;

    RuleReader(SqlRunner sql, TablePlace place) {
        this.sql = sql;
        this.dialect = sql.database().dialect();
        this.queries = dialect.catalog();
        this.place = place;
    }

    /** The table that a name means on the runner's connection. */
    static TablePlace find(QualifiedName table, SqlRunner sql) {
        Dialect dialect = sql.database().dialect();
        BoundSql search = table.schema() == null
                ? dialect.catalog().schemaOf(dialect.syntax().name(table))
                : null;
        List<String[]> found = search == null ? List.of() : CatalogRows.of(search, sql);
        QualifiedName meant =
                found.isEmpty() ? table : new QualifiedName(null, new Identifier(found.get(0)[0], true), table.name());
        return sql.withConnection(connection -> TablePlace.of(meant, connection, dialect));
    }

    QualifiedName name() {
        return Catalog.exactly(place.container(), place.name());
    }

    boolean hasOwnRows() {
        return new Catalog(sql).hasOwnRows(name());
    }

    Set<QualifiedName> relatives() {
        Set<QualifiedName> tables = new HashSet<>(Set.of(name()));
        BoundSql query = queries.relatives(place.container(), place.name());
        if (query != null) {
            rows(query).forEach(row -> tables.add(Catalog.exactly(row[0], row[1])));
        }
        return Set.copyOf(tables);
    }

    List<String> primaryKey() {
        return read(TableReader::primaryKey).stream().map(RuleReader::lower).toList();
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
        List<String> primary = primaryKey();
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
        BoundSql query = queries.foreignKeys(place.container(), place.name(), incoming);
        Map<List<?>, List<Link>> byKey = new LinkedHashMap<>();
        for (String[] row : query == null ? keysByDriver(incoming) : rows(query)) {
            Link link = new Link(
                    Catalog.exactly(row[1], row[2]),
                    lower(row[3]),
                    Catalog.exactly(row[4], row[5]),
                    lower(row[6]),
                    Integer.parseInt(row[7]),
                    Integer.parseInt(row[8]));
            byKey.computeIfAbsent(List.of(link.table(), link.target(), row[0]), key -> new ArrayList<>())
                    .add(link);
        }
        return byKey.values().stream()
                .map(links -> new LiveTable.ForeignKey(
                        links.get(0).table(),
                        links.stream().map(Link::column).toList(),
                        links.get(0).target(),
                        links.stream().map(Link::targetColumn).toList(),
                        links.get(0).onUpdate(),
                        links.get(0).onDelete()))
                .distinct()
                .toList();
    }

    /** JDBC's imported or exported keys, in the form of {@link CatalogQueries#foreignKeys}. */
    private List<String[]> keysByDriver(boolean incoming) {
        String container = place.schema() == null ? "TABLE_CAT" : "TABLE_SCHEM";
        return read(reader -> {
            List<String[]> parts = new ArrayList<>();
            try (ResultSet rows = incoming
                    ? reader.database().getExportedKeys(place.catalog(), place.schema(), place.name())
                    : reader.database().getImportedKeys(place.catalog(), place.schema(), place.name())) {
                while (rows.next()) {
                    parts.add(new String[] {
                        rows.getString("FK_NAME"),
                        rows.getString("FK" + container),
                        rows.getString("FKTABLE_NAME"),
                        rows.getString("FKCOLUMN_NAME"),
                        rows.getString("PK" + container),
                        rows.getString("PKTABLE_NAME"),
                        rows.getString("PKCOLUMN_NAME"),
                        rows.getString("UPDATE_RULE"),
                        rows.getString("DELETE_RULE")
                    });
                }
            }
            return parts;
        });
    }

    List<Routine> routines() {
        return rows(queries.routines(place.container(), place.name())).stream()
                .map(row -> new Routine(row[0].equals("1"), row[1], row[2]))
                .toList();
    }

    Map<String, ColumnInfo> unwatchedColumns() {
        Map<String, ColumnInfo> columns = new HashMap<>();
        read(TableReader::columns).forEach(column -> columns.put(lower(column.name()), column));
        rows(queries.watchedColumns(place.container(), place.name())).forEach(row -> columns.remove(lower(row[0])));
        return Map.copyOf(columns);
    }

    private <T> T read(SqlWork<TableReader, T> work) {
        return sql.withConnection(connection -> work.apply(new TableReader(connection.getMetaData(), place, dialect)));
    }

    private List<String[]> rows(BoundSql query) {
        return CatalogRows.of(query, sql);
    }

    private static String lower(String name) {
        return name.toLowerCase(Locale.ROOT);
    }
}
