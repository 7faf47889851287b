package io.athanor.tck.immediate;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.athanor.SessionFactory;
import io.athanor.annotations.Deferred;
import io.athanor.annotations.Validates;
import io.athanor.events.AttributePhase;
import io.athanor.events.Events;
import io.athanor.tck.library.Prize;
import io.athanor.tck.support.DatabaseTest;
import io.athanor.tck.support.Plain;
import io.athanor.tck.support.TestDatabase;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.PersistenceException;

/** What cannot be caught up with at flush is refused, with the cure. */
@Plain
class UnenhancedTest {
    @Entity
    static class Checked {
        @Id
        long id;

        String email;

        @Validates("email")
        String check(String text) {
            return text.strip();
        }
    }

    @Entity
    static class Lengthy {
        @Id
        long id;

        @Deferred
        String body;
    }

    @DatabaseTest(once = true)
    void validatorsAndDeferredColumnsFailAtBoot(TestDatabase database) {
        assertThatThrownBy(() -> database.unit(Checked.class, Lengthy.class))
                .isInstanceOf(PersistenceException.class)
                .hasMessageContainingAll("Checked", "email", "Lengthy.body", "athanor-tooling");
    }

    @DatabaseTest(once = true)
    void anAttributeListenerIsRefused(TestDatabase database) {
        Events events = SessionFactory.of(database.unit(Prize.class).factory()).events();

        assertThatThrownBy(() -> events.onAttribute(AttributePhase.SET, Prize.class, "name", e -> {}))
                .isInstanceOf(PersistenceException.class)
                .hasMessageContainingAll("Prize.name", "athanor-tooling");
    }
}
