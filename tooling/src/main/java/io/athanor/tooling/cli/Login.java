package io.athanor.tooling.cli;

import jakarta.persistence.PersistenceConfiguration;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How to reach a database. What is left out comes from the unit. */
final class Login {
    @Option(names = "--url", description = "The JDBC URL.")
    @Nullable
    String url;

    @Option(names = "--user", description = "The database user.")
    @Nullable
    String user;

    @Option(
            names = "--password",
            arity = "0..1",
            interactive = true,
            description = "Asks for the password, which can also be in ATHANOR_PASSWORD.")
    @Nullable
    String password;

    Map<String, Object> settings() {
        Map<String, Object> settings = new HashMap<>();
        settings.compute(PersistenceConfiguration.JDBC_URL, (name, absent) -> url);
        settings.compute(PersistenceConfiguration.JDBC_USER, (name, absent) -> user);
        settings.compute(
                PersistenceConfiguration.JDBC_PASSWORD,
                (name, absent) -> password != null ? password : System.getenv("ATHANOR_PASSWORD"));
        return settings;
    }
}
