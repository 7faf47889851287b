package io.athanor.tck.sql;

import static org.assertj.core.api.Assertions.assertThat;

import io.athanor.annotations.Where;
import io.athanor.tck.support.DatabaseTest;
import io.athanor.tck.support.Entities;
import io.athanor.tck.support.Unit;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OrderBy;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

@Entities(
        value = {WhereTest.Post.class, WhereTest.Remark.class, WhereTest.Topic.class},
        rows = WhereTest.Rows.class)
class WhereTest {

    @Entity
    @Where("deleted = false")
    static class Post {
        @Id
        int id;

        boolean deleted;

        @OneToMany(mappedBy = "post")
        @OrderBy
        List<Remark> remarks = new ArrayList<>();

        @OneToMany(mappedBy = "post")
        @OrderBy
        @Where("stars >= 4")
        List<Remark> praise = new ArrayList<>();

        @ManyToMany
        @Where("parent.name = 'live'")
        Set<Topic> topics = new HashSet<>();

        @Override
        public String toString() {
            return "post " + id;
        }
    }

    @Entity
    static class Remark {
        @Id
        int id;

        int stars;

        @ManyToOne(fetch = FetchType.LAZY)
        Post post;

        @ManyToOne
        @Where("name <> 'old'")
        Topic topic;

        @Override
        public String toString() {
            return "remark " + id;
        }
    }

    @Entity
    static class Topic {
        @Id
        String name;

        @ManyToOne
        Topic parent;

        @ManyToMany(mappedBy = "topics")
        List<Post> posts = new ArrayList<>();

        @Override
        public String toString() {
            return name;
        }
    }

    static final class Rows implements Consumer<EntityManager> {
        @Override
        public void accept(EntityManager session) {
            Topic news = topic(session, "news", topic(session, "live", null));
            Topic old = topic(session, "old", null);
            for (int id = 1; id <= 3; id++) {
                Post post = new Post();
                post.id = id;
                post.deleted = id == 3;
                post.topics.addAll(id == 2 ? List.of(old) : List.of(news, old));
                session.persist(post);
                for (int stars : id == 2 ? List.of(1) : List.of(1, 5)) {
                    Remark remark = new Remark();
                    remark.id = 10 * id + stars;
                    remark.stars = stars;
                    remark.post = post;
                    remark.topic = stars == 1 ? old : news;
                    session.persist(remark);
                }
            }
        }

        private static Topic topic(EntityManager session, String name, Topic parent) {
            Topic topic = new Topic();
            topic.name = name;
            topic.parent = parent;
            session.persist(topic);
            return topic;
        }
    }

    @DatabaseTest
    void aHiddenEntityIsFoundInNoWay(Unit unit) {
        assertThat(unit.find(Post.class, 3)).isNull();
        assertThat(Results.of(unit, "select p from Post p order by p.id")).containsExactly("post 1", "post 2");
        assertThat(Results.of(unit, "select r.id from Remark r where r.post is null order by r.id"))
                .containsExactly("31", "35");
        assertThat(Results.of(
                        unit, "select r.id, p.id from Remark r left join r.post p where r.stars = 5 order by r.id"))
                .containsExactly("15|1", "35|null");
        assertThat(Results.of(unit, "select size(t.posts) from Topic t where t.name = 'news'"))
                .containsExactly("1");
        assertThat(unit.find(Topic.class, "news").posts).hasToString("[post 1]");
        assertThat(unit.find(Remark.class, 35).post).isNull();
    }

    @DatabaseTest
    void bulkStatementsPassOverHiddenEntities(Unit unit) {
        Results.update(unit, "delete from Remark");
        assertThat(Results.update(unit, "update Post p set p.deleted = false")).isEqualTo(2);
        assertThat(Results.update(unit, "delete from Post")).isEqualTo(2);
        assertThat(unit.rows("select id from Post")).containsExactly("3");
    }

    @DatabaseTest
    void aCollectionHasTheElementsThatMatch(Unit unit) {
        List<Post> posts = unit.open()
                .createQuery("select p from Post p order by p.id", Post.class)
                .getResultList();
        assertThat(unit.sentDuring(() -> assertThat(posts.stream().map(post -> post.praise + " " + post.topics))
                        .containsExactly("[remark 15] [news]", "[] []")))
                .containsExactly("select remark", "select topic", "select post_topic");
        assertThat(posts.get(0).remarks).hasSize(2);
    }

    @DatabaseTest
    void queriesSeeTheSameElements(Unit unit) {
        assertThat(
                        Results.of(
                                unit,
                                "select p.id, r.id, t.name from Post p left join p.praise r left join p.topics t order by p.id"))
                .containsExactly("1|15|news", "2|null|null");
        assertThat(Results.of(unit, "select p.id from Post p where p.praise is empty and size(p.topics) = 0"))
                .containsExactly("2");
        Post post = unit.fromTransaction(
                session -> session.createQuery("select p from Post p join fetch p.praise", Post.class)
                        .getSingleResult());
        assertThat(post.praise).hasToString("[remark 15]");
    }

    @DatabaseTest
    void aReferenceToWhatDoesNotMatchIsNullAndKeepsItsKey(Unit unit) {
        unit.inTransaction(session -> {
            assertThat(session.find(Remark.class, 15).topic).hasToString("news");
            assertThat(session.find(Topic.class, "old")).isNotNull();
            Remark remark = session.find(Remark.class, 11);
            assertThat(remark.topic).isNull();
            remark.stars = 2;
        });
        assertThat(unit.rows("select topic_name from Remark where id = 11")).containsExactly("old");
        assertThat(Results.of(unit, "select count(r.topic) from Remark r")).containsExactly("2");
    }

    @DatabaseTest
    void clearingACollectionKeepsTheRowsThatItDoesNotShow(Unit unit) {
        unit.inTransaction(session -> session.find(Post.class, 1).topics.clear());
        assertThat(unit.rows("select topics_name from Post_Topic where posts_id = 1"))
                .containsExactly("old");
    }
}
