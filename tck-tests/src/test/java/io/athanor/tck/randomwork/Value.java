package io.athanor.tck.randomwork;

import io.athanor.tck.randomwork.League.Thing;
import io.athanor.tck.randomwork.Model.Name;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;

/** A basic or embedded attribute. Its values are few, so that one is often set again, or taken just after it was freed. */
final class Value<E extends Thing, V> extends Aspect<E> {
    private final Function<E, V> getter;
    private final BiConsumer<E, V> setter;
    private final Function<Desk, V> values;
    private Operation operation = Operation.CHANGE;
    private boolean unique;
    private boolean queryable = true;

    Value(Class<E> type, String name, Function<E, V> getter, BiConsumer<E, V> setter, Function<Desk, V> values) {
        super(type, name);
        this.getter = getter;
        this.setter = setter;
        this.values = values;
    }

    /** Whoever has the new value gets the old one in exchange. */
    Value<E, V> unique() {
        unique = true;
        return this;
    }

    /** It is the entity's key in a map. */
    Value<E, V> key() {
        operation = Operation.REKEY;
        return this;
    }

    /** The getter gives something else than a query does. */
    Value<E, V> unqueried() {
        queryable = false;
        return this;
    }

    @Override
    boolean takes(Operation asked) {
        return asked == operation;
    }

    @Override
    boolean isMergeable() {
        return !unique;
    }

    @Override
    void change(Desk desk, Name owner, Operation asked) {
        V value = values.apply(desk);
        if (unique && value != null) {
            V old = getter.apply(desk.loaded(type, owner));
            desk.model.having(type, name, value).forEach(holder -> set(desk, holder, old));
        }
        set(desk, owner, value);
    }

    private void set(Desk desk, Name owner, V value) {
        desk.note(owner, name, "=", value);
        setter.accept(desk.loaded(type, owner), value);
        desk.model.set(owner, name, value);
    }

    @Override
    String read(E entity) {
        return text(getter.apply(entity));
    }

    @Override
    String expected(Model model, Name owner) {
        return text(model.get(owner, name));
    }

    @Override
    Optional<Probe> probe() {
        return queryable ? Optional.of(new Probe("e." + name, "", "")) : Optional.empty();
    }
}
