package io.athanor.tooling.cli;

import io.athanor.AthanorPersistenceProvider;
import io.athanor.SessionFactory;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.PersistenceConfiguration;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.PersistenceUnitTransactionType;
import jakarta.persistence.SharedCacheMode;
import jakarta.persistence.ValidationMode;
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
            description = "The folders and jars with the entities, persistence.xml and the JDBC driver.")
    List<Path> classPath = new ArrayList<>();

    @Option(names = "-D", paramLabel = "NAME=VALUE", description = "A setting of the unit.")
    Map<String, String> settings = new HashMap<>();

    <T> T within(Task<T> task) throws IOException {
        List<URL> urls = new ArrayList<>();
        for (Path entry : classPath) {
            if (!Files.exists(entry)) {
                throw new FileNotFoundException("The class path names " + entry + ", which does not exist.");
            }
            urls.add(entry.toUri().toURL());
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
