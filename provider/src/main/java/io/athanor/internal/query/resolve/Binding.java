package io.athanor.internal.query.resolve;

import io.athanor.internal.model.EntityType;
import io.athanor.internal.model.Model;
import io.athanor.internal.query.tree.QueryType;
import java.lang.reflect.Array;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * How one argument of the tree follows from the value of a parameter.
 *
 * @param input the {@link Term.Input#index} of the parameter
 */
public record Binding(int input, Mode mode, QueryType type) {
    public enum Mode {
        /** The value, as the type's class if nothing is lost. */
        VALUE,
        /** A number, as it is: 2 and 2.0 divide differently. */
        OPERAND,
        /** A list of values, from a collection, an array or a single one. */
        LIST,
        /** 1 for a null, otherwise 0. Asking for no more than that frees the database from knowing the type. */
        NULLNESS,
        /** The size of a collection. */
        SIZE,
        /** The class of an entity, or a class itself. */
        CLASS
    }

    /** What the application is expected to pass; null if the query does not say. */
    public @Nullable Class<?> expectedClass() {
        return switch (mode) {
            case VALUE, OPERAND, LIST -> Types.isUnknown(type) ? null : type.javaType();
            case SIZE -> Collection.class;
            case NULLNESS, CLASS -> null;
        };
    }

    /**
     * @param parameter how the query spells it. Null for a value that came with the query: then text can stand for a
     *     number and the like, and a stored value for a converted one
     * @throws IllegalArgumentException if the value, or one of its elements, cannot stand in this place
     */
    public void check(@Nullable Object value, @Nullable Supplier<String> parameter, Model model) {
        Class<?> misfit = misfit(value, model, parameter == null);
        if (misfit != null) {
            throw new IllegalArgumentException(
                    (parameter == null ? "A value in the query" : "The parameter " + parameter.get()) + " is a "
                            + misfit.getName() + ", but its place calls for "
                            + (mode == Mode.SIZE ? "a collection" : Types.describe(type)) + ".");
        }
    }

    private @Nullable Class<?> misfit(@Nullable Object value, Model model, boolean lenient) {
        if (value == null || mode == Mode.NULLNESS) {
            return null;
        }
        if (mode == Mode.LIST) {
            for (Object element : elements(value)) {
                if (element != null && !accepts(element, model, lenient)) {
                    return element.getClass();
                }
            }
            return null;
        }
        boolean accepted = switch (mode) {
            case SIZE -> value instanceof Collection;
            case CLASS -> accepts(classOf(value, model), model, lenient);
            default -> accepts(value, model, lenient);
        };
        return accepted ? null : value.getClass();
    }

    private boolean accepts(Object value, Model model, boolean lenient) {
        if (type instanceof QueryType.EntityClass classes) {
            return value instanceof Class<?> named
                    && model.entity(named) != null
                    && classes.entity().root().javaType().isAssignableFrom(named);
        }
        boolean holds = Types.holds(type, value.getClass());
        if (holds || !(type instanceof QueryType.Basic)) {
            return holds;
        }
        return Coercion.exact(value, type.javaType()) != null
                || Types.comparesAsItIs(value.getClass(), type)
                || (lenient && (Coercion.parsed(value, type.javaType()) != null || Types.stores(type, value)));
    }

    /** The tree's argument for a value that has passed the {@link #check}. */
    public @Nullable Object argument(@Nullable Object value, Model model) {
        return switch (mode) {
            case VALUE -> coerce(value);
            case OPERAND -> value;
            case LIST -> list(value);
            case NULLNESS -> value == null ? 1 : 0;
            case SIZE -> value == null ? 0 : ((Collection<?>) value).size();
            case CLASS -> value == null ? null : classOf(value, model);
        };
    }

    /** The class of an argument, or of its elements; null if it has none. */
    public @Nullable Class<?> argumentClass(@Nullable Object argument) {
        if (mode == Mode.LIST && argument != null) {
            for (Object element : (List<?>) argument) {
                if (element != null) {
                    return element.getClass();
                }
            }
            return null;
        }
        return argument == null ? null : argument.getClass();
    }

    /** Whether the tree that has this binding can take arguments of the class. */
    public boolean fits(@Nullable Class<?> argumentClass) {
        return argumentClass == null || (!Types.isUnknown(type) && Types.holds(type, argumentClass));
    }

    private @Nullable Object coerce(@Nullable Object value) {
        if (value == null || Types.holds(type, value.getClass())) {
            return value;
        }
        Object coerced = Coercion.exact(value, type.javaType());
        if (coerced == null) {
            coerced = Coercion.parsed(value, type.javaType());
        }
        return coerced != null ? coerced : value;
    }

    private List<@Nullable Object> list(@Nullable Object value) {
        Collection<?> elements = elements(value);
        List<@Nullable Object> list = new ArrayList<>(elements.size());
        Class<?> numbers = null;
        boolean mixed = false;
        for (Object element : elements) {
            Object coerced = coerce(element);
            if (coerced instanceof Number) {
                mixed |= numbers != null && numbers != coerced.getClass();
                numbers = coerced.getClass();
            }
            list.add(coerced);
        }
        if (mixed) {
            list.replaceAll(number -> number == null ? null : Coercion.exact(number, BigDecimal.class));
        }
        return list;
    }

    private Collection<?> elements(@Nullable Object value) {
        if (value instanceof Collection<?> collection) {
            return collection;
        }
        if (value == null || (!Types.isUnknown(type) && type.javaType().isInstance(value))) {
            return Arrays.asList(new @Nullable Object[] {value});
        }
        List<Object> elements = new ArrayList<>();
        if (value.getClass().isArray()) {
            for (int i = 0; i < Array.getLength(value); i++) {
                elements.add(Array.get(value, i));
            }
        } else if (value instanceof Iterable<?> iterable) {
            iterable.forEach(elements::add);
        } else {
            elements.add(value);
        }
        return elements;
    }

    private static Object classOf(Object value, Model model) {
        EntityType entity = model.entity(value.getClass());
        return entity != null ? entity.javaType() : value;
    }
}
