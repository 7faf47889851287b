package io.athanor.internal.query.translate;

import io.athanor.internal.model.AnyMapping;
import io.athanor.internal.model.EntityType;
import io.athanor.internal.model.ReferenceMapping;
import io.athanor.internal.model.Slot;
import io.athanor.internal.query.tree.Expression;
import io.athanor.internal.query.tree.Path;
import io.athanor.internal.query.tree.QueryType;
import io.athanor.internal.sql.SqlType;
import io.athanor.internal.sql.tree.Sql;
import io.athanor.internal.sql.tree.SqlCondition;
import io.athanor.internal.sql.tree.SqlFrom;
import io.athanor.internal.sql.tree.SqlFunction;
import java.util.ArrayList;
import java.util.List;

/** Follows and compares references to entities of any class, which are stored as an entity's name and an id. */
final class AnyTargets {
    private AnyTargets() {}

    /** The reference as one to a single class, which has no target where it is to another. */
    static Place.Link narrow(Row owner, AnyMapping any, EntityType type, Translation translation) {
        ReferenceMapping reference = translation
                .narrowed()
                .computeIfAbsent(
                        List.of(any, type),
                        key -> new ReferenceMapping(
                                any.relationship(),
                                type,
                                List.of(any.idSlot()),
                                type.identity().slots(),
                                ReferenceMapping.Role.SHARED_KEY));
        return new Place.Link(new IdOf(owner, any, type), reference, false);
    }

    /** The id, as the class stores its own, or null if the target is of another class. */
    private record IdOf(Row owner, AnyMapping any, EntityType type) implements Row {
        @Override
        public Sql column(Slot slot) {
            Sql id = as(type.identity().slots().get(0).type(), owner.column(slot));
            return Sql.Case.when(isA(owner, any, type), id);
        }

        @Override
        public FromItem item() {
            return owner.item();
        }
    }

    static SqlCondition isA(Row owner, AnyMapping any, EntityType type) {
        return SqlCondition.oneOf(
                owner.column(any.typeSlot()),
                ClassCodes.concrete(type).stream().map(AnyTargets::name).toList());
    }

    /** What the reference would hold if it were to an entity. */
    static List<Sql> referenceTo(Expression entity, AnyMapping any, Scope scope) {
        if (entity instanceof Expression.Parameter parameter) {
            return List.copyOf(Arguments.parts(parameter.index(), new QueryType.Any(any)));
        }
        if (entity instanceof Expression.Literal literal) {
            return Arguments.constants(new Expression.Literal(literal.value(), new QueryType.Any(any)));
        }
        if (entity instanceof Path path) {
            return referenceTo(Paths.range(Paths.place(path, scope), scope, false), any);
        }
        EntityType type = ((QueryType.Entity) entity.type()).entity();
        List<Sql> id = Values.of(entity, scope);
        Scope lookup = scope.subquery();
        EntityRange range = lookup.addRoot(EntityRange.over(type, lookup, SqlFrom.Kind.INNER));
        List<Sql> reference = referenceTo(range, any);
        Sql name = new Sql.Subquery(
                lookup.select(reference.subList(0, 1), SqlCondition.equal(range.key(), id)),
                any.typeSlot().type());
        return List.of(name, as(any.idSlot().type(), id.get(0)));
    }

    private static List<Sql> referenceTo(EntityRange entity, AnyMapping any) {
        List<EntityType> classes = ClassCodes.concrete(entity.type());
        Sql name = Sql.Case.when(SqlCondition.notNull(entity.key().get(0)), name(entity.type()));
        if (!entity.type().subtypes().isEmpty() && !classes.isEmpty()) {
            List<Sql.Case.When> branches = new ArrayList<>();
            classes.forEach(type -> branches.add(0, new Sql.Case.When(entity.isA(type), name(type))));
            name = new Sql.Case(branches, null, name.type());
        }
        return List.of(name, as(any.idSlot().type(), entity.key().get(0)));
    }

    private static Sql name(EntityType type) {
        return new Sql.Constant(type.name(), SqlType.Scalar.VARCHAR);
    }

    private static Sql as(SqlType type, Sql id) {
        boolean comparable = id.type().storedClass() == type.storedClass()
                || (AnyMapping.isWhole(type) && AnyMapping.isWhole(id.type()));
        return comparable ? id : Sql.Call.of(SqlFunction.CAST, type, id);
    }
}
