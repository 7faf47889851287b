package io.athanor.tck.flush;

import static org.assertj.core.api.Assertions.assertThat;

import io.athanor.tck.support.DatabaseTest;
import io.athanor.tck.support.Entities;
import io.athanor.tck.support.Unit;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.Id;
import jakarta.persistence.LockModeType;
import jakarta.persistence.Version;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;

/** A pessimistic lock that forces an increment writes it at once. */
@Entities(ForcedIncrementTest.Journal.class)
class ForcedIncrementTest {
    private static final LockModeType FORCE = LockModeType.PESSIMISTIC_FORCE_INCREMENT;

    @Entity(name = "Journal")
    static class Journal {
        @Id
        long id;

        @Version
        int version;

        String title;

        Journal() {}

        Journal(long id) {
            this.id = id;
        }
    }

    @DatabaseTest
    void byEveryWayToLockAndOnceInATransaction(Unit unit) {
        unit.persist(LongStream.rangeClosed(1, 5).mapToObj(Journal::new).toArray());
        EntityManager session = unit.begin();
        session.find(Journal.class, 1L, FORCE);
        session.lock(session.find(Journal.class, 2L), FORCE);
        session.refresh(session.find(Journal.class, 3L), FORCE);
        List<Journal> all = new ArrayList<>();

        assertThat(unit.sentDuring(() -> all.addAll(session.createQuery("select j from Journal j", Journal.class)
                        .setLockMode(FORCE)
                        .getResultList())))
                .containsExactly("select journal", "update journal x2");
        assertThat(all).map(journal -> journal.version).containsExactly(1, 1, 1, 1, 1);
        assertThat(unit.sentDuring(session.getTransaction()::commit)).isEmpty();
        assertThat(unit.rows("select distinct version from Journal")).containsExactly("1");
    }

    @DatabaseTest
    void aChangeWaitsForTheFlushAndCountsAgain(Unit unit) {
        unit.persist(new Journal(1));
        EntityManager session = unit.begin();
        Journal journal = session.find(Journal.class, 1L);
        journal.title = "changed";

        session.lock(journal, FORCE);
        assertThat(journal.version).isEqualTo(1);
        session.getTransaction().commit();

        assertThat(unit.rows("select version, title from Journal")).containsExactly("2|changed");
    }
}
