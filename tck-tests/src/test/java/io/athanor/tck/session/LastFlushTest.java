package io.athanor.tck.session;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.athanor.SessionFactory;
import io.athanor.events.EntityPhase;
import io.athanor.events.Events;
import io.athanor.events.SessionPhase;
import io.athanor.spi.Completion;
import io.athanor.spi.TransactionWatch;
import io.athanor.tck.support.DatabaseTest;
import io.athanor.tck.support.Entities;
import io.athanor.tck.support.TestDatabase;
import io.athanor.tck.support.Unit;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.Id;
import jakarta.persistence.PostUpdate;
import jakarta.persistence.RollbackException;
import jakarta.persistence.TransactionRequiredException;
import java.util.List;

/** What the application writes while a resource-local transaction commits. */
@Entities(LastFlushTest.Tally.class)
class LastFlushTest {

    @Entity(name = "Tally")
    static class Tally {
        @Id
        long id;

        int marks;

        Tally() {}

        Tally(long id) {
            this.id = id;
        }
    }

    private static Events events(Unit unit) {
        return SessionFactory.of(unit.factory()).events();
    }

    @DatabaseTest
    void whatAListenerChangesAfterTheInsertIsCommitted(Unit unit) {
        events(unit).onEntity(EntityPhase.AFTER_INSERT, Tally.class, event -> event.entity().marks = 7);

        assertThat(unit.sentBy(session -> session.persist(new Tally(1))))
                .containsExactly("insert tally", "update tally");
        assertThat(unit.rows("select marks from Tally")).containsExactly("7");
    }

    @DatabaseTest(once = true)
    void aWatcherThatComesWithTheSecondFlushIsToldAndFlushed(Unit unit) {
        events(unit)
                .onEntity(
                        EntityPhase.AFTER_INSERT,
                        Tally.class,
                        event -> event.session().unwrap(TransactionWatch.class).watch(new Completion() {
                            @Override
                            public void before() {
                                if (event.entity().id < 4) {
                                    event.session().persist(new Tally(event.entity().id + 1));
                                }
                            }

                            @Override
                            public void after(boolean committed) {}
                        }));

        unit.persist(new Tally(1));

        assertThat(unit.rows("select id from Tally order by id")).containsExactly("1", "2", "3", "4");
    }

    @DatabaseTest(once = true)
    void aCommitThatNeverComesToRestFails(Unit unit) {
        unit.persist(new Tally(1));
        events(unit).onEntity(EntityPhase.AFTER_UPDATE, Tally.class, event -> event.entity().marks++);

        assertThatThrownBy(() -> unit.inTransaction(session -> session.find(Tally.class, 1L).marks = 1))
                .isInstanceOf(RollbackException.class)
                .hasMessageContaining("does not end");
        assertThat(unit.rows("select marks from Tally")).containsExactly("0");
    }

    @Entity(name = "Revised")
    static class Revised {
        @Id
        int id;

        String text;
        int revisions;

        @PostUpdate
        void count() {
            revisions++;
        }
    }

    @DatabaseTest(once = true)
    void whatPostUpdateChangesInItsOwnEntityIsWrittenOnce(TestDatabase database) {
        Unit unit = database.unit(Revised.class);
        unit.persist(new Revised());
        EntityManager session = unit.open();
        for (String text : List.of("first", "second")) {
            session.getTransaction().begin();
            session.find(Revised.class, 0).text = text;
            assertThat(unit.sentDuring(session.getTransaction()::commit))
                    .containsExactly("update revised", "update revised");
        }
        assertThat(unit.rows("select text, revisions from Revised")).containsExactly("second|2");
    }

    @DatabaseTest(once = true)
    void aListenerCanUseASessionThatWasClosedBeforeTheCommit(Unit unit) {
        events(unit)
                .onSession(SessionPhase.BEFORE_COMMIT, event -> event.session().persist(new Tally(2)));
        EntityManager session = unit.begin();
        session.persist(new Tally(1));
        session.close();

        session.getTransaction().commit();

        assertThat(session.isOpen()).isFalse();
        assertThat(unit.rows("select id from Tally order by id")).containsExactly("1", "2");
    }

    @DatabaseTest(once = true)
    void theSessionOfRunInTransactionRefusesAChangeAfterItsCommit(Unit unit) {
        events(unit)
                .onSession(SessionPhase.AFTER_COMMIT, event -> event.session().persist(new Tally(2)));

        assertThatThrownBy(() -> unit.factory().runInTransaction(session -> session.persist(new Tally(1))))
                .isInstanceOf(TransactionRequiredException.class);
        assertThat(unit.rows("select id from Tally")).containsExactly("1");
    }
}
