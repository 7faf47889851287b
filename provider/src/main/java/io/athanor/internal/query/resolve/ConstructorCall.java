package io.athanor.internal.query.resolve;

import io.athanor.internal.access.Instantiator;
import io.athanor.internal.model.BasicTypes;
import io.athanor.internal.query.syntax.QueryFault;
import io.athanor.internal.query.tree.Assembler;
import io.athanor.internal.query.tree.Expression;
import io.athanor.internal.query.tree.QueryType;
import jakarta.persistence.PersistenceException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Modifier;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Makes a result by a constructor of the user's class. */
final class ConstructorCall implements Assembler {
    private static final int NO_FIT = 1_000_000;

    private final Instantiator instantiator;
    private final Class<?>[] parameters;
    private final Class<?>[] boxed;

    private ConstructorCall(Constructor<?> constructor) {
        this.instantiator = new Instantiator(constructor);
        this.parameters = constructor.getParameterTypes();
        this.boxed = new Class<?>[parameters.length];
        for (int i = 0; i < boxed.length; i++) {
            boxed[i] = BasicTypes.boxed(parameters[i]);
        }
    }

    /** Picks the constructor whose parameters are nearest to the parts' types. */
    static ConstructorCall of(Class<?> type, List<Expression> parts, int at) {
        Constructor<?> best = null;
        int least = NO_FIT;
        Constructor<?>[] constructors = Modifier.isAbstract(type.getModifiers()) || type.isEnum()
                ? new Constructor<?>[0]
                : type.getDeclaredConstructors();
        for (Constructor<?> constructor : constructors) {
            int distance = distance(constructor.getParameterTypes(), parts);
            boolean nearer = distance < least
                    || (distance == least
                            && best != null
                            && constructor.toString().compareTo(best.toString()) < 0);
            if (nearer && !constructor.isSynthetic() && constructor.trySetAccessible()) {
                best = constructor;
                least = distance;
            }
        }
        if (best == null) {
            QueryType selected = new Expression.Row(parts).type();
            throw new QueryFault(
                    at,
                    type.getName() + " has no constructor that takes " + Types.describe(selected)
                            + " and that Athanor may call. Add one, or select other values.");
        }
        return new ConstructorCall(best);
    }

    private static int distance(Class<?>[] parameters, List<Expression> parts) {
        if (parameters.length != parts.size()) {
            return NO_FIT;
        }
        int distance = 0;
        for (int i = 0; i < parameters.length; i++) {
            distance += distance(parameters[i], parts.get(i).type());
        }
        return Math.min(distance, NO_FIT);
    }

    private static int distance(Class<?> declared, QueryType type) {
        Class<?> parameter = BasicTypes.boxed(declared);
        Class<?> given = type.javaType();
        if (parameter == given) {
            return declared.isPrimitive() ? 1 : 0;
        }
        if (parameter.isAssignableFrom(given)) {
            return parameter == Object.class ? 4 : 2;
        }
        if (Types.isUnknown(type) || (type instanceof QueryType.Entity && given.isAssignableFrom(parameter))) {
            return 8;
        }
        if (Types.family(given) != Types.Family.NUMBER || Coercion.narrow(0, parameter) == null) {
            return NO_FIT;
        }
        return Types.promote(parameter, given) == parameter ? 16 : 256;
    }

    @Override
    public Class<?> javaType() {
        return instantiator.constructor().getDeclaringClass();
    }

    @Override
    public Object apply(@Nullable Object[] parts) {
        for (int i = 0; i < parts.length; i++) {
            Object part = parts[i];
            if (part == null ? parameters[i].isPrimitive() : !boxed[i].isInstance(part)) {
                parts[i] = convert(part, i);
            }
        }
        return instantiator.create(parts);
    }

    private Object convert(@Nullable Object part, int position) {
        Class<?> target = boxed[position];
        Object converted = part == null ? null : Coercion.exact(part, target);
        if (converted == null && part instanceof Number number && (target == Double.class || target == Float.class)) {
            converted = Coercion.narrow(number, target);
        }
        if (converted == null) {
            throw new PersistenceException("Argument " + (position + 1) + " of " + instantiator.constructor()
                    + " cannot take the query's "
                    + (part == null
                            ? "null. Declare it as " + target.getSimpleName() + ", or use coalesce()."
                            : part.getClass().getSimpleName() + ". Declare it as that."));
        }
        return converted;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof ConstructorCall that
                && instantiator.constructor().equals(that.instantiator.constructor());
    }

    @Override
    public int hashCode() {
        return instantiator.constructor().hashCode();
    }
}
