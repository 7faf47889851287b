package io.athanor.tck.loading;

import static org.assertj.core.api.Assertions.assertThat;

import io.athanor.tck.library.Author;
import io.athanor.tck.library.LibraryCase;
import io.athanor.tck.support.DatabaseTest;
import io.athanor.tck.support.Unit;
import jakarta.persistence.EntityGraph;
import jakarta.persistence.EntityManager;
import java.util.List;

class FetchedCollectionsTest extends LibraryCase {
    private static final String EVERYTHING =
            "select a from Author a left join fetch a.books left join fetch a.penNames left join fetch a.prizes order by a.id";

    private static void assertComplete(Author author) {
        assertThat(author.getBooks())
                .extracting(book -> book.getId() - author.getId() * 10)
                .containsExactly(1L, 2L, 3L);
        assertThat(author.getPenNames()).hasSize(2);
        assertThat(author.getPrizes()).hasSize(2);
    }

    @DatabaseTest
    void oneCollectionComesInOneStatementWithoutRepeatingItsOwner(Unit unit) {
        List<Author> authors = unit.fromTransaction(
                session -> session.createQuery("select a from Author a join fetch a.books", Author.class)
                        .getResultList());

        assertThat(authors)
                .hasSize(6)
                .allSatisfy(author -> assertThat(author.getBooks()).hasSize(3));
        assertThat(unit.recorder().summary()).containsExactly("select author");
    }

    @DatabaseTest
    void severalListsAddTheirRowsAndDoNotMultiplyThem(Unit unit) {
        List<Author> authors = unit.fromTransaction(
                session -> session.createQuery(EVERYTHING, Author.class).getResultList());

        assertThat(authors).hasSize(6).allSatisfy(FetchedCollectionsTest::assertComplete);
        assertThat(unit.recorder().rowsRead()).isLessThanOrEqualTo(6 + 18 + 12 + 12);
        assertThat(unit.recorder().summary()).hasSizeLessThanOrEqualTo(4);
    }

    @DatabaseTest
    void aLimitCountsEntitiesInSql(Unit unit) {
        List<Author> page = unit.fromTransaction(session -> session.createQuery(EVERYTHING, Author.class)
                .setFirstResult(3)
                .setMaxResults(2)
                .getResultList());

        assertThat(page)
                .allSatisfy(FetchedCollectionsTest::assertComplete)
                .extracting(Author::getId)
                .containsExactly(4L, 5L);
        assertThat(unit.recorder().rowsRead()).isLessThanOrEqualTo(2 + 6 + 4 + 4);
    }

    @DatabaseTest
    void anInnerFetchStillDropsOwnersWithoutElementsFromAPage(Unit unit) {
        unit.persist(new Author(0, "unpublished"));

        assertThat(unit.open()
                        .createQuery("select a from Author a join fetch a.books order by a.id", Author.class)
                        .setMaxResults(2)
                        .getResultList())
                .extracting(Author::getId)
                .containsExactly(1L, 2L);
    }

    @DatabaseTest
    void aSingleResultKeepsAllItsElements(Unit unit) {
        Author author = unit.fromTransaction(
                session -> session.createQuery("select a from Author a join fetch a.books where a.id = 1", Author.class)
                        .getSingleResult());

        assertThat(author.getBooks()).hasSize(3);
    }

    @DatabaseTest
    void anotherJoinDoesNotRepeatTheElements(Unit unit) {
        List<Author> authors = unit.open()
                .createQuery("select distinct a from Author a join fetch a.penNames join a.books b", Author.class)
                .getResultList();

        assertThat(authors)
                .hasSize(6)
                .allSatisfy(author -> assertThat(author.getPenNames()).hasSize(2));
    }

    @DatabaseTest
    void aCollectionThatIsLoadedIsLeftAsItIs(Unit unit) {
        EntityManager session = unit.open();
        Author author = session.find(Author.class, 1L);
        author.getBooks().remove(0);

        session.createQuery(EVERYTHING).getResultList();

        assertThat(author.getBooks()).hasSize(2);
    }

    @DatabaseTest
    void anEntityGraphLoadsNestedCollections(Unit unit) {
        Author author = unit.fromTransaction(session -> {
            EntityGraph<Author> graph = session.createEntityGraph(Author.class);
            graph.addAttributeNodes("penNames", "prizes", "publisher");
            graph.addSubgraph("books").addAttributeNodes("chapters");
            session.find(Author.class, 1L);
            return session.find(graph, 1L);
        });

        assertComplete(author);
        assertThat(author.getPublisher().getName()).isEqualTo("publisher 1");
        assertThat(author.getBooks())
                .allSatisfy(book -> assertThat(book.getChapters()).hasSize(2));
    }
}
