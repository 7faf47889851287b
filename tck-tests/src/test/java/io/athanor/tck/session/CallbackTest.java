package io.athanor.tck.session;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.athanor.tck.support.DatabaseTest;
import io.athanor.tck.support.Entities;
import io.athanor.tck.support.Unit;
import jakarta.persistence.CascadeType;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityListeners;
import jakarta.persistence.EntityManager;
import jakarta.persistence.ExcludeSuperclassListeners;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.PostLoad;
import jakarta.persistence.PostPersist;
import jakarta.persistence.PostRemove;
import jakarta.persistence.PostUpdate;
import jakarta.persistence.PrePersist;
import jakarta.persistence.PreRemove;
import jakarta.persistence.PreUpdate;
import java.util.ArrayList;
import java.util.List;

@Entities({CallbackTest.Document.class, CallbackTest.Letter.class, CallbackTest.Memo.class})
class CallbackTest {
    public static class Outer {
        @PrePersist
        void prePersist(Document document) {
            document.calls.add("outer listener");
        }
    }

    public static class Inner {
        @PrePersist
        void prePersist(Object document) {
            ((Document) document).calls.add("inner listener");
        }
    }

    @Entity
    @EntityListeners(Outer.class)
    static class Document {
        @Id
        @GeneratedValue
        Long id;

        String title = "draft";
        int edits;

        @ElementCollection
        List<String> notes = new ArrayList<>();

        @ManyToOne(cascade = CascadeType.ALL)
        Document attachment;

        transient List<String> calls = new ArrayList<>();

        @PrePersist
        void prePersist() {
            if (title == null) {
                throw new UnsupportedOperationException("no title");
            }
            calls.add("prePersist " + title);
        }

        @PostPersist
        void postPersist() {
            calls.add(id == null ? "postPersist without id" : "postPersist");
        }

        @PreUpdate
        void preUpdate() {
            edits++;
            calls.add("preUpdate");
        }

        @PostUpdate
        void postUpdate() {
            calls.add("postUpdate");
        }

        @PreRemove
        void preRemove() {
            calls.add("preRemove");
        }

        @PostRemove
        void postRemove() {
            calls.add("postRemove");
        }

        @PostLoad
        void postLoad() {
            calls.add(attachment == null ? "postLoad" : "postLoad with " + attachment.title);
        }
    }

    @Entity
    @EntityListeners(Inner.class)
    static class Letter extends Document {
        @PrePersist
        private void seal() {
            calls.add("letter");
        }
    }

    @Entity
    @ExcludeSuperclassListeners
    static class Memo extends Document {
        @PrePersist
        @Override
        void prePersist() {
            calls.add("memo");
        }
    }

    @DatabaseTest
    void eachStepOfALifeIsAnnouncedOnce(Unit unit) {
        EntityManager session = unit.begin();
        Document document = new Document();

        session.persist(document);
        assertThat(document.calls).containsExactly("outer listener", "prePersist draft");
        session.flush();
        session.flush();
        document.title = "final";
        session.flush();
        session.refresh(document);
        session.remove(document);
        assertThat(document.calls).endsWith("preRemove");
        session.flush();

        assertThat(document.calls)
                .containsExactly(
                        "outer listener",
                        "prePersist draft",
                        "postPersist",
                        "preUpdate",
                        "postUpdate",
                        "postLoad",
                        "preRemove",
                        "postRemove");
    }

    @DatabaseTest
    void whatPreUpdateChangesGoesIntoTheSameStatement(Unit unit) {
        Document document = new Document();
        unit.persist(document);

        assertThat(unit.sentBy(session -> session.find(Document.class, document.id).title = "final"))
                .containsExactly("select document", "update document");
        assertThat(unit.rows("select title, edits from Document")).containsExactly("final|1");
    }

    @DatabaseTest
    void postLoadSeesEagerRelationshipsFilled(Unit unit) {
        Document document = new Document();
        document.attachment = new Document();
        document.attachment.title = "map";
        unit.persist(document);

        assertThat(document.attachment.calls).contains("prePersist map", "postPersist");
        assertThat(unit.find(Document.class, document.id).calls).containsExactly("postLoad with map");
    }

    @DatabaseTest
    void mergeCallsPrePersistOnTheCopyOnceItHasItsState(Unit unit) {
        Document document = new Document();
        document.title = "copied";

        assertThat(unit.begin().merge(document).calls).containsExactly("outer listener", "prePersist copied");
        assertThat(document.calls).isEmpty();
    }

    @DatabaseTest(once = true)
    void listenersComeBeforeMethodsAndSuperclassesFirst(Unit unit) {
        Letter letter = new Letter();
        Memo memo = new Memo();

        unit.persist(letter, memo);

        assertThat(letter.calls)
                .containsExactly("outer listener", "inner listener", "prePersist draft", "letter", "postPersist");
        assertThat(memo.calls).containsExactly("memo", "postPersist");
    }

    @DatabaseTest(once = true)
    void anExceptionPassesThroughAndDoomsTheTransaction(Unit unit) {
        EntityManager session = unit.begin();
        Document untitled = new Document();
        untitled.title = null;

        assertThatThrownBy(() -> session.persist(untitled))
                .isInstanceOf(UnsupportedOperationException.class)
                .hasMessage("no title");
        assertThat(session.getTransaction().getRollbackOnly()).isTrue();
    }
}
