package io.athanor.tck.cdi;

import static jakarta.persistence.PersistenceUnitTransactionType.JTA;
import static jakarta.persistence.PersistenceUnitTransactionType.RESOURCE_LOCAL;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.athanor.Session;
import io.athanor.SessionFactory;
import io.athanor.cdi.Inserted;
import jakarta.enterprise.context.RequestScoped;
import jakarta.enterprise.context.control.RequestContextController;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.event.TransactionPhase;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Inject;
import jakarta.inject.Qualifier;
import jakarta.inject.Singleton;
import jakarta.persistence.AttributeConverter;
import jakarta.persistence.Convert;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.Id;
import jakarta.persistence.PersistenceContext;
import jakarta.persistence.PersistenceUnit;
import jakarta.persistence.PersistenceUnitTransactionType;
import jakarta.persistence.Query;
import jakarta.persistence.TransactionRequiredException;
import jakarta.validation.Constraint;
import jakarta.validation.ConstraintValidator;
import jakarta.validation.ConstraintValidatorContext;
import jakarta.validation.ConstraintViolationException;
import jakarta.validation.Payload;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** How what {@code persistence.xml} declares becomes beans. Each test starts a container of its own. */
class UnitDeclarationsTest {

    @Qualifier
    @Retention(RetentionPolicy.RUNTIME)
    public @interface Archived {
        String value() default "old";
    }

    @Singleton
    public static class TwoUnits {
        @Inject
        Session current;

        @Inject
        @Archived
        Session archive;

        final List<String> archived = new ArrayList<>();

        void on(@Observes(during = TransactionPhase.AFTER_SUCCESS) @Inserted @Archived Note note) {
            archived.add(note.title);
        }
    }

    private static String archive(PersistenceUnitTransactionType type) {
        return Application.unit("archive", type, "<qualifier>" + Archived.class.getName() + "</qualifier>");
    }

    @Test
    void qualifiersTellUnitsApartAndOneTransactionSpansThem() throws Exception {
        try (Application application =
                new Application(Application.jtaUnit("notes") + archive(JTA), TwoUnits.class, Boundaries.class)) {
            TwoUnits units = application.get(TwoUnits.class);
            application.get(Boundaries.class).required(() -> {
                units.current.persist(new Note("new"));
                units.archive.persist(new Note("old"));
            });
            assertThat(Note.titles(units.current)).containsExactly("new");
            assertThat(Note.titles(units.archive)).containsExactly("old");
            assertThat(units.archived).containsExactly("old");
        }
    }

    @Test
    void aResourceLocalUnitHasAContextForEachOfItsTransactions() {
        try (Application application =
                new Application(Application.jtaUnit("notes") + archive(RESOURCE_LOCAL), TwoUnits.class)) {
            TwoUnits units = application.get(TwoUnits.class);
            Session session = units.archive;
            assertThatThrownBy(() -> session.persist(new Note("none")))
                    .isInstanceOf(TransactionRequiredException.class)
                    .hasMessageContaining("resource-local");

            assertThatThrownBy(() -> session.getTransaction().setTimeout(-1))
                    .isInstanceOf(IllegalArgumentException.class);
            session.getTransaction().begin();
            session.persist(new Note("undone"));
            session.flush();
            session.getTransaction().rollback();
            session.getTransaction().begin();
            session.persist(new Note("begun"));
            session.getTransaction().commit();
            session.getEntityManagerFactory().runInTransaction(unused -> session.persist(new Note("enclosed")));

            assertThat(Note.titles(session))
                    .containsExactly("begun", "enclosed")
                    .isEqualTo(units.archived);
        }
    }

    @Test
    void theInjectedSessionOfAResourceLocalUnitFollowsTheInnermostTransaction() {
        try (Application application = new Application(Application.unit("notes", RESOURCE_LOCAL, ""), Hooks.class)) {
            Session session = application.get(Session.class);
            SessionFactory factory = application.get(SessionFactory.class);
            application
                    .get(Hooks.class)
                    .onInsert(
                            "observed",
                            TransactionPhase.AFTER_SUCCESS,
                            () -> factory.runInTransaction(unused -> session.persist(new Note("afterwards"))));

            session.getTransaction().begin();
            session.persist(new Note("outer"));
            factory.runInTransaction(unused -> session.persist(new Note("inner")));
            session.getTransaction().rollback();

            session.getTransaction().begin();
            session.persist(new Note("observed"));
            session.getTransaction().commit();

            assertThat(Note.titles(session)).containsExactly("afterwards", "inner", "observed");
        }
    }

    @Test
    void aScopeGivesOneContextForItsWholeLife() throws Exception {
        String unit = Application.unit("notes", JTA, "<scope>" + RequestScoped.class.getName() + "</scope>");
        try (Application application = new Application(unit, Boundaries.class)) {
            RequestContextController request = application.get(RequestContextController.class);
            Note note = new Note("a");
            request.activate();
            application
                    .get(Boundaries.class)
                    .required(() -> application.get(Session.class).persist(note));
            assertThat(application.get(EntityManager.class).contains(note)).isTrue();
            Query query = application.get(EntityManager.class).createQuery("from Note");
            request.deactivate();
            assertThatThrownBy(query::getResultList).isInstanceOf(IllegalStateException.class);
        }
    }

    public static class OwnProducer {
        @Produces
        @PersistenceContext
        EntityManager manager;
    }

    @Test
    void theApplicationsOwnProducerIsLeftInCharge() throws Exception {
        try (Application application =
                new Application(Application.jtaUnit("notes"), OwnProducer.class, Boundaries.class)) {
            application
                    .get(Boundaries.class)
                    .required(() -> application.get(EntityManager.class).persist(new Note("a")));
            assertThat(Note.titles(application.get(Session.class))).containsExactly("a");
        }
    }

    public static class Misspelt {
        @PersistenceContext(unitName = "nots")
        EntityManager manager;
    }

    public static class Undecided {
        @PersistenceUnit
        EntityManagerFactory factory;
    }

    public static class Unqualified {
        @Inject
        Session session;
    }

    @Test
    void anUnknownOrAmbiguousUnitFailsTheDeploymentAndNamesThePoint() {
        String two = Application.jtaUnit("notes") + Application.jtaUnit("archive");
        assertThatThrownBy(() -> new Application(two, Misspelt.class))
                .hasMessageContaining("Misspelt.manager")
                .hasMessageContaining("Did you mean 'notes'?");
        assertThatThrownBy(() -> new Application(two, Undecided.class))
                .hasMessageContaining("Undecided.factory")
                .hasMessageContaining("[notes, archive]");
        assertThatThrownBy(() -> new Application(two, Unqualified.class))
                .hasMessageContaining("Ambiguous")
                .hasMessageContaining("Unqualified.session");
    }

    public static class Cipher {
        String reverse(String text) {
            return new StringBuilder(text).reverse().toString();
        }
    }

    public static class Reversing implements AttributeConverter<String, String> {
        @Inject
        Cipher cipher;

        @Override
        public String convertToDatabaseColumn(String text) {
            return text == null ? null : cipher.reverse(text);
        }

        @Override
        public String convertToEntityAttribute(String text) {
            return convertToDatabaseColumn(text);
        }
    }

    @Constraint(validatedBy = NoPalindromes.class)
    @Retention(RetentionPolicy.RUNTIME)
    public @interface Asymmetric {
        String message() default "reads the same backwards";

        Class<?>[] groups() default {};

        Class<? extends Payload>[] payload() default {};
    }

    public static class NoPalindromes implements ConstraintValidator<Asymmetric, String> {
        @Inject
        Cipher cipher;

        @Override
        public boolean isValid(String text, ConstraintValidatorContext context) {
            return !cipher.reverse(text).equals(text);
        }
    }

    @Entity
    public static class Secret {
        @Id
        int id;

        @Asymmetric
        @Convert(converter = Reversing.class)
        String word;

        Secret() {}

        Secret(String word) {
            this.word = word;
        }
    }

    @Test
    void convertersAndValidatorsInject() {
        try (Application application = new Application(
                Application.unit("notes", JTA, "<class>" + Secret.class.getName() + "</class>"), Cipher.class)) {
            SessionFactory factory = application.get(SessionFactory.class);
            assertThatThrownBy(() -> factory.runInTransaction(session -> session.persist(new Secret("level"))))
                    .isInstanceOf(ConstraintViolationException.class);
            factory.runInTransaction(session -> session.persist(new Secret("lead")));
            assertThat(application
                            .get(Session.class)
                            .createNativeQuery("select word from Secret")
                            .getSingleResult())
                    .isEqualTo("dael");
        }
    }

    @Test
    void shutdownEndsEveryThreadOfThePoolsAndTheTransactionManager() throws Exception {
        Set<Thread> before = Thread.getAllStackTraces().keySet();
        EntityManagerFactory factory;
        try (Application application =
                new Application(Application.jtaUnit("notes") + archive(RESOURCE_LOCAL), Boundaries.class)) {
            factory = application.get(Session.class).getEntityManagerFactory();
            application
                    .get(Boundaries.class)
                    .required(() -> application.get(Session.class).persist(new Note("a")));
        }
        assertThat(factory.isOpen()).isFalse();
        for (Thread thread : Thread.getAllStackTraces().keySet()) {
            // An embedded database is not ours to shut down, and the common pool is the JDK's.
            if (!before.contains(thread) && !thread.getName().matches("derby.*|Timer-.*|ForkJoinPool.*")) {
                thread.join(30_000);
                assertThat(thread.isAlive()).as(thread.getName()).isFalse();
            }
        }
    }
}
