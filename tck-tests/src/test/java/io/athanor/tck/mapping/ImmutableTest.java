package io.athanor.tck.mapping;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.athanor.annotations.Immutable;
import io.athanor.tck.support.DatabaseTest;
import io.athanor.tck.support.Entities;
import io.athanor.tck.support.Unit;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.PersistenceException;

@Entities({ImmutableTest.Money.class, ImmutableTest.Posting.class})
class ImmutableTest {

    @Entity(name = "Money")
    @Immutable(shared = true)
    static class Money {
        @Id
        String code = "NOK";

        int digits = 2;
    }

    @Entity(name = "Posting")
    @Immutable
    static class Posting {
        @Id
        long id = 1;

        int amount = 5;

        @ManyToOne
        Money money;
    }

    @DatabaseTest
    void aChangeThrowsAndIsNeverWritten(Unit unit) {
        unit.persist(new Posting());
        assertThatThrownBy(() -> unit.inTransaction(session -> session.find(Posting.class, 1L).amount = 6))
                .isInstanceOf(PersistenceException.class)
                .hasMessageContainingAll("Posting", "amount");
        assertThatThrownBy(() -> unit.inTransaction(session ->
                        session.createQuery("update Posting set amount = 7").executeUpdate()))
                .hasMessageContaining("Posting");
        assertThat(unit.rows("select amount from Posting")).containsExactly("5");
    }

    @DatabaseTest
    void itCanStillBeRemoved(Unit unit) {
        unit.persist(new Posting());
        assertThat(unit.sentBy(session -> session.remove(session.find(Posting.class, 1L))))
                .containsExactly("select posting", "delete posting");
    }

    @DatabaseTest
    void aSharedInstanceServesEverySessionWithNoQuery(Unit unit) {
        unit.persist(new Money());
        Money money = unit.find(Money.class, "NOK");
        Posting posting = new Posting();
        posting.money = money;

        assertThat(unit.sentBy(
                        session -> assertThat(session.find(Money.class, "NOK")).isSameAs(money)))
                .isEmpty();
        assertThat(unit.sentBy(session -> session.persist(posting))).containsExactly("insert posting");
        assertThat(unit.find(Posting.class, 1L).money).isSameAs(money);
        assertThat(unit.open().createQuery("from Money").getSingleResult()).isSameAs(money);
    }
}
