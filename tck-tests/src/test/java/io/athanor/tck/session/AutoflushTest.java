package io.athanor.tck.session;

import static org.assertj.core.api.Assertions.assertThat;

import io.athanor.tck.library.Author;
import io.athanor.tck.library.Book;
import io.athanor.tck.library.LibraryCase;
import io.athanor.tck.library.Publisher;
import io.athanor.tck.support.DatabaseTest;
import io.athanor.tck.support.Unit;
import jakarta.persistence.EntityManager;
import jakarta.persistence.FlushModeType;

class AutoflushTest extends LibraryCase {
    private static Object single(EntityManager session, String jpql) {
        return session.createQuery(jpql).getSingleResult();
    }

    @DatabaseTest
    void aQuerySeesInsertsUpdatesAndDeletes(Unit unit) {
        EntityManager session = unit.begin();

        session.persist(new Publisher(9, "new"));
        assertThat(single(session, "select count(p) from Publisher p")).isEqualTo(4L);
        session.find(Author.class, 1L).setName("renamed");
        assertThat(single(session, "select a.id from Author a where a.name = 'renamed'"))
                .isEqualTo(1L);
        session.remove(session.find(Book.class, 21L));
        assertThat(single(session, "select count(c) from Chapter c")).isEqualTo(34L);
    }

    @DatabaseTest
    void aQuerySeesChangesToCollections(Unit unit) {
        EntityManager session = unit.begin();
        Author author = session.find(Author.class, 1L);

        author.getPenNames().add("third");
        assertThat(single(session, "select size(a.penNames) from Author a where a.id = 1"))
                .isEqualTo(3);
        author.getPrizes().clear();
        assertThat(single(session, "select count(a) from Author a where a.prizes is empty"))
                .isEqualTo(1L);
    }

    @DatabaseTest
    void aQuerySeesWhatOnlyACascadeOrOrphanRemovalWouldWrite(Unit unit) {
        EntityManager session = unit.begin();
        Author author = session.find(Author.class, 1L);

        author.write(14, "cascaded").addChapter(141);
        assertThat(single(session, "select count(c) from Chapter c")).isEqualTo(37L);
        author.getBooks().remove(0);
        assertThat(single(session, "select count(c) from Chapter c")).isEqualTo(35L);
    }

    @DatabaseTest
    void aSubqueryCountsAmongTheTablesRead(Unit unit) {
        EntityManager session = unit.begin();
        session.find(Book.class, 11L).setPages(500);

        assertThat(
                        single(
                                session,
                                "select a.id from Author a where exists (select b from Book b where b.author = a and b.pages = 500)"))
                .isEqualTo(1L);
    }

    @DatabaseTest
    void nativeQueriesAndBulkUpdatesSeeChanges(Unit unit) {
        EntityManager session = unit.begin();

        session.find(Author.class, 1L).setName("renamed");
        assertThat(session.createNativeQuery("select name from Author where id = 1")
                        .getSingleResult())
                .isEqualTo("renamed");
        session.persist(new Publisher(9, "new"));
        assertThat(session.createQuery("update Publisher p set p.name = 'same'").executeUpdate())
                .isEqualTo(4);
    }

    @DatabaseTest
    void flushModeCommitHoldsChangesBack(Unit unit) {
        EntityManager session = unit.begin();
        session.setFlushMode(FlushModeType.COMMIT);
        session.persist(new Publisher(9, "new"));

        assertThat(single(session, "select count(p) from Publisher p")).isEqualTo(3L);
        assertThat(session.createQuery("select count(p) from Publisher p")
                        .setFlushMode(FlushModeType.AUTO)
                        .getSingleResult())
                .isEqualTo(4L);
    }

    @DatabaseTest
    void nothingIsFlushedOutsideATransaction(Unit unit) {
        EntityManager session = unit.open();
        session.persist(new Publisher(9, "new"));

        assertThat(unit.sentDuring(() -> single(session, "select count(p) from Publisher p")))
                .containsExactly("select publisher");
    }
}
