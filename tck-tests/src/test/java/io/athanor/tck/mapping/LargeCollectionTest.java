package io.athanor.tck.mapping;

import static org.assertj.core.api.Assertions.assertThat;

import io.athanor.Session;
import io.athanor.collections.LargeCollection;
import io.athanor.tck.support.DatabaseTest;
import io.athanor.tck.support.Entities;
import io.athanor.tck.support.Unit;
import jakarta.persistence.CascadeType;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import java.util.stream.LongStream;

@Entities({LargeCollectionTest.Ledger.class, LargeCollectionTest.Line.class})
class LargeCollectionTest {

    @Entity(name = "Ledger")
    static class Ledger {
        @Id
        long id = 1;

        @OneToMany(mappedBy = "ledger", cascade = CascadeType.ALL, orphanRemoval = true)
        LargeCollection<Line> entries = LargeCollection.create();
    }

    @Entity(name = "Line")
    static class Line {
        @Id
        long id;

        @ManyToOne(fetch = FetchType.LAZY)
        Ledger ledger;
    }

    private static Line line(long id) {
        Line line = new Line();
        line.id = id;
        return line;
    }

    private static void store(Unit unit) {
        Ledger ledger = new Ledger();
        LongStream.range(0, 200).forEach(id -> ledger.entries.add(line(id)));
        unit.persist(ledger);
        unit.recorder().clear();
    }

    @DatabaseTest
    void addingAndRemovingLoadNothing(Unit unit) {
        store(unit);
        unit.inTransaction(session -> {
            Ledger ledger = session.find(Ledger.class, 1L);
            ledger.entries.add(line(500));
            ledger.entries.remove(session.find(Line.class, 7L));
        });
        assertThat(unit.recorder().rowsRead()).isEqualTo(2);
        assertThat(unit.rows("select id from Line where id in (7, 500) and ledger_id = 1"))
                .containsExactly("500");
    }

    @DatabaseTest
    void itCountsFiltersAndPagesInSql(Unit unit) {
        store(unit);
        Session session = Session.of(unit.begin());
        Ledger ledger = session.find(Ledger.class, 1L);
        ledger.entries.add(line(500));

        assertThat(ledger.entries.count()).isEqualTo(201);
        assertThat(session.list(ledger.entries
                        .select()
                        .where("id > ?", 100)
                        .orderBy("id desc")
                        .offset(1)
                        .limit(2)))
                .extracting(line -> line.id)
                .containsExactly(199L, 198L);
        assertThat(unit.recorder().rowsRead()).isEqualTo(4);
    }

    @DatabaseTest
    void removingTheOwnerDeletesTheElementsUnread(Unit unit) {
        store(unit);
        assertThat(unit.sentBy(session -> session.remove(session.find(Ledger.class, 1L))))
                .containsExactly("select ledger", "delete line", "delete ledger");
        assertThat(unit.rows("select count(*) from Line")).containsExactly("0");
    }
}
