package io.athanor.tck.randomwork;

import io.athanor.tck.randomwork.League.Thing;
import io.athanor.tck.randomwork.Model.Name;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** The {@code mappedBy} side of a relationship, which follows from the owning side. */
final class Inverse<E extends Thing> extends Aspect<E> {
    private final Function<E, Collection<?>> getter;
    private final Class<?> owningType;
    private final String owningSide;

    Inverse(Class<E> type, String name, Function<E, Collection<?>> getter, Class<?> owningType, String owningSide) {
        super(type, name);
        this.getter = getter;
        this.owningType = owningType;
        this.owningSide = owningSide;
    }

    @Override
    boolean takes(Operation operation) {
        return false;
    }

    @Override
    void change(Desk desk, Name owner, Operation operation) {
        throw new IllegalStateException(name + " changes with its owning side");
    }

    @Override
    String read(E entity) {
        return text(getter.apply(entity), false);
    }

    @Override
    String expected(Model model, Name owner) {
        return text(model.having(owningType, owningSide, owner), false);
    }

    @Override
    Optional<Probe> probe() {
        return Optional.of(new Probe("t.label", "join e." + name + " t", ""));
    }

    @Override
    String answer(List<?> rows) {
        return text(rows, false);
    }
}
