package io.athanor.tck.session;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.athanor.tck.support.DatabaseTest;
import io.athanor.tck.support.Entities;
import io.athanor.tck.support.Unit;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.Version;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** A new object may take the id of a removed entity. A copy of that entity may not bring it back. */
@Entities({MergeAfterRemoveTest.Peg.class, MergeAfterRemoveTest.Token.class})
class MergeAfterRemoveTest {

    @Entity(name = "Peg")
    static class Peg {
        @Id
        long id = 1;

        @Version
        Integer version;

        String holder = "Ann";

        @ElementCollection
        Set<String> coats = new HashSet<>(Set.of("red"));
    }

    @Entity(name = "Token")
    static class Token {
        @Id
        @GeneratedValue
        Long id;
    }

    @DatabaseTest
    void aNewObjectReplacesTheRowAndItsCollections(Unit unit) {
        unit.persist(new Peg());
        Peg next = new Peg();
        next.holder = "Bo";
        next.coats = Set.of("blue");

        List<String> sent = unit.sentBy(session -> {
            Peg removed = session.find(Peg.class, 1L);
            session.remove(removed);
            assertThat(session.merge(next)).isNotSameAs(removed).isSameAs(session.find(Peg.class, 1L));
        });

        assertThat(sent).containsSubsequence("delete peg", "insert peg");
        assertThat(unit.rows("select holder from Peg")).containsExactly("Bo");
        assertThat(unit.rows("select coats from Peg_coats")).containsExactly("blue");
    }

    @DatabaseTest(once = true)
    void aCopyWithAVersionOrAGeneratedIdIsRefused(Unit unit) {
        List<Object> copies = List.of(new Peg(), new Token());
        unit.persist(copies.toArray());

        for (Object copy : copies) {
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> unit.inTransaction(session -> {
                        session.remove(session.getReference(copy));
                        session.merge(copy);
                    }))
                    .withMessageContaining("has been removed");
        }
    }
}
