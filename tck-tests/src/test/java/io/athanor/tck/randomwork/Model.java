package io.athanor.tck.randomwork;

import io.athanor.tck.randomwork.League.Thing;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What the database should hold: for each entity its class, and an immutable value for each attribute that was set. */
final class Model {
    /** An entity of the model, which is also how the model refers to one. */
    record Name(Class<? extends Thing> type, String label) {
        @Override
        public String toString() {
            return label;
        }
    }

    private final Map<Name, Map<String, Object>> entities = new LinkedHashMap<>();

    Model copy() {
        Model copy = new Model();
        entities.forEach((name, values) -> copy.entities.put(name, new HashMap<>(values)));
        return copy;
    }

    void add(Name name) {
        entities.put(name, new HashMap<>());
    }

    void remove(Name name) {
        entities.remove(name);
    }

    boolean has(Name name) {
        return entities.containsKey(name);
    }

    List<Name> all(Class<?> type) {
        return entities.keySet().stream()
                .filter(name -> type.isAssignableFrom(name.type()))
                .toList();
    }

    Object get(Name name, String attribute) {
        return entities.get(name).get(attribute);
    }

    void set(Name name, String attribute, Object value) {
        entities.get(name).put(attribute, value);
    }

    /** A copy of a collection, to change and {@link #set}. */
    List<Object> items(Name name, String attribute) {
        return get(name, attribute) instanceof List<?> items ? new ArrayList<>(items) : new ArrayList<>();
    }

    /** The entities whose attribute is the value, or is a collection that has it. */
    List<Name> having(Class<?> type, String attribute, Object value) {
        return all(type).stream()
                .filter(name -> value.equals(get(name, attribute))
                        || items(name, attribute).contains(value))
                .toList();
    }
}
