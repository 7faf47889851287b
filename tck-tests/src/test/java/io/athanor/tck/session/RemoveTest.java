package io.athanor.tck.session;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import io.athanor.tck.library.Author;
import io.athanor.tck.library.Book;
import io.athanor.tck.library.Chapter;
import io.athanor.tck.library.LibraryCase;
import io.athanor.tck.library.Publisher;
import io.athanor.tck.support.DatabaseTest;
import io.athanor.tck.support.Unit;
import jakarta.persistence.EntityManager;
import java.util.ArrayList;
import java.util.List;

class RemoveTest extends LibraryCase {
    @DatabaseTest
    void cascadesAndDeletesChildrenFirstInBatches(Unit unit) {
        List<String> sent = unit.sentBy(session -> session.remove(session.find(Author.class, 1L)));

        assertThat(sent)
                .containsSubsequence("delete chapter x6", "delete book x3", "delete author")
                .containsSubsequence("delete author_pennames", "delete author")
                .containsSubsequence("delete author_prize", "delete author")
                .hasSizeLessThanOrEqualTo(8);
        assertThat(unit.rows("select count(*) from Chapter")).containsExactly("30");
        assertThat(unit.rows("select count(*) from Prize")).containsExactly("2");
    }

    @DatabaseTest
    void aRemovedEntityIsGoneFromTheSessionBeforeTheFlush(Unit unit) {
        EntityManager session = unit.begin();
        Book book = session.find(Book.class, 11L);
        session.remove(book);
        session.remove(book);

        assertThat(session.contains(book)).isFalse();
        assertThat(session.find(Book.class, 11L)).isNull();
        assertThat(session.find(Chapter.class, 111L)).isNull();
        assertThat(book.getTitle()).isEqualTo("book 11");
    }

    @DatabaseTest
    void removesAReference(Unit unit) {
        unit.inTransaction(session -> session.remove(session.getReference(Book.class, 11L)));

        assertThat(unit.rows("select id from Book where author_id = 1 order by id"))
                .containsExactly("12", "13");
    }

    @DatabaseTest
    void persistUndoesIt(Unit unit) {
        assertThat(unit.sentBy(session -> {
                    Book book = session.find(Book.class, 11L);
                    session.remove(book);
                    session.persist(book);
                    assertThat(book.getChapters()).hasSize(2).allMatch(session::contains);
                }))
                .allMatch(sent -> sent.startsWith("select"));
    }

    @DatabaseTest
    void persistAfterTheFlushInsertsAgain(Unit unit) {
        unit.inTransaction(session -> {
            Book book = session.find(Book.class, 11L);
            session.remove(book);
            session.flush();
            session.persist(book);
        });

        assertThat(unit.rows("select count(*) from Chapter where book_id = 11")).containsExactly("2");
    }

    @DatabaseTest
    void anEntityThatWasNeverFlushedSendsNothing(Unit unit) {
        assertThat(unit.sentBy(session -> {
                    Publisher publisher = new Publisher(9, "brief");
                    session.persist(publisher);
                    session.remove(publisher);
                }))
                .isEmpty();
    }

    @DatabaseTest
    void ignoresANewEntityAndRefusesADetachedOne(Unit unit) {
        Book detached = unit.fromTransaction(session -> session.find(Book.class, 11L));
        EntityManager session = unit.begin();

        session.remove(new Publisher(9, "new"));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> session.remove(detached))
                .withMessageContaining("Book");
    }

    @DatabaseTest
    void aManagedEntityMayNotKeepReferringToARemovedOne(Unit unit) {
        EntityManager session = unit.begin();
        session.remove(session.find(Author.class, 1L).getPublisher());

        assertThatIllegalStateException().isThrownBy(session::flush).withMessageContainingAll("Author", "publisher");
    }

    @DatabaseTest
    void anOrphanIsRemovedWithItsChildren(Unit unit) {
        assertThat(unit.sentBy(
                        session -> session.find(Author.class, 1L).getBooks().remove(0)))
                .endsWith("delete chapter x2", "delete book");
    }

    @DatabaseTest
    void replacingAnUnloadedCollectionOrphansWhatItHeld(Unit unit) {
        unit.inTransaction(session -> {
            Author author = session.find(Author.class, 1L);
            author.setBooks(new ArrayList<>(List.of(session.find(Book.class, 12L))));
        });

        assertThat(unit.rows("select id from Book where author_id = 1")).containsExactly("12");
    }

    @DatabaseTest
    void anOrphanOfARemovedOwnerIsRemovedToo(Unit unit) {
        unit.inTransaction(session -> {
            Author author = session.find(Author.class, 1L);
            author.getBooks().remove(0);
            session.remove(author);
        });

        assertThat(unit.rows("select count(*) from Book")).containsExactly("15");
    }

    @DatabaseTest
    void anElementThatMovesToAnotherOwnerIsNoOrphan(Unit unit) {
        assertThat(unit.sentBy(session -> {
                    Author to = session.find(Author.class, 2L);
                    Book book = session.find(Author.class, 1L).getBooks().remove(0);
                    book.setAuthor(to);
                    to.getBooks().add(book);
                }))
                .filteredOn(sent -> !sent.startsWith("select"))
                .containsExactly("update book");
    }

    @DatabaseTest
    void anElementDroppedBeforeItsFirstFlushIsNotStored(Unit unit) {
        unit.inTransaction(session -> {
            Author author = new Author(9, "new");
            author.write(91, "dropped");
            session.persist(author);
            author.getBooks().clear();
        });

        assertThat(unit.rows("select id from Book where id = 91")).isEmpty();
    }
}
