package io.athanor.tck.library;

import io.athanor.tck.support.Entities;
import jakarta.persistence.EntityManager;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.LongStream;

/**
 * Gives its subclasses the library, filled.
 *
 * <p>There are publishers 1 to 3, prizes 1 and 2, and authors 1 to 6. Author 4 is named {@code "author 4"}, is with
 * publisher 2, has two pen names and both prizes, and wrote books 41 to 43. Book 41 has chapters 411 and 412.
 */
@Entities(
        value = {Publisher.class, Prize.class, Author.class, Book.class, Chapter.class},
        rows = LibraryCase.Shelves.class)
public abstract class LibraryCase {
    protected static List<Author> allAuthors(EntityManager session) {
        return session.createQuery("select a from Author a order by a.id", Author.class)
                .getResultList();
    }

    protected static List<Book> allBooks(EntityManager session) {
        return session.createQuery("select b from Book b order by b.id", Book.class)
                .getResultList();
    }

    static final class Shelves implements Consumer<EntityManager> {
        @Override
        public void accept(EntityManager session) {
            List<Prize> prizes = List.of(new Prize(1, "gold"), new Prize(2, "silver"));
            prizes.forEach(session::persist);
            List<Publisher> publishers = LongStream.rangeClosed(1, 3)
                    .mapToObj(id -> new Publisher(id, "publisher " + id))
                    .toList();
            publishers.forEach(session::persist);
            for (int id = 1; id <= 6; id++) {
                Author author = new Author(id, "author " + id);
                author.setPublisher(publishers.get((id - 1) / 2));
                author.getPenNames().addAll(List.of("first " + id, "second " + id));
                author.getPrizes().addAll(prizes);
                for (long bookId = id * 10L + 1; bookId <= id * 10L + 3; bookId++) {
                    Book book = author.write(bookId, "book " + bookId);
                    book.addChapter(bookId * 10 + 1);
                    book.addChapter(bookId * 10 + 2);
                }
                session.persist(author);
            }
        }
    }
}
