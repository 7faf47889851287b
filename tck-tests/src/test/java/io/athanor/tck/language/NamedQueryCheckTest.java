package io.athanor.tck.language;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.athanor.tck.support.DatabaseTest;
import io.athanor.tck.support.TestDatabase;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.NamedQuery;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.QueryHint;

class NamedQueryCheckTest {
    @Entity
    @NamedQuery(name = "first", query = "from Missing")
    @NamedQuery(name = "second", query = "from Faulty", hints = @QueryHint(name = "athanor.subtype", value = "JOIN"))
    static class Faulty {
        @Id
        long id;
    }

    @DatabaseTest(once = true)
    void wrongNamedQueriesAreReportedTogether(TestDatabase database) {
        assertThatThrownBy(() -> database.unit(Faulty.class))
                .isInstanceOf(PersistenceException.class)
                .hasMessageContainingAll(
                        "'first'", "no entity 'Missing'", "'second'", "Did you mean 'athanor.subtypes'?");
    }
}
