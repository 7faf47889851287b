package io.athanor.tck.flush;

import static org.assertj.core.api.Assertions.assertThat;

import io.athanor.tck.support.DatabaseTest;
import io.athanor.tck.support.Entities;
import io.athanor.tck.support.Unit;
import jakarta.persistence.CascadeType;
import jakarta.persistence.Column;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.Inheritance;
import jakarta.persistence.InheritanceType;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OneToOne;
import jakarta.persistence.OrderColumn;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.Version;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Random units of work on a model with cycles, unique values, identity ids and every way to store a collection. After
 * each commit a new session must read the graph that the old one had. {@code -Dathanor.test.rounds} makes it longer.
 */
@Entities({
    RandomWorkTest.Team.class,
    RandomWorkTest.Player.class,
    RandomWorkTest.Captain.class,
    RandomWorkTest.Kit.class,
    RandomWorkTest.Cup.class
})
class RandomWorkTest {

    private static final int ROUNDS = Integer.getInteger("athanor.test.rounds", 60);

    @Embeddable
    record Score(Integer goals, String note) {}

    @Entity
    static class Team {
        @Id
        @GeneratedValue(strategy = GenerationType.IDENTITY)
        Long id;

        @Version
        int version;

        @Column(unique = true, nullable = false)
        String name;

        @OneToOne
        Player star;

        @ManyToOne
        Team rival;

        @OneToMany(mappedBy = "team")
        List<Player> players = new ArrayList<>();

        @OneToMany(cascade = CascadeType.ALL, orphanRemoval = true)
        @JoinColumn(name = "team_id", nullable = false)
        @OrderColumn
        List<Kit> kits = new ArrayList<>();

        @ManyToMany
        Set<Cup> cups = new HashSet<>();

        @ElementCollection
        @OrderColumn
        List<String> chants = new ArrayList<>();

        @ElementCollection
        List<Score> scores = new ArrayList<>();

        @ElementCollection
        Map<String, Integer> fines = new HashMap<>();

        String describe() {
            return List.of(
                            name,
                            String.valueOf(star == null ? null : star.id),
                            String.valueOf(rival == null ? null : rival.name),
                            players.stream().map(player -> player.id).sorted().toList(),
                            kits.stream().map(kit -> kit.id + kit.colour).toList(),
                            cups.stream().map(cup -> cup.id).sorted().toList(),
                            new ArrayList<>(chants),
                            scores.stream().map(Score::toString).sorted().toList(),
                            new TreeMap<>(fines))
                    .toString();
        }
    }

    @Entity
    @Inheritance(strategy = InheritanceType.JOINED)
    static class Player {
        @Id
        @GeneratedValue
        Long id;

        @Column(unique = true)
        Integer shirt;

        @ManyToOne(optional = false)
        Team team;

        @ManyToMany
        @OrderColumn
        List<Cup> medals = new ArrayList<>();

        String describe() {
            return id + " " + shirt + " " + team.name
                    + medals.stream().map(cup -> cup.id).toList();
        }
    }

    @Entity
    static class Captain extends Player {
        @ManyToOne
        Player deputy;

        @Override
        String describe() {
            return super.describe() + (deputy == null ? null : deputy.id);
        }
    }

    @Entity
    static class Kit {
        @Id
        @GeneratedValue(strategy = GenerationType.IDENTITY)
        Long id;

        String colour;
    }

    @Entity
    static class Cup {
        @Id
        int id;
    }

    @DatabaseTest
    void whatASessionHadIsWhatTheNextReads(Unit unit) {
        unit.inTransaction(session -> IntStream.range(0, 4).forEach(id -> {
            Cup cup = new Cup();
            cup.id = id;
            session.persist(cup);
        }));
        List<String> committed = List.of();
        for (int seed = 0; seed < ROUNDS; seed++) {
            try (EntityManager session = unit.begin()) {
                Work work = new Work(session, new Random(seed));
                for (int step = 0; step < 14; step++) {
                    work.step();
                }
                if (seed % 7 == 6) {
                    session.flush();
                    session.getTransaction().rollback();
                } else {
                    session.getTransaction().commit();
                    committed = work.describe();
                    assertThat(unit.sentDuring(() -> {
                                session.getTransaction().begin();
                                session.getTransaction().commit();
                            }))
                            .as("a second flush after seed %d", seed)
                            .isEmpty();
                }
            } catch (PersistenceException | IllegalStateException e) {
                throw new AssertionError("Seed " + seed + " failed", e);
            }
            assertThat(unit.<List<String>>fromTransaction(session -> new Work(session, new Random(0)).describe()))
                    .as("after seed %d", seed)
                    .isEqualTo(committed);
        }
    }

    private static final class Work {
        private final EntityManager session;
        private final Random random;
        private final List<Team> teams;
        private final List<Player> players;

        Work(EntityManager session, Random random) {
            this.session = session;
            this.random = random;
            this.teams =
                    session.createQuery("from Team order by id", Team.class).getResultList();
            this.players =
                    session.createQuery("from Player order by id", Player.class).getResultList();
        }

        List<String> describe() {
            return Stream.concat(
                            teams.stream().map(Team::describe), players.stream().map(Player::describe))
                    .sorted()
                    .toList();
        }

        private <T> T any(List<T> list) {
            return list.get(random.nextInt(list.size()));
        }

        private Cup anyCup() {
            return session.find(Cup.class, random.nextInt(4));
        }

        /** Values come from a small range, so that one that has just been freed is often taken again. */
        private <T> T unused(IntFunction<T> value, Stream<T> used) {
            Set<T> taken = used.collect(Collectors.toSet());
            return IntStream.iterate(0, i -> i + 1)
                    .mapToObj(value)
                    .filter(each -> !taken.contains(each))
                    .findFirst()
                    .orElseThrow();
        }

        private String unusedName() {
            return unused(i -> "team " + i, teams.stream().map(team -> team.name));
        }

        void step() {
            if (teams.size() < 2 || random.nextInt(14) == 0) {
                Team team = new Team();
                team.name = unusedName();
                team.rival = teams.isEmpty() ? team : any(teams);
                addKit(team);
                session.persist(team);
                teams.add(team);
            } else if (players.size() < 2 || random.nextInt(10) == 0) {
                Player player = random.nextBoolean() ? new Player() : new Captain();
                player.shirt = unused(i -> i, players.stream().map(each -> each.shirt));
                player.team = any(teams);
                player.team.players.add(player);
                session.persist(player);
                players.add(player);
            } else if (random.nextBoolean()) {
                changeEntities(any(teams), any(teams), any(players), any(players));
            } else {
                changeCollections(any(teams), any(teams), any(players));
            }
        }

        private void addKit(Team team) {
            Kit kit = new Kit();
            kit.colour = "colour " + random.nextInt(9);
            team.kits.add(random.nextInt(team.kits.size() + 1), kit);
        }

        private void changeEntities(Team team, Team other, Player player, Player second) {
            switch (random.nextInt(10)) {
                case 0 -> {
                    String name = team.name;
                    team.name = other.name;
                    other.name = name;
                }
                case 1 -> {
                    Integer shirt = player.shirt;
                    player.shirt = second.shirt;
                    second.shirt = shirt;
                }
                case 2 -> {
                    teams.stream().filter(each -> each.star == player).forEach(each -> each.star = team.star);
                    team.star = player;
                }
                case 3 -> team.rival = other;
                case 4 -> {
                    player.team.players.remove(player);
                    player.team = team;
                    team.players.add(player);
                }
                case 5 ->
                    players.stream()
                            .filter(Captain.class::isInstance)
                            .limit(2)
                            .forEach(captain -> ((Captain) captain).deputy = player);
                case 6 -> remove(player);
                case 7 -> {
                    List.copyOf(team.players).forEach(this::remove);
                    teams.remove(team);
                    teams.stream().filter(each -> each.rival == team).forEach(each -> each.rival = null);
                    session.remove(team);
                }
                case 8 -> team.name = unusedName();
                default -> session.flush();
            }
        }

        private void remove(Player player) {
            players.remove(player);
            player.team.players.remove(player);
            teams.stream().filter(team -> team.star == player).forEach(team -> team.star = null);
            for (Player each : players) {
                if (each instanceof Captain captain && captain.deputy == player) {
                    captain.deputy = null;
                }
            }
            session.remove(player);
        }

        private void changeCollections(Team team, Team other, Player player) {
            switch (random.nextInt(11)) {
                case 0 -> addKit(team);
                case 1 -> removeAny(team.kits);
                case 2 -> {
                    Kit kit = removeAny(team.kits);
                    if (kit != null) {
                        other.kits.add(0, kit);
                    }
                }
                case 3 -> Collections.shuffle(any(List.<List<?>>of(team.kits, team.chants, player.medals)), random);
                case 4 -> team.cups = new HashSet<>(List.of(anyCup(), anyCup()));
                case 5 ->
                    team.chants.add(
                            random.nextInt(team.chants.size() + 1),
                            random.nextInt(5) == 0 ? null : "chant " + random.nextInt(3));
                case 6 -> team.scores.add(new Score(random.nextInt(2), any(Arrays.asList("a", "A", null))));
                case 7 ->
                    team.fines.compute(
                            "fine " + random.nextInt(3),
                            (key, amount) ->
                                    amount == null || amount < 2 ? Integer.valueOf(amount == null ? 1 : 2) : null);
                case 8 -> player.medals.add(anyCup());
                default -> removeAny(any(List.<List<?>>of(team.chants, team.scores, player.medals)));
            }
        }

        private <T> T removeAny(List<T> list) {
            return list.isEmpty() ? null : list.remove(random.nextInt(list.size()));
        }
    }
}
