package io.athanor.tck.session;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.athanor.tck.library.Author;
import io.athanor.tck.library.Book;
import io.athanor.tck.library.Chapter;
import io.athanor.tck.library.LibraryCase;
import io.athanor.tck.library.Publisher;
import io.athanor.tck.support.DatabaseTest;
import io.athanor.tck.support.Unit;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityNotFoundException;
import jakarta.persistence.PersistenceException;
import java.util.List;

class RefreshAndDetachTest extends LibraryCase {
    @DatabaseTest
    void refreshReplacesChangesWithTheRow(Unit unit) {
        EntityManager session = unit.open();
        Author author = session.find(Author.class, 1L);
        author.setName("mine");
        author.getPenNames().clear();
        unit.database().execute("update Author set name = 'theirs', publisher_id = 3 where id = 1");

        session.getTransaction().begin();
        session.refresh(author);

        assertThat(author.getName()).isEqualTo("theirs");
        assertThat(author.getPublisher().getName()).isEqualTo("publisher 3");
        assertThat(author.getPenNames()).hasSize(2);
        assertThat(unit.sentDuring(session::flush)).isEmpty();
    }

    @DatabaseTest
    void refreshCascadesOnlyWhereAsked(Unit unit) {
        EntityManager session = unit.begin();
        Author author = session.find(Author.class, 1L);
        Book book = author.getBooks().get(0);
        book.setTitle("mine");
        author.getPublisher().setName("mine");

        session.refresh(author);

        assertThat(book.getTitle()).isEqualTo("book 11");
        assertThat(author.getPublisher().getName()).isEqualTo("mine");
    }

    @DatabaseTest
    void refreshSeesElementsThatCameAndWent(Unit unit) {
        EntityManager session = unit.open();
        Author author = session.find(Author.class, 1L);
        assertThat(author.getBooks()).hasSize(3);
        unit.database()
                .execute("update Book set author_id = 2 where id = 11", "update Book set author_id = 1 where id = 21");

        session.refresh(author);

        assertThat(author.getBooks()).extracting(Book::getId).containsExactly(12L, 13L, 21L);
    }

    @DatabaseTest
    void refreshOfADeletedRowFails(Unit unit) {
        EntityManager session = unit.open();
        Chapter chapter = session.find(Chapter.class, 111L);
        unit.database().execute("delete from Chapter where id = 111");

        assertThatThrownBy(() -> session.refresh(chapter))
                .isInstanceOf(EntityNotFoundException.class)
                .hasMessageContaining("Chapter");
    }

    @DatabaseTest
    void refreshNeedsAManagedEntity(Unit unit) {
        EntityManager session = unit.begin();
        Chapter removed = session.find(Chapter.class, 111L);
        session.remove(removed);

        assertThatIllegalArgumentException().isThrownBy(() -> session.refresh(new Publisher(1, "detached")));
        assertThatIllegalArgumentException().isThrownBy(() -> session.refresh(removed));
    }

    @DatabaseTest
    void detachDropsWhatWasPending(Unit unit) {
        assertThat(unit.sentBy(session -> {
                    Publisher changed = session.find(Publisher.class, 1L);
                    changed.setName("lost");
                    Publisher added = new Publisher(9, "lost");
                    session.persist(added);
                    Chapter removed = session.find(Chapter.class, 111L);
                    session.remove(removed);

                    List.of(changed, added, removed).forEach(session::detach);
                }))
                .containsExactly("select publisher", "select chapter");
    }

    @DatabaseTest
    void detachCascadesOnlyWhereAsked(Unit unit) {
        EntityManager session = unit.open();
        Author author = session.find(Author.class, 1L);
        Book book = author.getBooks().get(0);
        Publisher publisher = session.find(Publisher.class, 1L);

        session.detach(author);

        assertThat(session.contains(author)).isFalse();
        assertThat(session.contains(book)).isFalse();
        assertThat(session.contains(publisher)).isTrue();
        assertThat(session.find(Author.class, 1L)).isNotSameAs(author);
    }

    @DatabaseTest
    void clearDetachesEverything(Unit unit) {
        EntityManager session = unit.begin();
        Author author = session.find(Author.class, 1L);
        author.setName("lost");

        session.clear();

        assertThat(session.contains(author)).isFalse();
        assertThat(unit.sentDuring(session::flush)).isEmpty();
        assertThatThrownBy(() -> author.getBooks().get(0)).isInstanceOf(PersistenceException.class);
    }
}
