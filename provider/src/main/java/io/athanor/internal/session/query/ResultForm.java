package io.athanor.internal.session.query;

import io.athanor.internal.model.BasicTypes;
import io.athanor.internal.query.resolve.Assemblers;
import io.athanor.internal.query.resolve.Binding;
import io.athanor.internal.query.resolve.Coercion;
import io.athanor.internal.query.resolve.ResolvedQuery;
import io.athanor.internal.query.syntax.QueryFault;
import io.athanor.internal.query.syntax.Term;
import io.athanor.internal.query.tree.Expression;
import io.athanor.internal.query.tree.Statement;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.Tuple;
import jakarta.persistence.TupleElement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Turns what a query selects into the class that was asked for.
 *
 * @param assembler null if the results are of that class as they are
 * @param single whether the query has one select item, so that a result is not an array yet
 */
record ResultForm(
        Class<?> resultClass,
        @Nullable Function<@Nullable Object[], ? extends @Nullable Object> assembler,
        boolean single) {

    /** @throws QueryFault if the select items do not make an instance of the class */
    static ResultForm of(ResolvedQuery query, Class<?> resultClass) {
        return assembling(query, resultClass).trimmedFor(query);
    }

    /** Leaves out the items that are only there to order by. */
    ResultForm trimmedFor(ResolvedQuery query) {
        int width = query.items().size();
        if (!(query.statement() instanceof Statement.Query select)
                || select.selections().size() == width) {
            return this;
        }
        return new ResultForm(resultClass, row -> apply(width == 1 ? row[0] : Arrays.copyOf(row, width)), false);
    }

    private static ResultForm assembling(ResolvedQuery query, Class<?> resultClass) {
        List<Expression> items = query.items();
        if (resultClass == Object.class) {
            return new ResultForm(resultClass, null, true);
        }
        if (items.isEmpty()) {
            throw new QueryFault(Term.NOWHERE, "An update or a delete has no results. Create it with no result class.");
        }
        boolean single = items.size() == 1;
        Class<?> wanted = BasicTypes.boxed(resultClass);
        Class<?> selected = single ? items.get(0).type().javaType() : Object[].class;
        if (wanted.isAssignableFrom(selected)) {
            return new ResultForm(resultClass, null, single);
        }
        if (wanted == Tuple.class) {
            List<TupleElement<?>> elements = new ArrayList<>();
            for (Expression item : items) {
                elements.add(new ResultTuple.Element<>(
                        item.type().javaType(), query.aliases().get(elements.size()), elements.size()));
            }
            return tuples(elements);
        }
        boolean gathers = wanted == Map.class || wanted == List.class || (wanted.isArray() && wanted != byte[].class);
        if (single
                && !gathers
                && (wanted.getName().startsWith("java.") || wanted.isEnum() || selected.isAssignableFrom(wanted))) {
            if (isOpen(query, selected, wanted)) {
                return new ResultForm(resultClass, row -> convert(row[0], wanted), true);
            }
            throw new QueryFault(
                    Term.NOWHERE,
                    "The query selects " + selected.getName() + ", not " + wanted.getName()
                            + ". Ask for that class, or select something else.");
        }
        return new ResultForm(resultClass, Assemblers.of(wanted, items, query.aliases(), Term.NOWHERE), single);
    }

    static ResultForm tuples(List<? extends TupleElement<?>> given) {
        List<TupleElement<?>> elements = List.copyOf(given);
        return new ResultForm(Tuple.class, row -> new ResultTuple(elements, row), elements.size() == 1);
    }

    /** Whether only the database, or the value of a parameter, will tell the class of the result. */
    private static boolean isOpen(ResolvedQuery query, Class<?> selected, Class<?> wanted) {
        return selected == Object.class
                || (Number.class.isAssignableFrom(selected)
                        && Number.class.isAssignableFrom(wanted)
                        && query.bindings().stream().anyMatch(binding -> binding.mode() == Binding.Mode.OPERAND));
    }

    private static @Nullable Object convert(@Nullable Object value, Class<?> wanted) {
        Object converted = value == null ? null : Coercion.exact(value, wanted);
        if (value != null && converted == null) {
            throw new PersistenceException(
                    "The query gave a " + value.getClass().getName() + ", not a " + wanted.getName()
                            + ". Ask for that class, or use cast().");
        }
        return converted;
    }

    @Nullable
    Object apply(@Nullable Object result) {
        if (assembler == null) {
            return result;
        }
        return assembler.apply(single ? new @Nullable Object[] {result} : (Object[]) Objects.requireNonNull(result));
    }
}
