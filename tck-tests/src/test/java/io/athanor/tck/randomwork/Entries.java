package io.athanor.tck.randomwork;

import io.athanor.tck.randomwork.League.Thing;
import io.athanor.tck.randomwork.Model.Name;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Function;

/** A map whose keys are stored. The model has an attribute for each possible key. */
final class Entries<E extends Thing, V> extends Aspect<E> {
    private static final List<String> KEYS = List.of("a", "b", "c");

    private final Function<E, Map<String, V>> getter;
    private final BiConsumer<E, Map<String, V>> setter;
    private final Function<Desk, List<?>> choices;

    Entries(
            Class<E> type,
            String name,
            Function<E, Map<String, V>> getter,
            BiConsumer<E, Map<String, V>> setter,
            Function<Desk, List<?>> choices) {
        super(type, name);
        this.getter = getter;
        this.setter = setter;
        this.choices = choices;
    }

    @Override
    boolean takes(Operation operation) {
        return EnumSet.of(Operation.ADD, Operation.DROP, Operation.REKEY, Operation.REPLACE)
                .contains(operation);
    }

    @Override
    void change(Desk desk, Name owner, Operation operation) {
        String key = desk.any(KEYS);
        if (operation == Operation.ADD && !choices.apply(desk).isEmpty()) {
            put(desk, owner, key, desk.any(choices.apply(desk)));
        } else if (operation == Operation.REKEY) {
            String other = desk.any(KEYS);
            Object displaced = desk.model.get(owner, name + other);
            put(desk, owner, other, desk.model.get(owner, name + key));
            put(desk, owner, key, displaced);
        } else {
            if (operation == Operation.REPLACE) {
                desk.note(owner, name, "copied");
                E entity = desk.loaded(type, owner);
                setter.accept(entity, new HashMap<>(getter.apply(entity)));
            }
            put(desk, owner, key, null);
        }
    }

    @SuppressWarnings("unchecked") // The choices are of the values' type, or names of such entities.
    private void put(Desk desk, Name owner, String key, Object item) {
        desk.note(owner, name, key, "=", item);
        Map<String, V> map = getter.apply(desk.loaded(type, owner));
        V value = (V) desk.real(item);
        if (desk.dice.nextBoolean()) {
            map.compute(key, (same, old) -> value);
        } else if (value == null) {
            map.keySet().remove(key);
        } else if (map.containsKey(key)) {
            map.entrySet().stream().filter(entry -> entry.getKey().equals(key)).forEach(entry -> entry.setValue(value));
        } else {
            map.put(key, value);
        }
        desk.model.set(owner, name + key, item);
    }

    @Override
    void release(Desk desk, Name removed) {
        KEYS.forEach(key -> desk.model.having(type, name + key, removed).forEach(owner -> put(desk, owner, key, null)));
    }

    @Override
    String read(E entity) {
        return text(
                getter.apply(entity).entrySet().stream()
                        .map(entry -> entry.getKey() + text(entry.getValue()))
                        .toList(),
                false);
    }

    @Override
    String expected(Model model, Name owner) {
        return text(
                KEYS.stream()
                        .filter(key -> model.get(owner, name + key) != null)
                        .map(key -> key + model.get(owner, name + key))
                        .toList(),
                false);
    }
}
