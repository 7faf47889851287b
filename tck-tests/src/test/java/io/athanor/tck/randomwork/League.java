package io.athanor.tck.randomwork;

import io.athanor.annotations.AnyReference;
import io.athanor.annotations.CollectionClass;
import io.athanor.annotations.IdOf;
import io.athanor.annotations.Interned;
import io.athanor.annotations.Json;
import io.athanor.annotations.KeyedBy;
import io.athanor.annotations.Ordering;
import io.athanor.annotations.Partition;
import io.athanor.annotations.TwoWay;
import io.athanor.collections.LargeCollection;
import jakarta.persistence.AttributeConverter;
import jakarta.persistence.CascadeType;
import jakarta.persistence.Column;
import jakarta.persistence.Convert;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Embedded;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.FetchType;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.IdClass;
import jakarta.persistence.Inheritance;
import jakarta.persistence.InheritanceType;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.JoinTable;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.MapKeyColumn;
import jakarta.persistence.MappedSuperclass;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OneToOne;
import jakarta.persistence.OrderColumn;
import jakarta.persistence.SecondaryTable;
import jakarta.persistence.Table;
import jakarta.persistence.UniqueConstraint;
import jakarta.persistence.Version;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Date;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;

/** The entities: every kind of id, hierarchy, value, relationship and collection, with cycles and unique keys. */
final class League {
    static final List<Class<? extends Thing>> ROOTS =
            List.of(Club.class, Player.class, Cup.class, Venue.class, Game.class, Ticket.class);
    static final List<Class<? extends Thing>> PARTS = List.of(
            Kit.class, Memo.class, Task.class, Point.class, Gear.class, Rule.class, Payment.class, Licence.class);
    static final List<Class<? extends Thing>> SUBCLASSES = List.of(Captain.class, Shield.class, Stadium.class);

    private League() {}

    static Class<?>[] classes() {
        return Stream.of(ROOTS, SUBCLASSES, PARTS).flatMap(List::stream).toArray(Class<?>[]::new);
    }

    /** The label never changes, and is how the model in memory knows an entity. */
    @MappedSuperclass
    abstract static class Thing {
        String label;
        String note;

        /** Being a method, it also loads a lazy reference of a plain class. */
        String label() {
            return label;
        }
    }

    enum Side {
        HOME,
        AWAY
    }

    @Embeddable
    record Score(Integer goals, String remark) {}

    @Embeddable
    static class Address {
        String city;

        @Embedded
        Score best;

        @ManyToOne(fetch = FetchType.LAZY)
        Venue nearest;
    }

    @Embeddable
    static class Stop {
        String town;

        static Stop at(String town) {
            Stop stop = new Stop();
            stop.town = town;
            return stop;
        }
    }

    static class Words implements AttributeConverter<List<String>, String> {
        @Override
        public String convertToDatabaseColumn(List<String> words) {
            return words == null ? null : String.join(",", words);
        }

        @Override
        public List<String> convertToEntityAttribute(String text) {
            return text == null ? null : new ArrayList<>(List.of(text.split(",", -1)));
        }
    }

    static class Rules extends ArrayList<Rule> {
        private static final long serialVersionUID = 1;
    }

    @Entity
    @SecondaryTable(name = "club_extra")
    static class Club extends Thing {
        @Id
        @GeneratedValue(strategy = GenerationType.IDENTITY)
        Long id;

        @Version
        int version;

        @Column(unique = true, nullable = false)
        String name;

        @Column(table = "club_extra")
        String motto;

        @Interned(table = "colour")
        String colour;

        @Embedded
        Address address;

        @OneToOne
        Player star;

        @ManyToOne(fetch = FetchType.LAZY)
        Club rival;

        @IdOf("rival")
        Long rivalId;

        @AnyReference(onDelete = AnyReference.OnDelete.SET_NULL)
        Object topic;

        @OneToOne(cascade = CascadeType.ALL, orphanRemoval = true, fetch = FetchType.LAZY)
        Licence licence;

        @OneToMany(mappedBy = "club")
        List<Player> players = new ArrayList<>();

        @ManyToMany
        Set<Cup> cups = new HashSet<>();

        @ManyToMany
        @JoinTable(name = "trophy")
        @MapKeyColumn(name = "season")
        Map<String, Cup> trophies = new HashMap<>();

        @ManyToMany
        @JoinTable(
                name = "office",
                joinColumns = @JoinColumn(name = "club"),
                inverseJoinColumns = @JoinColumn(name = "player"))
        @Partition(column = "kind", value = "coach")
        Set<Player> coaches = new HashSet<>();

        @ManyToMany
        @JoinTable(
                name = "office",
                joinColumns = @JoinColumn(name = "club"),
                inverseJoinColumns = @JoinColumn(name = "player"))
        @Partition(column = "kind", value = "scout")
        Set<Player> scouts = new HashSet<>();

        @ElementCollection
        @OrderColumn
        List<String> chants = new ArrayList<>();

        @ElementCollection
        List<Score> scores = new ArrayList<>();

        @ElementCollection
        @OrderColumn
        List<Stop> tour = new ArrayList<>();

        @ElementCollection
        Map<String, Integer> fines = new HashMap<>();

        @OneToMany(cascade = CascadeType.ALL, orphanRemoval = true)
        @JoinColumn(name = "club_id", nullable = false)
        @OrderColumn
        List<Kit> kits = new ArrayList<>();

        @OneToMany(mappedBy = "club", cascade = CascadeType.ALL, orphanRemoval = true)
        @KeyedBy("heading")
        Map<String, Memo> memos = new HashMap<>();

        @OneToMany(mappedBy = "club", cascade = CascadeType.ALL, orphanRemoval = true)
        @Ordering("place")
        List<Task> agenda = new ArrayList<>();

        @OneToMany(mappedBy = "club", cascade = CascadeType.ALL, orphanRemoval = true)
        @Partition(attribute = "stance", value = "PRO")
        @TwoWay
        List<Point> pros = new ArrayList<>();

        @OneToMany(mappedBy = "club", cascade = CascadeType.ALL, orphanRemoval = true)
        @Partition(attribute = "stance", value = "CON")
        @TwoWay
        List<Point> cons = new ArrayList<>();

        @OneToMany(cascade = CascadeType.ALL, orphanRemoval = true)
        @JoinTable(name = "shelved")
        @KeyedBy("shelf")
        Map<Integer, List<Gear>> shelves = new HashMap<>();

        @OneToMany(cascade = CascadeType.ALL, orphanRemoval = true)
        @JoinColumn(name = "club_id")
        @CollectionClass(Rules.class)
        Rules rules = new Rules();

        @OneToMany(mappedBy = "club", cascade = CascadeType.ALL, orphanRemoval = true)
        LargeCollection<Payment> payments = LargeCollection.create();

        /** An embedded value whose columns are all null is read as null. */
        Address address() {
            if (address == null) {
                address = new Address();
            }
            return address;
        }
    }

    @Entity
    @Inheritance(strategy = InheritanceType.JOINED)
    static class Player extends Thing {
        @Id
        @GeneratedValue
        Long id;

        @Version
        Long version;

        @Column(unique = true)
        Integer shirt;

        @ManyToOne(optional = false)
        Club club;

        @OneToOne(mappedBy = "star")
        Club starOf;

        @ManyToMany
        @OrderColumn
        List<Cup> medals = new ArrayList<>();
    }

    @Entity
    static class Captain extends Player {
        @Enumerated(EnumType.STRING)
        Side side;

        @ManyToOne
        Player deputy;
    }

    /** Its values are mutable, and are changed in place. */
    @Entity
    static class Cup extends Thing {
        @Id
        int id;

        byte[] engraving;
        Date made;

        @Convert(converter = Words.class)
        List<String> words;

        @Json
        Map<String, String> facts;

        @ManyToMany(mappedBy = "cups")
        Set<Club> holders = new HashSet<>();
    }

    @Entity
    static class Shield extends Cup {
        @Column(precision = 8, scale = 2)
        BigDecimal worth;

        @ElementCollection(fetch = FetchType.EAGER)
        Set<String> metals = new HashSet<>();
    }

    @Entity
    @Inheritance(strategy = InheritanceType.TABLE_PER_CLASS)
    static class Venue extends Thing {
        @Id
        @GeneratedValue(strategy = GenerationType.UUID)
        UUID id;
    }

    @Entity
    static class Stadium extends Venue {
        Integer seats;
    }

    @Embeddable
    record Fixture(int week, String pitch) {}

    @Entity
    static class Game extends Thing {
        @EmbeddedId
        Fixture id;

        @Version
        short version;

        @Embedded
        Score score;

        @ManyToOne(fetch = FetchType.LAZY)
        Venue venue;

        @ManyToMany
        List<Player> scorers = new ArrayList<>();

        @OneToMany(mappedBy = "game")
        Set<Ticket> tickets = new HashSet<>();
    }

    record Seat(String stand, int seat) {}

    @Entity
    @IdClass(Seat.class)
    static class Ticket extends Thing {
        @Id
        String stand;

        @Id
        int seat;

        @ManyToOne(fetch = FetchType.LAZY)
        Game game;
    }

    @Entity
    static class Kit extends Thing {
        @Id
        @GeneratedValue(strategy = GenerationType.IDENTITY)
        Long id;
    }

    @Entity
    static class Memo extends Thing {
        @Id
        @GeneratedValue
        Long id;

        String heading;

        @ManyToOne(fetch = FetchType.LAZY)
        Club club;
    }

    @Entity
    @Table(uniqueConstraints = @UniqueConstraint(columnNames = {"club_id", "place"}))
    static class Task extends Thing {
        @Id
        @GeneratedValue
        Long id;

        Integer place;

        @ManyToOne(fetch = FetchType.LAZY)
        Club club;
    }

    @Entity
    static class Point extends Thing {
        @Id
        @GeneratedValue
        Long id;

        String stance;

        @ManyToOne(fetch = FetchType.LAZY)
        Club club;
    }

    @Entity
    static class Gear extends Thing {
        @Id
        @GeneratedValue
        Long id;

        int shelf;
    }

    @Entity
    static class Rule extends Thing {
        @Id
        @GeneratedValue(strategy = GenerationType.UUID)
        UUID id;
    }

    @Entity
    static class Payment extends Thing {
        @Id
        @GeneratedValue
        Long id;

        @ManyToOne(fetch = FetchType.LAZY)
        Club club;
    }

    @Entity
    static class Licence extends Thing {
        @Id
        @GeneratedValue
        Long id;
    }
}
