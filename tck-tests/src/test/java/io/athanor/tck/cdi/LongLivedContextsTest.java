package io.athanor.tck.cdi;

import static jakarta.persistence.PersistenceUnitTransactionType.JTA;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import io.athanor.SessionFactory;
import io.athanor.tck.cdi.RandomTransactionsTest.PerRequest;
import io.athanor.tck.support.Timeouts;
import jakarta.enterprise.context.RequestScoped;
import jakarta.enterprise.context.control.RequestContextController;
import jakarta.enterprise.inject.Instance;
import jakarta.inject.Inject;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.PersistenceContext;
import jakarta.persistence.PersistenceContextType;
import jakarta.transaction.TransactionManager;
import jakarta.transaction.UserTransaction;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Scoped and extended contexts in transactions that never call them. */
class LongLivedContextsTest {

    public static class Editor {
        @PersistenceContext(unitName = "notes", type = PersistenceContextType.EXTENDED)
        EntityManager extended;

        public void call(Boundaries.Work work) throws Exception {
            work.run();
        }
    }

    public static class Beans {
        @Inject
        EntityManager injected;

        @Inject
        @PerRequest
        EntityManager scoped;

        @Inject
        @PerRequest
        EntityManagerFactory scopedFactory;

        @Inject
        SessionFactory factory;

        @Inject
        Boundaries in;

        @Inject
        TransactionManager manager;

        @Inject
        UserTransaction transaction;

        @Inject
        RequestContextController request;
    }

    private static Application application;
    private final Beans app = application.get(Beans.class);

    @BeforeAll
    static void start() {
        String scoped = Application.unit(
                "scoped",
                JTA,
                "<qualifier>" + PerRequest.class.getName() + "</qualifier><scope>" + RequestScoped.class.getName()
                        + "</scope>");
        application =
                new Application(Application.jtaUnit("notes") + scoped, Boundaries.class, Editor.class, Beans.class);
    }

    @AfterAll
    static void stop() {
        application.close();
    }

    @BeforeEach
    void fill() {
        for (EntityManagerFactory factory : List.of(app.factory, app.scopedFactory)) {
            factory.runInTransaction(session -> {
                session.createQuery("delete from Note").executeUpdate();
                session.persist(new Note("a"));
                session.persist(new Note("b"));
            });
        }
        app.request.activate();
    }

    @AfterEach
    void endRequest() {
        app.request.deactivate();
    }

    private static List<String> texts(EntityManagerFactory factory) {
        try (EntityManager session = factory.createEntityManager()) {
            return session.createQuery(
                            "select n.text from Note n where n.text is not null order by n.text", String.class)
                    .getResultList();
        }
    }

    @Test
    void anAssignmentIsCommittedHoweverTheTransactionBegan() throws Exception {
        Note note = app.scoped.find(Note.class, "a");

        app.in.required(() -> note.text = "annotation");
        assertThat(texts(app.scopedFactory)).containsExactly("annotation");

        app.factory.runInTransaction(session -> note.text = "another unit");
        assertThat(texts(app.scopedFactory)).containsExactly("another unit");

        app.transaction.begin();
        note.text = "by hand";
        app.transaction.commit();
        assertThat(texts(app.scopedFactory)).containsExactly("by hand");
    }

    @Test
    void anAssignmentDoesNotOutliveARollbackOrATimeout() throws Exception {
        for (Boundaries.Work doom : List.<Boundaries.Work>of(app.manager::setRollbackOnly, Timeouts::expire)) {
            Note note = app.scoped.find(Note.class, "a");
            app.transaction.begin();
            doom.run();
            note.text = "lost";
            app.transaction.rollback();

            app.in.required(app.scoped::flush);
            assertThat(texts(app.scopedFactory)).isEmpty();
        }
    }

    @Test
    void anInnerTransactionMayUseAContextThatTheOuterHasNotChanged() throws Exception {
        app.in.required(() -> {
            Note[] found = new Note[1];
            app.in.requiresNew(() -> found[0] = app.scoped.find(Note.class, "a"));
            found[0].text = "outer";
            app.in.requiresNew(() -> assertThatIllegalStateException().isThrownBy(app.scoped::flush));
            assertThat(texts(app.scopedFactory)).isEmpty();
        });

        assertThat(texts(app.scopedFactory)).containsExactly("outer");
    }

    @Test
    void aScopeThatEndsWithinTheTransactionLeavesItsChangesToIt() throws Exception {
        Note note = app.scoped.find(Note.class, "a");
        app.in.required(() -> {
            note.text = "kept";
            app.request.deactivate();
        });
        app.request.activate();

        assertThat(texts(app.scopedFactory)).containsExactly("kept");
    }

    @Test
    void anExtendedContextIsThatOfATransactionWhichItsBeanBegins() throws Exception {
        Editor editor = application.get(Editor.class);
        Note note = editor.extended.find(Note.class, "a");

        editor.call(() -> {
            app.transaction.begin();
            note.text = "by hand";
            boolean shared = app.injected.contains(note);
            app.transaction.commit();
            assertThat(shared).isTrue();
        });
        assertThat(texts(app.factory)).containsExactly("by hand");

        editor.call(() -> app.factory.runInTransaction(session -> {
            note.text = "lambda";
            assertThat(session.contains(note)).isTrue();
        }));
        assertThat(texts(app.factory)).containsExactly("lambda");
    }

    @Test
    void anotherBeansTransactionKeepsItsOwnContextAndCommitsTheCallersAssignment() throws Exception {
        Editor editor = application.get(Editor.class);
        Note note = editor.extended.find(Note.class, "a");

        editor.call(() -> app.in.required(() -> {
            note.text = "passed on";
            assertThat(app.injected.contains(note)).isFalse();
        }));

        assertThat(texts(app.factory)).containsExactly("passed on");
    }

    @Test
    void anExtendedContextOutlivesItsBeanUntilItsTransactionEnds() throws Exception {
        Instance.Handle<Editor> bean =
                application.container().select(Editor.class).getHandle();
        Editor editor = bean.get();
        EntityManager context = (EntityManager) editor.extended.getDelegate();

        app.in.required(() -> {
            editor.call(() -> editor.extended.find(Note.class, "a").text = "before");
            bean.destroy();
            app.injected.find(Note.class, "b").text = "after";
        });

        assertThat(texts(app.factory)).containsExactly("after", "before");
        assertThat(context.isOpen()).isFalse();
    }

    @Test
    void aStreamOfTheInjectedSessionFeedsATransactionThatBeginsLater() throws Exception {
        try (Stream<Note> notes =
                app.injected.createQuery("from Note", Note.class).getResultStream()) {
            app.factory.runInTransaction(session -> notes.forEach(note -> session.merge(note).text = note.title));
        }

        assertThat(texts(app.factory)).containsExactly("a", "b");
    }
}
