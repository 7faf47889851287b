package io.athanor.internal.sql.render;

import io.athanor.internal.sql.SqlType;
import io.athanor.internal.sql.tree.Sql;
import io.athanor.internal.sql.tree.SqlCondition;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A test of some values against a list, with the ways to get at the list's stored values in an execution. */
public final class ListArgument {
    private final SqlCondition.InList test;

    ListArgument(SqlCondition.InList test) {
        this.test = test;
    }

    /** What is looked for in the list. */
    public List<Sql> values() {
        return test.values();
    }

    /** How many columns each element has. */
    public int width() {
        return test.parts().size();
    }

    public SqlType type(int column) {
        return test.parts().get(column).type();
    }

    public int size(@Nullable Object[] arguments) {
        return elements(arguments).size();
    }

    /** One column of all the elements. */
    public @Nullable Object[] column(@Nullable Object[] arguments, int column) {
        Function<@Nullable Object, @Nullable Object> toStored =
                test.parts().get(column).toStored();
        Collection<?> elements = elements(arguments);
        @Nullable Object[] stored = new Object[elements.size()];
        int next = 0;
        for (Object element : elements) {
            stored[next++] = toStored.apply(element);
        }
        return stored;
    }

    /** The parts of the element at a position, or of the last if there are fewer. */
    public List<Sql> row(int position) {
        List<Sql> row = new ArrayList<>(width());
        for (Sql.Parameter part : test.parts()) {
            Function<@Nullable Object, @Nullable Object> toStored = argument -> {
                Collection<?> elements = (Collection<?>) Objects.requireNonNull(argument);
                List<?> list = elements instanceof List<?> indexed ? indexed : new ArrayList<>(elements);
                return part.toStored().apply(list.get(Math.min(position, list.size() - 1)));
            };
            row.add(new Sql.Parameter(part.index(), toStored, part.type()));
        }
        return row;
    }

    /** The types of so many rows, one after the other. */
    List<SqlType> types(int rows) {
        List<SqlType> types = new ArrayList<>(rows * width());
        for (int i = 0; i < rows * width(); i++) {
            types.add(type(i % width()));
        }
        return types;
    }

    /** Copies the elements row by row, and repeats the last until there are so many. */
    void copyRows(@Nullable Object[] arguments, int rows, @Nullable Object[] target, int at) {
        int next = at;
        for (Object element : elements(arguments)) {
            for (Sql.Parameter part : test.parts()) {
                target[next++] = part.toStored().apply(element);
            }
        }
        for (int end = at + rows * width(); next < end; next++) {
            target[next] = target[next - width()];
        }
    }

    private Collection<?> elements(@Nullable Object[] arguments) {
        return (Collection<?>) Objects.requireNonNull(test.parts().get(0).argument(arguments));
    }
}
