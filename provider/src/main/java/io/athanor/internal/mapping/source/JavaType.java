package io.athanor.internal.mapping.source;

import java.lang.reflect.GenericArrayType;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.lang.reflect.WildcardType;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * A type with its variables resolved as far as they can be; one that is left open stands for its bound.
 *
 * @param arguments empty for a raw type
 */
public record JavaType(Class<?> raw, List<JavaType> arguments) {

    public static JavaType of(Class<?> raw) {
        return new JavaType(raw, List.of());
    }

    /** What a type that is written in this class, or in one of its supertypes, means for this one. */
    public JavaType resolve(Type type) {
        if (type instanceof Class<?> plain) {
            return of(plain);
        }
        if (type instanceof ParameterizedType generic) {
            List<JavaType> resolved = new ArrayList<>();
            for (Type argument : generic.getActualTypeArguments()) {
                resolved.add(resolve(argument));
            }
            return new JavaType((Class<?>) generic.getRawType(), resolved);
        }
        if (type instanceof GenericArrayType array) {
            return of(resolve(array.getGenericComponentType()).raw().arrayType());
        }
        if (type instanceof WildcardType wildcard) {
            return resolve(wildcard.getUpperBounds()[0]);
        }
        TypeVariable<?> variable = (TypeVariable<?>) type;
        if (variable.getGenericDeclaration() instanceof Class<?> declaring) {
            JavaType argument =
                    argument(declaring, List.of(declaring.getTypeParameters()).indexOf(variable));
            if (argument != null) {
                return argument;
            }
        }
        // Only the class of the bound, which may well name the variable itself.
        Type bound = variable.getBounds()[0];
        return resolve(bound instanceof ParameterizedType generic ? generic.getRawType() : bound);
    }

    /** One argument that this type gives to a supertype; null if it is raw or no such type. */
    public @Nullable JavaType argument(Class<?> supertype, int position) {
        if (raw == supertype) {
            return arguments.isEmpty() ? null : arguments.get(position);
        }
        List<Type> parents = new ArrayList<>(List.of(raw.getGenericInterfaces()));
        if (raw.getGenericSuperclass() != null) {
            parents.add(raw.getGenericSuperclass());
        }
        for (Type parent : parents) {
            Type parentClass = parent instanceof ParameterizedType generic ? generic.getRawType() : parent;
            if (supertype.isAssignableFrom((Class<?>) parentClass)) {
                return resolve(parent).argument(supertype, position);
            }
        }
        return null;
    }

    /** The same type in the terms of reflection. */
    public Type reflected() {
        return arguments.isEmpty() ? raw : new Generic(this);
    }

    private record Generic(JavaType type) implements ParameterizedType {
        @Override
        public Type[] getActualTypeArguments() {
            return type.arguments.stream().map(JavaType::reflected).toArray(Type[]::new);
        }

        @Override
        public Type getRawType() {
            return type.raw;
        }

        @Override
        public @Nullable Type getOwnerType() {
            return type.raw.getDeclaringClass();
        }

        @Override
        public String toString() {
            return type.toString();
        }
    }

    @Override
    public String toString() {
        StringJoiner list = new StringJoiner(", ", "<", ">").setEmptyValue("");
        for (JavaType argument : arguments) {
            list.add(argument.toString());
        }
        return raw.getSimpleName() + list;
    }
}
