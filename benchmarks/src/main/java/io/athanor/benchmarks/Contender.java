package io.athanor.benchmarks;

import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.Query;
import jakarta.persistence.spi.PersistenceProvider;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import javax.sql.DataSource;

/** One column of the table. The peers appear as shipped, and with the settings that an expert would give them. */
public enum Contender {
    JDBC(""),
    HIBERNATE("org.hibernate.jpa.HibernatePersistenceProvider"),
    HIBERNATE_TUNED("org.hibernate.jpa.HibernatePersistenceProvider"),
    ECLIPSELINK("org.eclipse.persistence.jpa.PersistenceProvider"),
    ECLIPSELINK_TUNED("org.eclipse.persistence.jpa.PersistenceProvider"),
    ATHANOR("io.athanor.AthanorPersistenceProvider"),
    ATHANOR_ENHANCED("io.athanor.AthanorPersistenceProvider");

    private final String provider;

    Contender(String provider) {
        this.provider = provider;
    }

    boolean isTunedPeer() {
        return this == HIBERNATE_TUNED || this == ECLIPSELINK_TUNED;
    }

    Work start(DataSource pool, Database database) throws ReflectiveOperationException {
        return this == JDBC ? new JdbcWork(pool, database) : new JpaWork(factory("benchmark", pool), this);
    }

    /** Goes straight to the provider, so that no other provider's classes are loaded. */
    EntityManagerFactory factory(String unit, DataSource pool) throws ReflectiveOperationException {
        Map<String, Object> settings = new HashMap<>(settings());
        settings.put("jakarta.persistence.nonJtaDataSource", pool);
        return Class.forName(provider)
                .asSubclass(PersistenceProvider.class)
                .getConstructor()
                .newInstance()
                .createEntityManagerFactory(unit, settings);
    }

    private Map<String, String> settings() {
        return switch (this) {
            case HIBERNATE_TUNED ->
                Map.of(
                        "hibernate.jdbc.batch_size", "1000",
                        "hibernate.order_inserts", "true",
                        "hibernate.order_updates", "true",
                        "hibernate.default_batch_fetch_size", "1000");
            case ECLIPSELINK_TUNED ->
                Map.of(
                        "eclipselink.jdbc.batch-writing", "JDBC",
                        "eclipselink.jdbc.batch-writing.size", "1000");
            default -> Map.of();
        };
    }

    /** EclipseLink fetches in batches only along paths that a query names. */
    void announce(Query query, String... paths) {
        if (this == ECLIPSELINK_TUNED) {
            for (String path : paths) {
                query.setHint("eclipselink.batch", path);
            }
        }
    }

    /** EclipseLink weaves, and Athanor enhances, when its jar is the JVM's agent. */
    List<String> jvmArguments() {
        List<String> arguments = new ArrayList<>(List.of("-Xms1g", "-Xmx1g", "-Declipselink.logging.level=WARNING"));
        if (this == ECLIPSELINK_TUNED || this == ATHANOR_ENHANCED) {
            arguments.add("-javaagent:" + jar(this == ATHANOR_ENHANCED ? "athanor-tooling-" : "eclipselink-"));
        }
        return arguments;
    }

    private static String jar(String prefix) {
        return Pattern.compile(File.pathSeparator)
                .splitAsStream(System.getProperty("java.class.path"))
                .filter(entry -> Path.of(entry).getFileName().toString().startsWith(prefix))
                .findFirst()
                .orElseThrow();
    }
}
