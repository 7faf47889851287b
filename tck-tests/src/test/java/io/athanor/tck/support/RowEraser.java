package io.athanor.tck.support;

import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Empties the tables of a schema without the provider's help. Those that start with rows, id counters, are spared. */
final class RowEraser {
    private final String quote;
    private final List<String> tables = new ArrayList<>();

    RowEraser(Connection connection) throws SQLException {
        DatabaseMetaData metadata = connection.getMetaData();
        quote = metadata.getIdentifierQuoteString();
        try (ResultSet found =
                metadata.getTables(connection.getCatalog(), connection.getSchema(), "%", new String[] {"TABLE"})) {
            while (found.next()) {
                tables.add(found.getString("TABLE_NAME"));
            }
        }
        for (String table : List.copyOf(tables)) {
            try (Statement statement = connection.createStatement();
                    ResultSet rows = statement.executeQuery("select 1 from " + quoted(table))) {
                if (rows.next()) {
                    tables.remove(table);
                }
            }
        }
    }

    /** Deletes table by table. One that is still referred to waits for the next round. */
    RowEraser erase(Connection connection) throws SQLException {
        List<String> left = new ArrayList<>(tables);
        List<String> order = new ArrayList<>();
        boolean cyclesCut = false;
        while (!left.isEmpty()) {
            List<String> emptied = left.stream()
                    .filter(table -> attempt(connection, "delete from " + quoted(table)))
                    .toList();
            if (emptied.isEmpty()) {
                if (cyclesCut) {
                    throw new SQLException("Cannot empty " + left);
                }
                for (String table : left) {
                    clearForeignKeys(connection, table);
                }
                cyclesCut = true;
            }
            left.removeAll(emptied);
            order.addAll(emptied);
        }
        tables.sort(Comparator.comparing(order::indexOf));
        return this;
    }

    private void clearForeignKeys(Connection connection, String table) throws SQLException {
        List<String> columns = new ArrayList<>();
        try (ResultSet keys =
                connection.getMetaData().getImportedKeys(connection.getCatalog(), connection.getSchema(), table)) {
            while (keys.next()) {
                columns.add(keys.getString("FKCOLUMN_NAME"));
            }
        }
        columns.forEach(
                column -> attempt(connection, "update " + quoted(table) + " set " + quoted(column) + " = null"));
    }

    private static boolean attempt(Connection connection, String sql) {
        try (Statement statement = connection.createStatement()) {
            statement.execute(sql);
            return true;
        } catch (SQLException refused) {
            return false;
        }
    }

    private String quoted(String name) {
        return quote + name + quote;
    }
}
