package io.athanor.tck.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.athanor.SessionFactory;
import io.athanor.tck.support.Capability;
import io.athanor.tck.support.DatabaseTest;
import io.athanor.tck.support.TestDatabase;
import io.athanor.tck.support.Unit;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceConfiguration;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.RollbackException;
import jakarta.persistence.SharedCacheMode;
import jakarta.persistence.ValidationMode;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;

/** The server ends a transaction behind the session's back. */
class LostTransactionTest {
    private static Unit pooled(TestDatabase database) {
        PersistenceConfiguration configuration = new PersistenceConfiguration("pooled")
                .provider(TestDatabase.PROVIDER)
                .validationMode(ValidationMode.NONE)
                .sharedCacheMode(SharedCacheMode.ENABLE_SELECTIVE)
                .properties(database.login().settings())
                .property(PersistenceConfiguration.SCHEMAGEN_DATABASE_ACTION, "create")
                .property("athanor.pool-size", 1);
        List.of(Trade.CLASSES).forEach(configuration::managedClass);
        Unit unit = database.start(configuration);
        Trade.open(unit);
        return unit;
    }

    private static void kill(Unit unit, EntityManager session) {
        unit.database().execute(unit.database().vendor().killing(session));
    }

    private static void assertNothingIsLeftAndTheNextWorks(Unit unit) {
        assertThat(SessionFactory.of(unit.factory())
                        .health()
                        .pool()
                        .orElseThrow()
                        .inUse())
                .isZero();
        assertThat(Trade.counts(unit)).containsExactly("0");
        unit.inTransaction(Trade::work);
        assertThat(Trade.counts(unit)).containsExactly("1");
        assertThat(unit.find(Trade.Till.class, 0).sales).isEqualTo(1);
    }

    @DatabaseTest(needs = Capability.KILLS_CONNECTIONS)
    void aBackendKilledInMidTransactionLeavesNothing(TestDatabase database) {
        Unit unit = pooled(database);

        assertThatThrownBy(() -> unit.inTransaction(session -> {
                    Trade.firstHalf(session);
                    kill(unit, session);
                    Trade.secondHalf(session);
                }))
                .isInstanceOf(PersistenceException.class)
                .hasMessageContaining("connection to the database was lost");

        assertNothingIsLeftAndTheNextWorks(unit);
    }

    @DatabaseTest(needs = Capability.KILLS_CONNECTIONS)
    void aBackendKilledBeforeTheLastFlushMeansARollback(TestDatabase database) {
        Unit unit = pooled(database);
        EntityManager session = unit.begin();
        Trade.work(session);
        kill(unit, session);
        session.find(Trade.Till.class, 0).sales++;

        assertThatThrownBy(session.getTransaction()::commit).isInstanceOf(RollbackException.class);

        assertNothingIsLeftAndTheNextWorks(unit);
    }

    @DatabaseTest(needs = Capability.KILLS_CONNECTIONS)
    void aBackendThatDoesNotAnswerTheCommitLeavesItsOutcomeUnknown(TestDatabase database) {
        Unit unit = pooled(database);
        EntityManager session = unit.begin();
        Trade.work(session);
        session.flush();
        kill(unit, session);

        assertThatThrownBy(session.getTransaction()::commit)
                .isInstanceOf(PersistenceException.class)
                .isNotInstanceOf(RollbackException.class)
                .hasMessageContaining("unknown");

        assertNothingIsLeftAndTheNextWorks(unit);
    }

    @DatabaseTest
    void aCommitThatTakesEffectAfterItWasGivenUpIsNotHiddenByTheCache(TestDatabase database) {
        Unit unit =
                database.start(database.configuration(Trade.CLASSES).sharedCacheMode(SharedCacheMode.ENABLE_SELECTIVE));
        Trade.open(unit);
        unit.recorder().failOnce((method, sql) -> method.equals("commit"));
        assertThatThrownBy(() -> unit.inTransaction(session -> session.find(Trade.Till.class, 0).sales = 7))
                .hasMessageContaining("unknown");
        assertThat(unit.find(Trade.Till.class, 0).sales).isZero();

        database.execute("update Till set sales = 7");

        assertThat(unit.find(Trade.Till.class, 0).sales).isEqualTo(7);
    }

    /** PostgreSQL gives a transaction up at any error, and then answers its commit with a rollback and no complaint. */
    @DatabaseTest
    void anErrorThatTheApplicationSwallowsDoesNotTurnACommitIntoASilentRollback(TestDatabase database) {
        Unit unit = pooled(database);

        Throwable failure = catchThrowable(() -> unit.inTransaction(session -> {
            Trade.work(session);
            session.runWithConnection((Connection connection) -> {
                try (Statement statement = connection.createStatement()) {
                    assertThatThrownBy(() -> statement.execute("delete from absent"))
                            .isInstanceOf(SQLException.class);
                }
            });
        }));

        assertThat(Trade.counts(unit)).containsExactly(failure == null ? "1" : "0");
        assertThat(failure == null || failure instanceof RollbackException)
                .as("%s", failure)
                .isTrue();
    }
}
