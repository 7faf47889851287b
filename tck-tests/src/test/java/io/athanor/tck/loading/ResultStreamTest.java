package io.athanor.tck.loading;

import static org.assertj.core.api.Assertions.assertThat;

import io.athanor.tck.library.Author;
import io.athanor.tck.library.Book;
import io.athanor.tck.library.LibraryCase;
import io.athanor.tck.library.Prize;
import io.athanor.tck.support.DatabaseTest;
import io.athanor.tck.support.Unit;
import jakarta.persistence.EntityManager;
import jakarta.persistence.TypedQuery;
import java.util.stream.LongStream;
import java.util.stream.Stream;

class ResultStreamTest extends LibraryCase {
    @DatabaseTest
    void readsOnlyAsFarAsItIsConsumed(Unit unit) {
        unit.inTransaction(
                session -> LongStream.range(100, 5100).forEach(id -> session.persist(new Prize(id, "many"))));
        unit.recorder().clear();

        try (Stream<Prize> prizes = unit.begin()
                .createQuery("select p from Prize p order by p.id", Prize.class)
                .getResultStream()) {
            assertThat(prizes.limit(3).map(Prize::getId)).containsExactly(1L, 2L, 100L);
        }

        assertThat(unit.recorder().rowsRead()).isLessThanOrEqualTo(1001);
        assertThat(unit.recorder().statements().get(0).fetchSize()).isPositive();
    }

    @DatabaseTest
    void lazyRelationshipsLoadWhileItIsOpen(Unit unit) {
        assertThat(unit.sentBy(session -> {
                    try (Stream<Author> authors = session.createQuery("select a from Author a", Author.class)
                            .getResultStream()) {
                        assertThat(authors.mapToInt(author -> author.getBooks().size())
                                        .sum())
                                .isEqualTo(18);
                    }
                }))
                .containsExactly("select author", "select book");
    }

    @DatabaseTest
    void fetchedCollectionsArriveWhole(Unit unit) {
        try (Stream<Author> authors = unit.begin()
                .createQuery("select a from Author a join fetch a.books", Author.class)
                .getResultStream()) {
            assertThat(authors.map(author -> author.getBooks().size()))
                    .hasSize(6)
                    .containsOnly(3);
        }
    }

    @DatabaseTest
    void givesItsConnectionBackWhenExhaustedOrClosedOrWhenItsSessionCloses(Unit unit) {
        EntityManager session = unit.open();
        TypedQuery<Book> books = session.createQuery("select b from Book b", Book.class);

        assertThat(books.getResultStream().toList()).hasSize(18);
        assertThat(unit.recorder().openConnections()).isZero();
        books.getResultStream().close();
        assertThat(unit.recorder().openConnections()).isZero();
        assertThat(books.getResultStream().findFirst()).isPresent();
        session.close();
        assertThat(unit.recorder().openConnections()).isZero();
    }
}
