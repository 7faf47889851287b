package io.athanor.tck.sql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.athanor.Session;
import io.athanor.tck.support.DatabaseTest;
import io.athanor.tck.support.Entities;
import io.athanor.tck.support.Unit;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.PersistenceException;

@Entities(UpsertTest.Login.class)
class UpsertTest {

    @Entity
    static class Login {
        @Id
        int id;

        @Column(unique = true)
        String name;

        int visits;

        Login() {}

        Login(int id, String name, int visits) {
            this.id = id;
            this.name = name;
            this.visits = visits;
        }
    }

    private static void upsert(Unit unit, Login login) {
        unit.inTransaction(session -> Session.of(session).upsert(login));
    }

    @DatabaseTest
    void aClashInAnotherUniqueKeyFailsAndLeavesThatRowAlone(Unit unit) {
        upsert(unit, new Login(1, "ann", 1));
        assertThat(unit.sentDuring(() -> upsert(unit, new Login(1, "ann", 2)))).hasSize(1);
        assertThatThrownBy(() -> upsert(unit, new Login(2, "ann", 9))).isInstanceOf(PersistenceException.class);
        assertThat(unit.rows("select id, visits from Login")).containsExactly("1|2");
    }
}
