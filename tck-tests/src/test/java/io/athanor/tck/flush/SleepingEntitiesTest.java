package io.athanor.tck.flush;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.athanor.SessionFactory;
import io.athanor.events.EntityPhase;
import io.athanor.tck.support.DatabaseTest;
import io.athanor.tck.support.Enhanced;
import io.athanor.tck.support.Entities;
import io.athanor.tck.support.Unit;
import jakarta.persistence.*;
import jakarta.persistence.AttributeConverter;
import jakarta.persistence.CascadeType;
import jakarta.persistence.Convert;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.persistence.PersistenceException;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Nested;

/** With enhanced classes a flush passes the unchanged entities by. These are the changes that it must still find. */
@Entities({SleepingEntitiesTest.Crate.class, SleepingEntitiesTest.Bottle.class})
class SleepingEntitiesTest {
    private static final int CRATES = 30;
    private static final AtomicInteger COMPARED = new AtomicInteger();

    enum Wood {
        OAK,
        PINE
    }

    /** A flush converts a value to compare it, so this counts the crates that it looks at. */
    static class Counting implements AttributeConverter<Wood, String> {
        @Override
        public String convertToDatabaseColumn(Wood wood) {
            COMPARED.incrementAndGet();
            return wood.name();
        }

        @Override
        public Wood convertToEntityAttribute(String name) {
            return Wood.valueOf(name);
        }
    }

    @Embeddable
    static class Place {
        String aisle = "a";
    }

    @Entity(name = "Crate")
    static class Crate {
        @Id
        int id;

        String label = "old";

        @Convert(converter = Counting.class)
        Wood wood = Wood.OAK;

        Place place = new Place();
        byte[] seal;

        @OneToMany(cascade = CascadeType.ALL, orphanRemoval = true)
        List<Bottle> bottles = new ArrayList<>();

        @ElementCollection
        Map<String, String> notes = new HashMap<>();

        @ManyToOne
        Bottle sample;
    }

    @Entity(name = "Bottle")
    static class Bottle {
        @Id
        int id;
    }

    private static Bottle bottle(int id) {
        Bottle bottle = new Bottle();
        bottle.id = id;
        return bottle;
    }

    /** Gives the work all crates with their collections, after a flush has seen them unchanged, and rolls back. */
    private static void withCrates(Unit unit, BiConsumer<EntityManager, List<Crate>> work) {
        store(unit);
        try (EntityManager session = unit.open()) {
            session.getTransaction().begin();
            try {
                List<Crate> crates = session.createQuery("select c from Crate c order by c.id", Crate.class)
                        .getResultList();
                crates.forEach(crate ->
                        assertThat(crate.bottles.size() + crate.notes.size()).isEqualTo(2));
                session.flush();
                work.accept(session, crates);
            } finally {
                if (session.getTransaction().isActive()) {
                    session.getTransaction().rollback();
                }
            }
        }
    }

    private static void store(Unit unit) {
        List<Object> all = new ArrayList<>(List.of(bottle(100)));
        for (int id = 0; id < CRATES; id++) {
            Crate crate = new Crate();
            crate.id = id;
            crate.bottles.add(bottle(id));
            crate.notes.put("from", "cellar");
            crate.sample = id == 5 ? (Bottle) all.get(0) : null;
            crate.seal = id == 6 ? new byte[] {1} : null;
            all.add(crate);
        }
        unit.persist(all.toArray());
    }

    private static long count(EntityManager session, String from) {
        return session.createQuery("select count(c) from Crate c " + from, Long.class)
                .getSingleResult();
    }

    private static void setByReflection(Crate crate, String label) {
        try {
            Field field = Crate.class.getDeclaredField("label");
            field.set(crate, label);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("No label", e);
        }
    }

    @Enhanced
    @DatabaseTest(once = true)
    void aFlushLooksOnlyAtWhatHasChanged(Unit unit) {
        withCrates(unit, (session, crates) -> {
            crates.get(6).seal = null;
            session.remove(crates.get(29));
            session.flush();
            session.flush();
            COMPARED.set(0);
            assertThat(count(session, "")).isEqualTo(CRATES - 1);
            session.flush();
            assertThat(COMPARED).hasValue(0);

            crates.get(0).label = "new";
            session.remove(crates.get(28));
            assertThat(count(session, "where c.label = 'new'")).isEqualTo(1);
            assertThat(COMPARED.get()).isBetween(1, 10);
        });
    }

    @DatabaseTest(once = true)
    void whatWasTakenBeforeAFlushMayBeChangedAfterIt(Unit unit) {
        withCrates(unit, (session, crates) -> {
            Place place = crates.get(0).place;
            List<Bottle> bottles = crates.get(1).bottles;
            Iterator<Bottle> iterator = crates.get(2).bottles.iterator();
            List<Bottle> part = crates.get(3).bottles.subList(0, 1);
            Map.Entry<String, String> note =
                    crates.get(4).notes.entrySet().iterator().next();
            byte[] seal = crates.get(6).seal;
            assertThat(iterator.next().id).isEqualTo(2);
            session.flush();

            place.aisle = "b";
            assertThat(count(session, "where c.place.aisle = 'b'")).isEqualTo(1);
            bottles.add(bottle(101));
            assertThat(count(session, "where size(c.bottles) = 2")).isEqualTo(1);
            iterator.remove();
            assertThat(count(session, "where c.bottles is empty")).isEqualTo(1);
            part.clear();
            assertThat(count(session, "where c.bottles is empty")).isEqualTo(2);
            note.setValue("attic");
            assertThat(count(session, "join c.notes n where value(n) = 'attic'"))
                    .isEqualTo(1);
            seal[0] = 2;
            assertThat(unit.sentDuring(session::flush)).containsExactly("update crate");
        });
    }

    @DatabaseTest(once = true)
    void anEmbeddedValueMayBeShared(Unit unit) {
        withCrates(unit, (session, crates) -> {
            Place place = crates.get(0).place;
            crates.get(1).place = place;
            session.flush();
            place.aisle = "b";
            assertThat(count(session, "where c.place.aisle = 'b'")).isEqualTo(2);
        });
    }

    @DatabaseTest(once = true)
    void aParallelStreamMayMakeTheChanges(Unit unit) {
        withCrates(unit, (session, crates) -> {
            crates.parallelStream().forEach(crate -> crate.label = "new");
            assertThat(count(session, "where c.label = 'new'")).isEqualTo(CRATES);
        });
    }

    @DatabaseTest(once = true)
    void aMergeIsAChange(Unit unit) {
        withCrates(unit, (session, crates) -> {
            Crate copy = new Crate();
            copy.label = "new";
            session.merge(copy);
            assertThat(count(session, "where c.label = 'new' and c.bottles is empty"))
                    .isEqualTo(1);
        });
    }

    @DatabaseTest(once = true)
    void anUnchangedEntityStillCascadesToOneThatIsRemoved(Unit unit) {
        withCrates(unit, (session, crates) -> {
            for (Crate crate : crates.subList(0, 2)) {
                Bottle bottle = crate.bottles.get(0);
                session.remove(bottle);
                assertThat(unit.sentDuring(session::flush)).isEmpty();
                assertThat(session.contains(bottle)).isTrue();
                session.flush();
            }
        });
    }

    @DatabaseTest(once = true)
    void anUnchangedEntityMayNotReferToOneThatIsRemoved(Unit unit) {
        withCrates(unit, (session, crates) -> {
            session.remove(crates.get(5).sample);
            assertThatThrownBy(session::flush)
                    .isInstanceOf(IllegalStateException.class)
                    .hasMessageContaining("Crate.sample still refers");
        });
    }

    @DatabaseTest(once = true)
    void aCommitFindsWhatReflectionWrote(Unit unit) {
        withCrates(unit, (session, crates) -> {
            setByReflection(crates.get(0), "new");
            session.getTransaction().commit();
        });
        assertThat(unit.rows("select id from Crate where label = 'new'")).hasSize(1);
    }

    @Enhanced
    @DatabaseTest(once = true)
    void clearRefusesToLoseItAndTheClassIsComparedFromThenOn(Unit unit) {
        withCrates(unit, (session, crates) -> {
            setByReflection(crates.get(0), "new");
            session.flush();
            assertThatThrownBy(session::clear)
                    .isInstanceOf(PersistenceException.class)
                    .hasMessageContainingAll("Crate", "reflection", "athanor.compare-all");
            session.getTransaction().rollback();

            session.getTransaction().begin();
            Crate crate = session.find(Crate.class, 0);
            session.flush();
            setByReflection(crate, "new");
            assertThat(count(session, "where c.label = 'new'")).isEqualTo(1);
        });
    }

    @Nested
    @Entities(
            value = {Crate.class, Bottle.class},
            settings = "athanor.compare-all=true")
    class ComparingAll {
        @DatabaseTest(once = true)
        void aQuerySeesWhatReflectionWrote(Unit unit) {
            withCrates(unit, (session, crates) -> {
                setByReflection(crates.get(0), "new");
                assertThat(count(session, "where c.label = 'new'")).isEqualTo(1);
            });
        }
    }

    /** Where a constraint cannot be reasoned about, the updates go in that order too. */
    @DatabaseTest(once = true)
    void changesAreFoundInTheOrderOfLoadingWhateverTheOrderOfWaking(Unit unit) {
        store(unit);
        List<Integer> updated = new ArrayList<>();
        SessionFactory.of(unit.factory())
                .events()
                .onEntity(EntityPhase.BEFORE_UPDATE, Crate.class, event -> updated.add(event.entity().id));
        unit.inTransaction(session -> {
            List<Crate> crates =
                    Stream.of(2, 1, 3).map(id -> session.find(Crate.class, id)).toList();
            session.flush();
            Stream.of(2, 0, 1).forEach(position -> crates.get(position).label = "new");
        });
        assertThat(updated).containsExactly(2, 1, 3);
    }
}
