package io.athanor.tck.flush;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.athanor.tck.support.DatabaseTest;
import io.athanor.tck.support.Entities;
import io.athanor.tck.support.Unit;
import jakarta.persistence.CascadeType;
import jakarta.persistence.CheckConstraint;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.ForeignKey;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.RollbackException;
import jakarta.persistence.Table;
import jakarta.persistence.UniqueConstraint;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import org.junit.jupiter.api.BeforeEach;

@Entities({FailedFlushTest.Club.class, FailedFlushTest.Fan.class})
class FailedFlushTest {
    @Entity
    @Table(
            uniqueConstraints = @UniqueConstraint(name = "one_name_each", columnNames = "name"),
            check = @CheckConstraint(name = "fee_not_negative", constraint = "fee >= 0"))
    static class Club {
        @Id
        long id;

        @Column(nullable = false)
        String name;

        int fee;

        Club() {}

        Club(long id, String name) {
            this.id = id;
            this.name = name;
        }
    }

    @Entity
    static class Fan {
        @Id
        long id;

        @ManyToOne(cascade = CascadeType.PERSIST)
        @JoinColumn(foreignKey = @ForeignKey(name = "fan_needs_club"))
        Club club;

        Fan() {}

        Fan(long id, Club club) {
            this.id = id;
            this.club = club;
        }
    }

    @BeforeEach
    void store(Unit unit) {
        unit.persist(new Fan(1, new Club(1, "secret name")));
    }

    private static void assertFlushFails(Unit unit, Consumer<EntityManager> work, String... lowerCaseWords) {
        EntityManager session = unit.begin();

        Throwable failure = catchThrowable(() -> {
            work.accept(session);
            session.flush();
        });

        assertThat(failure)
                .isInstanceOf(PersistenceException.class)
                .hasMessageContaining("Club")
                .hasMessageNotContaining("secret name");
        assertThat(failure.getMessage().toLowerCase(Locale.ROOT)).contains(lowerCaseWords);
        assertThat(session.getTransaction().getRollbackOnly()).isTrue();
    }

    @DatabaseTest
    void aUniqueViolationNamesTheEntityAndTheConstraint(Unit unit) {
        assertFlushFails(
                unit,
                session ->
                        List.of(new Club(2, "fine"), new Club(3, "secret name")).forEach(session::persist),
                "one_name_each");
    }

    @DatabaseTest
    void aForeignKeyViolationNamesTheEntityAndTheConstraint(Unit unit) {
        assertFlushFails(unit, session -> session.remove(session.find(Club.class, 1L)), "fan_needs_club");
    }

    @DatabaseTest
    void aCheckViolationNamesTheEntityAndTheConstraint(Unit unit) {
        assertFlushFails(unit, session -> session.find(Club.class, 1L).fee = -1, "fee_not_negative");
    }

    @DatabaseTest
    void aNullNamesTheEntityAndTheColumn(Unit unit) {
        assertFlushFails(unit, session -> session.persist(new Club(2, null)), "name", "null");
    }

    @DatabaseTest
    void aFailedCommitRollsBackReleasesItsConnectionAndLeavesTheSessionUsable(Unit unit) {
        EntityManager session = unit.begin();
        session.persist(new Club(2, "written first"));
        session.flush();
        session.persist(new Club(3, "secret name"));

        assertThatThrownBy(session.getTransaction()::commit)
                .isInstanceOf(RollbackException.class)
                .hasCauseInstanceOf(PersistenceException.class);

        assertThat(unit.recorder().openConnections()).isZero();
        session.getTransaction().begin();
        session.persist(new Club(4, "next"));
        session.getTransaction().commit();
        assertThat(unit.rows("select id from Club order by id")).containsExactly("1", "4");
    }
}
