package io.athanor.tck.mapping;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.athanor.annotations.CollectionClass;
import io.athanor.annotations.KeyedBy;
import io.athanor.tck.support.DatabaseTest;
import io.athanor.tck.support.Entities;
import io.athanor.tck.support.Unit;
import jakarta.persistence.CascadeType;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OrderBy;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

@Entities({
    KeyedCollectionsTest.Sheet.class,
    KeyedCollectionsTest.Note.class,
    KeyedCollectionsTest.Cell.class,
    KeyedCollectionsTest.Option.class
})
class KeyedCollectionsTest {

    /** Creates an entry that is asked for and missing. */
    static class Options extends HashMap<String, Option> {
        private static final long serialVersionUID = 1;

        Option of(String name) {
            return computeIfAbsent(name, Option::new);
        }
    }

    @Entity(name = "Sheet")
    static class Sheet {
        @Id
        long id = 1;

        @OneToMany(mappedBy = "sheet", cascade = CascadeType.ALL, orphanRemoval = true)
        @KeyedBy(value = "keyword", unset = KeyedBy.Unset.WAIT)
        Map<String, Note> notes = new HashMap<>();

        @OneToMany(cascade = CascadeType.ALL, orphanRemoval = true)
        @JoinColumn(name = "sheet_id")
        @KeyedBy("line")
        @OrderBy("id")
        Map<Integer, List<Cell>> lines = new HashMap<>();

        @OneToMany(cascade = CascadeType.ALL, orphanRemoval = true)
        @JoinColumn(name = "sheet_id")
        @KeyedBy("name")
        @CollectionClass(Options.class)
        Options options = new Options();
    }

    @Entity(name = "Note")
    static class Note {
        @Id
        long id;

        @ManyToOne
        Sheet sheet;

        String keyword;
    }

    @Entity(name = "Cell")
    static class Cell {
        @Id
        long id;

        int line;
    }

    @Entity(name = "SheetOption")
    static class Option {
        @Id
        String name;

        int amount;

        Option() {}

        Option(String name) {
            this.name = name;
        }
    }

    private static Note note(long id, Sheet sheet, String keyword) {
        Note note = new Note();
        note.id = id;
        note.sheet = sheet;
        note.keyword = keyword;
        return note;
    }

    private static Cell cell(long id, int line) {
        Cell cell = new Cell();
        cell.id = id;
        cell.line = line;
        return cell;
    }

    private static void store(Unit unit) {
        Sheet sheet = new Sheet();
        sheet.notes.put("a", note(1, sheet, "a"));
        sheet.notes.put("b", note(2, sheet, "b"));
        sheet.lines.put(1, new ArrayList<>(List.of(cell(1, 1), cell(2, 1))));
        sheet.lines.put(2, new ArrayList<>(List.of(cell(3, 2))));
        sheet.options.of("zoom").amount = 100;
        unit.persist(sheet);
    }

    @DatabaseTest
    void anElementWhoseKeyChangesMoves(Unit unit) {
        store(unit);
        EntityManager session = unit.begin();
        Sheet sheet = session.find(Sheet.class, 1L);
        sheet.notes.get("a").keyword = "c";
        assertThat(unit.sentDuring(session::flush)).containsExactly("update note");
        assertThat(sheet.notes).containsOnlyKeys("b", "c");
    }

    @DatabaseTest
    void aKeyThatCollidesThrows(Unit unit) {
        store(unit);
        assertThatThrownBy(() -> unit.inTransaction(
                        session -> session.find(Sheet.class, 1L).notes.get("a").keyword = "b"))
                .hasMessageContaining("notes");
        assertThat(unit.rows("select keyword from Note order by id")).containsExactly("a", "b");
    }

    @DatabaseTest
    void anElementWithNoKeyWaitsForOne(Unit unit) {
        store(unit);
        unit.database().execute("insert into Note (id, sheet_id) values (3, 1)");
        EntityManager session = unit.begin();
        Sheet sheet = session.find(Sheet.class, 1L);
        assertThat(sheet.notes).containsOnlyKeys("a", "b");
        assertThat(unit.sentDuring(session::flush)).isEmpty();

        session.find(Note.class, 3L).keyword = "late";
        session.flush();
        assertThat(sheet.notes).containsOnlyKeys("a", "b", "late");
    }

    @DatabaseTest
    void groupsHoldTheElementsWithOneKey(Unit unit) {
        store(unit);
        Sheet sheet = unit.find(Sheet.class, 1L);
        assertThat(sheet.lines).containsOnlyKeys(1, 2);
        assertThat(sheet.lines.get(1)).extracting(cell -> cell.id).containsExactly(1L, 2L);
        assertThat(unit.open()
                        .createQuery("select distinct key(c) from Sheet s join s.lines c where c.id > 2", Integer.class)
                        .getResultList())
                .containsExactly(2);
    }

    @DatabaseTest
    void groupsAreWritableAndAnEmptiedOneDisappears(Unit unit) {
        store(unit);
        EntityManager session = unit.begin();
        Sheet sheet = session.find(Sheet.class, 1L);
        sheet.lines.get(1).add(cell(4, 1));
        sheet.lines.get(2).remove(0);

        assertThat(sheet.lines).containsOnlyKeys(1);
        assertThatThrownBy(() -> sheet.lines.get(1).add(cell(5, 9))).isInstanceOf(IllegalArgumentException.class);
        assertThat(unit.sentDuring(session.getTransaction()::commit))
                .containsExactlyInAnyOrder("insert cell", "delete cell");
    }

    @DatabaseTest
    void groupsSurviveMergeAndRefresh(Unit unit) {
        store(unit);
        Sheet detached = unit.fromTransaction(session -> {
            Sheet sheet = session.find(Sheet.class, 1L);
            sheet.lines.put(3, new ArrayList<>(List.of(cell(6, 3))));
            session.detach(sheet);
            return sheet;
        });
        unit.inTransaction(session -> session.merge(detached));

        EntityManager session = unit.begin();
        Sheet sheet = session.find(Sheet.class, 1L);
        sheet.lines.clear();
        session.refresh(sheet);
        assertThat(sheet.lines).containsOnlyKeys(1, 2, 3);
    }

    @DatabaseTest
    void theUsersOwnClassIsLoadedAndTracked(Unit unit) {
        store(unit);
        EntityManager session = unit.begin();
        Options options = session.find(Sheet.class, 1L).options;
        assertThat(options.of("zoom").amount).isEqualTo(100);
        options.of("margin").amount = 2;

        assertThat(unit.sentDuring(session.getTransaction()::commit)).containsExactly("insert sheetoption");
        assertThat(unit.find(Sheet.class, 1L).options).containsOnlyKeys("zoom", "margin");
    }

    @DatabaseTest
    void assigningANewCollectionWritesOnlyTheDifference(Unit unit) {
        store(unit);
        EntityManager session = unit.begin();
        Sheet sheet = session.find(Sheet.class, 1L);
        sheet.notes = new HashMap<>(Map.of("a", sheet.notes.get("a"), "d", note(4, sheet, "d")));
        assertThat(unit.sentDuring(session::flush)).containsExactlyInAnyOrder("insert note", "delete note");
    }
}
