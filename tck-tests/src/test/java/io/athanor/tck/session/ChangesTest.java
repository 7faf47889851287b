package io.athanor.tck.session;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.athanor.Change;
import io.athanor.Session;
import io.athanor.SessionFactory;
import io.athanor.events.EntityPhase;
import io.athanor.events.Events;
import io.athanor.events.Registration;
import io.athanor.events.SessionPhase;
import io.athanor.tck.support.DatabaseTest;
import io.athanor.tck.support.Entities;
import io.athanor.tck.support.Unit;
import jakarta.persistence.CascadeType;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OrderBy;
import jakarta.persistence.TransactionRequiredException;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.BeforeEach;

/** What a session tells of its entities, when asked and through events. */
@Entities({ChangesTest.Shelf.class, ChangesTest.Jar.class, ChangesTest.Flask.class})
class ChangesTest {

    @Embeddable
    record Place(String room, int height) {}

    @Entity
    static class Shelf {
        @Id
        long id;

        String label;
        Place place;

        @ElementCollection
        Set<String> notes = new HashSet<>();

        @OneToMany(mappedBy = "shelf", cascade = CascadeType.ALL, orphanRemoval = true)
        @OrderBy("id")
        List<Jar> jars = new ArrayList<>();

        Jar put(Jar jar, long jarId) {
            jar.id = jarId;
            jar.shelf = this;
            jars.add(jar);
            return jar;
        }
    }

    @Entity
    static class Jar {
        @Id
        long id;

        String contents = "salt";

        @ManyToOne
        Shelf shelf;
    }

    @Entity
    static class Flask extends Jar {}

    @BeforeEach
    void storeAShelf(Unit unit) {
        Shelf shelf = new Shelf();
        shelf.id = 1;
        shelf.label = "top";
        shelf.place = new Place("cellar", 2);
        shelf.notes.add("dusty");
        shelf.put(new Jar(), 1);
        shelf.put(new Jar(), 2);
        unit.persist(shelf);
    }

    private static Events events(Unit unit) {
        return SessionFactory.of(unit.factory()).events();
    }

    @DatabaseTest
    void theSessionTellsWhatTheNextFlushWouldWriteAndWritesNothing(Unit unit) {
        Session session = Session.of(unit.begin());
        Shelf shelf = session.find(Shelf.class, 1L);
        Jar orphan = shelf.jars.remove(0);
        Jar changed = shelf.jars.get(0);
        changed.contents = "sulphur";
        Jar added = shelf.put(new Jar(), 3);

        assertThat(unit.sentDuring(() -> {
                    assertThat(session.added()).containsExactly(added);
                    assertThat(session.modified()).containsExactly(changed);
                    assertThat(session.removed()).containsExactly(orphan);
                }))
                .isEmpty();
        session.flush();
        assertThat(List.of(session.added(), session.modified(), session.removed()))
                .allMatch(Set::isEmpty);
    }

    @DatabaseTest
    void changesComeByAttribute(Unit unit) {
        Session session = Session.of(unit.begin());
        Shelf shelf = session.find(Shelf.class, 1L);
        assertThat(session.changes(shelf)).isEmpty();
        shelf.label = "bottom";
        shelf.place = new Place("attic", 2);
        shelf.notes.clear();
        shelf.notes.add("clean");
        Jar gone = shelf.jars.remove(0);
        gone.shelf = null;

        Map<String, Change> changes = session.changes(shelf);

        assertThat(changes).containsOnlyKeys("label", "place", "notes", "jars");
        assertThat(changes.get("label"))
                .extracting(Change::oldValue, Change::newValue)
                .containsExactly("top", "bottom");
        assertThat(changes.get("place").oldValue()).isEqualTo(new Place("cellar", 2));
        assertThat(changes.get("notes"))
                .extracting(Change::added, Change::removed)
                .containsExactly(List.of("clean"), List.of("dusty"));
        assertThat(changes.get("jars").removed()).containsExactly(gone);
        assertThat(session.changes(gone).get("shelf").oldValue()).isSameAs(shelf);
    }

    @DatabaseTest
    void aLoadedValueIsNoChange(Unit unit) {
        assertThat(unit.sentBy(em -> {
                    Shelf shelf = em.find(Shelf.class, 1L);
                    Session.of(em).setLoaded(shelf, "label", "shown");
                    Session.of(em).setLoaded(shelf, "notes", new HashSet<>(Set.of("shown")));
                    assertThat(shelf.label).isEqualTo("shown");
                }))
                .containsExactly("select shelf");
        Session session = Session.of(unit.open());
        assertThatIllegalArgumentException()
                .isThrownBy(() -> session.setLoaded(session.find(Shelf.class, 1L), "lable", "x"))
                .withMessageContaining("'label'");
    }

    @DatabaseTest
    void whatChangesWhileAnEntityIsReadOnlyIsNeverWritten(Unit unit) {
        unit.inTransaction(em -> {
            Shelf shelf = em.find(Shelf.class, 1L);
            Session.of(em).setReadOnly(shelf, true);
            shelf.label = "ignored";
            shelf.jars.clear();
            em.flush();
            Session.of(em).setReadOnly(shelf, false);
            shelf.place = new Place("attic", 1);
        });

        assertThat(unit.rows("select label, room from Shelf")).containsExactly("top|attic");
        assertThat(unit.rows("select id from Jar")).hasSize(2);
    }

    @DatabaseTest(once = true)
    void toMapHasTheBasicAttributesAndTheRelationshipsNamed(Unit unit) {
        Session session = Session.of(unit.open());
        Jar jar = session.find(Jar.class, 1L);

        assertThat(session.toMap(jar)).isEqualTo(Map.of("id", 1L, "contents", "salt"));
        assertThat(session.toMap(jar, "shelf.notes").get("shelf"))
                .isEqualTo(Map.of(
                        "id",
                        1L,
                        "label",
                        "top",
                        "place",
                        Map.of("room", "cellar", "height", 2),
                        "notes",
                        List.of("dusty")));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> session.toMap(jar, "shelf.jar"))
                .withMessageContaining("'jars'");
    }

    @DatabaseTest(once = true)
    void anEntityKnowsItsSessionForAsLongAsItIsManaged(Unit unit) {
        EntityManager first = unit.open();
        EntityManager second = unit.open();
        Jar ofFirst = first.find(Jar.class, 1L);
        Jar ofSecond = second.find(Jar.class, 1L);

        assertThat(Session.owning(ofFirst)).containsSame(Session.of(first));
        assertThat(Session.owning(ofSecond)).containsSame(Session.of(second));
        first.close();
        second.detach(ofSecond);
        assertThat(List.of(ofFirst, ofSecond, new Jar(), "no entity"))
                .allMatch(object -> Session.owning(object).isEmpty());
    }

    @DatabaseTest(once = true)
    void theCurrentSessionIsThatOfTheEnclosingWork(Unit unit) {
        SessionFactory factory = SessionFactory.of(unit.factory());

        factory.runInTransaction(outer -> {
            factory.runInTransaction(
                    inner -> assertThat(factory.currentSession()).isSameAs(inner));
            assertThat(factory.currentSession()).isSameAs(outer);
        });
        assertThatThrownBy(factory::currentSession).isInstanceOf(TransactionRequiredException.class);
    }

    @DatabaseTest
    void aListenerOnAClassHearsEveryPhaseOfItsSubclasses(Unit unit) {
        List<String> heard = new ArrayList<>();
        for (EntityPhase phase : EntityPhase.values()) {
            events(unit)
                    .onEntity(
                            phase,
                            Jar.class,
                            e -> heard.add(
                                    e.phase() + " " + new TreeSet<>(e.changes().keySet())));
        }

        unit.inTransaction(em -> {
            Jar flask = new Flask();
            flask.id = 7;
            em.persist(flask);
        });
        unit.inTransaction(em -> {
            Jar flask = em.find(Jar.class, 7L);
            flask.contents = "mercury";
            em.flush();
            em.refresh(flask);
            em.remove(flask);
        });

        assertThat(heard)
                .containsExactly(
                        "BEFORE_INSERT [contents, id]",
                        "AFTER_INSERT [contents, id]",
                        "INSTANTIATE []",
                        "LOAD []",
                        "BEFORE_UPDATE [contents]",
                        "AFTER_UPDATE [contents]",
                        "REFRESH []",
                        "BEFORE_DELETE []",
                        "AFTER_DELETE []");
    }

    @DatabaseTest
    void aListenerWorksOnTheTransactionsOwnConnection(Unit unit) {
        events(unit).onEntity(EntityPhase.AFTER_UPDATE, Jar.class, e -> {
            try (PreparedStatement statement = e.connection().prepareStatement("update Shelf set label = ?")) {
                statement.setString(1, "had " + e.changes().get("contents").oldValue());
                statement.executeUpdate();
            } catch (SQLException failure) {
                throw new IllegalStateException(failure);
            }
        });

        unit.inTransaction(em -> em.find(Jar.class, 1L).contents = "lead");

        assertThat(unit.rows("select label from Shelf")).containsExactly("had salt");
    }

    @DatabaseTest(once = true)
    void listenersRunInOrderCanStopTheChainAndCanLeaveWhileItRuns(Unit unit) {
        List<String> heard = new ArrayList<>();
        Registration[] second = new Registration[1];
        events(unit).onEntity(EntityPhase.LOAD, Jar.class, e -> {
            heard.add("first " + e.entity().id);
            if (e.entity().id == 1) {
                e.stop();
            } else {
                second[0].close();
            }
        });
        second[0] = events(unit).onEntity(EntityPhase.LOAD, Jar.class, e -> heard.add("second"));
        events(unit).onEntity(EntityPhase.LOAD, Jar.class, e -> heard.add("third " + e.entity().id));

        unit.open().createQuery("from Jar order by id").getResultList();

        assertThat(heard).containsExactly("first 1", "first 2", "third 2");
    }

    @DatabaseTest
    void sessionEventsFrameTheTransactionAndChangesBeforeAFlushJoinIt(Unit unit) {
        List<SessionPhase> heard = new ArrayList<>();
        for (SessionPhase phase : SessionPhase.values()) {
            events(unit).onSession(phase, e -> heard.add(e.phase()));
        }
        events(unit)
                .onSession(
                        SessionPhase.BEFORE_FLUSH,
                        e -> e.session().modified().forEach(jar -> ((Jar) jar).shelf.label = "touched"));

        unit.inTransaction(em -> em.find(Jar.class, 1L).contents = "tin");
        unit.begin().getTransaction().rollback();

        assertThat(heard)
                .containsExactly(
                        SessionPhase.BEGIN,
                        SessionPhase.BEFORE_COMMIT,
                        SessionPhase.BEFORE_FLUSH,
                        SessionPhase.AFTER_FLUSH,
                        SessionPhase.AFTER_COMMIT,
                        SessionPhase.BEGIN,
                        SessionPhase.AFTER_ROLLBACK);
        assertThat(unit.rows("select label from Shelf")).containsExactly("touched");
    }
}
