package io.athanor.tck.randomwork;

import io.athanor.tck.randomwork.League.Thing;
import io.athanor.tck.randomwork.Model.Name;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.FlushModeType;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The session at work, the model beside it, and the way from a name in the one to an instance in the other. */
final class Desk implements AutoCloseable {
    private final EntityManagerFactory factory;
    private final Map<Name, Thing> inHand = new HashMap<>();
    private final Map<Name, Object> ids = new HashMap<>();
    private final List<String> diary = new ArrayList<>();
    private final Map<List<Object>, Object> collections = new HashMap<>();
    private Model committed = new Model();
    private int serial;

    EntityManager session;
    Model model = new Model();
    Random dice = new Random(0);

    Desk(EntityManagerFactory factory) {
        this.factory = factory;
        this.session = factory.createEntityManager();
    }

    <T> T any(List<T> choices) {
        return choices.get(dice.nextInt(choices.size()));
    }

    int nextSerial() {
        return ++serial;
    }

    void note(Object... words) {
        diary.add(Stream.of(words).map(String::valueOf).collect(Collectors.joining(" ")));
    }

    String diary() {
        return String.join("\n", diary);
    }

    /** Enters a new instance in the model. */
    Name enter(Thing thing) {
        thing.label = thing.getClass().getSimpleName() + nextSerial();
        Name name = new Name(thing.getClass(), thing.label);
        model.add(name);
        hold(name, thing);
        return name;
    }

    void hold(Name name, Thing thing) {
        inHand.put(name, thing);
    }

    /** The instance, got in any of the ways that an application has. It may be a reference that is not loaded. */
    Thing reference(Name name) {
        Thing thing = inHand.get(name);
        if (thing == null) {
            Object id = ids.get(name);
            int way = id == null ? 0 : dice.nextInt(5);
            note("  get", name, way == 0 ? "by query" : way < 3 ? "by find" : "as a reference");
            thing = way == 0
                    ? query(name)
                    : way < 3 ? session.find(name.type(), id) : session.getReference(name.type(), id);
            hold(name, Objects.requireNonNull(thing, name + " was not found"));
        }
        return thing;
    }

    /** It does not flush, since it may be asked in the middle of a change. */
    private Thing query(Name name) {
        return session.createQuery("from " + name.type().getSimpleName() + " where label = ?1", name.type())
                .setParameter(1, name.label())
                .setFlushMode(FlushModeType.COMMIT)
                .getSingleResult();
    }

    <E> E loaded(Class<E> type, Name name) {
        Thing thing = reference(name);
        thing.label();
        return type.cast(thing);
    }

    /** An entity's collection as it was first got, since an application may keep one over flushes and commits. */
    @SuppressWarnings("unchecked") // Each attribute has one type.
    <C> C collection(Thing owner, String attribute, Supplier<C> getter) {
        return (C) collections.computeIfAbsent(List.of(owner, attribute), key -> getter.get());
    }

    /** For when an entity may have been given new ones. */
    void dropCollections() {
        collections.clear();
    }

    /** What a value of the model stands for in the session. */
    Object real(Object value) {
        return value instanceof Name name ? reference(name) : value;
    }

    void begin() {
        if (!session.getTransaction().isActive()) {
            note("begin");
            session.getTransaction().begin();
        }
    }

    void flush() {
        begin();
        note("flush");
        session.flush();
    }

    /** Detaches everything, so it must follow a flush. */
    void clear() {
        note("clear");
        letGo();
        session.clear();
    }

    void commit() {
        begin();
        note("commit");
        session.getTransaction().commit();
        committed = model.copy();
    }

    void rollback() {
        begin();
        note("rollback");
        session.getTransaction().rollback();
        letGo();
        model = committed.copy();
    }

    void reopen() {
        note("new session");
        letGo();
        session.close();
        session = factory.createEntityManager();
    }

    private void letGo() {
        inHand.forEach(
                (name, thing) -> ids.put(name, factory.getPersistenceUnitUtil().getIdentifier(thing)));
        inHand.clear();
        dropCollections();
    }

    @Override
    public void close() {
        if (session.getTransaction().isActive()) {
            session.getTransaction().rollback();
        }
        session.close();
    }
}
