package io.athanor.tooling.cli;

import io.athanor.AthanorPersistenceProvider;
import io.athanor.SessionFactory;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.PersistenceConfiguration;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.PersistenceUnitTransactionType;
import jakarta.persistence.SharedCacheMode;
import jakarta.persistence.ValidationMode;
import java.io.File;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The user's classes and drivers, and a way to start their unit that leaves its database as it is. */
final class Application {
    static final String PRODUCT = "jakarta.persistence.database-product-name";

    /** Something to do while the application's classes can be seen. */
    interface Task<T> {
        T run() throws IOException;
    }

    @Option(
            names = {"-cp", "--classpath"},
            split = "${sys:path.separator}",
            paramLabel = "PATH",
            description =
                    "The folders and jars with the entities, persistence.xml and the JDBC driver. FOLDER/* is all its jars.")
    List<String> classPath = new ArrayList<>();

    @Option(names = "-D", paramLabel = "NAME=VALUE", description = "A setting of the unit.")
    Map<String, String> settings = new HashMap<>();

    <T> T within(Task<T> task) throws IOException {
        List<URL> urls = new ArrayList<>();
        for (String entry : classPath) {
            for (Path path : expand(entry)) {
                urls.add(path.toUri().toURL());
            }
        }
        Thread thread = Thread.currentThread();
        ClassLoader previous = thread.getContextClassLoader();
        // Left open: an embedded database still loads classes while the process ends.
        thread.setContextClassLoader(new URLClassLoader(urls.toArray(URL[]::new), Application.class.getClassLoader()));
        try {
            return task.run();
        } finally {
            thread.setContextClassLoader(previous);
        }
    }

    /** As the {@code java} command reads an entry of its class path. */
    private static List<Path> expand(String entry) throws IOException {
        boolean allJars = entry.equals("*") || entry.endsWith("/*") || entry.endsWith(File.separator + "*");
        Path path = Path.of(allJars ? entry.substring(0, entry.length() - 1) : entry);
        if (allJars ? !Files.isDirectory(path) : !Files.exists(path)) {
            throw new FileNotFoundException("The class path names " + entry + ", which does not exist.");
        }
        if (!allJars) {
            return List.of(path);
        }
        try (Stream<Path> files = Files.list(path)) {
            return files.filter(file ->
                            file.toString().endsWith(".jar") || file.toString().endsWith(".JAR"))
                    .sorted()
                    .toList();
        }
    }

    /** What would need a server, or would change the database, is taken out. A unit of another provider is read too. */
    SessionFactory start(String unit, Map<String, ?> own) {
        Map<String, @Nullable Object> overrides = new HashMap<>(settings);
        overrides.put("jakarta.persistence.provider", AthanorPersistenceProvider.class.getName());
        overrides.put("jakarta.persistence.transactionType", PersistenceUnitTransactionType.RESOURCE_LOCAL);
        overrides.put("jakarta.persistence.validation.mode", ValidationMode.NONE);
        overrides.put(PersistenceConfiguration.CACHE_MODE, SharedCacheMode.NONE);
        overrides.put(PersistenceConfiguration.SCHEMAGEN_DATABASE_ACTION, "none");
        overrides.put(PersistenceConfiguration.SCHEMAGEN_SCRIPTS_ACTION, "none");
        for (String name : List.of(
                "jakarta.persistence.jtaDataSource",
                "jakarta.persistence.nonJtaDataSource",
                "athanor.replica-urls",
                PRODUCT)) {
            overrides.put(name, null);
        }
        overrides.putAll(own);
        EntityManagerFactory factory = new AthanorPersistenceProvider().createEntityManagerFactory(unit, overrides);
        if (factory == null) {
            throw new PersistenceException("No META-INF/persistence.xml declares the unit '" + unit
                    + "'. Is its folder or jar in --classpath?");
        }
        return SessionFactory.of(factory);
    }

    /** The same, with no database at all. */
    SessionFactory startOffline(String unit, String product, Map<String, ?> own) {
        Map<String, @Nullable Object> overrides = new HashMap<>(own);
        overrides.put(PRODUCT, product);
        overrides.put(PersistenceConfiguration.JDBC_URL, null);
        return start(unit, overrides);
    }
}
