package io.athanor.tck.cdi;

import static jakarta.persistence.PersistenceUnitTransactionType.JTA;
import static org.assertj.core.api.Assertions.assertThat;

import io.athanor.tck.cdi.UnitDeclarationsTest.Archived;
import io.athanor.tck.support.Hunt;
import jakarta.enterprise.context.RequestScoped;
import jakarta.enterprise.context.control.RequestContextController;
import jakarta.enterprise.inject.Instance;
import jakarta.inject.Inject;
import jakarta.inject.Qualifier;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.PersistenceContext;
import jakarta.persistence.PersistenceContextType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;

/**
 * Random programs over every kind of context, nested transactions of every type, observers and timeouts. The databases must
 * hold exactly the writes that {@link Ownership} gives to transactions that committed.
 */
class RandomTransactionsTest {

    @Qualifier
    @Retention(RetentionPolicy.RUNTIME)
    public @interface PerRequest {}

    public static class Sessions {
        @Inject
        EntityManager injected;

        @Inject
        @Archived
        EntityManager archive;

        @Inject
        @PerRequest
        EntityManager scoped;

        @PersistenceContext(unitName = "notes", type = PersistenceContextType.EXTENDED)
        EntityManager extended;

        EntityManager keptOpen;

        Map<String, EntityManager> byUnit() {
            return Map.of("notes", injected, "archive", archive, "scoped", scoped);
        }
    }

    @Test
    void eachWriteIsCommittedWithItsOwnTransactionOrNotAtAll() throws Exception {
        String units = Application.jtaUnit("notes")
                + Application.unit("archive", JTA, "<qualifier>" + Archived.class.getName() + "</qualifier>")
                + Application.unit(
                        "scoped",
                        JTA,
                        "<qualifier>" + PerRequest.class.getName() + "</qualifier><scope>"
                                + RequestScoped.class.getName() + "</scope>");
        try (Application application = new Application(units, Boundaries.class, Hooks.class, Sessions.class)) {
            int committed = 0;
            int programs = Hunt.size(60, 3000);
            for (int i = 0; i < programs; i++) {
                committed += run(application, Hunt.seed() * 1_000_003 + i);
            }
            assertThat(committed).isGreaterThan(programs);
        }
    }

    private static int run(Application application, long seed) throws Exception {
        RequestContextController request = application.get(RequestContextController.class);
        request.activate();
        try (Instance.Handle<Sessions> bean =
                        application.container().select(Sessions.class).getHandle();
                EntityManager keptOpen =
                        application.get(EntityManagerFactory.class).createEntityManager()) {
            Sessions sessions = bean.get();
            sessions.keptOpen = keptOpen;
            sessions.byUnit().values().forEach(session -> reset(session.getEntityManagerFactory()));
            RandomProgram program = new RandomProgram(seed, application, sessions);

            program.run();
            // Whatever the sessions still hold must not be written by a later transaction.
            application
                    .get(Boundaries.class)
                    .required(() -> List.of(sessions.extended, keptOpen, sessions.scoped)
                            .forEach(EntityManager::joinTransaction));

            String story = "program " + seed + "\n" + String.join("\n", program.log) + "\n";
            assertThat(program.faults).as(story).isEmpty();
            assertThat(stored(sessions)).as(story).isEqualTo(program.model.stored);
            return program.model.stored.size();
        } finally {
            request.deactivate();
        }
    }

    private static void reset(EntityManagerFactory factory) {
        factory.runInTransaction(session -> {
            session.createQuery("delete from Note").executeUpdate();
            session.persist(new Note("fixed"));
            for (int i = 0; i < RandomProgram.BLANKS; i++) {
                session.persist(new Note("blank " + i));
            }
        });
    }

    private static Set<String> stored(Sessions sessions) {
        Set<String> stored = new TreeSet<>();
        sessions.byUnit()
                .forEach((unit, session) -> session.createQuery(
                                "select n.title from Note n where n.text = :text", String.class)
                        .setParameter("text", RandomProgram.WRITTEN)
                        .getResultList()
                        .forEach(title -> stored.add(unit + " " + title)));
        return stored;
    }
}
