package io.athanor.internal.session.nativesql;

import io.athanor.internal.model.BasicType;
import io.athanor.internal.model.BasicTypes;
import io.athanor.internal.model.Model;
import io.athanor.internal.query.plan.Shape;
import io.athanor.internal.query.resolve.Assemblers;
import io.athanor.internal.query.syntax.QueryFault;
import io.athanor.internal.query.syntax.Term;
import io.athanor.internal.query.tree.Assembler;
import io.athanor.internal.query.tree.Expression;
import io.athanor.internal.query.tree.QueryType;
import jakarta.persistence.PersistenceException;
import java.lang.reflect.Constructor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Makes plain values, and objects that are not entities, of the columns of a native result. */
final class ValueColumns {
    private ValueColumns() {}

    /** A converter that applies by itself is for attributes, and here only for classes that the driver does not know. */
    static @Nullable BasicType basicType(Class<?> type, Model model) {
        BasicType plain = Enum.class.isAssignableFrom(type) ? null : BasicTypes.of(type);
        return plain != null ? plain : model.basicType(type);
    }

    /** A class that is no basic type takes the value as the database gives it. */
    static Shape scalar(int column, Class<?> type, Model model) {
        BasicType basic = basicType(type, model);
        return new Shape.Scalar(column, basic != null ? basic : QueryType.UNKNOWN.basic());
    }

    /** @param types of the columns, each {@code Object} if it was not given */
    static Shape constructed(Class<?> type, List<Integer> columns, List<Class<?>> types, Model model) {
        List<Constructor<?>> candidates = Arrays.stream(type.getDeclaredConstructors())
                .filter(constructor -> constructor.getParameterCount() == columns.size() && !constructor.isSynthetic())
                .toList();
        if (candidates.isEmpty()) {
            throw new PersistenceException(type.getName() + " is no entity and has no constructor with "
                    + columns.size() + " parameters, one for each column. Add one, or select other columns.");
        }
        List<Shape> parts = new ArrayList<>();
        for (int i = 0; i < columns.size(); i++) {
            boolean inferred = types.get(i) == Object.class && candidates.size() == 1;
            parts.add(
                    scalar(columns.get(i), inferred ? candidates.get(0).getParameterTypes()[i] : types.get(i), model));
        }
        Map<List<Class<?>>, Assembler> byClasses = new ConcurrentHashMap<>();
        return new Shape.Composite(parts, values -> {
            List<Class<?>> classes = new ArrayList<>(values.length);
            for (Object value : values) {
                classes.add(value == null || candidates.size() == 1 ? Object.class : value.getClass());
            }
            return byClasses
                    .computeIfAbsent(classes, given -> assembler(type, given, List.of()))
                    .apply(values);
        });
    }

    /** What makes an array, a list, a map or an instance of values of some classes. */
    static Assembler assembler(Class<?> type, List<Class<?>> classes, List<@Nullable String> aliases) {
        List<Expression> parts = new ArrayList<>();
        for (Class<?> each : classes) {
            BasicType basic = BasicTypes.of(each);
            parts.add(new Expression.Literal(null, basic == null ? QueryType.UNKNOWN : new QueryType.Basic(basic)));
        }
        try {
            return Assemblers.of(type, parts, aliases, Term.NOWHERE);
        } catch (QueryFault fault) {
            throw new PersistenceException(fault.getMessage(), fault);
        }
    }
}
