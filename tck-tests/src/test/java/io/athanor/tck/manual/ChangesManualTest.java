package io.athanor.tck.manual;

import static jakarta.persistence.FetchType.LAZY;
import static org.assertj.core.api.Assertions.assertThat;

import io.athanor.SessionFactory;
import io.athanor.annotations.Deferred;
import io.athanor.annotations.IdOf;
import io.athanor.annotations.TwoWay;
import io.athanor.annotations.Validates;
import io.athanor.events.AttributePhase;
import io.athanor.events.Events;
import io.athanor.tck.support.DatabaseTest;
import io.athanor.tck.support.Enhanced;
import io.athanor.tck.support.Entities;
import io.athanor.tck.support.Unit;
import jakarta.persistence.Basic;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** The examples of docs/reacting-to-changes.md. */
@Enhanced
@Entities({
    ChangesManualTest.Team.class,
    ChangesManualTest.Player.class,
    ChangesManualTest.Writer.class,
    ChangesManualTest.Essay.class,
    ChangesManualTest.Member.class
})
class ChangesManualTest {
    @Entity
    static class Team {
        @Id
        long id;

        @OneToMany(mappedBy = "team")
        @TwoWay
        List<Player> players = new ArrayList<>();
    }

    @Entity
    static class Player {
        @Id
        long id;

        @ManyToOne
        Team team;
    }

    @Entity
    static class Writer {
        @Id
        long id = 8;
    }

    @Entity
    static class Essay {
        @Id
        long id;

        @ManyToOne(fetch = LAZY)
        Writer writer;

        @IdOf("writer")
        Long writerId;

        @Deferred("text")
        String summary;

        @Deferred("text")
        String body;

        @Basic(fetch = LAZY)
        byte[] picture; // a group of its own
    }

    @Entity
    static class Member {
        @Id
        long id;

        String email = "old";

        @ElementCollection
        Set<String> tags = new HashSet<>();

        @Validates({"email", "tags"})
        String tidy(String text) {
            if (text.isBlank()) {
                throw new IllegalArgumentException("blank");
            }
            return text.toLowerCase(Locale.ROOT);
        }
    }

    private final List<Object> audited = new ArrayList<>();

    private void audit(Object before, Object after) {
        audited.addAll(List.of(before, after));
    }

    private static String lower(Object text) {
        return text.toString().toLowerCase(Locale.ROOT);
    }

    @DatabaseTest(once = true)
    void twoWay(Unit unit) {
        unit.persist(new Team());
        Team red = unit.find(Team.class, 0L);
        Team blue = new Team();
        Player player = new Player();
        player.team = red;
        player.team = blue; // leaves red.players, joins blue.players
        red.players.add(player); // player.team is red again
        assertThat(player.team).isSameAs(red);
        assertThat(blue.players).isEmpty();
    }

    @DatabaseTest(once = true)
    void idOfAndDeferredColumns(Unit unit) {
        Writer ada = new Writer();
        Essay stored = new Essay();
        stored.body = "Long";
        unit.persist(ada, stored);
        Essay essay = unit.find(Essay.class, 0L);
        essay.writerId = 7L; // essay.writer is now a reference to writer 7; no query
        essay.writer = ada; // essay.writerId is ada's id, or becomes it at flush if ada is new
        assertThat(essay.writerId).isEqualTo(8);
        assertThat(unit.sentDuring(() -> assertThat(essay.body).isEqualTo("Long")))
                .hasSize(1);
    }

    @DatabaseTest(once = true)
    void validatorsAndEvents(Unit unit) {
        Events events = SessionFactory.of(unit.factory()).events();
        Member member = new Member();
        events.onAttribute(AttributePhase.SET, Member.class, "email", e -> audit(e.oldValue(), e.value()));
        events.onAttribute(AttributePhase.ADD, Member.class, "tags", e -> e.replace(lower(e.value())));
        member.email = "new";
        member.tags.add("LOUD");
        assertThat(audited).containsExactly("old", "new");
        assertThat(member.tags).containsExactly("loud");
    }
}
