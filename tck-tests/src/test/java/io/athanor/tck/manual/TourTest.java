package io.athanor.tck.manual;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.athanor.Session;
import io.athanor.SessionFactory;
import io.athanor.annotations.KeyedBy;
import io.athanor.annotations.NaturalKey;
import io.athanor.query.Select;
import io.athanor.tck.support.DatabaseTest;
import io.athanor.tck.support.Project;
import io.athanor.tck.support.TestDatabase;
import io.athanor.tck.support.Unit;
import jakarta.persistence.CascadeType;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.FetchType;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.HashMap;
import java.util.Map;

/** Takes docs/tour.md from top to bottom, and holds it to what it says is sent and printed. */
class TourTest {
    @Entity
    static class Author {
        @Id
        @GeneratedValue
        Long id;

        @NaturalKey
        String name;

        @OneToMany(mappedBy = "author", cascade = CascadeType.ALL, orphanRemoval = true)
        @KeyedBy("title")
        Map<String, Novel> novels = new HashMap<>();

        Author wrote(String title, int published) {
            Novel novel = new Novel();
            novel.title = title;
            novel.published = published;
            novel.author = this;
            novels.put(title, novel);
            return this;
        }

        static Author named(String name) {
            Author author = new Author();
            author.name = name;
            return author;
        }
    }

    @Entity
    static class Novel {
        @Id
        @GeneratedValue
        Long id;

        String title;
        int published;

        @ManyToOne(fetch = FetchType.LAZY)
        Author author;
    }

    static final Select<Novel> NOVELS = Select.from(Novel.class).orderBy("published");

    record Entry(String title, String author) {}

    private final StringWriter printed = new StringWriter();
    private final PrintWriter out = new PrintWriter(printed);

    @DatabaseTest
    void theTourIsTrue(TestDatabase database) throws IOException {
        String page = Project.read("docs/tour.md");
        Unit unit = database.unit(Author.class, Novel.class);
        EntityManagerFactory factory = unit.factory();

        assertThat(unit.sentDuring(() -> {
                    factory.runInTransaction(em -> {
                        em.persist(Author.named("Austen").wrote("Emma", 1815).wrote("Persuasion", 1817));
                        em.persist(Author.named("Eliot").wrote("Middlemarch", 1871));
                    });
                }))
                .containsExactly("insert author x2", "insert novel x3");

        assertThat(unit.sentDuring(() -> {
                    factory.runInTransaction(em -> {
                        for (Author author : em.createQuery("from Author order by name", Author.class)
                                .getResultList()) {
                            out.println(author.name + " wrote " + author.novels.size());
                        }
                    });
                }))
                .containsExactly("select author", "select novel");
        assertThat(takePrinted()).isEqualTo("Austen wrote 2\nEliot wrote 1\n");

        try (Session session = SessionFactory.of(factory).openSession()) {
            out.println(session.count(NOVELS.where("author.name = ?", "Austen")));
            out.println(session.list(NOVELS.where("published > ?", 1815).select(Entry.class, "title, author.name")));
        }
        assertThat(page).contains("```\n" + takePrinted() + "```");

        assertThat(unit.sentDuring(() -> {
                    factory.runInTransaction(em -> {
                        Author austen = Session.of(em).findByKey(Author.class, "Austen");
                        austen.novels.get("Emma").published = 1816;
                        austen.novels.remove("Persuasion");
                    });
                }))
                .containsExactlyInAnyOrder("select author", "select novel", "update novel", "delete novel");
        assertThat(unit.rows("select title, published from Novel order by title"))
                .containsExactly("Emma|1816", "Middlemarch|1871");

        Throwable mistake = catchThrowable(() -> {
            factory.runInTransaction(em -> em.createQuery("from Novel n where n.titel = 'Emma'"));
        });
        assertThat(page).contains("```\n" + mistake.getMessage() + "\n```");
    }

    private String takePrinted() {
        String text = printed.toString().replace(System.lineSeparator(), "\n");
        printed.getBuffer().setLength(0);
        return text;
    }
}
