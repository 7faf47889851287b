package io.athanor.internal.sql.render;

import java.util.Collections;
import java.util.List;

/** How a database reads SQL that the user wrote, and how its procedures are called. */
public class Natives {

    /** What the call of a procedure passes at one position. */
    public enum Passing {
        IN,
        OUT,
        CURSOR
    }

    /** Whether a backslash escapes in every string, and {@code #} starts a comment. */
    public boolean escapesWithBackslash() {
        return false;
    }

    /** Whether a procedure hands out rows through parameters. Elsewhere they are results of the call itself. */
    public boolean hasCursorParameters() {
        return false;
    }

    /** Whether functions can be called too, but not with the same text as procedures. */
    public boolean callsFunctionsDifferently() {
        return false;
    }

    /** @param name as a statement has it */
    public String call(String name, List<Passing> parameters, boolean function) {
        return "{call " + name + markers(parameters.size()) + "}";
    }

    protected static String markers(int count) {
        return "(" + String.join(", ", Collections.nCopies(count, "?")) + ")";
    }
}
