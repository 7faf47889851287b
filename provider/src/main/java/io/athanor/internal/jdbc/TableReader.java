package io.athanor.internal.jdbc;

import io.athanor.internal.dialect.Dialect;
import io.athanor.internal.dialect.LiveTypes;
import io.athanor.internal.sql.Identifier;
import io.athanor.schema.TableInfo.ColumnInfo;
import io.athanor.schema.TableInfo.ForeignKeyInfo;
import io.athanor.schema.TableInfo.IndexInfo;
import java.sql.DatabaseMetaData;
import java.sql.JDBCType;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Reads one table's parts from JDBC's metadata. */
record TableReader(DatabaseMetaData database, TablePlace place, Dialect dialect) {

    String sqlName(String stored) throws SQLException {
        boolean plain = stored.matches("[A-Za-z_][A-Za-z0-9_]*")
                && TablePlace.stored(new Identifier(stored, false), database, dialect)
                        .equals(stored);
        return plain ? stored : '"' + stored + '"';
    }

    List<ColumnInfo> columns() throws SQLException {
        List<ColumnInfo> columns = new ArrayList<>();
        try (ResultSet rows = database.getColumns(place.catalog(), place.schema(), place.name(), "%")) {
            while (rows.next()) {
                if (place.is(rows)) {
                    columns.add(column(rows));
                }
            }
        }
        return List.copyOf(columns);
    }

    private ColumnInfo column(ResultSet row) throws SQLException {
        String name = row.getString("COLUMN_NAME");
        int type = row.getInt("DATA_TYPE");
        String typeName = row.getString("TYPE_NAME");
        int size = row.getInt("COLUMN_SIZE");
        boolean identity = "YES".equals(row.getString("IS_AUTOINCREMENT"));
        return new ColumnInfo(
                name,
                sqlName(name),
                Arrays.stream(JDBCType.values())
                        .filter(known -> known.getVendorTypeNumber() == type)
                        .findFirst()
                        .orElse(JDBCType.OTHER),
                typeName,
                LiveTypes.javaType(type, typeName, size),
                size,
                row.getInt("DECIMAL_DIGITS"),
                row.getInt("NULLABLE") != DatabaseMetaData.columnNoNulls,
                identity,
                Optional.ofNullable(row.getString("COLUMN_DEF"))
                        .filter(sql -> !identity && !sql.equalsIgnoreCase("null")));
    }

    List<String> primaryKey() throws SQLException {
        Map<Integer, String> columns = new TreeMap<>();
        try (ResultSet rows = database.getPrimaryKeys(place.catalog(), place.schema(), place.name())) {
            while (rows.next()) {
                columns.put(rows.getInt("KEY_SEQ"), rows.getString("COLUMN_NAME"));
            }
        }
        return List.copyOf(columns.values());
    }

    List<ForeignKeyInfo> foreignKeys() throws SQLException {
        Map<String, ForeignKeyInfo> keys = new TreeMap<>();
        try (ResultSet rows = database.getImportedKeys(place.catalog(), place.schema(), place.name())) {
            while (rows.next()) {
                ForeignKeyInfo part = new ForeignKeyInfo(
                        rows.getString("FK_NAME"),
                        List.of(rows.getString("FKCOLUMN_NAME")),
                        rows.getString(place.schema() == null ? "PKTABLE_CAT" : "PKTABLE_SCHEM"),
                        rows.getString("PKTABLE_NAME"),
                        List.of(rows.getString("PKCOLUMN_NAME")));
                keys.merge(
                        part.name(),
                        part,
                        (key, next) -> new ForeignKeyInfo(
                                key.name(),
                                both(key.columns(), next.columns()),
                                key.targetSchema(),
                                key.targetTable(),
                                both(key.targetColumns(), next.targetColumns())));
            }
        }
        return List.copyOf(keys.values());
    }

    /** @param alsoUnique the names of unique indexes that the driver does not show as such */
    List<IndexInfo> indexes(Collection<?> alsoUnique) throws SQLException {
        Map<String, IndexInfo> indexes = new TreeMap<>();
        try (ResultSet rows = database.getIndexInfo(place.catalog(), place.schema(), place.name(), false, true)) {
            while (rows.next()) {
                String name = rows.getString("INDEX_NAME");
                String column = rows.getString("COLUMN_NAME");
                if (name != null && column != null) {
                    IndexInfo part = new IndexInfo(
                            name,
                            List.of(column.replace("\"", "")),
                            !rows.getBoolean("NON_UNIQUE") || alsoUnique.contains(name));
                    indexes.merge(
                            name,
                            part,
                            (index, next) ->
                                    new IndexInfo(name, both(index.columns(), next.columns()), index.unique()));
                }
            }
        }
        return List.copyOf(indexes.values());
    }

    private static List<String> both(List<String> first, List<String> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }
}
