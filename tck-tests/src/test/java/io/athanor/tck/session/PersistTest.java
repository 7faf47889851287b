package io.athanor.tck.session;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.athanor.tck.library.Author;
import io.athanor.tck.library.Book;
import io.athanor.tck.library.LibraryCase;
import io.athanor.tck.library.Prize;
import io.athanor.tck.library.Publisher;
import io.athanor.tck.support.DatabaseTest;
import io.athanor.tck.support.Unit;
import jakarta.persistence.EntityExistsException;
import jakarta.persistence.EntityManager;
import jakarta.persistence.LockModeType;
import jakarta.persistence.PersistenceException;
import java.util.List;
import java.util.function.Consumer;

class PersistTest extends LibraryCase {
    @DatabaseTest
    void managesTheEntityAtOnceAndWritesItAtFlush(Unit unit) {
        EntityManager session = unit.begin();
        Publisher publisher = new Publisher(9, "new");

        assertThat(unit.sentDuring(() -> {
                    session.persist(publisher);
                    assertThat(session.contains(publisher)).isTrue();
                    assertThat(session.find(Publisher.class, 9L)).isSameAs(publisher);
                }))
                .isEmpty();
        assertThat(unit.sentDuring(session::flush)).containsExactly("insert publisher");
        assertThat(unit.sentDuring(session.getTransaction()::commit)).isEmpty();
        assertThat(unit.rows("select name from Publisher where id = 9")).containsExactly("new");
    }

    @DatabaseTest
    void changesBeforeTheFlushGoIntoTheInsert(Unit unit) {
        assertThat(unit.sentBy(session -> {
                    Publisher publisher = new Publisher(9, "draft");
                    session.persist(publisher);
                    session.persist(publisher);
                    publisher.setName("final");
                }))
                .containsExactly("insert publisher");
        assertThat(unit.rows("select name from Publisher where id = 9")).containsExactly("final");
    }

    @DatabaseTest
    void cascadesAtOnce(Unit unit) {
        Author author = new Author(9, "new");
        Book book = author.write(91, "first");
        book.addChapter(911);

        assertThat(unit.sentBy(session -> {
                    session.persist(author);
                    assertThat(session.contains(book.getChapters().get(0))).isTrue();
                }))
                .containsExactly("insert author", "insert book", "insert chapter");
    }

    @DatabaseTest
    void cascadesAgainAtFlush(Unit unit) {
        unit.inTransaction(
                session -> session.find(Author.class, 1L).write(14, "late").addChapter(141));

        assertThat(unit.rows("select b.author_id from Book b join Chapter c on c.book_id = b.id where c.id = 141"))
                .containsExactly("1");
    }

    @DatabaseTest
    void aReferenceServesAsAForeignKeyWithoutBeingRead(Unit unit) {
        assertThat(unit.sentBy(session -> session.persist(new Book(99, "new", session.getReference(Author.class, 2L)))))
                .containsExactly("insert book");
        assertThat(unit.rows("select author_id from Book where id = 99")).containsExactly("2");
    }

    @DatabaseTest
    void aDetachedEntityServesAsAForeignKey(Unit unit) {
        Author detached = unit.fromTransaction(session -> session.find(Author.class, 2L));

        unit.persist(new Book(99, "new", detached));

        assertThat(unit.rows("select author_id from Book where id = 99")).containsExactly("2");
    }

    @DatabaseTest
    void aReferenceToANewEntityThatIsNotCascadedFailsTheFlush(Unit unit) {
        EntityManager session = unit.begin();
        session.find(Author.class, 1L).setPublisher(new Publisher(9, "never persisted"));

        assertThatIllegalStateException().isThrownBy(session::flush).withMessageContainingAll("Author", "publisher");
        assertThat(session.getTransaction().getRollbackOnly()).isTrue();
    }

    @DatabaseTest
    void aNewElementThatIsNotCascadedFailsTheFlush(Unit unit) {
        EntityManager session = unit.begin();
        session.find(Author.class, 1L).getPrizes().add(new Prize(9, "never persisted"));

        assertThatIllegalStateException().isThrownBy(session::flush).withMessageContainingAll("Author", "prizes");
    }

    @DatabaseTest
    void aSecondObjectWithAManagedIdIsRefused(Unit unit) {
        EntityManager session = unit.begin();
        session.find(Publisher.class, 1L);

        assertThatThrownBy(() -> session.persist(new Publisher(1, "twin")))
                .isInstanceOf(EntityExistsException.class)
                .hasMessageContaining("Publisher");
        assertThat(session.getTransaction().getRollbackOnly()).isTrue();
    }

    @DatabaseTest
    void anIdThatIsTakenFailsTheFlush(Unit unit) {
        EntityManager session = unit.begin();
        session.persist(new Publisher(1, "twin"));

        assertThatThrownBy(session::flush)
                .isInstanceOf(PersistenceException.class)
                .hasMessageContaining("Publisher");
    }

    @DatabaseTest
    void outsideATransactionTheInsertWaitsForTheNextOne(Unit unit) {
        EntityManager session = unit.open();

        assertThat(unit.sentDuring(() -> session.persist(new Publisher(9, "patient"))))
                .isEmpty();
        session.getTransaction().begin();
        assertThat(unit.sentDuring(session.getTransaction()::commit)).containsExactly("insert publisher");
    }

    @DatabaseTest(once = true)
    void everyOperationRefusesWhatIsNotAnEntity(Unit unit) {
        EntityManager session = unit.begin();
        List<Consumer<Object>> operations = List.of(
                session::persist,
                session::merge,
                session::remove,
                session::refresh,
                session::detach,
                session::contains,
                session::getReference,
                object -> session.lock(object, LockModeType.PESSIMISTIC_WRITE));

        for (Consumer<Object> operation : operations) {
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> operation.accept("text"))
                    .withMessageContaining("String");
            assertThatIllegalArgumentException().isThrownBy(() -> operation.accept(null));
        }
    }
}
