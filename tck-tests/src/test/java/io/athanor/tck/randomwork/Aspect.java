package io.athanor.tck.randomwork;

import io.athanor.tck.randomwork.League.Thing;
import io.athanor.tck.randomwork.Model.Name;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** One attribute: how to change it in the session and in the model alike, and how to compare the two. */
abstract class Aspect<E extends Thing> {
    final Class<E> type;
    final String name;

    Aspect(Class<E> type, String name) {
        this.type = type;
        this.name = name;
    }

    /** Whether {@link #change} takes this operation. */
    abstract boolean takes(Operation operation);

    abstract void change(Desk desk, Name owner, Operation operation);

    /** The attribute as text. */
    abstract String read(E entity);

    /** What {@link #read} should give. */
    abstract String expected(Model model, Name owner);

    /** Whether a change touches its owner alone, and so can be made while that is detached. */
    boolean isMergeable() {
        return true;
    }

    /** Whether the provider may change it in a flush. */
    boolean lagsUntilFlush() {
        return false;
    }

    /** Does what an application must before it removes an entity that this attribute may refer to. */
    void release(Desk desk, Name removed) {}

    /** JPQL after {@code from Owner e}, and what it selects, such that {@link #answer} of the rows is the {@link #expected}. */
    Optional<Probe> probe() {
        return Optional.empty();
    }

    record Probe(String select, String join, String order) {}

    String answer(List<?> rows) {
        return text(rows.isEmpty() ? null : rows.get(0));
    }

    final String readFrom(Thing entity) {
        entity.label();
        return read(type.cast(entity));
    }

    static String text(Object value) {
        return value instanceof Thing thing ? thing.label() : String.valueOf(value);
    }

    static String text(Collection<?> items, boolean ordered) {
        Stream<String> texts = items.stream().map(Aspect::text);
        return (ordered ? texts : texts.sorted()).toList().toString();
    }

    @Override
    public String toString() {
        return name;
    }
}
