package io.athanor.tck.mapping;

import static org.assertj.core.api.Assertions.assertThat;

import io.athanor.annotations.Ordering;
import io.athanor.tck.support.DatabaseTest;
import io.athanor.tck.support.Entities;
import io.athanor.tck.support.Unit;
import jakarta.persistence.CascadeType;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.persistence.Table;
import jakarta.persistence.UniqueConstraint;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.Stream;

@Entities({OrderingTest.Slide.class, OrderingTest.Bullet.class, OrderingTest.Footnote.class})
class OrderingTest {

    static class Letters implements IntFunction<String> {
        @Override
        public String apply(int index) {
            return Character.toString('a' + index);
        }
    }

    @Entity(name = "Slide")
    static class Slide {
        @Id
        long id = 1;

        @OneToMany(mappedBy = "slide", cascade = CascadeType.ALL, orphanRemoval = true)
        @Ordering(value = "place", from = 10, step = 10)
        List<Bullet> bullets = new ArrayList<>();

        @OneToMany(cascade = CascadeType.ALL)
        @JoinColumn
        @Ordering(value = "mark", function = Letters.class)
        List<Footnote> footnotes = new ArrayList<>();
    }

    @Entity(name = "Bullet")
    @Table(uniqueConstraints = @UniqueConstraint(columnNames = {"slide_id", "place"}))
    static class Bullet {
        @Id
        String id;

        @ManyToOne(optional = false)
        Slide slide;

        int place;
    }

    @Entity(name = "Footnote")
    static class Footnote {
        @Id
        @GeneratedValue
        long id;

        String mark;
    }

    private static Bullet bullet(String id, Slide slide) {
        Bullet bullet = new Bullet();
        bullet.id = id;
        bullet.slide = slide;
        return bullet;
    }

    private static List<String> after(Unit unit, Consumer<Slide> change) {
        unit.inTransaction(session -> change.accept(session.find(Slide.class, 1L)));
        return unit.rows("select id, place from Bullet order by place");
    }

    @DatabaseTest
    void positionsFollowEveryChangeUnderAUniqueConstraint(Unit unit) {
        Slide first = new Slide();
        Stream.of("c", "a", "b").forEach(id -> first.bullets.add(bullet(id, first)));
        assertThat(unit.sentBy(session -> session.persist(first))).containsExactly("insert slide", "insert bullet x3");

        assertThat(after(unit, slide -> slide.bullets.add(0, bullet("d", slide))))
                .containsExactly("d|10", "c|20", "a|30", "b|40");
        assertThat(after(unit, slide -> Collections.swap(slide.bullets, 0, 3)))
                .containsExactly("b|10", "c|20", "a|30", "d|40");
        assertThat(after(unit, slide -> slide.bullets.sort(Comparator.comparing(bullet -> bullet.id))))
                .containsExactly("a|10", "b|20", "c|30", "d|40");
        assertThat(after(unit, slide -> slide.bullets.remove(1))).containsExactly("a|10", "c|20", "d|30");
        assertThat(after(unit, slide -> Collections.rotate(slide.bullets, 1))).containsExactly("d|10", "a|20", "c|30");
        assertThat(unit.find(Slide.class, 1L).bullets)
                .extracting(bullet -> bullet.id)
                .containsExactly("d", "a", "c");
    }

    @DatabaseTest
    void aFunctionGivesThePositions(Unit unit) {
        Slide slide = new Slide();
        slide.footnotes.addAll(List.of(new Footnote(), new Footnote()));
        unit.persist(slide);
        assertThat(slide.footnotes).extracting(footnote -> footnote.mark).containsExactly("a", "b");
        assertThat(unit.rows("select mark from Footnote order by id")).containsExactly("a", "b");
    }
}
