package io.athanor.tck.randomwork;

import io.athanor.tck.randomwork.League.Thing;
import io.athanor.tck.randomwork.Model.Name;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;

/** The owning side of a to-one. */
final class Link<E extends Thing, T> extends Aspect<E> {
    enum Trait {
        REQUIRED,
        /** No two owners have one target. */
        EXCLUSIVE,
        /** An any-reference, which the provider clears when its target is removed. */
        ANY
    }

    private final Class<T> target;
    private final Function<E, T> getter;
    private final BiConsumer<E, T> setter;
    private final Set<Trait> traits;
    private List<Class<?>> targets;
    private BiConsumer<T, E> leave;
    private BiConsumer<T, E> join;

    Link(Class<E> type, String name, Class<T> target, Function<E, T> getter, BiConsumer<E, T> setter, Trait... traits) {
        super(type, name);
        this.target = target;
        this.targets = List.of(target);
        this.getter = getter;
        this.setter = setter;
        this.traits = Set.of(traits);
    }

    Link<E, T> among(Class<?>... classes) {
        targets = List.of(classes);
        return this;
    }

    /** How the application keeps the other side in step. */
    Link<E, T> inverse(BiConsumer<T, E> leave, BiConsumer<T, E> join) {
        this.leave = leave;
        this.join = join;
        return this;
    }

    @Override
    boolean takes(Operation operation) {
        return operation == Operation.RELINK;
    }

    @Override
    boolean isMergeable() {
        return join == null;
    }

    @Override
    boolean lagsUntilFlush() {
        return traits.contains(Trait.ANY);
    }

    private boolean isRequired() {
        return traits.contains(Trait.REQUIRED);
    }

    @Override
    void change(Desk desk, Name owner, Operation operation) {
        List<Name> choices = new ArrayList<>();
        targets.forEach(each -> choices.addAll(desk.model.all(each)));
        if (!isRequired()) {
            choices.add(null);
        }
        Name chosen = desk.any(choices);
        if (traits.contains(Trait.EXCLUSIVE) && chosen != null) {
            Name old = (Name) desk.model.get(owner, name);
            for (Name holder : desk.model.having(type, name, chosen)) {
                set(desk, owner, null);
                set(desk, holder, holder.equals(owner) ? null : old);
            }
        }
        set(desk, owner, chosen);
    }

    private void set(Desk desk, Name owner, Name chosen) {
        desk.note(owner, name, "=", chosen);
        E entity = desk.loaded(type, owner);
        if (leave != null && desk.model.get(owner, name) instanceof Name old) {
            leave.accept(desk.loaded(target, old), entity);
        }
        setter.accept(entity, target.cast(desk.real(chosen)));
        if (join != null && chosen != null) {
            join.accept(desk.loaded(target, chosen), entity);
        }
        desk.model.set(owner, name, chosen);
    }

    @Override
    void release(Desk desk, Name removed) {
        for (Name owner : desk.model.having(type, name, removed)) {
            if (isRequired()) {
                Lives.remove(desk, owner);
            } else if (traits.contains(Trait.ANY)) {
                desk.model.set(owner, name, null);
            } else {
                set(desk, owner, null);
            }
        }
        if (leave != null
                && type.isAssignableFrom(removed.type())
                && desk.model.get(removed, name) instanceof Name old) {
            leave.accept(desk.loaded(target, old), desk.loaded(type, removed));
        }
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
        return Optional.of(
                traits.contains(Trait.ANY)
                        ? new Probe("e." + name, "", "")
                        : new Probe("t.label", "join e." + name + " t", ""));
    }
}
