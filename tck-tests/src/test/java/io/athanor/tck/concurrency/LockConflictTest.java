package io.athanor.tck.concurrency;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.athanor.tck.support.Capability;
import io.athanor.tck.support.DatabaseTest;
import io.athanor.tck.support.Entities;
import io.athanor.tck.support.Unit;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.Id;
import jakarta.persistence.LockModeType;
import jakarta.persistence.LockTimeoutException;
import jakarta.persistence.PessimisticLockException;
import jakarta.persistence.Query;
import jakarta.persistence.RollbackException;
import jakarta.persistence.Table;
import jakarta.persistence.Timeout;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Phaser;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;

/** However a lock was asked for, a deadlock and a timeout are the standard's exceptions. */
@Entities(LockConflictTest.Fork.class)
class LockConflictTest {
    @Entity
    @Table(name = "fork")
    static class Fork {
        @Id
        int id;

        int uses;
    }

    @BeforeEach
    void layTheTable(Unit unit) {
        Fork second = new Fork();
        second.id = 1;
        unit.persist(new Fork(), second);
    }

    @DatabaseTest
    void aDeadlockOfLocks(Unit unit) {
        assertOneLoses(unit, (session, id) -> session.find(Fork.class, id, LockModeType.PESSIMISTIC_WRITE).uses++);
    }

    @DatabaseTest(needs = Capability.SNAPSHOT_READS)
    void aDeadlockOfFlushes(Unit unit) {
        assertOneLoses(unit, (session, id) -> {
            session.find(Fork.class, id).uses = 1;
            session.flush();
        });
    }

    /** The winner commits the use of both forks. The loser cannot commit even if it tries. */
    private static void assertOneLoses(Unit unit, BiConsumer<EntityManager, Integer> take) {
        Phaser bothHoldOne = new Phaser(2);
        List<CompletableFuture<Throwable>> diners = Stream.of(0, 1)
                .map(first -> CompletableFuture.supplyAsync(
                        () -> {
                            EntityManager session = unit.begin();
                            try {
                                take.accept(session, first);
                            } finally {
                                bothHoldOne.arriveAndAwaitAdvance();
                            }
                            Throwable failure = catchThrowable(() -> take.accept(session, 1 - first));
                            Throwable atCommit = catchThrowable(session.getTransaction()::commit);
                            assertThat(atCommit instanceof RollbackException)
                                    .as("%s, then %s", failure, atCommit)
                                    .isEqualTo(failure != null);
                            return failure;
                        },
                        task -> new Thread(task).start()))
                .toList();

        assertThat(diners.stream().map(CompletableFuture::join).filter(Objects::nonNull))
                .singleElement()
                .isInstanceOf(PessimisticLockException.class);
        assertThat(unit.rows("select uses from fork")).containsExactly("1", "1");
    }

    @DatabaseTest(needs = Capability.LOCK_TIMEOUT)
    void aTimeoutLosesTheStatementAlone(Unit unit) {
        unit.begin().find(Fork.class, 0, LockModeType.PESSIMISTIC_WRITE);
        EntityManager session = unit.begin();
        Fork held = session.find(Fork.class, 0);
        session.find(Fork.class, 1).uses++;
        session.flush();
        Query query = session.createQuery("from Fork where id = 0")
                .setLockMode(LockModeType.PESSIMISTIC_WRITE)
                .setHint("jakarta.persistence.lock.timeout", 0);

        assertThat(List.<Runnable>of(
                        () -> session.lock(held, LockModeType.PESSIMISTIC_WRITE, Timeout.ms(0)),
                        () -> session.refresh(held, LockModeType.PESSIMISTIC_READ, Timeout.ms(0)),
                        query::getResultList))
                .allSatisfy(
                        attempt -> assertThat(catchThrowable(attempt::run)).isInstanceOf(LockTimeoutException.class));

        session.getTransaction().commit();
        assertThat(unit.rows("select uses from fork order by id")).containsExactly("0", "1");
    }
}
