package io.athanor.tck.sql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.athanor.annotations.AnyReference;
import io.athanor.annotations.AnyReference.OnDelete;
import io.athanor.tck.support.DatabaseTest;
import io.athanor.tck.support.Entities;
import io.athanor.tck.support.Unit;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.PersistenceException;
import java.util.List;
import java.util.function.Consumer;

@Entities(
        value = {AnyReferenceTest.Note.class, AnyReferenceTest.Photo.class, AnyReferenceTest.Page.class},
        rows = AnyReferenceTest.Rows.class)
class AnyReferenceTest {

    @Entity
    static class Note {
        @Id
        int id;

        @AnyReference(onDelete = OnDelete.CASCADE)
        Object subject;

        @AnyReference(onDelete = OnDelete.SET_NULL)
        Object source;

        @AnyReference
        Object proof;

        Note() {}

        Note(int id, Object subject) {
            this.id = id;
            this.subject = subject;
        }

        @Override
        public String toString() {
            return "note " + id;
        }
    }

    @Entity
    static class Photo {
        @Id
        @GeneratedValue(strategy = GenerationType.IDENTITY)
        Long id;

        String title;

        @Override
        public String toString() {
            return title;
        }
    }

    @Entity
    static class Page {
        @Id
        String path;

        @Override
        public String toString() {
            return path;
        }
    }

    static final class Rows implements Consumer<EntityManager> {
        @Override
        public void accept(EntityManager session) {
            int id = 0;
            for (String name : List.of("a", "b")) {
                Photo photo = new Photo();
                photo.title = name;
                Page page = new Page();
                page.path = "/" + name;
                List.of(new Note(++id, photo), new Note(++id, page), photo, page)
                        .forEach(session::persist);
            }
            session.persist(new Note(++id, null));
        }
    }

    private static List<String> notes(Unit unit, String condition, Object... arguments) {
        return Results.of(unit, "select n.id from Note n where " + condition + " order by n.id", arguments);
    }

    @DatabaseTest
    void aCohortLoadsWithAStatementForEachType(Unit unit) {
        assertThat(unit.sentDuring(() -> assertThat(
                                unit
                                        .open()
                                        .createQuery("from Note n order by n.id", Note.class)
                                        .getResultList()
                                        .stream()
                                        .map(note -> "" + note.subject))
                        .containsExactly("a", "/a", "b", "/b", "null")))
                .containsExactlyInAnyOrder("select note", "select photo", "select page");
    }

    @DatabaseTest
    void targetsMayFormACycle(Unit unit) {
        Note first = new Note(10, null);
        first.subject = new Note(11, first);
        unit.persist(first, first.subject);
        assertThat(unit.rows("select subject_type, subject_id from Note where id >= 10 order by id"))
                .containsExactly("Note|11", "Note|10");
        assertThat(unit.find(Note.class, 10).subject).hasToString("note 11");
    }

    @DatabaseTest
    void queriesSelectCompareAndJoinIt(Unit unit) {
        Page page = unit.find(Page.class, "/b");
        assertThat(Results.of(unit, "select n.subject from Note n order by n.id"))
                .containsExactly("a", "/a", "b", "/b", "null");
        assertThat(notes(unit, "n.subject = ?1", page)).containsExactly("4");
        assertThat(notes(unit, "n.subject in ?1", List.of(page, unit.find(Note.class, 1).subject)))
                .containsExactly("1", "4");
        assertThat(notes(unit, "n.subject is null")).containsExactly("5");
        assertThat(notes(unit, "type(n.subject) = Page")).containsExactly("2", "4");
        assertThat(notes(unit, "treat(n.subject as Photo).title = 'b'")).containsExactly("3");
        assertThat(notes(unit, "exists (select p from Photo p where p = n.subject and p.title = 'a')"))
                .containsExactly("1");
        assertThat(
                        Results.of(
                                unit,
                                "select p.title from Note n left join treat(n.subject as Photo) p where n.id < 3 order by n.id"))
                .containsExactly("a", "null");
        assertThat(Results.update(unit, "update Note n set n.source = ?1, n.proof = n.subject where n.id = 1", page))
                .isEqualTo(1);
        assertThat(Results.of(unit, "select n.source, n.proof from Note n where n.id = 1"))
                .containsExactly("/b|a");
    }

    @DatabaseTest
    void removingATargetCascadesClearsOrIsRefused(Unit unit) {
        unit.inTransaction(session -> {
            session.find(Note.class, 1).source = session.find(Page.class, "/a");
            session.find(Note.class, 1).proof = session.find(Page.class, "/b");
        });
        unit.inTransaction(session -> session.remove(session.find(Page.class, "/a")));
        assertThat(notes(unit, "n.source is null")).containsExactly("1", "3", "4", "5");
        assertThatThrownBy(() -> unit.inTransaction(session -> session.remove(session.find(Page.class, "/b"))))
                .isInstanceOf(PersistenceException.class)
                .hasMessageContaining("Note.proof");
    }

    @DatabaseTest
    void aStoredNameLoadsNoClassThatIsNotMapped(Unit unit) {
        unit.database().execute("update Note set subject_type = 'java.lang.Thread' where id = 1");
        assertThatThrownBy(() -> unit.find(Note.class, 1))
                .isInstanceOf(PersistenceException.class)
                .hasMessageContaining("java.lang.Thread");
    }
}
