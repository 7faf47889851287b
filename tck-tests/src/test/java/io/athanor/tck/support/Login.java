package io.athanor.tck.support;

import jakarta.persistence.PersistenceConfiguration;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Arrays;
import java.util.Map;

/** What it takes to connect to a database. */
public record Login(String url, String user, String password) {
    public Connection connect() throws SQLException {
        return DriverManager.getConnection(url, user, password);
    }

    /** The standard properties with which a provider makes its own connections. */
    public Map<String, Object> settings() {
        return Map.of(
                PersistenceConfiguration.JDBC_URL, url,
                PersistenceConfiguration.JDBC_USER, user,
                PersistenceConfiguration.JDBC_PASSWORD, password);
    }

    Login withOptions(String options) {
        return new Login(url + (url.contains("?") ? "&" : "?") + options, user, password);
    }

    void execute(String... statements) {
        try (Connection connection = connect();
                Statement statement = connection.createStatement()) {
            for (String sql : statements) {
                statement.execute(sql);
            }
        } catch (SQLException e) {
            throw new IllegalStateException("Could not run " + Arrays.toString(statements), e);
        }
    }
}
