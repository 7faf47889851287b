package io.athanor.tck.session;

import static jakarta.persistence.LockModeType.NONE;
import static jakarta.persistence.LockModeType.OPTIMISTIC;
import static jakarta.persistence.LockModeType.OPTIMISTIC_FORCE_INCREMENT;
import static jakarta.persistence.LockModeType.PESSIMISTIC_FORCE_INCREMENT;
import static jakarta.persistence.LockModeType.PESSIMISTIC_READ;
import static jakarta.persistence.LockModeType.PESSIMISTIC_WRITE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.athanor.tck.support.Capability;
import io.athanor.tck.support.DatabaseTest;
import io.athanor.tck.support.Entities;
import io.athanor.tck.support.Unit;
import jakarta.persistence.CascadeType;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.Id;
import jakarta.persistence.LockTimeoutException;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OptimisticLockException;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.PessimisticLockException;
import jakarta.persistence.RollbackException;
import jakarta.persistence.Timeout;
import jakarta.persistence.TransactionRequiredException;
import jakarta.persistence.Version;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;

@Entities({LockTest.Seat.class, LockTest.Hall.class})
class LockTest {
    private static final Map<String, Object> NO_WAIT = Map.of("jakarta.persistence.lock.timeout", 0);

    @Entity
    static class Seat {
        @Id
        long id = 1;

        @Version
        long version;

        int bookings;

        @ManyToOne(cascade = CascadeType.PERSIST)
        Hall hall = new Hall();
    }

    @Entity
    static class Hall {
        @Id
        long id = 1;
    }

    @BeforeEach
    void store(Unit unit) {
        unit.persist(new Seat());
    }

    private static void assertHeld(Unit unit) {
        assertThatThrownBy(() -> unit.begin().find(Seat.class, 1L, PESSIMISTIC_WRITE, NO_WAIT))
                .isInstanceOfAny(LockTimeoutException.class, PessimisticLockException.class);
    }

    @DatabaseTest
    void findTakesAWriteLockUntilTheCommit(Unit unit) {
        EntityManager session = unit.begin();
        Seat seat = session.find(Seat.class, 1L, PESSIMISTIC_WRITE);
        assertThat(session.getLockMode(seat)).isEqualTo(PESSIMISTIC_WRITE);
        assertHeld(unit);

        session.getTransaction().commit();

        assertThat(unit.begin().find(Seat.class, 1L, PESSIMISTIC_WRITE, NO_WAIT))
                .isNotNull();
        session.getTransaction().begin();
        assertThat(session.getLockMode(seat)).isEqualTo(NONE);
    }

    @DatabaseTest
    void lockTakesAWriteLock(Unit unit) {
        EntityManager session = unit.begin();
        session.lock(session.find(Seat.class, 1L), PESSIMISTIC_WRITE);

        assertHeld(unit);
    }

    @DatabaseTest(needs = Capability.LOCK_TIMEOUT)
    void aQueryTakesAWriteLock(Unit unit) {
        EntityManager session = unit.begin();
        Object seat = session.createQuery("select s from Seat s")
                .setLockMode(PESSIMISTIC_WRITE)
                .getSingleResult();

        assertThat(session.getLockMode(seat)).isEqualTo(PESSIMISTIC_WRITE);
        assertHeld(unit);
    }

    @DatabaseTest(needs = Capability.LOCK_TIMEOUT)
    void refreshTakesAWriteLock(Unit unit) {
        EntityManager session = unit.begin();
        session.refresh(session.find(Seat.class, 1L), PESSIMISTIC_WRITE);

        assertHeld(unit);
    }

    @DatabaseTest(needs = Capability.SHARED_ROW_LOCKS)
    void readLocksAreSharedAndKeepWritersOut(Unit unit) {
        unit.begin().find(Seat.class, 1L, PESSIMISTIC_READ);

        assertThat(unit.begin().find(Seat.class, 1L, PESSIMISTIC_READ, NO_WAIT)).isNotNull();
        assertHeld(unit);
    }

    @DatabaseTest(needs = Capability.LOCK_TIMEOUT)
    void theExceptionTellsWhetherTheTransactionSurvived(Unit unit) {
        unit.begin().find(Seat.class, 1L, PESSIMISTIC_WRITE);
        EntityManager waiting = unit.begin();

        Throwable failure = catchThrowable(() -> waiting.find(Seat.class, 1L, PESSIMISTIC_WRITE, Timeout.ms(100)));

        if (waiting.getTransaction().getRollbackOnly()) {
            assertThat(failure).isInstanceOf(PessimisticLockException.class);
        } else {
            assertThat(failure).isInstanceOf(LockTimeoutException.class);
            assertThat(waiting.find(Hall.class, 1L)).isNotNull();
        }
    }

    @DatabaseTest
    void writeLocksLoseNoUpdate(Unit unit) {
        Runnable book = () -> {
            for (int i = 0; i < 10; i++) {
                unit.inTransaction(session -> session.find(Seat.class, 1L, PESSIMISTIC_WRITE).bookings++);
            }
        };

        Stream.generate(() -> CompletableFuture.runAsync(book, work -> new Thread(work).start()))
                .limit(4)
                .toList()
                .forEach(CompletableFuture::join);

        assertThat(unit.rows("select bookings from Seat")).containsExactly("40");
    }

    @DatabaseTest
    void lockingAStaleEntityFails(Unit unit) {
        EntityManager session = unit.open();
        Seat seat = session.find(Seat.class, 1L);
        unit.database().execute("update Seat set version = 7");
        session.getTransaction().begin();

        assertThatThrownBy(() -> session.lock(seat, PESSIMISTIC_WRITE)).isInstanceOf(OptimisticLockException.class);
    }

    @DatabaseTest
    void anOptimisticLockChecksAnUnchangedEntityAtCommit(Unit unit) {
        EntityManager session = unit.begin();
        session.find(Seat.class, 1L, OPTIMISTIC);
        unit.database().execute("update Seat set version = 7");

        assertThatThrownBy(session.getTransaction()::commit)
                .isInstanceOf(RollbackException.class)
                .hasCauseInstanceOf(OptimisticLockException.class);
    }

    @DatabaseTest
    void anOptimisticLockOutlastsAClear(Unit unit) {
        unit.inTransaction(session -> {
            session.find(Seat.class, 1L, OPTIMISTIC);
            session.clear();
            session.find(Seat.class, 1L, OPTIMISTIC_FORCE_INCREMENT);
        });
        EntityManager session = unit.begin();
        session.find(Seat.class, 1L, OPTIMISTIC);
        unit.database().execute("update Seat set version = 7");
        session.clear();

        assertThatThrownBy(session.getTransaction()::commit)
                .isInstanceOf(RollbackException.class)
                .hasCauseInstanceOf(OptimisticLockException.class);
    }

    @DatabaseTest
    void onlyTheForcingModesRaiseTheVersion(Unit unit) {
        unit.inTransaction(session -> session.find(Seat.class, 1L, OPTIMISTIC));
        unit.inTransaction(session -> session.find(Seat.class, 1L, PESSIMISTIC_WRITE));
        assertThat(unit.rows("select version from Seat")).containsExactly("0");

        unit.inTransaction(session -> session.lock(session.find(Seat.class, 1L), OPTIMISTIC_FORCE_INCREMENT));
        assertThat(unit.rows("select version from Seat")).containsExactly("1");
        unit.inTransaction(session -> session.find(Seat.class, 1L, PESSIMISTIC_FORCE_INCREMENT));
        assertThat(unit.rows("select version from Seat")).containsExactly("2");
    }

    @DatabaseTest(once = true)
    void aLockNeedsATransactionAManagedEntityAndForOptimisticModesAVersion(Unit unit) {
        EntityManager session = unit.open();
        Seat seat = session.find(Seat.class, 1L);
        assertThatThrownBy(() -> session.lock(seat, OPTIMISTIC)).isInstanceOf(TransactionRequiredException.class);
        assertThatThrownBy(() -> session.find(Seat.class, 1L, PESSIMISTIC_WRITE))
                .isInstanceOf(TransactionRequiredException.class);

        session.getTransaction().begin();
        assertThatIllegalArgumentException().isThrownBy(() -> session.lock(new Seat(), OPTIMISTIC));
        assertThatThrownBy(() -> session.lock(seat.hall, OPTIMISTIC))
                .isInstanceOf(PersistenceException.class)
                .hasMessageContaining("Hall");
    }
}
