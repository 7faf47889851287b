package io.athanor.tck.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.athanor.SessionFactory;
import io.athanor.events.SessionPhase;
import io.athanor.tck.faults.Saboteur.Fault;
import io.athanor.tck.support.DatabaseTest;
import io.athanor.tck.support.Hunt;
import io.athanor.tck.support.TestDatabase;
import io.athanor.tck.support.Unit;
import io.athanor.tck.support.Vendor;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceConfiguration;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.RollbackException;
import jakarta.persistence.SharedCacheMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** Each JDBC call of a unit of work fails in turn, in each of the ways that a call can. */
class EveryCallFailsTest {
    private final Set<String> victims = new TreeSet<>();
    private final List<SessionPhase> endings = new ArrayList<>();
    private Saboteur saboteur;
    private int committed;

    @DatabaseTest
    void whenTheCallIsRefused(TestDatabase database) {
        failEachCall(database, Fault.REFUSED);
    }

    @DatabaseTest
    void whenItsAnswerIsLost(TestDatabase database) {
        failEachCall(database, Fault.ANSWER_LOST);
    }

    @DatabaseTest
    void whenTheConnectionIsLost(TestDatabase database) {
        failEachCall(database, Fault.CONNECTION_LOST);
    }

    @DatabaseTest
    void whenTheDriverThrowsUnchecked(TestDatabase database) {
        failEachCall(database, Fault.UNCHECKED);
    }

    /** The long mode takes every database, and starts a factory for each call, so as to fail those of a first use too. */
    private void failEachCall(TestDatabase database, Fault fault) {
        assumeTrue(Hunt.isLong() || database.vendor() == Vendor.chosen().get(0), "only in the long mode");
        saboteur = new Saboteur(database.recorder().dataSource());
        Trade.open(database.unit(Trade.CLASSES));
        Unit unit = start(database);
        // Calls are counted by method, since the catalog is read again now and then, which shifts all the calls after
        // that.
        for (int method = 0; method < saboteur.methods().size(); method++) {
            for (int call = 1; attempt(unit, fault, saboteur.methods().get(method), call); call++) {
                // After a commit in doubt, a factory keeps the rows out of its cache for a while.
                if (Hunt.isLong() || endings.contains(SessionPhase.IN_DOUBT)) {
                    unit.close();
                    unit = start(database);
                }
            }
        }
        assertThat(victims)
                .contains(
                        "DataSource.getConnection",
                        "Connection.setAutoCommit",
                        "Connection.prepareStatement",
                        "PreparedStatement.setInt",
                        "PreparedStatement.executeQuery",
                        "PreparedStatement.executeUpdate",
                        "Statement.executeBatch",
                        "ResultSet.next",
                        "ResultSet.getInt",
                        "Statement.close",
                        "Connection.commit",
                        "Connection.close");
    }

    private Unit start(TestDatabase database) {
        Unit unit = database.start(database.configuration(Trade.CLASSES)
                .property("jakarta.persistence.nonJtaDataSource", saboteur.dataSource())
                .property(PersistenceConfiguration.SCHEMAGEN_DATABASE_ACTION, "none")
                .sharedCacheMode(SharedCacheMode.ENABLE_SELECTIVE));
        for (SessionPhase phase :
                List.of(SessionPhase.AFTER_COMMIT, SessionPhase.AFTER_ROLLBACK, SessionPhase.IN_DOUBT)) {
            SessionFactory.of(unit.factory()).events().onSession(phase, event -> endings.add(phase));
        }
        return unit;
    }

    /** Returns whether the work had that many calls of the method. */
    private boolean attempt(Unit unit, Fault fault, String method, int call) {
        EntityManager session = unit.open();
        endings.clear();
        saboteur.arm(fault, method, call);
        Throwable failure = catchThrowable(() -> workIn(session));
        String victim = saboteur.disarm();
        String story = "call %d of %s gave %s".formatted(call, method, failure);

        boolean inDoubt =
                failure != null && String.valueOf(failure.getMessage()).contains("outcome of the commit is unknown");
        boolean commitWasCut = fault != Fault.REFUSED && "Connection.commit".equals(victim);
        if (failure != null && fault != Fault.UNCHECKED) {
            assertThat(failure).as(story).isInstanceOf(PersistenceException.class);
        }
        if (inDoubt) {
            assertThat(failure).as(story).isNotInstanceOf(RollbackException.class);
        }
        if (failure == null || (inDoubt && commitWasCut && fault == Fault.ANSWER_LOST)) {
            committed++;
        }
        assertThat(endings)
                .as(story)
                .containsExactly(
                        failure == null
                                ? SessionPhase.AFTER_COMMIT
                                : inDoubt ? SessionPhase.IN_DOUBT : SessionPhase.AFTER_ROLLBACK);
        assertSound(unit, story);

        session.clear();
        workIn(session);
        committed++;
        session.close();
        if (victim != null) {
            victims.add(victim);
        }
        return victim != null;
    }

    private void assertSound(Unit unit, String story) {
        assertThat(unit.recorder().openConnections())
                .as("open connections after " + story)
                .isZero();
        assertThat(saboteur.untidy()).as(story).isEmpty();
        assertThat(Trade.counts(unit)).as(story).containsExactly("" + committed);
        assertThat(unit.find(Trade.Till.class, 0).sales)
                .as("the cache after " + story)
                .isEqualTo(committed);
        unit.recorder().clear();
    }

    private static void workIn(EntityManager session) {
        session.getTransaction().begin();
        try {
            Trade.work(session);
            session.getTransaction().commit();
        } finally {
            if (session.getTransaction().isActive()) {
                session.getTransaction().rollback();
            }
        }
    }

    /** A pool would commit the work by turning auto-commit on, or hand it to its next user. */
    @DatabaseTest
    void whenARollbackFails(TestDatabase database) {
        saboteur = new Saboteur(database.recorder().dataSource());
        Trade.open(database.unit(Trade.CLASSES));
        Unit unit = start(database);
        for (Fault fault : Fault.values()) {
            for (int call = 1; call <= 3; call++) {
                EntityManager session = unit.begin();
                Trade.work(session);
                session.flush();
                saboteur.arm(fault, call);
                Throwable failure = catchThrowable(session.getTransaction()::rollback);
                victims.add(saboteur.disarm());
                assertThat(session.getTransaction().isActive()).isFalse();
                assertSound(unit, fault + " in call " + call + " gave " + failure);
            }
        }
        assertThat(victims).contains("Connection.rollback", "Connection.setAutoCommit", "Connection.close");
    }
}
