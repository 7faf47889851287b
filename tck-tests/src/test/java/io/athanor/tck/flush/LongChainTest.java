package io.athanor.tck.flush;

import static org.assertj.core.api.Assertions.assertThat;

import io.athanor.tck.support.DatabaseTest;
import io.athanor.tck.support.TestDatabase;
import io.athanor.tck.support.Unit;
import jakarta.persistence.CascadeType;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Index;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.Table;
import java.util.Objects;
import java.util.stream.Stream;

/** A chain far longer than any stack is deep. */
class LongChainTest {
    private static final int LENGTH = 100_000;

    @Entity
    @Table(indexes = @Index(columnList = "successor_id"))
    static class Link {
        @Id
        long id;

        int weight;

        @ManyToOne(cascade = CascadeType.ALL)
        Link successor;
    }

    private static Link chain() {
        Link head = null;
        for (long id = LENGTH; id > 0; id--) {
            Link link = new Link();
            link.id = id;
            link.successor = head;
            head = link;
        }
        return head;
    }

    private static Stream<Link> links(Link head) {
        return Stream.iterate(head, Objects::nonNull, link -> link.successor);
    }

    @DatabaseTest(once = true)
    void isPersistedLoadedMergedDetachedAndRemoved(TestDatabase database) {
        Unit unit = database.unit(Link.class);
        unit.persist(chain());

        Link loaded = unit.fromTransaction(session -> session.find(Link.class, 1L));
        assertThat(links(loaded).count()).isEqualTo(LENGTH);

        links(loaded).forEach(link -> link.weight = 1);
        unit.inTransaction(session -> {
            Link merged = session.merge(loaded);
            session.flush();
            session.detach(merged);
            assertThat(links(merged).noneMatch(session::contains)).isTrue();
        });
        assertThat(unit.rows("select sum(weight) from Link")).containsExactly(Integer.toString(LENGTH));

        unit.inTransaction(session -> session.remove(session.find(Link.class, 1L)));
        assertThat(unit.rows("select count(*) from Link")).containsExactly("0");
    }
}
