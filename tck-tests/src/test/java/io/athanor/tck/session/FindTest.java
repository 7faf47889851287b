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

class FindTest extends LibraryCase {
    @DatabaseTest
    void readsOnceAndThenAnswersFromTheSession(Unit unit) {
        EntityManager session = unit.open();

        assertThat(unit.sentDuring(() -> {
                    Author author = session.find(Author.class, 4L);
                    assertThat(author.getName()).isEqualTo("author 4");
                    assertThat(session.find(Author.class, 4L)).isSameAs(author);
                    assertThat(session.getReference(Author.class, 4L)).isSameAs(author);
                }))
                .containsExactly("select author");
    }

    @DatabaseTest
    void everyWayToARowLeadsToOneObject(Unit unit) {
        EntityManager session = unit.open();
        Author author = session.find(Book.class, 41L).getAuthor();

        assertThat(allAuthors(session).get(3)).isSameAs(author);
        assertThat(author.getBooks().get(0)).isSameAs(session.find(Book.class, 41L));
        assertThat(unit.find(Author.class, 4L)).isNotSameAs(author);
    }

    @DatabaseTest
    void aQueryDoesNotOverwriteWhatIsManaged(Unit unit) {
        EntityManager session = unit.open();
        session.find(Author.class, 1L).setName("mine");

        assertThat(allAuthors(session).get(0).getName()).isEqualTo("mine");
    }

    @DatabaseTest
    void aMissingRowIsNullAndIsNotRemembered(Unit unit) {
        EntityManager session = unit.open();
        assertThat(session.find(Publisher.class, 9L)).isNull();

        unit.persist(new Publisher(9, "later"));

        assertThat(session.find(Publisher.class, 9L).getName()).isEqualTo("later");
    }

    @DatabaseTest(once = true)
    void refusesAnIdOfTheWrongTypeAndAClassThatIsNoEntity(Unit unit) {
        EntityManager session = unit.open();

        assertThatIllegalArgumentException()
                .isThrownBy(() -> session.find(Author.class, "4"))
                .withMessageContainingAll("Author", "String");
        assertThatIllegalArgumentException().isThrownBy(() -> session.find(Author.class, null));
        assertThatIllegalArgumentException().isThrownBy(() -> session.getReference(Author.class, "4"));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> session.find(String.class, 4L))
                .withMessageContaining("String");
    }
}
