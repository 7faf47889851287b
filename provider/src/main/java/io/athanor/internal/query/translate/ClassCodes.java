package io.athanor.internal.query.translate;

import io.athanor.internal.model.EntityType;
import io.athanor.internal.model.Slot;
import io.athanor.internal.query.plan.ClassShape;
import io.athanor.internal.sql.SqlType;
import io.athanor.internal.sql.tree.Sql;
import io.athanor.internal.sql.tree.SqlCondition;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The value that stands for a class in SQL: its discriminator value, or its ordinal where the hierarchy has none. */
public final class ClassCodes {
    private ClassCodes() {}

    static SqlType type(EntityType member) {
        Slot discriminator = member.hierarchy().discriminator();
        return discriminator == null ? SqlType.Scalar.INTEGER : discriminator.type();
    }

    /** A class that no row can be of gets a code that no row has, rather than a null, which equals nothing. */
    static Object of(EntityType type) {
        if (type.hierarchy().discriminator() == null) {
            return type.ordinal();
        }
        Object value = type.definition().discriminatorValue();
        return value != null ? value : none(type);
    }

    /** The code of a Java class among those of a hierarchy. */
    static Object of(Class<?> javaType, EntityType member) {
        for (EntityType type : member.root().withDescendants()) {
            if (type.javaType() == javaType) {
                return of(type);
            }
        }
        return none(member);
    }

    private static Object none(EntityType member) {
        return type(member).storedClass() == String.class ? "" : (Object) Integer.MIN_VALUE;
    }

    static Sql constant(EntityType type) {
        return new Sql.Constant(of(type), type(type));
    }

    /** Whether a code is that of a class or of one below it. */
    static SqlCondition isA(Sql code, EntityType type) {
        List<Sql> codes = concrete(type).stream().map(ClassCodes::constant).toList();
        if (codes.isEmpty()) {
            return SqlCondition.anyOf(List.of());
        }
        return codes.size() == 1 ? SqlCondition.equal(List.of(code), codes) : new SqlCondition.In(code, codes);
    }

    /** How to read the codes of a hierarchy from a column. */
    public static ClassShape picker(int column, EntityType member) {
        Map<Object, EntityType> classes = new HashMap<>();
        for (EntityType type : member.root().withDescendants()) {
            Object code = of(type);
            classes.merge(
                    code instanceof String text ? text.stripTrailing() : code,
                    type,
                    (earlier, later) -> earlier.isAbstract() ? later : earlier);
        }
        return new ClassShape(column, type(member), classes);
    }

    static List<EntityType> concrete(EntityType type) {
        return type.withDescendants().stream().filter(each -> !each.isAbstract()).toList();
    }
}
