package io.athanor.tck.randomwork;

import static org.assertj.core.api.Assertions.assertThat;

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
import io.athanor.tck.randomwork.League.Shield;
import io.athanor.tck.randomwork.League.Stadium;
import io.athanor.tck.randomwork.League.Task;
import io.athanor.tck.randomwork.League.Ticket;
import io.athanor.tck.randomwork.League.Venue;
import io.athanor.tck.support.DatabaseTest;
import io.athanor.tck.support.Entities;
import io.athanor.tck.support.Unit;
import java.util.List;

/** Sequences that random work seldom comes upon. */
@Entities({
    Club.class,
    Player.class,
    Captain.class,
    Cup.class,
    Shield.class,
    Venue.class,
    Stadium.class,
    Game.class,
    Ticket.class,
    Kit.class,
    Memo.class,
    Task.class,
    Point.class,
    Gear.class,
    Rule.class,
    Payment.class,
    Licence.class
})
class RareSequencesTest {
    private final Club first = club("first");
    private final Club second = club("second");

    private static Club club(String name) {
        Club club = new Club();
        club.name = name;
        return club;
    }

    @DatabaseTest
    void anElementMovesToAnotherPartitionOfAnotherOwner(Unit unit) {
        first.cons.add(new Point());
        unit.persist(first, second);
        unit.inTransaction(session -> {
            Point point = session.find(Club.class, first.id).cons.remove(0);
            session.find(Club.class, second.id).pros.add(point);
        });
        assertThat(unit.rows("select stance, club_id from Point")).containsExactly("PRO|" + second.id);
    }

    @DatabaseTest
    void aMoveBetweenPartitionsSurvivesAnInsertThatNeedsAUniqueValueFreed(Unit unit) {
        first.pros.add(new Point());
        unit.persist(first);
        unit.inTransaction(session -> {
            Club club = session.find(Club.class, first.id);
            Point point = club.pros.remove(0);
            club.cons.addAll(club.cons.size(), List.of(point));
            club.name = "renamed";
            session.persist(club("first"));
        });
        assertThat(unit.rows("select stance, club_id from Point")).containsExactly("CON|" + first.id);
    }

    @DatabaseTest
    void theElementsOfAPartitionedManyToManyAreNoOrphans(Unit unit) {
        Player player = new Player();
        player.club = first;
        unit.persist(first, player);
        unit.inTransaction(session -> {
            second.coaches.add(session.find(Player.class, player.id));
            session.persist(second);
            second.coaches.clear();
        });
        assertThat(unit.rows("select id from Player")).hasSize(1);
    }

    @DatabaseTest
    void persistingARemovedOwnerBringsItsLargeCollectionBack(Unit unit) {
        first.payments.add(new Payment());
        unit.persist(first);
        unit.inTransaction(session -> {
            Club club = session.find(Club.class, first.id);
            Payment payment = Session.of(session).one(club.payments.select());
            session.remove(club);
            session.persist(club);
            assertThat(session.contains(payment)).isTrue();
        });
        assertThat(unit.rows("select id from Payment")).hasSize(1);
    }
}
