package io.athanor.tck.randomwork;

import static io.athanor.tck.randomwork.Elements.Kind.BAG;
import static io.athanor.tck.randomwork.Elements.Kind.LIST;
import static io.athanor.tck.randomwork.Elements.Kind.SET;
import static io.athanor.tck.randomwork.Link.Trait.ANY;
import static io.athanor.tck.randomwork.Link.Trait.EXCLUSIVE;
import static io.athanor.tck.randomwork.Link.Trait.REQUIRED;

import io.athanor.Session;
import io.athanor.tck.randomwork.League.Captain;
import io.athanor.tck.randomwork.League.Club;
import io.athanor.tck.randomwork.League.Cup;
import io.athanor.tck.randomwork.League.Game;
import io.athanor.tck.randomwork.League.Gear;
import io.athanor.tck.randomwork.League.Kit;
import io.athanor.tck.randomwork.League.Licence;
import io.athanor.tck.randomwork.League.Memo;
import io.athanor.tck.randomwork.League.Payment;
import io.athanor.tck.randomwork.League.Player;
import io.athanor.tck.randomwork.League.Point;
import io.athanor.tck.randomwork.League.Rule;
import io.athanor.tck.randomwork.League.Score;
import io.athanor.tck.randomwork.League.Shield;
import io.athanor.tck.randomwork.League.Side;
import io.athanor.tck.randomwork.League.Stadium;
import io.athanor.tck.randomwork.League.Stop;
import io.athanor.tck.randomwork.League.Task;
import io.athanor.tck.randomwork.League.Thing;
import io.athanor.tck.randomwork.League.Ticket;
import io.athanor.tck.randomwork.League.Venue;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Date;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** Every attribute of the {@link League}, as an application would use it. */
final class Aspects {
    static final List<Aspect<?>> ALL = Stream.of(values(), mutableValues(), links(), collections(), parts())
            .flatMap(List::stream)
            .toList();

    private Aspects() {}

    static Aspect<?> named(Class<?> type, String name) {
        return of(type).stream()
                .filter(aspect -> aspect.name.equals(name))
                .findFirst()
                .orElseThrow();
    }

    static List<Aspect<?>> of(Class<?> type) {
        return ALL.stream().filter(aspect -> aspect.type.isAssignableFrom(type)).toList();
    }

    private static List<Aspect<?>> values() {
        return List.of(
                new Value<>(Thing.class, "note", e -> e.note, (e, v) -> e.note = v, oneOf("x", "y", "z", null)),
                new Value<>(Club.class, "name", e -> e.name, (e, v) -> e.name = v, oneOf("p", "q", "r")).unique(),
                new Value<>(Club.class, "motto", e -> e.motto, (e, v) -> e.motto = v, oneOf("on", "up", null)),
                new Value<>(
                        Club.class,
                        "colour",
                        e -> e.colour,
                        (e, v) -> e.colour = v,
                        desk -> desk.dice.nextInt(4) == 0 ? null : "tint " + desk.dice.nextInt(200)),
                new Value<>(
                        Club.class,
                        "address.city",
                        e -> e.address == null ? null : e.address.city,
                        (e, v) -> e.address().city = v,
                        oneOf("Oslo", "Rome", null)),
                new Value<>(
                        Club.class,
                        "address.best",
                        e -> e.address == null ? null : e.address.best,
                        (e, v) -> e.address().best = v,
                        oneOf(new Score(1, null), new Score(2, "b"), null)),
                new Value<>(Player.class, "shirt", e -> e.shirt, (e, v) -> e.shirt = v, oneOf(1, 2, 3, null)).unique(),
                new Value<>(
                        Captain.class, "side", e -> e.side, (e, v) -> e.side = v, oneOf(Side.HOME, Side.AWAY, null)),
                new Value<>(
                        Shield.class,
                        "worth",
                        e -> e.worth,
                        (e, v) -> e.worth = v,
                        oneOf(new BigDecimal("1.50"), new BigDecimal("20.00"), null)),
                new Value<>(Stadium.class, "seats", e -> e.seats, (e, v) -> e.seats = v, oneOf(10, 20, null)),
                new Value<>(
                        Game.class,
                        "score",
                        e -> e.score,
                        (e, v) -> e.score = v,
                        oneOf(new Score(0, "a"), new Score(null, "b"), null)),
                new Value<>(
                                Memo.class,
                                "heading",
                                e -> e.heading,
                                (e, v) -> e.heading = v,
                                desk -> "h" + desk.nextSerial())
                        .key(),
                new Value<>(Gear.class, "shelf", e -> e.shelf, (e, v) -> e.shelf = v, oneOf(0, 1, 2)).key());
    }

    /** Once these have a value, no field is assigned: the object is changed. */
    @SuppressWarnings("JavaUtilDate")
    private static List<Aspect<?>> mutableValues() {
        return List.of(
                new Value<>(
                                Cup.class,
                                "engraving",
                                e -> e.engraving == null ? null : new String(e.engraving, StandardCharsets.US_ASCII),
                                (e, v) -> {
                                    if (e.engraving == null) {
                                        e.engraving = new byte[1];
                                    }
                                    e.engraving[0] = (byte) v.charAt(0);
                                },
                                oneOf("a", "b", "c"))
                        .unqueried(),
                new Value<>(
                                Cup.class,
                                "made",
                                e -> e.made == null ? null : e.made.toInstant().toEpochMilli(),
                                (e, v) -> {
                                    if (e.made == null) {
                                        e.made = new Date();
                                    }
                                    e.made.setTime(v);
                                },
                                oneOf(1_000_000_000_000L, 1_100_000_000_000L, 1_200_000_000_000L))
                        .unqueried(),
                new Value<>(
                                Cup.class,
                                "words",
                                e -> e.words == null ? null : e.words.get(0),
                                (e, v) -> {
                                    if (e.words == null) {
                                        e.words = new ArrayList<>(List.of(""));
                                    }
                                    e.words.set(0, v);
                                },
                                oneOf("won", "lost", "drawn"))
                        .unqueried(),
                new Value<>(
                                Cup.class,
                                "facts",
                                e -> e.facts == null ? null : e.facts.get("size"),
                                (e, v) -> {
                                    if (e.facts == null) {
                                        e.facts = new HashMap<>();
                                    }
                                    e.facts.put("size", v);
                                },
                                oneOf("S", "M", "L"))
                        .unqueried());
    }

    private static List<Aspect<?>> links() {
        return List.of(
                new Link<>(Player.class, "club", Club.class, e -> e.club, (e, v) -> e.club = v, REQUIRED)
                        .inverse(
                                (club, player) -> club.players.remove(player),
                                (club, player) -> club.players.add(player)),
                new Inverse<>(Club.class, "players", e -> e.players, Player.class, "club"),
                new Link<>(Club.class, "star", Player.class, e -> e.star, (e, v) -> e.star = v, EXCLUSIVE)
                        .inverse((player, club) -> player.starOf = null, (player, club) -> player.starOf = club),
                new Inverse<>(
                        Player.class, "starOf", e -> Stream.ofNullable(e.starOf).toList(), Club.class, "star"),
                new Link<>(Ticket.class, "game", Game.class, e -> e.game, (e, v) -> e.game = v)
                        .inverse(
                                (game, ticket) -> game.tickets.remove(ticket),
                                (game, ticket) -> game.tickets.add(ticket)),
                new Inverse<>(Game.class, "tickets", e -> e.tickets, Ticket.class, "game"),
                new Link<>(Club.class, "rival", Club.class, e -> e.rival, (e, v) -> e.rival = v),
                new Link<>(Club.class, "topic", Object.class, e -> e.topic, (e, v) -> e.topic = v, ANY)
                        .among(Club.class, Player.class, Cup.class, Venue.class),
                new Link<>(
                        Club.class,
                        "address.nearest",
                        Venue.class,
                        e -> e.address == null ? null : e.address.nearest,
                        (e, v) -> e.address().nearest = v),
                new Link<>(Captain.class, "deputy", Player.class, e -> e.deputy, (e, v) -> e.deputy = v),
                new Link<>(Game.class, "venue", Venue.class, e -> e.venue, (e, v) -> e.venue = v));
    }

    private static List<Aspect<?>> collections() {
        return List.of(
                new Elements<Club, Cup>(
                                Club.class,
                                "cups",
                                SET,
                                e -> e.cups,
                                (e, v) -> e.cups = new HashSet<>(v),
                                all(Cup.class))
                        .inverse(cup -> cup.holders)
                        .queried("t.label"),
                new Inverse<>(Cup.class, "holders", e -> e.holders, Club.class, "cups"),
                new Elements<Club, Player>(
                                Club.class,
                                "coaches",
                                SET,
                                e -> e.coaches,
                                (e, v) -> e.coaches = new HashSet<>(v),
                                all(Player.class))
                        .queried("t.label"),
                new Elements<Club, Player>(
                                Club.class,
                                "scouts",
                                SET,
                                e -> e.scouts,
                                (e, v) -> e.scouts = new HashSet<>(v),
                                all(Player.class))
                        .queried("t.label"),
                new Elements<Player, Cup>(
                                Player.class,
                                "medals",
                                LIST,
                                e -> e.medals,
                                (e, v) -> e.medals = new ArrayList<>(v),
                                all(Cup.class))
                        .queried("t.label"),
                new Elements<Game, Player>(
                                Game.class,
                                "scorers",
                                BAG,
                                e -> e.scorers,
                                (e, v) -> e.scorers = new ArrayList<>(v),
                                all(Player.class))
                        .queried("t.label"),
                new Elements<Club, String>(
                        Club.class,
                        "chants",
                        LIST,
                        e -> e.chants,
                        (e, v) -> e.chants = new ArrayList<>(v),
                        desk -> Arrays.asList("la", "LA", "ole", null)),
                new Elements<Club, Score>(
                                Club.class,
                                "scores",
                                BAG,
                                e -> e.scores,
                                (e, v) -> e.scores = new ArrayList<>(v),
                                desk -> List.of(new Score(0, "a"), new Score(0, "A"), new Score(1, null)))
                        .queried("t"),
                new Elements<Club, String>(
                                Club.class,
                                "tour",
                                LIST,
                                e -> new Towns(e.tour),
                                (e, v) -> e.tour =
                                        new ArrayList<>(v.stream().map(Stop::at).toList()),
                                desk -> List.of("Bern", "Graz", "Lund"))
                        .queried("t.town"),
                new Elements<Shield, String>(
                                Shield.class,
                                "metals",
                                SET,
                                e -> e.metals,
                                (e, v) -> e.metals = new HashSet<>(v),
                                desk -> List.of("tin", "gold", "zinc"))
                        .queried("t"),
                new Entries<Club, Integer>(
                        Club.class, "fines", e -> e.fines, (e, v) -> e.fines = v, desk -> List.of(1, 2, 3)),
                new Entries<Club, Cup>(
                        Club.class, "trophies", e -> e.trophies, (e, v) -> e.trophies = v, all(Cup.class)));
    }

    private static List<Aspect<?>> parts() {
        return List.of(
                new Parts<>(Kit.class, "kits", e -> e.kits, (e, p) -> e.kits.add(p), (e, p) -> e.kits.remove(p))
                        .ordered((e, v) -> e.kits = v),
                new Parts<>(
                                Task.class,
                                "agenda",
                                e -> e.agenda,
                                (e, p) -> {
                                    p.club = e;
                                    e.agenda.add(p);
                                },
                                (e, p) -> e.agenda.remove(p))
                        .ordered((e, v) -> e.agenda = v),
                new Parts<>(
                        Memo.class,
                        "memos",
                        e -> e.memos.values(),
                        (e, p) -> {
                            p.club = e;
                            e.memos.put(p.heading, p);
                        },
                        (e, p) -> e.memos.values().remove(p)),
                new Parts<>(Point.class, "pros", e -> e.pros, (e, p) -> e.pros.add(p), (e, p) -> e.pros.remove(p))
                        .sibling("cons"),
                new Parts<>(Point.class, "cons", e -> e.cons, (e, p) -> e.cons.add(p), (e, p) -> e.cons.remove(p))
                        .sibling("pros"),
                new Parts<>(
                        Gear.class,
                        "shelves",
                        e -> e.shelves.values().stream().flatMap(List::stream).toList(),
                        (e, p) -> e.shelves
                                .computeIfAbsent(p.shelf, shelf -> new ArrayList<>())
                                .add(p),
                        (e, p) -> List.copyOf(e.shelves.values()).forEach(shelf -> shelf.remove(p))),
                new Parts<>(Rule.class, "rules", e -> e.rules, (e, p) -> e.rules.add(p), (e, p) -> e.rules.remove(p)),
                new Parts<>(
                                Payment.class,
                                "payments",
                                e -> Session.owning(e).orElseThrow().list(e.payments.select()),
                                (e, p) -> {
                                    p.club = e;
                                    e.payments.add(p);
                                },
                                (e, p) -> e.payments.remove(p))
                        .large(),
                new Parts<>(
                                Licence.class,
                                "licence",
                                e -> Stream.ofNullable(e.licence).toList(),
                                (e, p) -> e.licence = p,
                                (e, p) -> e.licence = null)
                        .single());
    }

    @SafeVarargs
    private static <V> Function<Desk, V> oneOf(V... values) {
        return desk -> values[desk.dice.nextInt(values.length)];
    }

    private static Function<Desk, List<?>> all(Class<?> type) {
        return desk -> desk.model.all(type);
    }

    /** The stops of a tour as their towns. Setting one changes the embeddable in place. */
    private static final class Towns extends AbstractList<String> {
        private final List<Stop> stops;

        Towns(List<Stop> stops) {
            this.stops = stops;
        }

        @Override
        public String get(int index) {
            return stops.get(index).town;
        }

        @Override
        public String set(int index, String town) {
            String old = get(index);
            stops.get(index).town = town;
            return old;
        }

        @Override
        public void add(int index, String town) {
            stops.add(index, Stop.at(town));
        }

        @Override
        public String remove(int index) {
            return stops.remove(index).town;
        }

        @Override
        public int size() {
            return stops.size();
        }
    }
}
