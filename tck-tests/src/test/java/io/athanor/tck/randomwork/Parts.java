package io.athanor.tck.randomwork;

import io.athanor.tck.randomwork.League.Club;
import io.athanor.tck.randomwork.League.Thing;
import io.athanor.tck.randomwork.Model.Name;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.function.Function;

/** Entities that a club owns: they are persisted by cascade, may move to another club, and go when they are orphans. */
final class Parts<P extends Thing> extends Aspect<Club> {
    private final Class<P> part;
    private final Function<Club, Collection<P>> getter;
    private final BiConsumer<Club, P> add;
    private final BiConsumer<Club, P> drop;
    private List<String> destinations;
    private BiConsumer<Club, List<P>> setter;
    private boolean ordered;
    private boolean single;
    private boolean large;

    Parts(
            Class<P> part,
            String name,
            Function<Club, Collection<P>> getter,
            BiConsumer<Club, P> add,
            BiConsumer<Club, P> drop) {
        super(Club.class, name);
        this.part = part;
        this.getter = getter;
        this.add = add;
        this.drop = drop;
        this.destinations = List.of(name);
    }

    /** The getter gives the list itself. */
    Parts<P> ordered(BiConsumer<Club, List<P>> assign) {
        ordered = true;
        setter = assign;
        return this;
    }

    /** A part may also move to that collection. */
    Parts<P> sibling(String other) {
        destinations = List.of(name, other);
        return this;
    }

    /** It is a one-to-one. */
    Parts<P> single() {
        single = true;
        return this;
    }

    /** The getter runs a query. */
    Parts<P> large() {
        large = true;
        return this;
    }

    @Override
    boolean takes(Operation operation) {
        return switch (operation) {
            case ADD, DROP, MOVE -> true;
            case REORDER, REPLACE -> ordered;
            default -> false;
        };
    }

    @Override
    boolean isMergeable() {
        return !large;
    }

    @Override
    void change(Desk desk, Name owner, Operation operation) {
        List<Object> items = desk.model.items(owner, name);
        if (operation == Operation.ADD) {
            put(desk, owner, Lives.create(desk, part));
        } else if (items.isEmpty()) {
            return;
        } else if (operation == Operation.REORDER) {
            long seed = desk.dice.nextLong();
            Collections.shuffle(items, new Random(seed));
            Collections.shuffle((List<P>) getter.apply(desk.loaded(type, owner)), new Random(seed));
            desk.note(owner, name, operation, items);
            desk.model.set(owner, name, items);
        } else if (operation == Operation.REPLACE) {
            Club club = desk.loaded(type, owner);
            desk.model.remove((Name) items.remove(0));
            desk.note(owner, name, operation, items);
            setter.accept(
                    club, new ArrayList<>(getter.apply(club).stream().skip(1).toList()));
            desk.model.set(owner, name, items);
        } else {
            Name taken = (Name) desk.any(items);
            take(desk, owner, taken);
            if (operation == Operation.MOVE) {
                ((Parts<?>) Aspects.named(type, desk.any(destinations)))
                        .put(desk, desk.any(desk.model.all(type)), taken);
            } else {
                desk.model.remove(taken);
            }
        }
    }

    private void put(Desk desk, Name owner, Name added) {
        desk.note(owner, name, "+", added);
        List<Object> items = desk.model.items(owner, name);
        if (single && !items.isEmpty()) {
            desk.model.remove((Name) items.remove(0));
        }
        add.accept(desk.loaded(type, owner), desk.loaded(part, added));
        items.add(added);
        desk.model.set(owner, name, items);
    }

    private void take(Desk desk, Name owner, Name taken) {
        desk.note(owner, name, "-", taken);
        drop.accept(desk.loaded(type, owner), desk.loaded(part, taken));
        List<Object> items = desk.model.items(owner, name);
        items.remove(taken);
        desk.model.set(owner, name, items);
    }

    @Override
    void release(Desk desk, Name removed) {
        if (removed.type() == type) {
            desk.model.items(removed, name).forEach(item -> desk.model.remove((Name) item));
        }
    }

    @Override
    String read(Club club) {
        return text(getter.apply(club), ordered);
    }

    @Override
    String expected(Model model, Name owner) {
        return text(model.items(owner, name), ordered);
    }

    @Override
    Optional<Probe> probe() {
        String position = part == League.Task.class ? "t.place" : "index(t)";
        return Optional.of(new Probe("t.label", "join e." + name + " t", ordered ? "order by " + position : ""));
    }

    @Override
    String answer(List<?> rows) {
        return text(rows, ordered);
    }
}
