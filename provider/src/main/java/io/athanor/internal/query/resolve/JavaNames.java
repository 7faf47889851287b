package io.athanor.internal.query.resolve;

import io.athanor.internal.model.EntityType;
import io.athanor.internal.model.Model;
import io.athanor.internal.query.syntax.QueryFault;
import io.athanor.internal.query.syntax.Term;
import io.athanor.internal.text.Nearest;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds the classes and constants that a query names. */
final class JavaNames {
    private JavaNames() {}

    /** The dotted name that a term spells; null if it is anything but names and dots. */
    static @Nullable String spelledBy(Term term) {
        if (term instanceof Term.Member member) {
            String owner = spelledBy(member.owner());
            return owner == null ? null : owner + "." + member.name();
        }
        return term instanceof Term.Name name ? name.text() : null;
    }

    /** A nested class may be written with a dot or a dollar. The class is not initialized. */
    static @Nullable Class<?> type(String name, Model model) {
        try {
            return Class.forName(name, false, model.classLoader());
        } catch (ClassNotFoundException | LinkageError e) {
            int dot = name.lastIndexOf('.');
            return dot < 0 || name.length() - name.replace("$", "").length() > 8
                    ? null
                    : type(name.substring(0, dot) + '$' + name.substring(dot + 1), model);
        }
    }

    /** By its entity name, or the name of its class. */
    static @Nullable EntityType entity(String name, Model model) {
        EntityType named = model.entity(name);
        if (named != null || name.indexOf('.') < 0) {
            return named;
        }
        for (EntityType entity : model.entities()) {
            if (name.equals(entity.javaType().getName())
                    || name.equals(entity.javaType().getCanonicalName())) {
                return entity;
            }
        }
        return null;
    }

    static EntityType requireEntity(String name, Model model, int at) {
        EntityType entity = entity(name, model);
        if (entity == null && Implementors.supertype(name, model) != null) {
            throw new QueryFault(
                    at,
                    "'" + name
                            + "' is not an entity, so it can only be the root of an outermost select. Name an entity here.");
        }
        if (entity == null) {
            throw new QueryFault(
                    at, "The unit has no entity '" + name + "'." + Nearest.suggestion(name, entityNames(model)));
        }
        return entity;
    }

    static List<String> entityNames(Model model) {
        return model.entities().stream().map(EntityType::name).toList();
    }

    static @Nullable Object enumConstant(Class<?> type, String name) {
        for (Object constant : type.getEnumConstants()) {
            if (((Enum<?>) constant).name().equals(name)) {
                return constant;
            }
        }
        return null;
    }

    /** An enum constant, or the value of a public static final field. */
    static Object constant(Class<?> type, String name, int at) {
        try {
            return read(type, name, at);
        } catch (LinkageError e) {
            throw new QueryFault(at, "The class " + type.getName() + " cannot be initialized: " + e);
        }
    }

    private static Object read(Class<?> type, String name, int at) {
        Object constant = type.isEnum() ? enumConstant(type, name) : null;
        List<String> names = new ArrayList<>();
        for (Field field : type.getFields()) {
            if (Modifier.isStatic(field.getModifiers()) && Modifier.isFinal(field.getModifiers())) {
                names.add(field.getName());
                if (constant == null && field.getName().equals(name) && field.trySetAccessible()) {
                    constant = valueOf(field);
                }
            }
        }
        if (constant == null) {
            throw new QueryFault(
                    at, type.getSimpleName() + " has no constant '" + name + "'." + Nearest.suggestion(name, names));
        }
        return constant;
    }

    private static @Nullable Object valueOf(Field field) {
        try {
            return field.get(null);
        } catch (IllegalAccessException e) {
            throw new IllegalArgumentException("Cannot read " + field + ". Open its package to Athanor.", e);
        }
    }
}
