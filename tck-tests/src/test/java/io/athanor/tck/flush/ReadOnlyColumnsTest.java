package io.athanor.tck.flush;

import static org.assertj.core.api.Assertions.assertThat;

import io.athanor.tck.support.DatabaseTest;
import io.athanor.tck.support.TestDatabase;
import io.athanor.tck.support.Unit;
import jakarta.persistence.CollectionTable;
import jakarta.persistence.Column;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.JoinTable;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OrderColumn;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** {@code insertable} and {@code updatable} in the columns of collections. */
class ReadOnlyColumnsTest {

    @Entity(name = "Skill")
    static class Skill {
        @Id
        long id = 7;

        String ward;
    }

    @Embeddable
    static class Shift {
        String name;

        @Column(updatable = false)
        String author;

        Shift() {}

        Shift(String name, String author) {
            this.name = name;
            this.author = author;
        }
    }

    @Entity(name = "Nurse")
    static class Nurse {
        @Id
        long id = 1;

        @Column(unique = true)
        String ward;

        @ManyToMany
        @JoinTable(
                name = "licensed",
                joinColumns = @JoinColumn(name = "nurse", insertable = false, updatable = false),
                inverseJoinColumns = @JoinColumn(name = "skill"))
        Set<Skill> licensed = new HashSet<>();

        @ManyToMany
        @JoinTable(
                name = "taught",
                joinColumns = @JoinColumn(name = "nurse"),
                inverseJoinColumns = @JoinColumn(name = "skill", insertable = false, updatable = false))
        Set<Skill> taught = new HashSet<>();

        @ManyToMany
        @JoinTable(
                name = "wanted",
                joinColumns = @JoinColumn(name = "nurse", updatable = false),
                inverseJoinColumns = @JoinColumn(name = "skill", updatable = false))
        Set<Skill> wanted = new HashSet<>();

        @ElementCollection
        @CollectionTable(
                name = "remarks",
                joinColumns = @JoinColumn(name = "nurse", insertable = false, updatable = false))
        @Column(name = "remark")
        List<String> remarks = new ArrayList<>();

        @ElementCollection
        @CollectionTable(name = "shifts")
        @OrderColumn(name = "place")
        List<Shift> shifts = new ArrayList<>();

        @OneToMany
        @JoinColumn(name = "ward", referencedColumnName = "ward", insertable = false, updatable = false)
        List<Skill> onWard = new ArrayList<>();
    }

    private static List<String> writesOf(Unit unit, Consumer<EntityManager> work) {
        return unit.sentBy(work).stream()
                .filter(sent -> !sent.startsWith("select"))
                .toList();
    }

    @DatabaseTest
    void rowsThatCannotBeInsertedAreNotWritten(TestDatabase database) {
        Unit unit = database.unit(Skill.class, Nurse.class);
        Skill skill = new Skill();
        Nurse nurse = new Nurse();
        Stream.of(nurse.licensed, nurse.taught, nurse.wanted, nurse.onWard).forEach(skills -> skills.add(skill));
        nurse.remarks.add("new");

        assertThat(writesOf(unit, session -> List.of(skill, nurse).forEach(session::persist)))
                .containsExactly("insert skill", "insert nurse", "insert wanted");

        database.execute(
                "insert into licensed (nurse, skill) values (1, 7)",
                "insert into taught (nurse, skill) values (1, 7)",
                "insert into remarks (nurse, remark) values (1, 'old')");
        assertThat(writesOf(unit, session -> {
                    Nurse stored = session.find(Nurse.class, 1L);
                    Stream.of(stored.licensed, stored.taught, stored.wanted, stored.remarks)
                            .forEach(Collection::clear);
                }))
                .containsExactly("delete wanted");

        database.execute("delete from licensed", "delete from remarks");
        assertThat(writesOf(unit, session -> session.remove(session.find(Nurse.class, 1L))))
                .containsExactly("delete shifts", "delete taught", "delete wanted", "delete nurse");
    }

    @DatabaseTest
    void aColumnThatIsNotUpdatableStaysWithItsElement(TestDatabase database) {
        Unit unit = database.unit(Skill.class, Nurse.class);
        Nurse nurse = new Nurse();
        Collections.addAll(
                nurse.shifts, new Shift("early", "Ann"), new Shift("late", "Bob"), new Shift("night", "Cat"));
        unit.persist(nurse);

        assertThat(writesOf(unit, session -> {
                    List<Shift> shifts = session.find(Nurse.class, 1L).shifts;
                    shifts.get(0).author = "nobody";
                    shifts.get(1).author = "nobody";
                    shifts.get(1).name = "evening";
                }))
                .containsExactly("update shifts");
        unit.inTransaction(session -> Collections.swap(session.find(Nurse.class, 1L).shifts, 0, 1));
        assertThat(unit.rows("select name, author from shifts order by place"))
                .containsExactly("evening|Bob", "early|Ann", "night|Cat");

        unit.inTransaction(session -> session.find(Nurse.class, 1L).shifts.remove(1));
        assertThat(unit.rows("select name, author from shifts order by place"))
                .containsExactly("evening|Bob", "night|Cat");
    }
}
