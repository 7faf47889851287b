package io.athanor.internal.jdbc;

import io.athanor.internal.sql.BoundSql;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.util.ArrayList;
import java.util.List;

/** Runs a query of the catalog. Like those behind JDBC's metadata, it is not logged or counted as a statement of the application's. */
final class CatalogRows {
    private CatalogRows() {}

    static List<String[]> of(BoundSql query, SqlRunner sql) {
        return sql.withConnection(connection -> {
            try (PreparedStatement statement = connection.prepareStatement(query.text())) {
                sql.database().dialect().values().bindAll(statement, query.text(), query.types(), query.values());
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
}
