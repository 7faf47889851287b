package io.athanor.tck.immediate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.entry;

import io.athanor.annotations.KeyedBy;
import io.athanor.annotations.Ordering;
import io.athanor.annotations.TwoWay;
import io.athanor.collections.KeyedMap;
import io.athanor.tck.support.DatabaseTest;
import io.athanor.tck.support.Enhanced;
import io.athanor.tck.support.Entities;
import io.athanor.tck.support.Unit;
import jakarta.persistence.CascadeType;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;

@Enhanced
@Entities({KeysAndPositionsTest.Board.class, KeysAndPositionsTest.Card.class})
class KeysAndPositionsTest {
    @Entity
    static class Board {
        @Id
        long id;

        @OneToMany(mappedBy = "board", cascade = CascadeType.ALL)
        @TwoWay
        @KeyedBy(value = "title", unset = KeyedBy.Unset.WAIT)
        KeyedMap<String, Card> cards = KeyedMap.of((Card card) -> card.title);

        @OneToMany(mappedBy = "shelf")
        @TwoWay
        @KeyedBy("colour")
        Map<String, List<Card>> byColour = new HashMap<>();

        @ManyToMany
        @KeyedBy("title")
        Map<String, Card> pinned = new HashMap<>();

        @OneToMany(mappedBy = "lane")
        @TwoWay
        @Ordering(value = "place", from = 10, step = 10)
        List<Card> queue = new ArrayList<>();
    }

    @Entity
    static class Card {
        @Id
        @GeneratedValue
        Long id;

        String title;
        String colour = "red";
        int place;

        @ManyToOne
        Board board;

        @ManyToOne
        Board shelf;

        @ManyToOne
        Board lane;

        Card() {}

        Card(String title) {
            this.title = title;
        }
    }

    private Board board;
    private Card first;
    private Card second;

    @BeforeEach
    void load(Unit unit) {
        Board stored = new Board();
        stored.cards.add(new Card("first"));
        stored.cards.add(new Card("second"));
        stored.pinned.putAll(stored.cards);
        unit.persist(stored);
        board = unit.begin().find(Board.class, 0L);
        first = board.cards.get("first");
        second = board.cards.get("second");
    }

    @DatabaseTest
    void aChangedKeyMovesTheElementInEveryMapThatHoldsIt() {
        assertThat(board.pinned).hasSize(2);

        first.title = "renamed";

        assertThat(board.cards).containsOnly(entry("renamed", first), entry("second", second));
        assertThat(board.pinned).containsOnlyKeys("renamed", "second");
    }

    @DatabaseTest
    void aLoopOverAMapMayChangeEveryKey() {
        board.cards.values().forEach(card -> card.title += "!");

        assertThat(board.cards).containsOnlyKeys("first!", "second!");
    }

    @DatabaseTest
    void aCollisionThrowsAndChangesNothing() {
        assertThatIllegalStateException()
                .isThrownBy(() -> first.title = "second")
                .withMessageContainingAll("Board.cards", "two elements with the same key");

        assertThat(first.title).isEqualTo("first");
        assertThat(board.cards).containsOnly(entry("first", first), entry("second", second));
    }

    @DatabaseTest
    void anElementThatArrivesThroughTheOtherSideWaitsForItsKey() {
        for (Board owner : List.of(board, new Board())) {
            Card card = new Card();
            card.board = owner;
            assertThat(owner.cards.values()).doesNotContain(card);

            card.title = "late";

            assertThat(owner.cards.get("late")).isSameAs(card);
        }
    }

    @DatabaseTest
    void anElementMovesBetweenGroups() {
        first.shelf = board;
        board.byColour.computeIfAbsent("red", colour -> new ArrayList<>()).add(second);
        assertThat(second.shelf).isSameAs(board);

        first.colour = "blue";
        board.byColour.get("red").remove(second);

        assertThat(board.byColour).containsExactly(entry("blue", List.of(first)));
        assertThat(second.shelf).isNull();
    }

    @DatabaseTest
    void positionsFollowEveryChangeToTheList() {
        board.queue.add(first);
        second.lane = board;
        assertThat(List.of(first.place, second.place)).containsExactly(10, 20);

        Collections.reverse(board.queue);
        assertThat(List.of(first.place, second.place)).containsExactly(20, 10);

        second.lane = null;
        assertThat(first.place).isEqualTo(10);
    }
}
