package io.athanor.tck.immediate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.athanor.annotations.Deferred;
import io.athanor.tck.support.DatabaseTest;
import io.athanor.tck.support.Enhanced;
import io.athanor.tck.support.Entities;
import io.athanor.tck.support.Unit;
import jakarta.persistence.Basic;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityGraph;
import jakarta.persistence.EntityManager;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.PersistenceException;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.BeforeEach;

@Enhanced
@Entities(DeferredColumnsTest.Article.class)
class DeferredColumnsTest {
    @Entity
    static class Article implements Serializable {
        private static final long serialVersionUID = 1;

        @Id
        long id;

        String title = "title";

        @Deferred("text")
        String summary;

        @Deferred("text")
        String body;

        @Basic(fetch = FetchType.LAZY)
        byte[] picture;
    }

    @BeforeEach
    void store(Unit unit) {
        unit.inTransaction(session -> LongStream.range(0, 3).forEach(id -> {
            Article article = new Article();
            article.id = id;
            article.summary = "summary " + id;
            article.body = "body " + id;
            article.picture = new byte[] {7};
            session.persist(article);
        }));
        unit.recorder().clear();
    }

    @DatabaseTest
    void eachGroupLoadsOnFirstTouchForTheWholeResult(Unit unit) {
        List<Article> articles = unit.open()
                .createQuery("select a from Article a", Article.class)
                .getResultList();
        assertThat(unit.recorder().statements().get(0).plainSql()).doesNotContain("summary", "body", "picture");
        assertThat(unit.factory().getPersistenceUnitUtil().isLoaded(articles.get(0), "body"))
                .isFalse();

        assertThat(unit.sentDuring(() -> assertThat(articles)
                        .allSatisfy(article -> assertThat(article.summary + ", " + article.body)
                                .isEqualTo("summary %1$d, body %1$d", article.id))))
                .containsExactly("select article");
        assertThat(unit.sentDuring(() -> assertThat(articles)
                        .allSatisfy(article -> assertThat(article.picture).containsExactly(7))))
                .containsExactly("select article");
    }

    @DatabaseTest
    void theGraphOfAQuerySelectsTheGroupsThatItNames(Unit unit) {
        EntityManager session = unit.open();
        List<Article> articles = withBodies(session);
        session.close();

        assertThat(unit.recorder().statements()).hasSize(1);
        assertThat(unit.recorder().statements().get(0).plainSql()).doesNotContain("picture");
        assertThat(articles).extracting(article -> article.body).containsExactly("body 0", "body 1", "body 2");
        assertThat(articles.get(1).summary).isEqualTo("summary 1");
    }

    @DatabaseTest
    void theGraphOfAQueryCompletesWhatTheSessionHasAlready(Unit unit) {
        EntityManager session = unit.open();
        Article known = session.find(Article.class, 1L);
        withBodies(session);
        session.close();

        assertThat(known.body).isEqualTo("body 1");
    }

    @DatabaseTest
    void theGraphOfAFindLoadsTheGroupsThatItNames(Unit unit) {
        EntityManager session = unit.open();
        Article article = session.find(graphOf("picture", session), 1L);
        session.close();

        assertThat(article.picture).containsExactly(7);
        assertThat(unit.factory().getPersistenceUnitUtil().isLoaded(article, "body"))
                .isFalse();
    }

    private static List<Article> withBodies(EntityManager session) {
        return session.createQuery("select a from Article a order by a.id", Article.class)
                .setHint("jakarta.persistence.loadgraph", graphOf("body", session))
                .getResultList();
    }

    private static EntityGraph<Article> graphOf(String attribute, EntityManager session) {
        EntityGraph<Article> graph = session.createEntityGraph(Article.class);
        graph.addAttributeNode(attribute);
        return graph;
    }

    @DatabaseTest
    void whatWasNotTouchedIsNotWritten(Unit unit) {
        assertThat(unit.sentBy(session -> session.find(Article.class, 0L).title = "new"))
                .containsExactly("select article", "update article");
        unit.inTransaction(session -> session.find(Article.class, 0L).summary = null);

        assertThat(unit.rows("select title, summary, body from Article where id = 0"))
                .containsExactly("new|null|body 0");
    }

    @DatabaseTest
    void aDetachedCopyNeitherShowsNorMergesWhatItLacks(Unit unit) throws IOException, ClassNotFoundException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(unit.find(Article.class, 0L));
        }
        Article copy = (Article) new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
        assertThatThrownBy(() -> assertThat(copy.body).isNull())
                .isInstanceOf(PersistenceException.class)
                .hasMessageContainingAll("Article", "body");
        copy.title = "merged";

        unit.inTransaction(session -> session.merge(copy));

        assertThat(unit.rows("select title, body from Article where id = 0")).containsExactly("merged|body 0");
    }

    @DatabaseTest
    void itSurvivesADeleteThatIsUndoneByPersist(Unit unit) {
        unit.inTransaction(session -> {
            Article article = session.find(Article.class, 1L);
            session.remove(article);
            session.flush();
            session.persist(article);
        });

        assertThat(unit.rows("select body from Article where id = 1")).containsExactly("body 1");
        assertThat(unit.find(Article.class, 1L).picture).containsExactly(7);
    }

    @DatabaseTest
    void aCopyThatLacksItIsNotStoredAsANewRow(Unit unit) {
        Article copy = unit.fromTransaction(session -> session.find(Article.class, 1L));
        copy.id = 9;

        assertThatThrownBy(() -> unit.persist(copy))
                .isInstanceOf(PersistenceException.class)
                .hasMessageContaining("Article.");
        assertThatThrownBy(() -> unit.inTransaction(session -> session.merge(copy)))
                .isInstanceOf(PersistenceException.class)
                .hasMessageContaining("Article.");
        assertThat(unit.rows("select id from Article where id = 9")).isEmpty();
    }

    @DatabaseTest
    void aLazyReferenceLoadsWhenAFieldOtherThanItsIdIsUsed(Unit unit) {
        Article reference = unit.open().getReference(Article.class, 2L);

        assertThat(unit.sentDuring(() -> assertThat(reference.id).isEqualTo(2))).isEmpty();
        assertThat(reference.body).isEqualTo("body 2");
    }
}
