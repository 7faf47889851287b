package io.athanor.internal.query.translate;

import io.athanor.internal.model.Discriminator;
import io.athanor.internal.model.EntityType;
import io.athanor.internal.query.plan.ClassShape;
import io.athanor.internal.sql.SqlType;
import io.athanor.internal.sql.tree.Sql;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The value that stands for a class in SQL: its discriminator value where each class has just one, and otherwise its
 * ordinal.
 */
final class ClassCodes {
    private ClassCodes() {}

    /** The discriminator, if its values are the codes. */
    static @Nullable Discriminator stored(EntityType member) {
        Discriminator level = member.root().discriminator();
        boolean plain = level != null
                && level.isEnumerated()
                && new HashSet<>(level.classes().values()).size()
                        == level.classes().size()
                && member.root().withDescendants().stream().skip(1).allMatch(type -> type.discriminator() == null);
        return plain ? level : null;
    }

    static SqlType type(EntityType member) {
        Discriminator level = stored(member);
        return level == null ? SqlType.Scalar.INTEGER : level.slot().type();
    }

    /**
     * The codes of the Java classes of a hierarchy. A class that no row can be of gets one that no row has, rather than
     * a null, which equals nothing.
     */
    static Function<Class<?>, Object> of(EntityType member) {
        Map<Class<?>, Object> codes = new HashMap<>();
        classes(member).forEach((code, type) -> codes.put(type.javaType(), code));
        Object none = type(member).storedClass() == String.class ? "" : (Object) Integer.MIN_VALUE;
        return javaType -> codes.getOrDefault(javaType, none);
    }

    static Sql constant(EntityType type) {
        return stored(type) == null
                ? Sql.Constant.of(type.ordinal())
                : new Sql.Constant(of(type).apply(type.javaType()), type(type));
    }

    static ClassShape picker(int column, EntityType member) {
        return new ClassShape.Coded(new ClassShape.Column(column, type(member)), classes(member));
    }

    private static Map<Object, EntityType> classes(EntityType member) {
        Discriminator level = stored(member);
        Map<Object, EntityType> classes = new HashMap<>();
        if (level == null) {
            member.root().withDescendants().forEach(type -> classes.put(type.ordinal(), type));
        } else {
            level.classes()
                    .forEach((code, type) ->
                            classes.put(code instanceof String text ? text.stripTrailing() : code, type));
        }
        return classes;
    }

    static List<EntityType> concrete(EntityType type) {
        return type.withDescendants().stream()
                .filter(each -> !each.isAbstract())
                .toList();
    }
}
