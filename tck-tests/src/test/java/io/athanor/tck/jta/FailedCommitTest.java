package io.athanor.tck.jta;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.athanor.SessionFactory;
import io.athanor.events.SessionPhase;
import io.athanor.tck.support.Capability;
import io.athanor.tck.support.DatabaseTest;
import io.athanor.tck.support.Login;
import io.athanor.tck.support.TestDatabase;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceConfiguration;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.RollbackException;
import jakarta.persistence.SharedCacheMode;
import java.sql.Connection;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;

/** The last step of a JTA transaction fails, and the driver and the manager each have their own idea of what that means. */
class FailedCommitTest {
    private static final String LOG = "target/transactions";

    private final List<SessionPhase> heard = new ArrayList<>();
    private SessionFactory factory;

    private static PersistenceConfiguration unit(TestDatabase database) {
        return Entry.unit(database.login(), LOG)
                .sharedCacheMode(SharedCacheMode.ALL)
                .property("athanor.xa-data-source", Interrupted.class.getName());
    }

    @BeforeEach
    void start(TestDatabase database) {
        factory = SessionFactory.of(unit(database).createEntityManagerFactory());
        factory.runInTransaction(session -> session.persist(new Entry(1)));
        for (SessionPhase end :
                List.of(SessionPhase.AFTER_COMMIT, SessionPhase.AFTER_ROLLBACK, SessionPhase.IN_DOUBT)) {
            factory.events().onSession(end, event -> heard.add(end));
        }
    }

    @AfterEach
    void stop() {
        factory.close();
    }

    private static void changeAndLoseTheCommit(EntityManager session, TestDatabase database) {
        session.find(Entry.class, 1).note = "changed";
        String killing = database.vendor().killing(session);
        Interrupted.beforeNextCommit(() -> database.execute(killing));
    }

    private String note() {
        try (EntityManager session = factory.createEntityManager()) {
            return session.find(Entry.class, 1).note;
        }
    }

    @DatabaseTest(needs = Capability.KILLS_CONNECTIONS)
    void aCommitThatGetsNoAnswerSaysThatItsOutcomeIsUnknown(TestDatabase database) {
        assertThatThrownBy(() -> factory.runInTransaction(session -> changeAndLoseTheCommit(session, database)))
                .isInstanceOf(PersistenceException.class)
                .isNotInstanceOf(RollbackException.class)
                .hasMessageContaining("outcome of the commit is unknown");

        assertThat(heard).containsExactly(SessionPhase.IN_DOUBT);
        assertThat(note()).isNull();
        database.execute("update ledger_entry set note = 'late'");
        assertThat(note()).isEqualTo("late");
        factory.runInTransaction(session -> session.persist(new Entry(2)));
        assertThat(Entry.ids(factory)).containsExactly(1, 2);
    }

    @DatabaseTest(needs = {Capability.KILLS_CONNECTIONS, Capability.TWO_PHASE_COMMIT})
    void aDecidedCommitThatGetsNoAnswerIsFinishedByRecovery(TestDatabase database) {
        try (SessionFactory other =
                SessionFactory.of(Entry.unit(new Login("jdbc:derby:memory:other;create=true", "app", "app"), LOG)
                        .property(PersistenceConfiguration.SCHEMAGEN_DATABASE_ACTION, "drop-and-create")
                        .createEntityManagerFactory())) {
            factory.runInTransaction(session -> {
                changeAndLoseTheCommit(session, database);
                other.currentSession().persist(new Entry(1));
            });

            // Recovery runs when a unit starts.
            unit(database)
                    .property(PersistenceConfiguration.SCHEMAGEN_DATABASE_ACTION, "none")
                    .createEntityManagerFactory()
                    .close();

            assertThat(heard).containsExactly(SessionPhase.AFTER_COMMIT);
            assertThat(Entry.ids(other)).containsExactly(1);
            assertThat(database.rows("select note from ledger_entry")).containsExactly("changed");
        }
    }

    @DatabaseTest(needs = Capability.CONFLICTS_AT_COMMIT)
    void aConflictThatShowsAtTheCommitIsARollback(TestDatabase database) throws Exception {
        try (Connection rival = database.login().connect();
                Statement statement = rival.createStatement()) {
            rival.setAutoCommit(false);
            rival.setTransactionIsolation(Connection.TRANSACTION_SERIALIZABLE);

            assertThatThrownBy(() -> factory.runInTransaction(session -> {
                        session.createNativeQuery("set transaction isolation level serializable")
                                .executeUpdate();
                        session.createNativeQuery(insertIfAlone(2)).executeUpdate();
                        assertThatCode(() -> {
                                    statement.executeUpdate(insertIfAlone(3));
                                    rival.commit();
                                })
                                .doesNotThrowAnyException();
                    }))
                    .isInstanceOf(RollbackException.class);
        }

        assertThat(heard).containsExactly(SessionPhase.AFTER_ROLLBACK);
        assertThat(Entry.ids(factory)).containsExactly(1, 3);
    }

    private static String insertIfAlone(int id) {
        return "insert into ledger_entry (id) select " + id + " where (select count(*) from ledger_entry) = 1";
    }
}
