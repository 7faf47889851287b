package io.athanor.internal.sql.render;

import io.athanor.internal.sql.BoundSql;
import io.athanor.internal.sql.SqlType;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One text of a statement: which arguments it is right for, and how they fill its markers. */
final class Rendering {

    /** Something about the arguments that the text was written for. */
    record Assumption(
            Function<@Nullable Object[], ?> question,
            @Nullable Object answer) {}

    record Markers(Filler filler, int start) {}

    private final String text;
    private final SqlType[] types;
    private final Markers[] markers;
    private final Assumption[] assumptions;

    Rendering(String text, List<SqlType> types, List<Markers> markers, List<Assumption> assumptions) {
        this.text = text;
        this.types = types.toArray(new SqlType[0]);
        this.markers = markers.toArray(new Markers[0]);
        this.assumptions = assumptions.toArray(new Assumption[0]);
    }

    int length() {
        return text.length();
    }

    boolean suits(@Nullable Object[] arguments) {
        for (Assumption assumption : assumptions) {
            if (!Objects.equals(assumption.question().apply(arguments), assumption.answer())) {
                return false;
            }
        }
        return true;
    }

    BoundSql bind(@Nullable Object[] arguments) {
        @Nullable Object[] values = new Object[types.length];
        for (Markers some : markers) {
            some.filler().fill(arguments, values, some.start());
        }
        return new BoundSql(text, types, values);
    }
}
