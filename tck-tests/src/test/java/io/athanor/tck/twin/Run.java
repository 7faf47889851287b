package io.athanor.tck.twin;

import io.athanor.tck.support.Dice;
import io.athanor.tck.twin.Billing.Named;
import io.athanor.tck.twin.Billing.Note;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.PersistenceUnitUtil;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;

/** One twin's run of a program: its session, and the entities that the program holds. */
final class Run implements AutoCloseable {
    final EntityManagerFactory factory;
    final Tables tables;
    final Journal journal = Journal.start();
    EntityManager session;
    Dice dice;

    /** Whether the transaction may hold a lock, for which another connection would wait. */
    boolean mayHoldLocks;

    private final List<Named> held = new ArrayList<>();
    private int names;

    Run(EntityManagerFactory factory, Tables tables) {
        this.factory = factory;
        this.tables = tables;
        tables.fill();
        factory.getCache().evictAll();
        session = factory.createEntityManager();
    }

    void startStep(int position, int seed) {
        dice = new Dice(seed);
        names = 1000 * (position + 1);
    }

    /** A number that no other row has, and which does not depend on the steps before. */
    int newNumber() {
        return ++names;
    }

    /** A managed entity that has not been touched stays so. */
    <T extends Named> T hold(T entity) {
        if (entity != null && held.stream().noneMatch(other -> other == entity)) {
            held.add(entity);
        }
        return entity;
    }

    /** Reads an entity or a collection, and holds the entities. */
    List<Named> touch(Object value) {
        List<Named> entities = new ArrayList<>();
        List<String> seen = new ArrayList<>();
        for (Object each : value instanceof Collection<?> elements ? elements : List.of(value)) {
            if (each instanceof Named entity) {
                entities.add(entity);
            }
            seen.add(each instanceof Named entity ? entity.describe() : each.toString());
        }
        journal.read(seen.stream().sorted().toList());
        entities.sort(Comparator.comparing(Named::name));
        entities.forEach(this::hold);
        return entities;
    }

    /** The managed entities of a class that the program holds. */
    <T extends Named> List<T> all(Class<T> type) {
        return held.stream()
                .filter(type::isInstance)
                .filter(session::contains)
                .map(type::cast)
                .toList();
    }

    /** Does nothing if the program holds none. */
    <T extends Named> void withAny(Class<T> type, Consumer<T> action) {
        List<T> all = all(type);
        if (!all.isEmpty()) {
            action.accept(dice.pick(all));
        }
    }

    /** An application can ask what is loaded, and can read just that once the session has ended. */
    void noteWhatIsLoaded() {
        PersistenceUnitUtil util = factory.getPersistenceUnitUtil();
        StringBuilder states = new StringBuilder("loaded:");
        for (Named entity : all(Named.class)) {
            states.append(' ').append(util.isLoaded(entity) ? entity.name() : "?");
            if (util.isLoaded(entity)) {
                entity.relationships().forEach(value -> states.append(util.isLoaded(value) ? '+' : '-'));
            }
        }
        journal.read(states);
    }

    boolean inTransaction() {
        return session.getTransaction().isActive();
    }

    void begin() {
        if (!inTransaction()) {
            session.getTransaction().begin();
        }
    }

    void beginWriting() {
        begin();
        mayHoldLocks = true;
    }

    void commit() {
        if (inTransaction()) {
            session.getTransaction().commit();
            mayHoldLocks = false;
            journal.committed();
            tables.contents().forEach(journal::read);
            all(Note.class).forEach(this::readNameOfItsRow);
        }
    }

    /** Whichever id a note got, it has to be that of its own row. */
    private void readNameOfItsRow(Note note) {
        journal.read(tables.database().rows("select name from Note where id = " + note.id));
    }

    /** Rolls back, and goes on with a new session. */
    void startOver() {
        close();
        held.clear();
        session = factory.createEntityManager();
    }

    @Override
    public void close() {
        if (inTransaction()) {
            session.getTransaction().rollback();
        }
        mayHoldLocks = false;
        journal.rolledBack();
        session.close();
    }
}
