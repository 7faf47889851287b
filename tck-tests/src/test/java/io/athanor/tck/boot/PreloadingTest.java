package io.athanor.tck.boot;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.athanor.AthanorPersistenceProvider;
import io.athanor.tck.support.DatabaseTest;
import io.athanor.tck.support.Plain;
import io.athanor.tck.support.TestDatabase;
import jakarta.persistence.*;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.persistence.PersistenceConfiguration;
import jakarta.persistence.ValidationMode;
import jakarta.persistence.Version;
import jakarta.persistence.spi.PersistenceUnitInfo;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.function.BiFunction;
import javax.sql.DataSource;

/** The first start loads the engine's classes on a second thread. Each test has a copy of the engine to itself. */
@Plain
class PreloadingTest {
    private static final String LIST = "io/athanor/internal/boot/first-classes.txt";

    @Entity(name = "Leaf")
    static class Leaf {
        @Id
        long id;

        @Version
        int version;

        @Column(length = 9)
        String name;

        @ManyToOne(fetch = FetchType.LAZY)
        Leaf parent;

        @OneToMany(mappedBy = "parent")
        List<Leaf> children;
    }

    /** A start and a first query. */
    public static class FirstUse implements BiFunction<DataSource, Boolean, Integer> {
        @Override
        public Integer apply(DataSource source, Boolean inContainer) {
            try (EntityManagerFactory factory = inContainer ? inContainer(source) : standalone(source);
                    EntityManager session = factory.createEntityManager()) {
                return session.createQuery("select l from Leaf l where l.name = :name", Leaf.class)
                        .setParameter("name", "first")
                        .getResultList()
                        .size();
            }
        }

        private static EntityManagerFactory standalone(DataSource source) {
            return new AthanorPersistenceProvider()
                    .createEntityManagerFactory(new PersistenceConfiguration("first")
                            .managedClass(Leaf.class)
                            .validationMode(ValidationMode.NONE)
                            .property(PersistenceConfiguration.JDBC_DATASOURCE, source));
        }

        private static EntityManagerFactory inContainer(DataSource source) {
            Map<String, Object> answers = Map.of(
                    "getPersistenceUnitName",
                    "first",
                    "getManagedClassNames",
                    List.of(Leaf.class.getName()),
                    "getValidationMode",
                    ValidationMode.NONE,
                    "getNonJtaDataSource",
                    source,
                    "excludeUnlistedClasses",
                    true);
            PersistenceUnitInfo info = (PersistenceUnitInfo) Proxy.newProxyInstance(
                    FirstUse.class.getClassLoader(),
                    new Class<?>[] {PersistenceUnitInfo.class},
                    (proxy, method, arguments) -> answers.get(method.getName()));
            return new AthanorPersistenceProvider().createContainerEntityManagerFactory(info, null);
        }
    }

    /** Notes the classes as they load, and the thread that asks for the list. */
    private static final class Engine extends Redefining {
        final List<String> loaded = new CopyOnWriteArrayList<>();
        final CompletableFuture<Thread> preloader = new CompletableFuture<>();
        private final boolean hasList;

        Engine(boolean hasList) {
            super(name -> name.startsWith("io.athanor.") || name.startsWith("jakarta.persistence."));
            this.hasList = hasList;
        }

        @Override
        protected Class<?> findClass(String name) throws ClassNotFoundException {
            Class<?> type = super.findClass(name);
            loaded.add(name);
            return type;
        }

        @Override
        public InputStream getResourceAsStream(String name) {
            preloader.complete(Thread.currentThread());
            return hasList ? super.getResourceAsStream(name) : null;
        }

        @SuppressWarnings("unchecked")
        void use(TestDatabase db, boolean inContainer) throws ReflectiveOperationException {
            db.unit(Leaf.class);
            db.execute("insert into Leaf (id, version, name) values (1, 0, 'first')");
            var use = (BiFunction<DataSource, Boolean, Integer>)
                    loadClass(FirstUse.class.getName()).getConstructor().newInstance();

            assertThat(Application.with(this, () -> use.apply(db.recorder().dataSource(), inContainer)))
                    .isOne();
        }
    }

    private static List<String> listed() throws IOException {
        try (InputStream list = PreloadingTest.class.getClassLoader().getResourceAsStream(LIST)) {
            return new String(list.readAllBytes(), US_ASCII).lines().toList();
        }
    }

    @DatabaseTest(once = true)
    void theThreadLoadsTheListAndEnds(TestDatabase db) throws Exception {
        assumeTrue(Runtime.getRuntime().availableProcessors() > 1, "There is no second core");
        Engine engine = new Engine(true);
        engine.use(db, false);
        Thread thread = engine.preloader.get(1, TimeUnit.MINUTES);
        thread.join(60_000);

        assertThat(thread.isDaemon()).isTrue();
        assertThat(thread.isAlive()).isFalse();
        assertThat(engine.loaded)
                .containsAll(listed().stream()
                        .filter(name -> engine.getResource(name.replace('.', '/') + ".class") != null)
                        .toList());
    }

    @DatabaseTest(once = true)
    void aContainersUnitStartsNoThread(TestDatabase db) throws Exception {
        Engine engine = new Engine(true);
        engine.use(db, true);

        assertThat(engine.preloader).isNotDone();
    }

    /** A few names may be stale, so that not every renaming has to touch the list. */
    @DatabaseTest(once = true)
    void theListIsWhatAFirstQueryLoads(TestDatabase db) throws Exception {
        Engine engine = new Engine(false);
        engine.use(db, false);
        List<String> needed = engine.loaded.stream()
                .dropWhile(name -> !name.endsWith(".Preloading"))
                .filter(name -> !name.matches("io\\.athanor\\.(tck\\..*|internal\\.dialect\\.\\w+\\..*)"))
                .toList();
        Path fresh = Files.write(Files.createDirectories(Path.of("target")).resolve("first-classes.txt"), needed);
        Set<String> either = new HashSet<>(listed());
        either.addAll(needed);
        Set<String> both = new HashSet<>(listed());
        both.retainAll(needed);

        assertThat((double) both.size() / either.size())
                .as("The list is stale. Copy %s to the provider's resource %s", fresh.toAbsolutePath(), LIST)
                .isGreaterThan(0.8);
    }
}
