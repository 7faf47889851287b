package io.athanor.internal.query.translate;

import io.athanor.internal.model.AnyMapping;
import io.athanor.internal.model.BasicMapping;
import io.athanor.internal.model.BasicType;
import io.athanor.internal.model.CollectionMapping;
import io.athanor.internal.model.EmbeddedMapping;
import io.athanor.internal.model.EntityTable;
import io.athanor.internal.model.EntityType;
import io.athanor.internal.model.Mapping;
import io.athanor.internal.model.ReferenceMapping;
import io.athanor.internal.model.Slot;
import io.athanor.internal.model.ValueMapping;
import io.athanor.internal.query.tree.Path;
import io.athanor.internal.sql.Identifier;
import io.athanor.internal.sql.tree.Sql;
import io.athanor.internal.sql.tree.SqlCondition;
import io.athanor.internal.sql.tree.SqlFrom;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Follows paths, and makes the joins that they imply. */
final class Paths {
    private Paths() {}

    static Place place(Path path, Scope scope) {
        if (path instanceof Path.Variable variable) {
            return scope.variable(variable.source());
        }
        if (path instanceof Path.Get get) {
            Mapping mapping = get.attribute().mapping();
            return Place.of(rowWith(mapping, place(get.owner(), scope), scope, true), mapping, false);
        }
        if (path instanceof Path.Id id) {
            Place owner = place(id.owner(), scope);
            ValueMapping mapping = entityOf(owner).identity().value();
            return new Place.Value(rowWith(mapping, owner, scope, true), mapping);
        }
        if (path instanceof Path.Treat treat) {
            Place owner = place(treat.owner(), scope);
            if (owner instanceof Place.Value value) {
                return AnyTargets.narrow(
                        value.row(), (AnyMapping) value.mapping(), treat.subtype(), scope.translation());
            }
            EntityRange range = range(owner, scope, false);
            return new Place.Entity(range, range.type().isA(treat.subtype()) ? range.type() : treat.subtype());
        }
        Path.Index index = (Path.Index) path;
        ValueMapping mapping =
                Objects.requireNonNull(index.collection().layout().index());
        return Place.of(scope.collectionRow(index.element().source()), mapping, false);
    }

    /**
     * The row that has the slots of one of an owner's attributes.
     *
     * @param required whether the rows of the query that have no such owner are dropped
     */
    static Row rowWith(Mapping mapping, Place owner, Scope scope, boolean required) {
        if (owner instanceof Place.Value value) {
            return value.row();
        }
        List<Slot> slots = mapping instanceof CollectionMapping collection
                ? collection.layout().ownerSlots()
                : ((ValueMapping) mapping).slots();
        if (owner instanceof Place.Entity entity) {
            boolean narrowed = entity.seenAs() != entity.range().type() && othersHave(mapping, slots, entity.seenAs());
            return narrowed ? new Row.Narrowed(entity.range(), entity.seenAs()) : entity.range();
        }
        Place.Link link = (Place.Link) owner;
        boolean inKey = link.mapping() instanceof ReferenceMapping reference
                && (link.total() || RowFilters.alwaysFindsTarget(reference))
                && !(mapping instanceof EmbeddedMapping embedded && embedded.holdsCollections())
                && reference.targetSlots().containsAll(slots);
        return inKey
                ? new Row.OfForeignKey(link.owner(), (ReferenceMapping) link.mapping())
                : range(link, scope, required);
    }

    /** Whether an entity that is not of a subclass may have values where one of its attributes is stored. */
    private static boolean othersHave(Mapping mapping, List<Slot> slots, EntityType subtype) {
        if (mapping instanceof CollectionMapping collection) {
            return !collection.owner().isA(subtype);
        }
        EntityType supertype = Objects.requireNonNull(subtype.supertype());
        if (slots.stream().anyMatch(slot -> slot.index() < supertype.slots().size())) {
            return true;
        }
        for (EntityTable table : subtype.tables()) {
            List<Identifier> columns = slots.stream()
                    .filter(table.slots()::contains)
                    .map(Slot::column)
                    .toList();
            boolean shared = !columns.isEmpty()
                    && subtype.root().withDescendants().stream()
                            .filter(other -> !other.isA(subtype))
                            .flatMap(other -> other.tables().stream())
                            .filter(others -> others.name().equals(table.name()))
                            .anyMatch(others ->
                                    others.slots().stream().anyMatch(slot -> columns.contains(slot.column())));
            if (shared) {
                return true;
            }
        }
        return false;
    }

    static EntityType entityOf(Place place) {
        if (place instanceof Place.Entity entity) {
            return entity.seenAs();
        }
        Mapping mapping = ((Place.Link) place).mapping();
        return mapping instanceof ReferenceMapping reference
                ? reference.target()
                : Objects.requireNonNull(((CollectionMapping) mapping).target());
    }

    /**
     * The entity at a place. A to-one is joined once, in the query of its owner, whichever query asks.
     *
     * @param required whether the rows of the asking query that have no such entity are dropped
     */
    static EntityRange range(Place place, Scope scope, boolean required) {
        if (place instanceof Place.Entity entity) {
            return entity.range();
        }
        Place.Link link = (Place.Link) place;
        FromItem owner = link.owner().item();
        EntityRange target = owner.scope().targets().get(link);
        if (target == null) {
            target = scope.translation().watching(null, () -> follow(link));
            owner.scope().targets().put(link, target);
        }
        if (required && !link.total() && target.item().isNullable()) {
            if (owner.scope() == scope && !scope.isInJoinCondition() && !owner.isNullable()) {
                target.item().makeInner();
            } else {
                List<Sql> key = scope.translation().watching(null, target::key);
                scope.require(SqlCondition.notNull(key.get(0)));
            }
        }
        return target;
    }

    private static EntityRange follow(Place.Link link) {
        FromItem owner = link.owner().item();
        SqlFrom.Kind kind = link.total() ? SqlFrom.Kind.INNER : SqlFrom.Kind.LEFT;
        Joins.Joined joined = Joins.target(link, null, owner.scope(), kind);
        owner.follow(
                joined.item(), link.total() ? joined.match() : joined.match().and(joined.restriction()));
        return range(joined.place(), owner.scope(), false);
    }

    /** The columns of a value, or those of an entity's id. They drop no row. */
    static List<Sql> values(Place place, Scope scope) {
        if (place instanceof Place.Value value) {
            return value.row().columns(value.mapping().slots());
        }
        return slotsOf(place, entityOf(place).identity().slots(), scope);
    }

    /** Some slots of the entity at a place. They drop no row. */
    static List<Sql> slotsOf(Place entity, List<Slot> slots, Scope scope) {
        List<Sql> values = new ArrayList<>(slots.size());
        for (Slot slot : slots) {
            BasicMapping column = new BasicMapping(new BasicType(slot.type().storedClass(), slot.type(), null), slot);
            values.add(rowWith(column, entity, scope, false).column(slot));
        }
        return values;
    }
}
