package io.athanor.tck.boot;

import static org.assertj.core.api.Assertions.assertThat;

import io.athanor.tck.support.DatabaseTest;
import io.athanor.tck.support.Hunt;
import io.athanor.tck.support.TestDatabase;
import jakarta.persistence.*;
import jakarta.persistence.Cacheable;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.persistence.PersistenceConfiguration;
import jakarta.persistence.SharedCacheMode;
import jakarta.persistence.ValidationMode;
import java.lang.management.ManagementFactory;
import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.parallel.Isolated;

/** A factory that is closed leaves nothing behind, however many come and go. */
@Isolated
class ManyFactoriesTest {
    private static final int WARM_UP = 20;

    @Entity(name = "Branch")
    @Cacheable
    public static class Branch {
        enum Kind {
            TWIG
        }

        @Id
        long id;

        Kind kind = Kind.TWIG;

        @ManyToOne(fetch = FetchType.LAZY)
        Branch parent;

        @OneToMany(mappedBy = "parent")
        List<Branch> children = new ArrayList<>();
    }

    /** Enough work for accessors and a reference class to be generated. */
    public static class Work implements Consumer<EntityManagerFactory> {
        @Override
        public void accept(EntityManagerFactory factory) {
            factory.runInTransaction(session -> {
                for (int i = 0; i < 100; i++) {
                    Branch branch = new Branch();
                    branch.id = i;
                    branch.parent = i == 0 ? null : session.find(Branch.class, 0L);
                    session.persist(branch);
                }
            });
            factory.getCache().evictAll();
            factory.runInTransaction(session -> {
                session.getReference(Branch.class, 0L);
                var all = session.getCriteriaBuilder().createQuery(Branch.class);
                all.from(Branch.class);
                assertThat(session.createQuery(all).getResultList()).hasSize(100);
                session.createQuery("update Branch b set b.parent = null").executeUpdate();
                session.createQuery("delete from Branch").executeUpdate();
            });
        }
    }

    /** With a pool of its own, which has threads. */
    private static EntityManagerFactory start(TestDatabase db, Class<?> entity) {
        return new PersistenceConfiguration("many")
                .provider(TestDatabase.PROVIDER)
                .managedClass(entity)
                .validationMode(ValidationMode.NONE)
                .sharedCacheMode(SharedCacheMode.ENABLE_SELECTIVE)
                .property(PersistenceConfiguration.SCHEMAGEN_DATABASE_ACTION, "create")
                .properties(db.login().settings())
                .createEntityManagerFactory();
    }

    private record Footprint(long kilobytes, int classes, int threads) {
        static Footprint now() {
            System.gc();
            return new Footprint(
                    ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed() / 1024,
                    ManagementFactory.getClassLoadingMXBean().getLoadedClassCount(),
                    ManagementFactory.getThreadMXBean().getThreadCount());
        }
    }

    @DatabaseTest(once = true)
    void heapClassesAndThreadsStayFlat(TestDatabase db) throws InterruptedException {
        List<Reference<?>> models = new ArrayList<>();
        openAndClose(WARM_UP, db, models);
        Footprint before = Footprint.now();
        openAndClose(Hunt.size(200, 2000), db, models);

        assertCollected(models);
        Footprint after = Footprint.now();
        // A thread, a class or 20 kB that each factory left behind would exceed these.
        assertThat(after.threads() - before.threads()).isLessThan(20);
        assertThat(after.classes() - before.classes()).isLessThan(150);
        assertThat(after.kilobytes() - before.kilobytes()).isLessThan(4000);
    }

    private static void openAndClose(int times, TestDatabase db, List<Reference<?>> models) {
        for (int i = 0; i < times; i++) {
            try (EntityManagerFactory factory = start(db, Branch.class)) {
                new Work().accept(factory);
                models.add(new WeakReference<>(factory.getMetamodel()));
            }
        }
    }

    @DatabaseTest(once = true)
    void anApplicationsClassLoaderCanGo(TestDatabase db) throws Exception {
        List<Reference<?>> loaders = new ArrayList<>();
        for (int i = 0; i < Hunt.size(5, 200); i++) {
            loaders.add(deploy(db));
        }
        assertCollected(loaders);
    }

    @SuppressWarnings("unchecked")
    private static Reference<?> deploy(TestDatabase db) throws ReflectiveOperationException {
        ClassLoader loader = new Redefining(name -> name.startsWith(ManyFactoriesTest.class.getName()));
        Class<?> entity = loader.loadClass(Branch.class.getName());
        var work = (Consumer<EntityManagerFactory>)
                loader.loadClass(Work.class.getName()).getConstructor().newInstance();
        return Application.with(loader, () -> {
            try (EntityManagerFactory factory = start(db, entity)) {
                work.accept(factory);
            }
            return new WeakReference<>(loader);
        });
    }

    private static void assertCollected(List<Reference<?>> references) throws InterruptedException {
        for (int tries = 0; tries < 100 && !references.stream().allMatch(each -> each.refersTo(null)); tries++) {
            System.gc();
            Thread.sleep(100);
        }
        assertThat(references.stream().filter(each -> !each.refersTo(null)).count())
                .as("still reachable")
                .isZero();
    }
}
