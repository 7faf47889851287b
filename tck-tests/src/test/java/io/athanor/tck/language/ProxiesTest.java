package io.athanor.tck.language;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.athanor.Session;
import io.athanor.annotations.KeyedBy;
import io.athanor.annotations.Synonym;
import io.athanor.annotations.Through;
import io.athanor.collections.Proxies;
import io.athanor.query.Select;
import io.athanor.tck.support.DatabaseTest;
import io.athanor.tck.support.Entities;
import io.athanor.tck.support.Unit;
import jakarta.persistence.CascadeType;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OrderColumn;
import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.criteria.CriteriaQuery;
import jakarta.persistence.criteria.Root;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** Association proxies, and the names that queries have for paths. */
@Entities({ProxiesTest.Article.class, ProxiesTest.Link.class, ProxiesTest.Keyword.class, ProxiesTest.Fact.class})
class ProxiesTest {
    @Entity(name = "Article")
    static class Article {
        @Id
        long id;

        String heading;

        @OneToMany(mappedBy = "article", cascade = CascadeType.ALL, orphanRemoval = true)
        @OrderColumn
        List<Link> links = new ArrayList<>();

        @OneToMany(mappedBy = "article", cascade = CascadeType.ALL, orphanRemoval = true)
        @KeyedBy("name")
        Map<String, Fact> factsByName = new HashMap<>();

        @Through("links.keyword.word")
        Set<String> words;

        @Through("links.keyword")
        public List<Keyword> getKeywords() {
            return Proxies.list(links, link -> link.keyword, keyword -> new Link(this, keyword));
        }

        Map<String, String> facts() {
            return Proxies.map(
                    factsByName,
                    fact -> fact.text,
                    (fact, text) -> fact.text = text,
                    (name, text) -> new Fact(this, name, text));
        }

        @Synonym("heading")
        public String getTitle() {
            return heading;
        }

        @Override
        public String toString() {
            return heading;
        }
    }

    @Entity(name = "Link")
    static class Link {
        @Id
        @GeneratedValue
        long id;

        @ManyToOne
        Article article;

        @ManyToOne(cascade = CascadeType.PERSIST)
        Keyword keyword;

        Link() {}

        Link(Article article, Keyword keyword) {
            this.article = article;
            this.keyword = keyword;
        }
    }

    @Entity(name = "Keyword")
    static class Keyword {
        @Id
        @GeneratedValue
        long id;

        String word;

        Keyword() {}

        Keyword(String word) {
            this.word = word;
        }
    }

    @Entity(name = "Fact")
    static class Fact {
        @Id
        @GeneratedValue
        long id;

        @ManyToOne
        Article article;

        String name;
        String text;

        Fact() {}

        Fact(Article article, String name, String text) {
            this.article = article;
            this.name = name;
            this.text = text;
        }
    }

    private static List<String> words(Article article) {
        return Proxies.list(article.getKeywords(), keyword -> keyword.word, Keyword::new);
    }

    private static Article article(long id, String heading, String... words) {
        Article article = new Article();
        article.id = id;
        article.heading = heading;
        words(article).addAll(List.of(words));
        return article;
    }

    @DatabaseTest
    void aListOverAProxyCreatesMovesAndRemovesLinks(Unit unit) {
        unit.persist(article(1, "Tides", "sea", "moon", "wind"));
        List<String> sent = unit.sentBy(session -> {
            List<String> words = words(session.find(Article.class, 1L));
            words.remove("wind");
            words.sort(null);
        });
        assertThat(sent).noneMatch(statement -> statement.startsWith("insert"));
        assertThat(words(unit.find(Article.class, 1L))).containsExactly("moon", "sea");
        assertThat(unit.rows("select count(*) from Link")).containsExactly("2");
    }

    @DatabaseTest
    void aMapOverKeyValueRows(Unit unit) {
        Article article = article(1, "Tides");
        article.facts().putAll(Map.of("pages", "3", "language", "en"));
        unit.persist(article);
        assertThat(unit.sentBy(session -> {
                    Map<String, String> facts = session.find(Article.class, 1L).facts();
                    assertThat(facts.put("pages", "4")).isEqualTo("3");
                    facts.values().remove("en");
                }))
                .filteredOn(statement -> !statement.startsWith("select"))
                .containsExactlyInAnyOrder("update fact", "delete fact");
        assertThat(unit.find(Article.class, 1L).facts()).isEqualTo(Map.of("pages", "4"));
    }

    @Test
    void aSetShowsEachValueOnceAndIsSerializedAsACopy() throws Exception {
        List<Keyword> links = new ArrayList<>(List.of(new Keyword("a"), new Keyword("a"), new Keyword("b")));
        Set<String> words = Proxies.set(links, keyword -> keyword.word, Keyword::new);
        assertThat(words.add("b")).isFalse();
        words.addAll(List.of("c", "c"));
        words.retainAll(Set.of("b", "c"));
        assertThat(links).extracting(keyword -> keyword.word).containsExactly("b", "c");

        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(words);
        }
        try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray()))) {
            assertThat(in.readObject()).isEqualTo(Set.of("b", "c"));
        }
    }

    @DatabaseTest
    void throughAndSynonymNamePathsInQueries(Unit unit) {
        Article tides = article(1, "Tides", "sea", "moon");
        unit.persist(tides, article(2, "Blank"));
        CriteriaBuilder b = unit.factory().getCriteriaBuilder();
        CriteriaQuery<String> query = b.createQuery(String.class);
        Root<Article> root = query.from(Article.class);
        query.select(root.get("title"))
                .where(
                        b.isMember("sea", root.<Set<String>>get("words")),
                        b.equal(root.join("keywords").get("word"), "moon"));
        try (Answers a = new Answers(unit)) {
            a.expect(
                    "from Article a where ?1 member of a.keywords",
                    "Tides",
                    tides.getKeywords().get(0));
            a.expect(
                    "select title, size(keywords) from Article where words is empty or 'sea' member of words",
                    "Blank|0, Tides|2");
            a.expect(
                    "select a.title, k.word from Article a left join a.keywords k",
                    "Blank|null, Tides|moon, Tides|sea");
            a.expect("select w from Article a join a.words w where w like 's%'", "sea");
            a.expect("select a.words from Article a", "moon, sea");
            a.expect(query, "Tides");
            a.refuse("from Article a where a.keywords.word = 'sea'", "Join it");
        }
        assertThat(Session.of(unit.open())
                        .list(Select.from(Article.class)
                                .whereAny("keywords", "word = ?", "sea")
                                .orderBy("title")))
                .hasToString("[Tides]");
    }

    @DatabaseTest
    void aThroughFieldIsAReadOnlyView(Unit unit) {
        unit.persist(article(1, "Tides", "sea"));
        Article article = unit.find(Article.class, 1L);
        words(article).add("moon");
        assertThat(article.words).containsExactly("sea", "moon");
        assertThatThrownBy(() -> article.words.add("wind")).isInstanceOf(UnsupportedOperationException.class);
    }
}
