package io.athanor.tck.session;

import static org.assertj.core.api.Assertions.assertThat;

import io.athanor.Session;
import io.athanor.annotations.AnyReference;
import io.athanor.annotations.CollectionClass;
import io.athanor.annotations.IdOf;
import io.athanor.annotations.KeyedBy;
import io.athanor.annotations.Ordering;
import io.athanor.annotations.Partition;
import io.athanor.annotations.TwoWay;
import io.athanor.annotations.Where;
import io.athanor.collections.KeyedMap;
import io.athanor.collections.LargeCollection;
import io.athanor.query.Select;
import io.athanor.tck.support.DatabaseTest;
import io.athanor.tck.support.Entities;
import io.athanor.tck.support.Unit;
import jakarta.persistence.CascadeType;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.FetchType;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.JoinTable;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.junit.jupiter.api.BeforeEach;

/** The relationships beyond the standard, all on one cached entity, through serialization, merge, refresh and removal. */
@Entities(
        value = {
            ExtensionsTogetherTest.Debate.class,
            ExtensionsTogetherTest.Point.class,
            ExtensionsTogetherTest.Speaker.class
        },
        settings = "jakarta.persistence.sharedCache.mode=ALL")
class ExtensionsTogetherTest {

    static class Points extends ArrayList<Point> {
        private static final long serialVersionUID = 1;
    }

    @Entity
    static class Debate implements Serializable {
        private static final long serialVersionUID = 1;

        @Id
        @GeneratedValue(strategy = GenerationType.IDENTITY)
        Long id;

        @OneToMany(cascade = CascadeType.ALL, orphanRemoval = true)
        @JoinColumn(name = "keyed_in")
        @KeyedBy("text")
        KeyedMap<String, Point> byText = KeyedMap.of(point -> point.text);

        @OneToMany(cascade = CascadeType.ALL)
        @JoinTable(name = "grouped")
        @KeyedBy("text")
        Map<String, List<Point>> groups = new HashMap<>();

        @OneToMany(cascade = CascadeType.ALL, orphanRemoval = true)
        @JoinColumn(name = "ordered_in")
        @Ordering("place")
        List<Point> agenda = new ArrayList<>();

        @OneToMany(mappedBy = "debate", cascade = CascadeType.ALL, orphanRemoval = true)
        @Partition(attribute = "stance", value = "PRO")
        @TwoWay
        List<Point> pros = new ArrayList<>();

        @OneToMany(mappedBy = "debate", cascade = CascadeType.ALL, orphanRemoval = true)
        @Partition(attribute = "stance", value = "CON")
        @TwoWay
        List<Point> cons = new ArrayList<>();

        @OneToMany(cascade = CascadeType.ALL)
        @JoinColumn(name = "owned_in")
        @CollectionClass(Points.class)
        Points own = new Points();

        @ManyToMany(cascade = {CascadeType.PERSIST, CascadeType.MERGE})
        @JoinTable(name = "panel")
        @Where("name <> 'hidden'")
        Set<Speaker> panel = new HashSet<>();

        @ManyToMany(cascade = {CascadeType.PERSIST, CascadeType.MERGE})
        @JoinTable(name = "audience")
        LargeCollection<Speaker> audience = LargeCollection.create();

        @ManyToOne(fetch = FetchType.LAZY, cascade = CascadeType.PERSIST)
        Speaker chair;

        @IdOf("chair")
        Long chairId;

        @AnyReference(typeColumn = "topic_type", idColumn = "topic_id")
        Object topic;

        String describe() {
            return List.of(
                            new TreeSet<>(byText.keySet()),
                            new TreeMap<>(groups),
                            agenda.stream()
                                    .map(point -> point.place + point.text)
                                    .toList(),
                            sorted(pros),
                            sorted(cons),
                            sorted(own),
                            sorted(panel),
                            chair.toString(),
                            topic.toString())
                    .toString();
        }

        private static List<String> sorted(Collection<?> elements) {
            return elements.stream().map(Object::toString).sorted().toList();
        }
    }

    @Entity
    static class Point implements Serializable {
        private static final long serialVersionUID = 1;

        @Id
        @GeneratedValue(strategy = GenerationType.IDENTITY)
        Long id;

        String text;
        String stance;
        Integer place;

        @ManyToOne(fetch = FetchType.LAZY)
        Debate debate;

        static Point of(String text) {
            Point point = new Point();
            point.text = text;
            return point;
        }

        @Override
        public String toString() {
            return text;
        }
    }

    @Entity
    static class Speaker implements Serializable {
        private static final long serialVersionUID = 1;

        @Id
        @GeneratedValue
        Long id;

        String name;

        static Speaker of(String name) {
            Speaker speaker = new Speaker();
            speaker.name = name;
            return speaker;
        }

        @Override
        public String toString() {
            return name;
        }
    }

    private static final String STORED =
            "[[a], {g=[g, g]}, [0first, 1second], [for], [against], [mine], [Ada], Bob, for]";
    private static final String CHANGED =
            "[[b], {g=[g], h=[h]}, [0second, 1first, 2third], [], [against, for], [mine, more], [Cy], Bob, against]";

    private Long id;

    @BeforeEach
    void store(Unit unit) {
        Debate debate = new Debate();
        debate.byText.add(Point.of("a"));
        debate.groups.put("g", new ArrayList<>(List.of(Point.of("g"), Point.of("g"))));
        debate.agenda.addAll(List.of(Point.of("first"), Point.of("second")));
        debate.pros.add(Point.of("for"));
        debate.cons.add(Point.of("against"));
        debate.own.add(Point.of("mine"));
        debate.panel.addAll(List.of(Speaker.of("Ada"), Speaker.of("hidden")));
        debate.audience.add(Speaker.of("listener"));
        debate.chair = Speaker.of("Bob");
        debate.topic = debate.pros.get(0);
        unit.persist(debate);
        id = debate.id;
    }

    private static void change(Debate debate) {
        debate.byText.remove("a");
        debate.byText.add(Point.of("b"));
        debate.groups.get("g").remove(0);
        debate.groups.computeIfAbsent("h", key -> new ArrayList<>()).add(Point.of("h"));
        Collections.reverse(debate.agenda);
        debate.agenda.add(Point.of("third"));
        debate.topic = debate.cons.get(0);
        debate.cons.add(debate.pros.remove(0));
        debate.own.add(Point.of("more"));
        debate.panel.clear();
        debate.panel.add(Speaker.of("Cy"));
        debate.audience.add(Speaker.of("latecomer"));
    }

    private String stored(Unit unit) {
        return unit.fromTransaction(session -> session.find(Debate.class, id).describe());
    }

    private void assertChanged(Unit unit) {
        assertThat(stored(unit)).isEqualTo(CHANGED);
        unit.factory().getCache().evictAll();
        assertThat(stored(unit)).isEqualTo(CHANGED);
        assertThat(unit.<Long>fromTransaction(
                        session -> session.find(Debate.class, id).audience.count()))
                .isEqualTo(2);
        assertThat(unit.rows("select count(*) from panel")).containsExactly("2");
    }

    @SuppressWarnings("BanSerializableRead") // The bytes are the test's own.
    private static Debate copy(Debate debate) throws Exception {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(debate);
        }
        return (Debate) new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
    }

    @DatabaseTest
    void readingWritesNothingAndChangesAreWritten(Unit unit) {
        assertThat(unit.sentBy(session ->
                        assertThat(session.find(Debate.class, id).describe()).isEqualTo(STORED)))
                .allMatch(statement -> statement.startsWith("select"));

        unit.inTransaction(session -> change(session.find(Debate.class, id)));

        assertChanged(unit);
    }

    @DatabaseTest
    void aSerializedCopyIsChangedAndMerged(Unit unit) throws Exception {
        Debate debate = copy(unit.fromTransaction(session -> {
            Debate found = session.find(Debate.class, id);
            assertThat(found.describe()).isEqualTo(STORED);
            return found;
        }));
        change(debate);

        unit.inTransaction(session -> session.merge(debate));

        assertChanged(unit);
    }

    @DatabaseTest
    void aRefreshOrARollbackDropsTheChanges(Unit unit) {
        unit.inTransaction(session -> {
            Debate debate = session.find(Debate.class, id);
            change(debate);
            session.refresh(debate);
            assertThat(debate.describe()).isEqualTo(STORED);
        });
        EntityManager session = unit.begin();
        change(session.find(Debate.class, id));
        session.flush();
        session.getTransaction().rollback();

        assertThat(stored(unit)).isEqualTo(STORED);
        assertThat(unit.rows("select count(*) from audience")).containsExactly("1");
    }

    @DatabaseTest
    void mergingAPartOfACollectionKeepsTheRest(Unit unit) throws Exception {
        Debate part = copy(unit.fromTransaction(
                session -> Session.of(session).one(Select.from(Debate.class).load("groups", "text = ?", "none"))));

        unit.inTransaction(session -> session.merge(part));

        assertThat(stored(unit)).isEqualTo(STORED);
    }

    @DatabaseTest
    void removalLeavesOnlyWhatItDoesNotCascadeTo(Unit unit) {
        unit.inTransaction(session -> session.remove(session.find(Debate.class, id)));

        assertThat(unit.rows("select id from Point")).isEmpty();
        assertThat(unit.rows("select count(*) from Speaker")).containsExactly("4");
    }
}
