package io.athanor.tck.differential;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * What the variables of a query stand for at one moment.
 *
 * @param group the rows that an aggregate ranges over
 */
record Row(Map<String, Object> variables, List<Row> group) {
    static final Row EMPTY = new Row(Map.of(), List.of());

    Object get(String variable) {
        return variables.get(variable);
    }

    Row with(String variable, Object value) {
        Map<String, Object> more = new HashMap<>(variables);
        more.put(variable, value);
        return new Row(more, group);
    }
}
