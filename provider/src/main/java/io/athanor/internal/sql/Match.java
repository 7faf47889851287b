package io.athanor.internal.sql;

import java.util.ArrayList;
import java.util.List;

/** A condition on one column of the table that an {@link Update} or a {@link Delete} writes. */
public record Match(Identifier column, Test test) {
    /** {@code EQUAL} takes one {@code ?}. */
    public enum Test {
        EQUAL,
        IS_NULL
    }

    public static Match equal(Identifier column) {
        return new Match(column, Test.EQUAL);
    }

    public static Match isNull(Identifier column) {
        return new Match(column, Test.IS_NULL);
    }

    public static List<Match> allEqual(List<Identifier> columns) {
        List<Match> matches = new ArrayList<>(columns.size());
        for (Identifier column : columns) {
            matches.add(equal(column));
        }
        return matches;
    }
}
