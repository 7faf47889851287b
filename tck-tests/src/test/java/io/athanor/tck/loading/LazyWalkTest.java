package io.athanor.tck.loading;

import static org.assertj.core.api.Assertions.assertThat;

import io.athanor.tck.library.Author;
import io.athanor.tck.library.Book;
import io.athanor.tck.library.Chapter;
import io.athanor.tck.library.LibraryCase;
import io.athanor.tck.library.Prize;
import io.athanor.tck.support.DatabaseTest;
import io.athanor.tck.support.Unit;
import jakarta.persistence.EntityManager;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;

/** Walking lazy relationships costs one statement for each path, however many entities there are. */
class LazyWalkTest extends LibraryCase {
    @DatabaseTest
    void references(Unit unit) {
        assertThat(unit.sentBy(session -> assertThat(allBooks(session))
                        .extracting(book -> book.getAuthor().getPublisher().getName())
                        .hasSize(18)
                        .startsWith("publisher 1")
                        .endsWith("publisher 3")))
                .containsExactly("select book", "select author", "select publisher");
    }

    @DatabaseTest
    void collectionsWithinCollections(Unit unit) {
        assertThat(unit.sentBy(session -> {
                    for (Author author : allAuthors(session)) {
                        assertThat(author.getBooks())
                                .hasSize(3)
                                .allSatisfy(book -> assertThat(book.getChapters())
                                        .extracting(Chapter::getId)
                                        .containsExactlyInAnyOrder(book.getId() * 10 + 1, book.getId() * 10 + 2));
                    }
                }))
                .containsExactly("select author", "select book", "select chapter");
    }

    @DatabaseTest
    void elementCollectionsAndJoinTables(Unit unit) {
        assertThat(unit.sentBy(session -> {
                    for (Author author : allAuthors(session)) {
                        assertThat(author.getPenNames())
                                .containsExactlyInAnyOrder("first " + author.getId(), "second " + author.getId());
                        assertThat(author.getPrizes())
                                .extracting(Prize::getName)
                                .containsExactlyInAnyOrder("gold", "silver");
                    }
                }))
                .hasSize(3);
    }

    @DatabaseTest
    void entitiesThatCameByFetchJoinOrInATupleLoadTogetherToo(Unit unit) {
        assertThat(unit.sentBy(session -> session.createQuery("select b from Book b join fetch b.author", Book.class)
                        .getResultList()
                        .forEach(book ->
                                assertThat(book.getAuthor().getPenNames()).hasSize(2))))
                .hasSize(2);
        assertThat(unit.sentBy(session -> session.createQuery("select b.title, b.author from Book b", Object[].class)
                        .getResultList()
                        .forEach(row ->
                                assertThat(((Author) row[1]).getPenNames()).hasSize(2))))
                .hasSize(2);
    }

    @DatabaseTest
    void entitiesThatWereAlreadyManagedJoinTheNewResult(Unit unit) {
        EntityManager session = unit.open();
        LongStream.rangeClosed(1, 6).forEach(id -> session.find(Author.class, id));

        assertThat(unit.sentDuring(() -> allAuthors(session)
                        .forEach(author -> assertThat(author.getBooks()).hasSize(3))))
                .containsExactly("select author", "select book");
    }

    @DatabaseTest
    void anEntityFoundAloneLoadsAlone(Unit unit) {
        EntityManager session = unit.open();
        Author author = session.find(Author.class, 1L);
        session.find(Author.class, 2L);

        unit.sentDuring(() -> assertThat(author.getBooks()).hasSize(3));

        assertThat(unit.recorder().rowsRead()).isEqualTo(3);
    }

    @DatabaseTest
    void aNeighboursChangesSurviveTheLoad(Unit unit) {
        unit.inTransaction(session -> {
            List<Author> authors = allAuthors(session);
            authors.get(1).setBooks(new ArrayList<>());
            session.detach(authors.get(2));

            assertThat(authors.get(0).getBooks()).hasSize(3);
            assertThat(authors.get(1).getBooks()).isEmpty();
        });

        assertThat(unit.rows("select count(*) from Book")).containsExactly("15");
    }

    @DatabaseTest
    void thousandsLoadInAFewChunks(Unit unit) {
        unit.inTransaction(session -> LongStream.range(1000, 3500).forEach(id -> {
            Author author = new Author(id, "prolific");
            author.write(id, "book " + id);
            session.persist(author);
        }));

        assertThat(unit.sentBy(session -> assertThat(allAuthors(session).stream()
                                .mapToInt(author -> author.getBooks().size())
                                .sum())
                        .isEqualTo(2518)))
                .hasSizeLessThanOrEqualTo(6);
    }
}
