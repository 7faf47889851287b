package io.athanor.tck.manual;

import static jakarta.persistence.CascadeType.ALL;
import static org.assertj.core.api.Assertions.assertThat;

import io.athanor.Session;
import io.athanor.annotations.CollectionClass;
import io.athanor.annotations.KeyedBy;
import io.athanor.annotations.Ordering;
import io.athanor.collections.LargeCollection;
import io.athanor.tck.support.DatabaseTest;
import io.athanor.tck.support.Entities;
import io.athanor.tck.support.Unit;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OrderBy;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The examples of docs/keyed-collections.md. */
@Entities({
    CollectionsManualTest.Sheet.class,
    CollectionsManualTest.Note.class,
    CollectionsManualTest.Cell.class,
    CollectionsManualTest.Option.class,
    CollectionsManualTest.Slide.class,
    CollectionsManualTest.Bullet.class,
    CollectionsManualTest.Ledger.class,
    CollectionsManualTest.Line.class
})
class CollectionsManualTest {
    @SuppressWarnings("serial") // Never serialized.
    static class Options extends HashMap<String, Option> {
        Option of(String name) {
            return computeIfAbsent(name, Option::new);
        }
    }

    @Entity
    static class Sheet {
        @Id
        long id;

        @OneToMany(mappedBy = "sheet", cascade = ALL, orphanRemoval = true)
        @KeyedBy("keyword")
        Map<String, Note> notes = new HashMap<>();

        @OneToMany(cascade = ALL, orphanRemoval = true)
        @JoinColumn(name = "sheet_id")
        @KeyedBy("line")
        @OrderBy("id")
        Map<Integer, List<Cell>> lines = new HashMap<>();

        @OneToMany(cascade = ALL, orphanRemoval = true)
        @JoinColumn(name = "sheet_id")
        @KeyedBy("name")
        @CollectionClass(Options.class)
        Options options = new Options();
    }

    @Entity
    static class Note {
        @Id
        long id;

        @ManyToOne
        Sheet sheet;

        String keyword = "todo";
    }

    @Entity
    static class Cell {
        @Id
        long id;

        int line = 7;
    }

    @Entity
    static class Option {
        @Id
        String name;

        Option() {}

        Option(String name) {
            this.name = name;
        }
    }

    @Entity
    static class Slide {
        @Id
        long id;

        @OneToMany(mappedBy = "slide", cascade = ALL, orphanRemoval = true)
        @Ordering(value = "place", from = 10, step = 10)
        List<Bullet> bullets = new ArrayList<>();
    }

    @Entity
    static class Bullet {
        @Id
        @GeneratedValue
        long id;

        @ManyToOne
        Slide slide;

        int place;
    }

    @Entity
    static class Ledger {
        @Id
        long id;

        @OneToMany(mappedBy = "ledger", cascade = ALL, orphanRemoval = true)
        LargeCollection<Line> entries = LargeCollection.create();
    }

    @Entity
    static class Line {
        @Id
        long id = 101;

        @ManyToOne
        Ledger ledger;
    }

    @DatabaseTest(once = true)
    void keyedMaps(Unit unit) {
        Sheet sheet = new Sheet();
        Note note = new Note();
        note.sheet = sheet;
        sheet.notes.put("todo", note);
        sheet.lines.put(7, new ArrayList<>(List.of(new Cell())));
        sheet.options.of("wide");
        unit.persist(sheet);

        Sheet stored = unit.find(Sheet.class, 0L);
        assertThat(stored.notes).containsOnlyKeys("todo");
        assertThat(stored.lines.get(7)).hasSize(1);
        assertThat(stored.options).containsOnlyKeys("wide");
    }

    @DatabaseTest(once = true)
    void ordering(Unit unit) {
        Slide slide = new Slide();
        slide.bullets.addAll(List.of(new Bullet(), new Bullet()));
        slide.bullets.forEach(bullet -> bullet.slide = slide);
        unit.persist(slide);
        assertThat(unit.find(Slide.class, 0L).bullets)
                .map(bullet -> bullet.place)
                .containsExactly(10, 20);
    }

    @DatabaseTest(once = true)
    void largeCollection(Unit unit) {
        unit.persist(new Ledger());
        Session session = Session.of(unit.begin());
        Ledger ledger = session.find(Ledger.class, 0L);
        Line line = new Line();
        line.ledger = ledger;
        ledger.entries.add(line);
        long count = ledger.entries.count();
        List<Line> latest = session.list(
                ledger.entries.select().where("id > ?", 100).orderBy("id desc").limit(20));
        assertThat(count).isEqualTo(1);
        assertThat(latest).containsExactly(line);
    }
}
