package io.athanor.tck.differential;

import io.athanor.tck.support.Dice;
import io.athanor.tck.support.Entities;
import io.athanor.tck.support.Hunt;
import jakarta.persistence.Cacheable;
import jakarta.persistence.Column;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.Inheritance;
import jakarta.persistence.InheritanceType;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.MappedSuperclass;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OneToOne;
import jakarta.persistence.OrderColumn;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * A model with each kind of hierarchy and collection, and objects for it that follow from the seed. Its strings compare
 * alike under every collation, and its doubles are exact in binary.
 */
final class World implements Consumer<EntityManager> {
    static final List<Class<?>> ROOTS = List.of(
            Team.class,
            Person.class,
            Person.class,
            Coder.class,
            Lead.class,
            Task.class,
            Bug.class,
            Tool.class,
            Pen.class);

    enum Mood {
        CALM,
        GLAD,
        SAD
    }

    @Embeddable
    record Home(String city, Integer zip) {}

    @MappedSuperclass
    abstract static class Thing {
        @Id
        Integer id;

        String name;
    }

    @Entity(name = "Team")
    @Cacheable
    static class Team extends Thing {
        @Column(precision = 8, scale = 2)
        BigDecimal budget;

        @ManyToOne
        Team parent;

        @OneToMany(mappedBy = "team")
        Set<Person> members = new HashSet<>();

        @ElementCollection
        Map<String, Integer> scores = new HashMap<>();
    }

    @Entity(name = "Person")
    @Cacheable
    @Inheritance(strategy = InheritanceType.JOINED)
    static class Person extends Thing {
        Integer age;
        Long points;
        Double height;
        LocalDate born;
        Boolean active;

        @Enumerated(EnumType.STRING)
        Mood mood;

        Home home;

        @ManyToOne(fetch = FetchType.LAZY)
        Team team;

        @ManyToOne(fetch = FetchType.LAZY)
        Person mentor;

        @OneToOne(mappedBy = "author")
        Task signature;

        @ElementCollection
        Set<String> tags = new HashSet<>();

        @ManyToMany
        @OrderColumn
        List<Task> tasks = new ArrayList<>();

        @OneToMany(mappedBy = "owner")
        Set<Tool> tools = new HashSet<>();
    }

    @Entity(name = "Coder")
    static class Coder extends Person {
        Integer grade;

        @ManyToOne(fetch = FetchType.LAZY)
        Tool favourite;
    }

    @Entity(name = "Lead")
    static class Lead extends Coder {
        @Column(precision = 8, scale = 2)
        BigDecimal bonus;

        @ManyToMany
        Set<Team> advised = new HashSet<>();
    }

    @Entity(name = "Artist")
    static class Artist extends Person {
        String style;
    }

    @Entity(name = "Task")
    static class Task extends Thing {
        Integer effort;
        LocalDate due;

        @OneToOne(fetch = FetchType.LAZY)
        Person author;
    }

    @Entity(name = "Bug")
    static class Bug extends Task {
        Mood reaction;
        Boolean fixed;
    }

    @Entity(name = "Story")
    static class Story extends Task {
        Double worth;
    }

    @Entity(name = "Tool")
    @Cacheable
    @Inheritance(strategy = InheritanceType.TABLE_PER_CLASS)
    abstract static class Tool extends Thing {
        @Column(precision = 8, scale = 2)
        BigDecimal price;

        @ManyToOne(fetch = FetchType.LAZY)
        Person owner;
    }

    @Entity(name = "Pen")
    static class Pen extends Tool {
        String colour;
    }

    @Entity(name = "Laptop")
    static class Laptop extends Tool {
        Long memory;
    }

    private final Dice dice = new Dice(Hunt.seed());
    private final List<Thing> things = new ArrayList<>();

    World() {
        create(4, List.of(Team::new));
        create(9, List.of(Person::new, Coder::new, Lead::new, Artist::new));
        create(6, List.of(Task::new, Bug::new, Story::new));
        create(6, List.of(Pen::new, Laptop::new));
        all(Team.class).forEach(this::link);
        all(Person.class).forEach(this::link);
        for (Tool tool : all(Tool.class)) {
            tool.owner = perhaps(Person.class);
            if (tool.owner != null) {
                tool.owner.tools.add(tool);
            }
        }
    }

    private void create(int count, List<Supplier<Thing>> classes) {
        for (int i = 0; i < count; i++) {
            Thing thing = classes.get(i % classes.size()).get();
            for (Property property : Property.of(thing.getClass())) {
                if (property.kind() != null && !dice.oneIn(5)) {
                    property.set(thing, property.kind().draw(dice));
                }
            }
            thing.id = i + 1;
            things.add(thing);
        }
    }

    private void link(Team team) {
        team.parent = perhaps(Team.class);
        dice.some(0, 3, () -> team.scores.put((String) Kind.TEXT.draw(dice), dice.below(5)));
    }

    private void link(Person person) {
        person.home =
                dice.oneIn(4) ? null : new Home((String) Kind.TEXT.draw(dice), dice.oneIn(3) ? null : dice.below(4));
        person.mentor = perhaps(Person.class);
        person.team = perhaps(Team.class);
        if (person.team != null) {
            person.team.members.add(person);
        }
        Task task = perhaps(Task.class);
        if (task != null && task.author == null) {
            task.author = person;
            person.signature = task;
        }
        dice.some(0, 3, () -> person.tags.add((String) Kind.TEXT.draw(dice)));
        dice.some(0, 3, () -> person.tasks.add(dice.pick(all(Task.class))));
        if (person instanceof Coder coder) {
            coder.favourite = perhaps(Tool.class);
        }
        if (person instanceof Lead lead) {
            dice.some(0, 2, () -> lead.advised.add(dice.pick(all(Team.class))));
        }
    }

    private <T> T perhaps(Class<T> type) {
        return dice.oneIn(4) ? null : dice.pick(all(type));
    }

    <T> List<T> all(Class<T> type) {
        return things.stream().filter(type::isInstance).map(type::cast).toList();
    }

    /** The entity classes at or below one. */
    static List<Class<?>> below(Class<?> type) {
        return Stream.of(WorldCase.class.getAnnotation(Entities.class).value())
                .filter(type::isAssignableFrom)
                .toList();
    }

    /** The class in the model, also of a lazy reference. */
    static Class<?> classOf(Object thing) {
        Class<?> type = thing.getClass();
        return below(Thing.class).contains(type) ? type : type.getSuperclass();
    }

    @Override
    public void accept(EntityManager session) {
        things.forEach(session::persist);
    }
}
