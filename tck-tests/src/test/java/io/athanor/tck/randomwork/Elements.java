package io.athanor.tck.randomwork;

import io.athanor.tck.randomwork.League.Thing;
import io.athanor.tck.randomwork.Model.Name;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.function.Function;

/** A list, bag or set of values, or of entities that live on their own. */
final class Elements<E extends Thing, V> extends Aspect<E> {
    enum Kind {
        LIST,
        BAG,
        SET
    }

    private final Kind kind;
    private final Function<E, Collection<V>> getter;
    private final BiConsumer<E, Collection<V>> setter;
    private final Function<Desk, List<?>> choices;
    private Function<V, Collection<E>> inverse;
    private String selected;

    /** @param setter assigns a new collection with the given elements */
    Elements(
            Class<E> type,
            String name,
            Kind kind,
            Function<E, Collection<V>> getter,
            BiConsumer<E, Collection<V>> setter,
            Function<Desk, List<?>> choices) {
        super(type, name);
        this.kind = kind;
        this.getter = getter;
        this.setter = setter;
        this.choices = choices;
    }

    Elements<E, V> inverse(Function<V, Collection<E>> otherSide) {
        inverse = otherSide;
        return this;
    }

    /** What a query selects of an element {@code t}. */
    Elements<E, V> queried(String jpql) {
        selected = jpql;
        return this;
    }

    @Override
    boolean takes(Operation operation) {
        return switch (operation) {
            case ADD, DROP -> true;
            case REPLACE -> inverse == null;
            case REORDER -> kind == Kind.LIST;
            default -> false;
        };
    }

    @Override
    boolean isMergeable() {
        return inverse == null;
    }

    @Override
    void change(Desk desk, Name owner, Operation operation) {
        List<Object> items = desk.model.items(owner, name);
        E entity = desk.loaded(type, owner);
        if (operation == Operation.ADD && !choices.apply(desk).isEmpty()) {
            add(desk, entity, items, desk.any(choices.apply(desk)));
        } else if (operation == Operation.DROP && !items.isEmpty()) {
            drop(desk, entity, items, desk.dice.nextInt(items.size()));
        } else if (operation == Operation.REORDER) {
            long seed = desk.dice.nextLong();
            Collections.shuffle(items, new Random(seed));
            Collections.shuffle((List<V>) kept(desk, entity), new Random(seed));
        } else if (operation == Operation.REPLACE) {
            replace(desk, entity, items);
        }
        desk.note(owner, name, operation, items);
        desk.model.set(owner, name, items);
    }

    private void add(Desk desk, E entity, List<Object> items, Object item) {
        V element = real(desk, item);
        if (kind == Kind.LIST && desk.dice.nextBoolean()) {
            int index = desk.dice.nextInt(items.size() + 1);
            ((List<V>) kept(desk, entity)).add(index, element);
            items.add(index, item);
        } else {
            kept(desk, entity).add(element);
            if (kind != Kind.SET || !items.contains(item)) {
                items.add(item);
            }
        }
        if (inverse != null) {
            otherSide(element).add(entity);
        }
    }

    private void drop(Desk desk, E entity, List<Object> items, int index) {
        V element = real(desk, items.remove(index));
        if (kind == Kind.LIST) {
            ((List<V>) kept(desk, entity)).remove(index);
        } else if (kind == Kind.SET && desk.dice.nextBoolean()) {
            kept(desk, entity).removeIf(element::equals);
        } else {
            kept(desk, entity).remove(element);
        }
        if (inverse != null) {
            otherSide(element).remove(entity);
        }
    }

    private void replace(Desk desk, E entity, List<Object> items) {
        items.removeIf(item -> desk.dice.nextBoolean());
        List<V> left = items.stream().map(item -> real(desk, item)).toList();
        if (desk.dice.nextBoolean()) {
            setter.accept(entity, left);
            desk.dropCollections();
        } else {
            kept(desk, entity).clear();
            kept(desk, entity).addAll(left);
        }
    }

    private Collection<V> kept(Desk desk, E entity) {
        return desk.collection(entity, name, () -> getter.apply(entity));
    }

    private Collection<E> otherSide(V element) {
        ((Thing) element).label();
        return inverse.apply(element);
    }

    @SuppressWarnings("unchecked") // The choices are of the elements' type, or names of such entities.
    private V real(Desk desk, Object item) {
        return (V) desk.real(item);
    }

    @Override
    void release(Desk desk, Name removed) {
        for (Name owner : desk.model.having(type, name, removed)) {
            List<Object> items = desk.model.items(owner, name);
            while (items.contains(removed)) {
                drop(desk, desk.loaded(type, owner), items, items.indexOf(removed));
            }
            desk.model.set(owner, name, items);
        }
        if (inverse != null && type.isAssignableFrom(removed.type())) {
            desk.model
                    .items(removed, name)
                    .forEach(item -> otherSide(real(desk, item)).remove(desk.loaded(type, removed)));
        }
    }

    @Override
    String read(E entity) {
        return text(getter.apply(entity), kind == Kind.LIST);
    }

    @Override
    String expected(Model model, Name owner) {
        return text(model.items(owner, name), kind == Kind.LIST);
    }

    @Override
    Optional<Probe> probe() {
        return Optional.ofNullable(selected)
                .map(jpql -> new Probe(jpql, "join e." + name + " t", kind == Kind.LIST ? "order by index(t)" : ""));
    }

    @Override
    String answer(List<?> rows) {
        return text(rows, kind == Kind.LIST);
    }
}
