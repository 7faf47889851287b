package io.athanor.tck.session;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.athanor.tck.library.Author;
import io.athanor.tck.library.Book;
import io.athanor.tck.library.LibraryCase;
import io.athanor.tck.support.DatabaseTest;
import io.athanor.tck.support.Unit;
import jakarta.persistence.EntityManager;
import jakarta.persistence.Persistence;
import jakarta.persistence.PersistenceUnitUtil;
import org.junit.jupiter.api.BeforeEach;

class PersistenceUnitUtilTest extends LibraryCase {
    private PersistenceUnitUtil util;
    private EntityManager session;

    @BeforeEach
    void open(Unit unit) {
        util = unit.factory().getPersistenceUnitUtil();
        session = unit.open();
    }

    @DatabaseTest
    void tellsAboutAReferenceWithoutLoadingIt(Unit unit) {
        Author reference = session.getReference(Author.class, 1L);

        assertThat(unit.sentDuring(() -> {
                    assertThat(util.isLoaded(reference)).isFalse();
                    assertThat(util.isLoaded(reference, "name")).isFalse();
                    assertThat(Persistence.getPersistenceUtil().isLoaded(reference))
                            .isFalse();
                    assertThat(util.getIdentifier(reference)).isEqualTo(1L);
                    assertThat(util.getClass(reference)).isEqualTo(Author.class);
                    assertThat(util.isInstance(reference, Author.class)).isTrue();
                    assertThat(util.isInstance(reference, Book.class)).isFalse();
                }))
                .isEmpty();
    }

    @DatabaseTest
    void loadsAnEntityAndItsAttributesForUseAfterTheSession() {
        Author author = session.getReference(Author.class, 1L);

        util.load(author);
        assertThat(util.isLoaded(author)).isTrue();
        assertThat(util.isLoaded(author, "books")).isFalse();
        assertThat(Persistence.getPersistenceUtil().isLoaded(author, "publisher"))
                .isFalse();
        util.load(author, "books");
        util.load(author, session.getMetamodel().entity(Author.class).getAttribute("publisher"));
        session.close();

        assertThat(util.isLoaded(author, "books")).isTrue();
        assertThat(author.getBooks()).hasSize(3);
        assertThat(author.getPublisher().getName()).isEqualTo("publisher 1");
    }

    @DatabaseTest(once = true)
    void refusesWhatIsNotAnEntityOrNotAnAttribute() {
        Author author = session.find(Author.class, 1L);

        assertThatIllegalArgumentException().isThrownBy(() -> util.getIdentifier("text"));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> util.load(author, "boks"))
                .withMessageContaining("books");
    }
}
