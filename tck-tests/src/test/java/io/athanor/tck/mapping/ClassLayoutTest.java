package io.athanor.tck.mapping;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.athanor.annotations.KeyedBy;
import io.athanor.tck.support.DatabaseTest;
import io.athanor.tck.support.TestDatabase;
import io.athanor.tck.support.Unit;
import jakarta.persistence.Access;
import jakarta.persistence.AccessType;
import jakarta.persistence.AssociationOverride;
import jakarta.persistence.AttributeOverride;
import jakarta.persistence.Column;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.MappedSuperclass;
import jakarta.persistence.OneToMany;
import jakarta.persistence.SequenceGenerator;
import jakarta.persistence.TableGenerator;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

class ClassLayoutTest {

    @MappedSuperclass
    abstract static class Node<K, N extends Node<K, N>> {
        @Id
        K id;

        String label;

        @ManyToOne
        N parent;

        @OneToMany(mappedBy = "parent")
        List<N> children = new ArrayList<>();
    }

    static class NotMapped<N extends Node<String, N>> extends Node<String, N> {
        String ignored = "x";
    }

    @Entity(name = "Folder")
    @AttributeOverride(name = "label", column = @Column(name = "title"))
    @AssociationOverride(name = "parent", joinColumns = @JoinColumn(name = "above"))
    static class Folder extends NotMapped<Folder> {}

    @Entity(name = "Topic")
    static class Topic extends Node<Integer, Topic> {}

    @DatabaseTest
    void aGenericSuperclassTakesEachEntitysTypesAndOverrides(TestDatabase db) {
        Unit unit = db.unit(Folder.class, Topic.class);
        Folder folder = new Folder();
        folder.id = "a";
        folder.label = "home";
        folder.parent = folder;
        Topic topic = new Topic();
        topic.id = 4;
        unit.persist(folder, topic);

        assertThat(unit.rows("select * from Folder where title = 'home' and above = 'a'"))
                .containsExactly("a|home|a");
        assertThat(unit.rows("select id + 1, label, parent_id from Topic")).containsExactly("5|null|null");
        assertThat(unit.find(Folder.class, "a").children)
                .extracting(child -> child.label)
                .containsExactly("home");
        assertThat(unit.factory().getMetamodel().entity(Topic.class).getIdType().getJavaType())
                .isEqualTo(Integer.class);
        assertThat(unit.factory()
                        .getMetamodel()
                        .entity(Folder.class)
                        .getList("children")
                        .getElementType()
                        .getJavaType())
                .isEqualTo(Folder.class);
    }

    @Embeddable
    static class Reading {
        private int tenths;

        int getDegrees() {
            return tenths / 10;
        }

        void setDegrees(int degrees) {
            tenths = degrees * 10;
        }
    }

    @Entity(name = "Sensor")
    static class Sensor {
        private long number = 1;
        private Reading last;

        @Access(AccessType.FIELD)
        String place = "roof";

        @Id
        long getId() {
            return number;
        }

        void setId(long id) {
            number = id;
        }

        Reading getReading() {
            return last;
        }

        void setReading(Reading reading) {
            last = reading;
        }

        boolean isWarm() {
            return last != null && last.tenths > 200;
        }
    }

    @DatabaseTest
    void propertyAccessReachesEmbeddablesAndMayBeMixed(TestDatabase db) {
        Unit unit = db.unit(Sensor.class);
        Sensor empty = new Sensor();
        Sensor sensor = new Sensor();
        sensor.setId(2);
        sensor.setReading(new Reading());
        sensor.getReading().setDegrees(21);
        unit.persist(empty, sensor);

        assertThat(unit.rows("select id, degrees, place from Sensor order by id"))
                .containsExactly("1|null|roof", "2|21|roof");
        assertThat(unit.find(Sensor.class, 1L).getReading()).isNull();
        assertThat(unit.find(Sensor.class, 2L).isWarm()).isTrue();
    }

    @Entity(name = "Ticket")
    @SequenceGenerator(initialValue = 100, allocationSize = 1)
    static class Ticket {
        @Id
        @GeneratedValue
        long id;
    }

    @Entity(name = "Stub")
    @TableGenerator(name = "stubs", table = "counters", pkColumnValue = "stub", initialValue = 500)
    static class Stub {
        @Id
        @GeneratedValue(generator = "stubs")
        long id;
    }

    @Entity(name = "Voucher")
    static class Voucher {
        @Id
        @GeneratedValue(generator = "stubs")
        long id;
    }

    @DatabaseTest
    void generatorsAreFoundByTheEntitysNameOrAcrossTheUnit(TestDatabase db) {
        Unit unit = db.unit(Ticket.class, Voucher.class, Stub.class);
        Ticket ticket = new Ticket();
        Stub stub = new Stub();
        Voucher voucher = new Voucher();
        unit.persist(ticket, stub, voucher);

        assertThat(List.of(ticket.id, stub.id, voucher.id)).containsExactly(100L, 501L, 502L);
        assertThat(unit.rows("select sequence_name from counters")).containsExactly("stub");
    }

    @Entity(name = "Board")
    static class Board implements Serializable {
        private static final long serialVersionUID = 1;

        @Id
        long id;

        @ElementCollection
        @KeyedBy("initial")
        Map<Character, Piece> pieces = new HashMap<>();
    }

    @Embeddable
    record Piece(String name) implements Serializable {
        char initial() {
            return name.charAt(0);
        }
    }

    @DatabaseTest
    void aKeyedMapStillChecksItsKeysAfterSerialization(TestDatabase db) throws Exception {
        Unit unit = db.unit(Board.class);
        Board board = new Board();
        board.pieces.put('k', new Piece("king"));
        unit.persist(board);
        Board loaded = unit.find(Board.class, 0L);
        assertThat(loaded.pieces).containsOnlyKeys('k');

        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(loaded);
        }
        Board copy = (Board) new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
        copy.pieces.put('q', new Piece("queen"));
        assertThat(copy.pieces).containsOnlyKeys('k', 'q');
        assertThatThrownBy(() -> copy.pieces.put('x', new Piece("rook"))).isInstanceOf(IllegalArgumentException.class);
    }
}
