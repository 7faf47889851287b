package io.athanor.tck.immediate;

import static org.assertj.core.api.Assertions.assertThat;

import io.athanor.annotations.TwoWay;
import io.athanor.tck.library.Author;
import io.athanor.tck.library.Book;
import io.athanor.tck.library.Chapter;
import io.athanor.tck.library.Prize;
import io.athanor.tck.library.Publisher;
import io.athanor.tck.support.DatabaseTest;
import io.athanor.tck.support.Enhanced;
import io.athanor.tck.support.Entities;
import io.athanor.tck.support.TestDatabase;
import io.athanor.tck.support.Unit;
import jakarta.persistence.CascadeType;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OneToOne;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;

/** Each test runs on plain classes too, where it looks only after a flush. */
@Entities({
    TwoWayTest.Team.class,
    TwoWayTest.Player.class,
    TwoWayTest.Locker.class,
    TwoWayTest.Skill.class,
    TwoWayTest.Pass.class
})
class TwoWayTest {
    @Entity
    static class Team {
        @Id
        long id;

        @OneToMany(mappedBy = "team", cascade = CascadeType.PERSIST)
        @TwoWay
        List<Player> players = new ArrayList<>();
    }

    @Entity
    static class Player {
        @Id
        long id;

        @ManyToOne
        Team team;

        @OneToOne
        Locker locker;

        @ManyToMany
        Set<Skill> skills = new HashSet<>();

        @OneToMany(mappedBy = "giver", cascade = CascadeType.PERSIST)
        @TwoWay
        Set<Pass> given = new HashSet<>();

        @OneToMany(mappedBy = "taker")
        @TwoWay
        Set<Pass> taken = new HashSet<>();
    }

    @Entity
    static class Locker {
        @Id
        long id;

        @OneToOne(mappedBy = "locker")
        @TwoWay
        Player holder;
    }

    @Entity
    static class Skill {
        @Id
        long id;

        @ManyToMany(mappedBy = "skills")
        @TwoWay
        Set<Player> players = new HashSet<>();
    }

    @Entity
    static class Pass {
        @Id
        @GeneratedValue
        Long id;

        @ManyToOne
        Player giver;

        @ManyToOne
        Player taker;

        String label;

        Pass() {}

        Pass(Player giver, Player taker, String label) {
            this.giver = giver;
            this.taker = taker;
            this.label = label;
        }

        @Override
        public boolean equals(Object other) {
            return other instanceof Pass pass && label.equals(pass.label);
        }

        @Override
        public int hashCode() {
            return label.hashCode();
        }
    }

    private Unit unit;
    private EntityManager session;

    /** Teams, players, lockers and skills 0 and 1. Player 0 has the ones numbered 0, and player 1 has nothing. */
    @BeforeEach
    void store(Unit unit) {
        this.unit = unit;
        for (long id = 0; id < 2; id++) {
            Team team = new Team();
            Player player = new Player();
            Locker locker = new Locker();
            Skill skill = new Skill();
            team.id = player.id = locker.id = skill.id = id;
            if (id == 0) {
                player.team = team;
                player.locker = locker;
                player.skills.add(skill);
            }
            unit.persist(team, locker, skill, player);
        }
        session = unit.begin();
    }

    private Team team(long id) {
        return session.find(Team.class, id);
    }

    private Player player(long id) {
        return session.find(Player.class, id);
    }

    private Locker locker(long id) {
        return session.find(Locker.class, id);
    }

    private Skill skill(long id) {
        return session.find(Skill.class, id);
    }

    private void settle() {
        if (!Boolean.getBoolean(Enhanced.PROPERTY)) {
            session.flush();
        }
    }

    private List<String> committed(String sql) {
        session.getTransaction().commit();
        return unit.rows(sql);
    }

    @DatabaseTest
    void settingTheReferenceMovesTheElement() {
        assertThat(team(0).players).containsExactly(player(0));

        player(0).team = team(1);
        settle();

        assertThat(team(0).players).isEmpty();
        assertThat(team(1).players).containsExactly(player(0));
    }

    @DatabaseTest
    void changingTheCollectionSetsTheReference() {
        assertThat(team(0).players).hasSize(1);
        team(1).players.addAll(List.of(player(0), player(1)));
        settle();
        assertThat(player(0).team).isSameAs(team(1));
        assertThat(team(0).players).isEmpty();

        team(1).players.remove(player(1));
        settle();

        assertThat(player(1).team).isNull();
        assertThat(committed("select id, team_id from Player order by id")).containsExactly("0|1", "1|null");
    }

    @DatabaseTest
    void assigningAWholeCollectionChangesBothWhatCameAndWhatWent() {
        team(0).players = new ArrayList<>(List.of(player(1)));
        settle();

        assertThat(player(0).team).isNull();
        assertThat(player(1).team).isSameAs(team(0));
    }

    @DatabaseTest
    void aLoopOverACollectionMayMoveItsElements() {
        player(1).team = team(0);
        settle();

        for (Player player : team(0).players) {
            player.team = team(1);
        }
        settle();

        assertThat(team(0).players).isEmpty();
        assertThat(team(1).players).hasSize(2);
    }

    @DatabaseTest
    void codeThatSetsBothSidesAddsOnce() {
        assertThat(team(1).players).isEmpty();

        player(0).team = team(1);
        team(1).players.add(player(0));
        team(1).players.add(player(1));
        player(1).team = team(1);
        Collections.swap(team(1).players, 0, 1);
        settle();

        assertThat(team(1).players).containsExactly(player(1), player(0)).allMatch(player -> player.team == team(1));
    }

    @DatabaseTest
    void aOneToOneReleasesBothFormerPartners() {
        player(1).locker = locker(0);
        settle();
        assertThat(locker(0).holder).isSameAs(player(1));
        assertThat(player(0).locker).isNull();

        locker(1).holder = player(1);
        settle();

        assertThat(player(1).locker).isSameAs(locker(1));
        assertThat(locker(0).holder).isNull();
        assertThat(committed("select id, locker_id from Player order by id")).containsExactly("0|null", "1|1");
    }

    @DatabaseTest
    void aManyToManyIsWrittenFromEitherSide() {
        skill(1).players.add(player(0));
        skill(0).players.remove(player(0));
        player(1).skills.add(skill(1));
        settle();

        assertThat(skill(1).players).containsExactlyInAnyOrder(player(0), player(1));
        assertThat(committed("select players_id, skills_id from Player_Skill order by 1"))
                .containsExactly("0|1", "1|1");
    }

    @DatabaseTest
    @Enhanced
    void nothingIsLoadedToShowAChange() {
        Player player = player(0);
        Team from = team(0);
        Team to = session.getReference(Team.class, 1L);
        Skill skill = skill(1);
        assertThat(skill.players).isEmpty();

        assertThat(unit.sentDuring(() -> {
                    player.team = to;
                    skill.players.add(player);
                }))
                .isEmpty();

        assertThat(from.players).isEmpty();
        assertThat(to.players).containsExactly(player);
        assertThat(player.skills).containsExactlyInAnyOrder(skill(0), skill);
    }

    @DatabaseTest
    @Enhanced
    void aLinkEntityJoinsBothEndsOnceItsConstructorHasFinished() {
        Pass pass = new Pass(player(0), player(1), "long");

        assertThat(player(0).given.contains(pass)).isTrue();
        assertThat(player(1).taken.contains(pass)).isTrue();
        assertThat(committed("select giver_id, taker_id from Pass")).containsExactly("0|1");
    }

    @DatabaseTest(once = true)
    @Enhanced
    void worksOnObjectsThatNoSessionHasSeen() {
        Team first = new Team();
        Team second = new Team();
        Player player = new Player();

        first.players.add(player);
        second.players.addAll(first.players);

        assertThat(player.team).isSameAs(second);
        assertThat(first.players).isEmpty();
    }

    @DatabaseTest
    void aSettingMakesEveryRelationshipTwoWay(TestDatabase database) {
        EntityManager library = database.unit(
                        Map.of("athanor.two-way", "true"),
                        Publisher.class,
                        Prize.class,
                        Author.class,
                        Book.class,
                        Chapter.class)
                .begin();
        Author author = new Author(1, "Ada");
        Book book = new Book(1, "Notes", null);
        author.getBooks().add(book);

        library.persist(author);
        library.flush();

        assertThat(book.getAuthor()).isSameAs(author);
    }
}
