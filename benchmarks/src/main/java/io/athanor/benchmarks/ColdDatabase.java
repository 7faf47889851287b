package io.athanor.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;

/** The table that {@link FirstQuery} reads. It is there before the process starts, so H2 and Derby are on disk. */
record ColdDatabase(Database database, String url) implements AutoCloseable {
    private static final String DERBY_HAS_SHUT_DOWN = "08006";

    static ColdDatabase create(Database database) throws IOException, SQLException {
        Path file = Files.createTempDirectory(Path.of(".").toRealPath(), "cold-start-data")
                .resolve("cold");
        ColdDatabase cold = new ColdDatabase(
                database,
                switch (database) {
                    // EclipseLink needs the legacy mode.
                    case H2 -> "jdbc:h2:" + file + ";MODE=LEGACY";
                    case DERBY -> "jdbc:derby:" + file;
                    case POSTGRESQL -> database.url();
                });
        List<String> statements = new ArrayList<>(database.beforeTables());
        statements.add(
                "create table Node0 (id bigint primary key, version int, name varchar(60), price decimal(10, 2), parent_id bigint)");
        statements.add("insert into Node0 values (1, 0, 'first', 9.5, null)");
        execute(cold.url + (database == Database.DERBY ? ";create=true" : ""), statements);
        if (database == Database.DERBY) {
            cold.releaseDerby();
        }
        return cold;
    }

    private void releaseDerby() throws SQLException {
        try {
            execute(url + ";shutdown=true", List.of());
        } catch (SQLException e) {
            if (!DERBY_HAS_SHUT_DOWN.equals(e.getSQLState())) {
                throw e;
            }
        }
    }

    private static void execute(String url, List<String> statements) throws SQLException {
        try (Connection connection = DriverManager.getConnection(url);
                Statement statement = connection.createStatement()) {
            for (String sql : statements) {
                statement.execute(sql);
            }
        }
    }

    @Override
    public void close() throws SQLException {
        if (!database.afterRun().isEmpty()) {
            execute(url, database.afterRun());
        }
    }
}
