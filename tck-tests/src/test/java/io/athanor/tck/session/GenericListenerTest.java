package io.athanor.tck.session;

import static org.assertj.core.api.Assertions.assertThat;

import io.athanor.tck.support.DatabaseTest;
import io.athanor.tck.support.Entities;
import io.athanor.tck.support.Unit;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityListeners;
import jakarta.persistence.Id;
import jakarta.persistence.PrePersist;

/** A callback that overrides a generic one runs once. */
@Entities(GenericListenerTest.Memo.class)
class GenericListenerTest {

    public static class Stamping<T> {
        @PrePersist
        public void stamp(T entity) {
            throw new AssertionError("It is overridden.");
        }
    }

    public static class MemoStamping extends Stamping<Memo> {
        @PrePersist
        @Override
        public void stamp(Memo memo) {
            memo.stamps++;
        }
    }

    @Entity(name = "Memo")
    @EntityListeners(MemoStamping.class)
    static class Memo {
        @Id
        long id;

        int stamps;
    }

    @DatabaseTest(once = true)
    void anOverridingCallbackRunsOnce(Unit unit) {
        unit.persist(new Memo());

        assertThat(unit.rows("select stamps from Memo")).containsExactly("1");
    }
}
