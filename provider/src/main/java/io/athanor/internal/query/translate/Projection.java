package io.athanor.internal.query.translate;

import io.athanor.internal.model.EntityType;
import io.athanor.internal.model.ValueMapping;
import io.athanor.internal.query.plan.ClassShape;
import io.athanor.internal.query.plan.EntityShape;
import io.athanor.internal.query.plan.FetchPlan;
import io.athanor.internal.query.plan.RowShape;
import io.athanor.internal.query.plan.Selection;
import io.athanor.internal.query.plan.Shape;
import io.athanor.internal.query.tree.Expression;
import io.athanor.internal.query.tree.Path;
import io.athanor.internal.query.tree.QueryType;
import io.athanor.internal.sql.tree.Sql;
import io.athanor.internal.sql.tree.SqlCondition;
import io.athanor.internal.sql.tree.SqlFrom;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Translates the select items of the outermost query to columns, and to the shapes that make results of them. */
final class Projection {
    private final Scope scope;
    private final SelectList list;
    private final EntityShapes entities;
    private final Map<EntityRange, EntityShape> selected = new LinkedHashMap<>();

    Projection(Scope scope, SelectList list, EntityShapes entities) {
        this.scope = scope;
        this.list = list;
        this.entities = entities;
    }

    /** The entities that are results or parts of them, as opposed to fetched. */
    Map<EntityRange, EntityShape> selectedEntities() {
        return selected;
    }

    /** @param fetches what to load for an item */
    Selection select(Expression item, Function<Expression, FetchPlan> fetches) {
        QueryType type = item.type();
        if (item instanceof Expression.Construct construct) {
            List<Shape> parts = construct.parts().stream()
                    .map(part -> select(part, fetches).asPart())
                    .toList();
            return new Selection(new Shape.Composite(parts, construct.assembler()), FetchPlan.NONE);
        }
        if (type instanceof QueryType.Entity entity && item instanceof Expression.Literal) {
            return absent(entity.entity());
        }
        if (type instanceof QueryType.Entity) {
            EntityRange range = range(item);
            Selection selection = entities.select(range, fetches.apply(item));
            selected.putIfAbsent(range, (EntityShape) selection.shape());
            return selection;
        }
        List<Integer> columns = list.addItem(item, Values.of(item, scope));
        if (type instanceof QueryType.Embedded || type instanceof QueryType.Any) {
            ValueMapping mapping =
                    type instanceof QueryType.Any any ? any.mapping() : ((QueryType.Embedded) type).mapping();
            RowShape row = new RowShape(
                    mapping.slots(), columns.stream().mapToInt(i -> i).toArray());
            return new Selection(new Shape.Embedded(mapping, row), fetches.apply(item));
        }
        Shape shape = type instanceof QueryType.EntityClass classes
                ? new Shape.TypeOf(ClassCodes.picker(columns.get(0), classes.entity()))
                : new Shape.Scalar(columns.get(0), ((QueryType.Basic) type).basic());
        return new Selection(shape, FetchPlan.NONE);
    }

    /** A null entity that has the columns of a real one, so that it can stand opposite that in a union. */
    private Selection absent(EntityType type) {
        Scope unused = new Scope(scope.translation().another());
        EntityRange range = EntityRange.over(type, unused, SqlFrom.Kind.INNER);
        return list.blank(() -> entities.in(unused).select(range, FetchPlan.NONE));
    }

    /** Selects an entity by just its id and the code of its class, which any class of its hierarchy has alike. */
    Selection selectKey(Expression item) {
        EntityRange range = range(item);
        EntityType root = range.type().root();
        RowShape key = list.add(range, root.identity().slots());
        ClassShape picker = root.subtypes().isEmpty() ? null : ClassCodes.picker(list.add(range.classCode()), root);
        return new Selection(new EntityShape(root, key, picker, Map.of(), List.of(), List.of()), FetchPlan.NONE);
    }

    /** A to-one that is null is a null result, and so is an entity that an expression other than a path misses. */
    private EntityRange range(Expression item) {
        if (item instanceof Path path) {
            return Paths.range(Paths.place(path, scope), scope, false);
        }
        List<Sql> key = Values.of(item, scope);
        EntityRange range = EntityRange.over(((QueryType.Entity) item.type()).entity(), scope, SqlFrom.Kind.LEFT);
        range.item().joinOn(SqlCondition.equal(range.key(), key));
        scope.add(range.item());
        return range;
    }
}
