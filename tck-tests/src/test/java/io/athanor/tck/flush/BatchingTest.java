package io.athanor.tck.flush;

import static org.assertj.core.api.Assertions.assertThat;

import io.athanor.tck.library.Author;
import io.athanor.tck.library.Book;
import io.athanor.tck.library.LibraryCase;
import io.athanor.tck.library.Prize;
import io.athanor.tck.library.Publisher;
import io.athanor.tck.support.DatabaseTest;
import io.athanor.tck.support.Unit;
import jakarta.persistence.EntityManager;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;

class BatchingTest extends LibraryCase {
    @DatabaseTest
    void interleavedInsertsBatchByTable(Unit unit) {
        assertThat(unit.sentBy(session -> {
                    for (long id = 100; id < 110; id++) {
                        Author author = new Author(id, "new");
                        session.persist(author);
                        Book book = author.write(id, "new");
                        book.addChapter(id);
                        session.persist(book);
                        author.getPenNames().add("pen");
                        author.getPrizes().add(session.getReference(Prize.class, 1L));
                        author.setPublisher(new Publisher(id, "persisted after its author"));
                        session.persist(author.getPublisher());
                    }
                }))
                .containsSubsequence(
                        "insert publisher x10", "insert author x10", "insert book x10", "insert chapter x10")
                .contains("insert author_pennames x10", "insert author_prize x10")
                .hasSize(6);
    }

    @DatabaseTest
    void interleavedUpdatesBatchByTable(Unit unit) {
        EntityManager session = unit.begin();
        for (Book book : allBooks(session)) {
            if (book.getId() % 10 == 1) {
                book.setPages(100);
            } else {
                book.setTitle("retitled");
            }
            book.getAuthor().setName("renamed");
        }

        assertThat(unit.sentDuring(session::flush)).containsExactly("update author x6", "update book x18");
    }

    @DatabaseTest
    void interleavedDeletesBatchByTableAndReadOncePerPath(Unit unit) {
        assertThat(unit.sentBy(session -> allAuthors(session).forEach(session::remove)))
                .containsSubsequence(
                        "select author",
                        "select book",
                        "select chapter",
                        "delete chapter x36",
                        "delete book x18",
                        "delete author x6")
                .contains("delete author_pennames x6", "delete author_prize x6")
                .hasSize(8);
    }

    @DatabaseTest
    void insertsUpdatesAndDeletesInOneFlushEachBatch(Unit unit) {
        EntityManager session = unit.begin();
        for (Author author : allAuthors(session)) {
            author.getBooks().get(0).getChapters().clear();
            author.getBooks().get(1).setTitle("retitled");
            author.write(author.getId() * 10 + 4, "new");
        }

        assertThat(unit.sentDuring(session::flush))
                .containsExactlyInAnyOrder("insert book x6", "update book x6", "delete chapter x12");
    }

    @DatabaseTest
    void updatesGoInTheSameOrderHoweverTheRowsWereRead(Unit unit) {
        List<List<List<Object>>> orders = new ArrayList<>();
        for (List<Long> ids : List.of(List.of(1L, 2L, 3L), List.of(3L, 1L, 2L))) {
            EntityManager session = unit.begin();
            ids.forEach(id -> session.find(Publisher.class, id).setName("renamed"));
            unit.sentDuring(session::flush);
            orders.add(unit.recorder().statements().get(0).rows());
            session.getTransaction().rollback();
        }

        assertThat(orders.get(1)).hasSize(3).isEqualTo(orders.get(0));
    }

    @DatabaseTest
    void thousandsOfRowsGoInFewBatches(Unit unit) {
        List<String> sent = unit.sentBy(
                session -> LongStream.range(100, 3100).forEach(id -> session.persist(new Prize(id, "many"))));

        assertThat(sent).hasSizeLessThanOrEqualTo(30);
        assertThat(unit.rows("select count(*) from Prize")).containsExactly("3002");
    }
}
