package io.athanor.tck.cdi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.athanor.Session;
import io.athanor.SessionFactory;
import io.athanor.cdi.Deleted;
import io.athanor.cdi.Inserted;
import io.athanor.cdi.Updated;
import io.athanor.query.Select;
import io.athanor.tck.support.Timeouts;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.event.TransactionPhase;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.PersistenceContext;
import jakarta.persistence.PersistenceContextType;
import jakarta.persistence.PersistenceUnit;
import jakarta.persistence.PersistenceUnitUtil;
import jakarta.persistence.Query;
import jakarta.persistence.SchemaManager;
import jakarta.persistence.SynchronizationType;
import jakarta.persistence.TransactionRequiredException;
import jakarta.persistence.TypedQuery;
import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.criteria.CriteriaQuery;
import jakarta.persistence.metamodel.Metamodel;
import jakarta.transaction.TransactionScoped;
import jakarta.transaction.Transactional;
import jakarta.transaction.TransactionalException;
import jakarta.transaction.UserTransaction;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** One JTA unit, and the beans that use it. */
class TransactionalBeansTest {
    private static Application application;

    private final Boundaries in = application.get(Boundaries.class);
    private final Session session = application.get(Session.class);
    private final Resources resources = application.get(Resources.class);
    private final List<String> heard = application.get(Observers.class).heard;

    public static class Resources {
        @PersistenceContext
        EntityManager synchronised;

        @PersistenceContext(synchronization = SynchronizationType.UNSYNCHRONIZED)
        EntityManager unsynchronised;

        EntityManagerFactory factory;

        @PersistenceUnit(unitName = "notes")
        void setFactory(EntityManagerFactory factory) {
            this.factory = factory;
        }
    }

    @Transactional
    public static class Editor {
        @PersistenceContext(type = PersistenceContextType.EXTENDED)
        EntityManager extended;

        @Inject
        Assistant assistant;

        public Note open(String title) {
            return extended.find(Note.class, title);
        }

        public void save() {}
    }

    public static class Assistant {
        @PersistenceContext(type = PersistenceContextType.EXTENDED)
        EntityManager extended;
    }

    @TransactionScoped
    public static class Counter implements Serializable {
        private static final long serialVersionUID = 1L;
        private int count;

        public int next() {
            return ++count;
        }
    }

    record Signal(String name) {}

    @Singleton
    public static class Observers {
        final List<String> heard = new CopyOnWriteArrayList<>();

        void written(@Observes @Inserted Note note) {
            heard.add("inserted " + note.title);
        }

        void committed(@Observes(during = TransactionPhase.AFTER_SUCCESS) @Inserted @Updated @Deleted Note note) {
            heard.add("committed " + note.title);
        }

        void failed(@Observes(during = TransactionPhase.AFTER_FAILURE) @Inserted Note note) {
            heard.add("failed " + note.title);
        }

        void lastWord(@Observes(during = TransactionPhase.BEFORE_COMPLETION) @Inserted Note note) {
            if (note.title.equals("unsigned")) {
                note.text = "signed";
            }
        }

        void unrelated(@Observes Note note) {
            heard.add("an event of the application's own");
        }

        void signalled(@Observes(during = TransactionPhase.AFTER_SUCCESS) Signal signal) {
            heard.add(signal.name());
        }
    }

    @BeforeAll
    static void start() {
        application = new Application(
                Application.jtaUnit("notes"),
                Boundaries.class,
                Resources.class,
                Editor.class,
                Assistant.class,
                Counter.class,
                Hooks.class,
                Observers.class);
    }

    @AfterAll
    static void stop() {
        application.close();
    }

    @BeforeEach
    void empty() throws Exception {
        in.required(() -> session.createQuery("delete from Note").executeUpdate());
        heard.clear();
    }

    private void storeAndThrow(String title, Exception failure) throws Exception {
        session.persist(new Note(title));
        session.flush();
        throw failure;
    }

    @Test
    void everyStandardTypeIsABean() {
        assertThat(application.get(EntityManagerFactory.class).getName()).isEqualTo("notes");
        assertThat(application.get(SessionFactory.class).getMetamodel()).isSameAs(application.get(Metamodel.class));
        CriteriaQuery<Note> all = application.get(CriteriaBuilder.class).createQuery(Note.class);
        assertThat(application
                        .get(EntityManager.class)
                        .createQuery(all.select(all.from(Note.class)))
                        .getResultList())
                .isEmpty();
        assertThat(application.get(PersistenceUnitUtil.class).getIdentifier(new Note("a")))
                .isEqualTo("a");
        assertThat(application.get(jakarta.persistence.Cache.class).contains(Note.class, "a"))
                .isFalse();
        assertThat(application.get(SchemaManager.class)).isEqualTo(resources.factory.getSchemaManager());
    }

    @Test
    void allInjectionsShareTheTransactionsContext() throws Exception {
        Note note = new Note("a");
        in.required(() -> {
            session.persist(note);
            in.mandatory(() -> assertThat(resources.synchronised.contains(note)).isTrue());
            in.supports(() -> assertThat(application
                            .get(SessionFactory.class)
                            .currentSession()
                            .contains(note))
                    .isTrue());
            in.requiresNew(() -> assertThat(session.contains(note)).isFalse());
            in.notSupported(() -> assertThat(session.contains(note)).isFalse());
            assertThatThrownBy(() -> in.never(() -> {})).isInstanceOf(TransactionalException.class);
        });
        assertThatThrownBy(() -> in.mandatory(() -> {})).isInstanceOf(TransactionalException.class);
        assertThat(Note.titles(session)).containsExactly("a");
    }

    @Test
    void theKindOfExceptionDecidesOnRollback() {
        assertThatThrownBy(() -> in.required(() -> storeAndThrow("unchecked", new IllegalArgumentException())))
                .isInstanceOf(IllegalArgumentException.class);
        assertThatThrownBy(() -> in.required(() -> storeAndThrow("checked", new IOException())))
                .isInstanceOf(IOException.class);
        assertThatThrownBy(() -> in.reversed(() -> storeAndThrow("spared", new IllegalArgumentException())))
                .isInstanceOf(IllegalArgumentException.class);
        assertThatThrownBy(() -> in.reversed(() -> storeAndThrow("named", new IOException())))
                .isInstanceOf(IOException.class);
        assertThat(Note.titles(session)).containsExactly("checked", "spared");
    }

    @Test
    void anInnerTransactionOutlivesTheOuter() {
        assertThatThrownBy(() -> in.required(() -> {
                    in.requiresNew(() -> session.persist(new Note("inner")));
                    storeAndThrow("outer", new IllegalStateException());
                }))
                .isInstanceOf(IllegalStateException.class);
        assertThat(Note.titles(session)).containsExactly("inner");
    }

    @Test
    void outsideATransactionReadsAreDetachedAndWritesAreRefused() throws Exception {
        in.required(() -> List.of("a", "b").forEach(title -> session.persist(new Note(title))));
        TypedQuery<Note> page = session.createQuery("select n from Note n order by n.title", Note.class)
                .setMaxResults(1);
        assertThat(page.getSingleResult()).isNotSameAs(page.getSingleResult());
        assertThat(page.setFirstResult(1).getResultList())
                .extracting(note -> note.title)
                .containsExactly("b");

        try (Stream<Note> all = session.stream(Select.from(Note.class))) {
            assertThat(all).hasSize(2);
        }

        Note found = session.find(Note.class, "a");
        assertThat(session.contains(found)).isFalse();
        for (Runnable write : List.<Runnable>of(
                () -> session.persist(new Note("c")),
                () -> session.merge(found),
                () -> session.remove(found),
                session::flush,
                () -> session.upsert(found),
                () -> session.createQuery("delete from Note").executeUpdate())) {
            assertThatThrownBy(write::run).isInstanceOf(TransactionRequiredException.class);
        }
        assertThatThrownBy(session::close).isInstanceOf(IllegalStateException.class);
    }

    @Test
    void threadsThatShareASessionHaveContextsOfTheirOwn() throws Exception {
        int threads = 8;
        List<Note> notes =
                IntStream.range(0, threads).mapToObj(i -> new Note("n" + i)).toList();
        CyclicBarrier allPersisted = new CyclicBarrier(threads);
        ExecutorService pool = Executors.newFixedThreadPool(threads);
        try {
            List<Callable<Note>> tasks = notes.stream()
                    .<Callable<Note>>map(own -> () -> {
                        in.required(() -> {
                            session.persist(own);
                            allPersisted.await(1, TimeUnit.MINUTES);
                            assertThat(notes).filteredOn(session::contains).containsExactly(own);
                        });
                        return own;
                    })
                    .toList();
            for (Future<Note> task : pool.invokeAll(tasks)) {
                task.get();
            }
        } finally {
            pool.shutdown();
        }
        assertThat(Note.titles(session)).hasSize(threads);
    }

    @Test
    void userTransactionAndTransactionScope() throws Exception {
        UserTransaction transaction = application.get(UserTransaction.class);
        Counter counter = application.get(Counter.class);
        transaction.begin();
        session.persist(new Note("a"));
        assertThat(List.of(counter.next(), counter.next())).containsExactly(1, 2);
        transaction.commit();
        in.required(() -> {
            assertThat(counter.next()).isEqualTo(1);
            assertThatThrownBy(transaction::commit).isInstanceOf(IllegalStateException.class);
        });
        assertThat(Note.titles(session)).containsExactly("a");
    }

    @Test
    void anUnsynchronizedContextWritesOnlyIfItJoins() throws Exception {
        in.required(() -> {
            resources.unsynchronised.persist(new Note("dropped"));
            assertThatThrownBy(() -> session.find(Note.class, "dropped")).isInstanceOf(IllegalStateException.class);
        });
        in.required(() -> {
            resources.unsynchronised.persist(new Note("joined"));
            resources.unsynchronised.joinTransaction();
        });
        assertThat(Note.titles(session)).containsExactly("joined");
    }

    @Test
    void anExtendedContextLivesWithItsBeanAndIsInherited() throws Exception {
        in.required(() -> session.persist(new Note("a")));
        Editor editor = application.get(Editor.class);
        Note note = editor.open("a");
        assertThat(editor.assistant.extended.contains(note)).isTrue();

        note.text = "changed between transactions";
        editor.save();
        assertThat(session.find(Note.class, "a").text).isEqualTo(note.text);

        assertThatThrownBy(() -> in.required(() -> {
                    session.find(Note.class, "a");
                    editor.save();
                }))
                .hasMessageContaining("already has another persistence context");
    }

    @Test
    void anExtendedContextIsTheCurrentSessionOfItsTransaction() throws Exception {
        in.required(() -> session.persist(new Note("a")));
        Editor editor = application.get(Editor.class);
        SessionFactory factory = application.get(SessionFactory.class);

        in.required(() -> {
            Note note = editor.open("a");
            assertThat(factory.currentSession().contains(note)).isTrue();
            factory.runInTransaction(inner -> assertThat(inner.contains(note)).isTrue());
        });

        assertThat(editor.extended.isOpen()).isTrue();
        assertThatThrownBy(() -> factory.runInTransaction(other -> editor.save()))
                .hasMessageContaining("already has another persistence context");
    }

    @Test
    void aQueryMadeOutsideATransactionRunsInTheContextOfEach() throws Exception {
        in.required(() -> session.persist(new Note("a")));
        TypedQuery<Note> from = session.createQuery("from Note where title >= :first order by title", Note.class)
                .setParameter("first", "a")
                .setMaxResults(2);
        Query delete = session.createNativeQuery("delete from Note where title = ?1");
        List<Note> found = new ArrayList<>();

        in.required(() -> {
            found.add(from.getSingleResult());
            assertThat(session.contains(found.get(0))).isTrue();
        });
        found.get(0).text = "changed while detached";
        in.required(() -> {
            List.of("b", "c", "d").forEach(title -> session.persist(new Note(title)));
            assertThat(from.getResultList()).extracting(note -> note.title).containsExactly("a", "b");
            assertThat(delete.setParameter(1, "b").executeUpdate()).isOne();
            assertThat(from.setParameter("first", "b").getResultList())
                    .extracting(note -> note.title)
                    .containsExactly("c", "d");
        });

        assertThat(from.setParameter("first", "a").getResultList())
                .extracting(note -> note.title + note.text)
                .containsExactly("anull", "cnull");
    }

    @Test
    void theObserverOfATimeoutCanRead() throws Exception {
        in.required(() -> session.persist(new Note("a")));
        List<String> read = new CopyOnWriteArrayList<>();

        assertThatThrownBy(() -> in.required(() -> {
                    session.persist(new Note("b"));
                    session.flush();
                    application
                            .container()
                            .getBeanManager()
                            .getEvent()
                            .fire(new Hooks.Signal(
                                    TransactionPhase.AFTER_FAILURE, () -> read.addAll(Note.titles(session))));
                    Timeouts.expire();
                }))
                .isInstanceOf(jakarta.transaction.RollbackException.class);

        assertThat(read).containsExactly("a");
    }

    @Test
    void observersHearOfChangesInTheirPhase() throws Exception {
        in.required(() -> {
            session.persist(new Note("a"));
            session.flush();
            assertThat(heard).containsExactly("inserted a");
        });
        in.required(() -> session.find(Note.class, "a").text = "changed");
        in.required(() -> session.remove(session.find(Note.class, "a")));
        assertThatThrownBy(() -> in.required(() -> storeAndThrow("b", new IllegalStateException())))
                .isInstanceOf(IllegalStateException.class);
        assertThat(heard)
                .containsExactly("inserted a", "committed a", "committed a", "committed a", "inserted b", "failed b");
    }

    @Test
    void whatAnObserverChangesBeforeCompletionIsWritten() throws Exception {
        in.required(() -> session.persist(new Note("unsigned")));
        assertThat(session.find(Note.class, "unsigned").text).isEqualTo("signed");
    }

    @Test
    void theApplicationsOwnEventsWaitForTheCommitToo() throws Exception {
        Consumer<String> fire =
                name -> application.container().getBeanManager().getEvent().fire(new Signal(name));
        in.required(() -> {
            fire.accept("committed");
            assertThat(heard).isEmpty();
        });
        assertThatThrownBy(() -> in.required(() -> {
                    fire.accept("rolled back");
                    throw new IllegalStateException();
                }))
                .isInstanceOf(IllegalStateException.class);
        fire.accept("outside");
        assertThat(heard).containsExactly("committed", "outside");
    }
}
