package io.athanor.tck.session;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.athanor.tck.support.Capability;
import io.athanor.tck.support.DatabaseTest;
import io.athanor.tck.support.Entities;
import io.athanor.tck.support.Unit;
import jakarta.persistence.CascadeType;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.LockModeType;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.PostLoad;
import jakarta.persistence.PrePersist;
import jakarta.persistence.PreRemove;
import jakarta.persistence.Query;
import jakarta.persistence.QueryTimeoutException;
import jakarta.persistence.RollbackException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;

/** Which failures leave a transaction fit to commit, and which do not. */
@Entities({FailureTest.Crate.class, FailureTest.Flask.class})
class FailureTest {
    private static Runnable inCallback = () -> {};

    @Entity(name = "Crate")
    static class Crate {
        @Id
        long id;

        String label;

        @OneToMany(mappedBy = "crate", cascade = CascadeType.ALL)
        List<Flask> flasks = new ArrayList<>();

        Crate() {}

        Crate(long id, int flasks) {
            this.id = id;
            for (int i = 0; i < flasks; i++) {
                Flask flask = new Flask();
                flask.id = id * 1000 + i;
                flask.crate = this;
                this.flasks.add(flask);
            }
        }
    }

    @Entity(name = "Flask")
    static class Flask {
        @Id
        long id;

        @ManyToOne(fetch = FetchType.LAZY)
        Crate crate;

        @PostLoad
        @PrePersist
        @PreRemove
        void called() {
            inCallback.run();
        }
    }

    @BeforeEach
    void fill(Unit unit) {
        unit.persist(new Crate(1, 2));
    }

    @AfterEach
    void reset() {
        inCallback = () -> {};
    }

    @DatabaseTest(once = true)
    void anErrorInAnyOperationDoomsTheTransaction(Unit unit) {
        Map<String, Consumer<EntityManager>> operations = Map.of(
                "persist", session -> session.persist(new Crate(2, 1)),
                "merge", session -> session.merge(new Crate(2, 1)),
                "remove", session -> session.remove(session.find(Crate.class, 1L)),
                "find", session -> session.find(Flask.class, 1000L),
                "lazy load", session -> List.copyOf(session.find(Crate.class, 1L).flasks),
                "query", session -> session.createQuery("from Flask").getResultList(),
                "stream",
                        session -> session.createQuery("from Flask", Flask.class)
                                .getResultStream()
                                .forEach(flask -> {}),
                "connection", session -> session.runWithConnection(connection -> inCallback.run()));
        Error error = new OutOfMemoryError("simulated");
        inCallback = () -> {
            throw error;
        };
        operations.forEach((name, operation) -> {
            EntityManager session = unit.begin();
            session.persist(new Crate(9, 0));

            assertThatThrownBy(() -> operation.accept(session)).as(name).isSameAs(error);

            assertThatThrownBy(session.getTransaction()::commit).as(name).isInstanceOf(RollbackException.class);
        });
        assertThat(unit.rows("select id from Crate")).containsExactly("1");
    }

    @DatabaseTest(once = true)
    void aQueryTimeoutInTheMiddleOfAChangeDoomsTheTransaction(Unit unit) {
        EntityManager session = unit.begin();
        inCallback = () -> {
            throw new QueryTimeoutException("of a callback's own query");
        };

        assertThatThrownBy(() -> session.persist(new Crate(2, 1))).isInstanceOf(QueryTimeoutException.class);

        assertThatThrownBy(session.getTransaction()::commit).isInstanceOf(RollbackException.class);
    }

    @DatabaseTest(once = true)
    void aLookupOrASettingThatFailsDoomsNothing(Unit unit) {
        EntityManager session = unit.begin();
        session.persist(new Crate(2, 0));
        Query query = session.createQuery("from Crate where id = :id");

        for (ThrowingCallable mistake : List.<ThrowingCallable>of(
                () -> session.getEntityGraph("unknown"),
                () -> session.createEntityGraph(String.class),
                () -> session.getEntityGraphs(String.class),
                () -> session.unwrap(String.class),
                () -> session.setProperty("jakarta.persistence.lock.timeout", "soon"),
                () -> session.setFlushMode(null),
                () -> session.createNativeQuery("select id from Crate", "unknown"),
                () -> session.createNativeQuery("select id from Crate").setLockMode(LockModeType.NONE),
                () -> session.createStoredProcedureQuery("any").registerStoredProcedureParameter(1, null, null),
                () -> query.unwrap(String.class),
                () -> query.setHint("jakarta.persistence.query.timeout", "soon"),
                () -> query.setParameter("unknown", 1),
                () -> query.setParameter("id", List.of("no number")),
                () -> query.setFirstResult(-1))) {
            assertThatThrownBy(mistake).isInstanceOf(RuntimeException.class);
        }

        assertThat(unit.sentDuring(session.getTransaction()::commit)).containsExactly("insert crate");
    }

    @DatabaseTest(once = true)
    void aQueryThatCannotBeMadeDoomsTheTransaction(Unit unit) {
        for (Consumer<EntityManager> mistake : List.<Consumer<EntityManager>>of(
                session -> session.createNamedQuery("unknown"), session -> session.createQuery("from Nowhere"))) {
            EntityManager session = unit.begin();
            assertThatThrownBy(() -> mistake.accept(session)).isInstanceOf(IllegalArgumentException.class);
            assertThatThrownBy(session.getTransaction()::commit).isInstanceOf(RollbackException.class);
        }
    }

    @DatabaseTest(once = true)
    void aQueryOfAClosedSessionDoomsTheTransactionUnlessItsParametersOrLockModeAreRead(Unit unit) {
        Map<Consumer<Query>, Boolean> dooms = Map.of(
                Query::getFlushMode,
                true,
                Query::getHints,
                true,
                query -> query.setMaxResults(1),
                true,
                query -> query.setParameter("id", 1L),
                true,
                Query::getParameters,
                false,
                Query::getLockMode,
                false);
        dooms.forEach((call, expected) -> {
            EntityManager session = unit.begin();
            Query query = session.createQuery("from Crate where id = :id");
            session.close();

            assertThatThrownBy(() -> call.accept(query)).isInstanceOf(IllegalStateException.class);

            assertThat(session.getTransaction().getRollbackOnly()).isEqualTo(expected);
            session.getTransaction().rollback();
        });
    }

    @DatabaseTest
    void theTimeoutOfATransactionEndsItsRunningQuery(Unit unit) {
        unit.persist(new Crate(2, 300));
        EntityManager session = unit.open();
        Query endless = session.createQuery("select count(a) from Flask a, Flask b, Flask c, Flask d, Flask e"
                + " where a.id + b.id + c.id + d.id + e.id < 0");
        session.getTransaction().setTimeout(1);
        session.getTransaction().begin();

        assertThatThrownBy(endless.setTimeout(3_600_000)::getResultList)
                .isExactlyInstanceOf(PersistenceException.class)
                .hasMessageContaining("run past its timeout");

        assertThatThrownBy(session.getTransaction()::commit).isInstanceOf(RollbackException.class);
    }

    @DatabaseTest(needs = Capability.LOCK_TIMEOUT)
    void theTimeoutOfATransactionEndsABatchThatWaitsForALock(Unit unit) {
        unit.persist(new Crate(2, 0));
        EntityManager holder = unit.begin();
        holder.find(Crate.class, 2L, LockModeType.PESSIMISTIC_WRITE);
        EntityManager session = unit.open();
        session.createQuery("from Crate", Crate.class).getResultList().forEach(crate -> crate.label = "late");
        session.getTransaction().setTimeout(1);
        session.getTransaction().begin();

        assertThatThrownBy(session.getTransaction()::commit)
                .isInstanceOf(RollbackException.class)
                .hasMessageContaining("run past its timeout");

        holder.getTransaction().rollback();
        assertThat(unit.rows("select id from Crate where label = 'late'")).isEmpty();
    }
}
