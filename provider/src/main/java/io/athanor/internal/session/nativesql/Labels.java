package io.athanor.internal.session.nativesql;

import io.athanor.internal.sql.Identifier;
import io.athanor.internal.text.Nearest;
import jakarta.persistence.PersistenceException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The columns of a result, by their names in any case. They count from 1. */
final class Labels {
    private final List<String> labels;
    private final Set<Integer> taken = new HashSet<>();

    Labels(List<String> labels) {
        this.labels = labels;
    }

    List<String> all() {
        return labels;
    }

    /** Of several columns with one name, each entity that asks gets the next. Returns 0 if there is none. */
    int take(Identifier name) {
        int first = 0;
        for (int column = 1; column <= labels.size(); column++) {
            if (labels.get(column - 1).equalsIgnoreCase(name.text())) {
                if (taken.add(column)) {
                    return column;
                }
                first = first == 0 ? column : first;
            }
        }
        return first;
    }

    /** @param user who needs the column, for the message if there is none */
    int require(String name, String user) {
        Identifier wanted = Identifier.of(name);
        for (int column = 1; column <= labels.size(); column++) {
            if (labels.get(column - 1).equalsIgnoreCase(wanted.text())) {
                return column;
            }
        }
        throw missing(wanted, user);
    }

    PersistenceException missing(Identifier name, String user) {
        return new PersistenceException("The result has no column '" + name + "', which " + user + " needs. It has "
                + String.join(", ", labels) + "." + Nearest.suggestion(name.text(), labels));
    }
}
