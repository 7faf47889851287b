package io.athanor.tck.sql;

import static org.assertj.core.api.Assertions.assertThat;

import io.athanor.tck.support.DatabaseTest;
import io.athanor.tck.support.Entities;
import io.athanor.tck.support.Unit;
import jakarta.persistence.CascadeType;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.Id;
import jakarta.persistence.IdClass;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.JoinTable;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import java.util.HashSet;
import java.util.Set;

@Entities({LinkEntityTest.Club.class, LinkEntityTest.Fan.class, LinkEntityTest.Membership.class})
class LinkEntityTest {

    @Entity
    static class Club {
        @Id
        int id;

        @ManyToMany
        @JoinTable(
                name = "Membership",
                joinColumns = @JoinColumn(name = "club_id"),
                inverseJoinColumns = @JoinColumn(name = "fan_id"))
        Set<Fan> fans = new HashSet<>();

        @OneToMany(mappedBy = "club", cascade = CascadeType.ALL, orphanRemoval = true)
        Set<Membership> memberships = new HashSet<>();
    }

    @Entity
    static class Fan {
        @Id
        int id;
    }

    record Key(int club, int fan) {}

    @Entity
    @IdClass(Key.class)
    static class Membership {
        @Id
        @ManyToOne
        Club club;

        @Id
        @ManyToOne
        Fan fan;

        String seat;
    }

    private static void joinBothWays(Unit unit) {
        Club club = new Club();
        Membership membership = new Membership();
        membership.club = club;
        membership.fan = new Fan();
        membership.seat = "A1";
        club.memberships.add(membership);
        club.fans.add(membership.fan);
        unit.persist(membership.fan, club);
    }

    @DatabaseTest
    void aLinkThatIsAddedBothWaysIsWrittenOnce(Unit unit) {
        joinBothWays(unit);
        assertThat(unit.rows("select seat from Membership")).containsExactly("A1");
    }

    @DatabaseTest
    void aLinkThatIsRemovedBothWaysIsDeletedOnce(Unit unit) {
        joinBothWays(unit);
        EntityManager session = unit.begin();
        Club club = session.find(Club.class, 0);
        assertThat(club.fans).hasSameSizeAs(club.memberships);
        club.fans.clear();
        club.memberships.clear();
        assertThat(unit.sentDuring(session.getTransaction()::commit)).containsExactly("delete membership");
    }

    @DatabaseTest
    void removingTheOwnerDeletesTheLinkOnce(Unit unit) {
        joinBothWays(unit);
        unit.inTransaction(session -> session.remove(session.find(Club.class, 0)));
        assertThat(unit.rows("select count(*) from Membership")).containsExactly("0");
    }
}
