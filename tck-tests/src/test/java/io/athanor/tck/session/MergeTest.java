package io.athanor.tck.session;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.athanor.tck.library.Author;
import io.athanor.tck.library.Book;
import io.athanor.tck.library.LibraryCase;
import io.athanor.tck.library.Publisher;
import io.athanor.tck.support.DatabaseTest;
import io.athanor.tck.support.Unit;
import jakarta.persistence.EntityManager;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;

class MergeTest extends LibraryCase {
    private static Author detachedWithBooks(Unit unit, long id) {
        return unit.fromTransaction(session -> {
            Author author = session.find(Author.class, id);
            assertThat(author.getBooks()).hasSize(3);
            return author;
        });
    }

    @DatabaseTest
    void copiesOntoAManagedInstanceAndLeavesTheArgumentDetached(Unit unit) {
        Publisher detached = new Publisher(1, "renamed");

        assertThat(unit.sentBy(session -> {
                    Publisher managed = session.merge(detached);
                    assertThat(managed).isNotSameAs(detached).isSameAs(session.find(Publisher.class, 1L));
                    assertThat(session.contains(detached)).isFalse();
                    assertThat(session.merge(managed)).isSameAs(managed);
                    detached.setName("too late");
                }))
                .containsExactly("select publisher", "update publisher");
        assertThat(unit.rows("select name from Publisher where id = 1")).containsExactly("renamed");
    }

    @DatabaseTest
    void anUnchangedEntityWritesNothing(Unit unit) {
        Author author = detachedWithBooks(unit, 1);

        assertThat(unit.sentBy(session -> session.merge(author)))
                .isNotEmpty()
                .allMatch(sent -> sent.startsWith("select"));
    }

    @DatabaseTest
    void aNewGraphIsCopiedAndInserted(Unit unit) {
        Author author = new Author(9, "new");
        author.write(91, "first").addChapter(911);

        unit.inTransaction(session -> {
            Author managed = session.merge(author);
            assertThat(managed.getBooks().get(0)).isNotSameAs(author.getBooks().get(0));
            assertThat(managed.getBooks().get(0).getAuthor()).isSameAs(managed);
        });

        assertThat(unit.rows("select book_id from Chapter where id = 911")).containsExactly("91");
    }

    @DatabaseTest
    void addsChangesAndOrphansElements(Unit unit) {
        Author author = detachedWithBooks(unit, 1);
        author.getBooks().remove(0);
        author.getBooks().get(0).setTitle("changed");
        author.write(14, "added");

        unit.inTransaction(session -> session.merge(author));

        assertThat(unit.rows("select id, title from Book where author_id = 1 order by id"))
                .containsExactly("12|changed", "13|book 13", "14|added");
        assertThat(unit.rows("select id from Chapter where book_id = 11")).isEmpty();
    }

    @DatabaseTest
    void theElementsOfACollectionAreReadTogether(Unit unit) {
        Author author = detachedWithBooks(unit, 1);

        assertThat(unit.sentBy(session -> session.merge(author))).hasSizeLessThanOrEqualTo(3);
    }

    @DatabaseTest
    void whatWasNeverLoadedIsLeftAlone(Unit unit) {
        Author author = unit.fromTransaction(session -> session.find(Author.class, 1L));
        author.setName("renamed");

        assertThat(unit.sentBy(session -> session.merge(author))).containsExactly("select author", "update author");
        assertThat(unit.rows("select name, publisher_id from Author where id = 1"))
                .containsExactly("renamed|1");
        assertThat(unit.find(Author.class, 1L).getBooks()).hasSize(3);
    }

    @DatabaseTest
    void anUnloadedReferenceChangesNothing(Unit unit) {
        Publisher reference = unit.fromTransaction(session -> session.getReference(Publisher.class, 1L));

        unit.inTransaction(
                session -> assertThat(session.merge(reference).getName()).isEqualTo("publisher 1"));

        assertThat(unit.rows("select name from Publisher where id = 1")).containsExactly("publisher 1");
    }

    @DatabaseTest
    void aRelationshipWithoutCascadeLeadsToTheManagedEntityUnchanged(Unit unit) {
        Author author = unit.fromTransaction(session -> session.find(Author.class, 1L));
        author.setPublisher(new Publisher(3, "not merged"));

        unit.inTransaction(session ->
                assertThat(session.merge(author).getPublisher()).isSameAs(session.find(Publisher.class, 3L)));

        assertThat(unit.rows("select p.name from Author a join Publisher p on p.id = a.publisher_id where a.id = 1"))
                .containsExactly("publisher 3");
    }

    @DatabaseTest
    void aManagedOwnerHasItsDetachedElementsReplaced(Unit unit) {
        unit.inTransaction(session -> {
            Author author = session.find(Author.class, 1L);
            Book unmanaged = author.write(14, "added");
            session.merge(author);
            assertThat(author.getBooks()).hasSize(4).allMatch(session::contains).doesNotContain(unmanaged);
        });

        assertThat(unit.rows("select title from Book where id = 14")).containsExactly("added");
    }

    @DatabaseTest
    void aRemovedEntityIsRefused(Unit unit) {
        EntityManager session = unit.begin();
        Book book = session.find(Book.class, 11L);
        session.remove(book);

        assertThatIllegalArgumentException().isThrownBy(() -> session.merge(book));
    }

    @DatabaseTest
    void worksAfterSerialization(Unit unit) throws IOException, ClassNotFoundException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(detachedWithBooks(unit, 1));
        }
        Author copy = (Author) new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
        copy.getBooks().get(0).setTitle("travelled");

        unit.inTransaction(session -> session.merge(copy));

        Author stored = unit.find(Author.class, 1L);
        assertThat(stored.getBooks().get(0).getTitle()).isEqualTo("travelled");
        assertThat(stored.getPenNames()).hasSize(2);
        assertThat(stored.getPublisher().getName()).isEqualTo("publisher 1");
    }
}
