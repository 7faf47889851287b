package io.athanor.internal.query.translate;

import io.athanor.internal.model.AnyMapping;
import io.athanor.internal.model.CollectionMapping;
import io.athanor.internal.model.EntityType;
import io.athanor.internal.model.Mapping;
import io.athanor.internal.model.ReferenceMapping;
import io.athanor.internal.query.tree.Condition;
import io.athanor.internal.query.tree.Source;
import io.athanor.internal.sql.tree.Sql;
import io.athanor.internal.sql.tree.SqlCondition;
import io.athanor.internal.sql.tree.SqlFrom;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Adds the sources of a query to its from clause. */
final class Joins {

    /**
     * A table that is ready to be joined.
     *
     * @param place the target, or the element
     * @param row the collection row, for a collection
     * @param match ties it to its owner
     * @param restriction leaves out its rows of other classes
     */
    record Joined(FromItem item, Place place, Row row, SqlCondition match, SqlCondition restriction) {}

    private Joins() {}

    static void addAll(List<Source> sources, Scope scope) {
        for (Source source : sources) {
            if (source instanceof Source.Root root) {
                EntityRange range = scope.addRoot(EntityRange.over(root.entity(), scope, SqlFrom.Kind.INNER));
                scope.declare(root.id(), new Place.Entity(range), null);
            } else if (source instanceof Source.Join join) {
                add(join, scope);
            } else {
                Source.EntityJoin join = (Source.EntityJoin) source;
                EntityRange range = EntityRange.over(join.entity(), scope, kind(join.kind()));
                Joined joined = new Joined(
                        range.item(), new Place.Entity(range), range, SqlCondition.always(), range.restriction());
                scope.declare(join.id(), joined.place(), null);
                attach(joined, kind(join.kind()), join.on(), scope, scope.outerUses());
            }
        }
    }

    private static void add(Source.Join join, Scope scope) {
        SqlFrom.Kind kind = kind(join.kind());
        int outerUses = scope.outerUses();
        Place place = scope.copyingOuterVariables(kind != SqlFrom.Kind.INNER, () -> Paths.place(join.path(), scope));
        if (place instanceof Place.Value value && value.mapping() instanceof AnyMapping any && join.subtype() != null) {
            place = AnyTargets.narrow(value.row(), any, join.subtype(), scope.translation());
        }
        if (!(place instanceof Place.Link link)) {
            // An embedded value is in its owner's row already.
            scope.declare(join.id(), place, null);
            if (join.on() != null && kind == SqlFrom.Kind.INNER) {
                scope.require(Conditions.translate(join.on(), scope));
            } else if (join.on() != null && place instanceof Place.Value value) {
                Condition on = join.on();
                Row matched = new Row.Matched(value.row(), scope.joinCondition(() -> Conditions.translate(on, scope)));
                scope.declare(join.id(), new Place.Value(matched, value.mapping()), null);
            }
            return;
        }
        Joined joined = target(link, join.subtype(), scope, kind);
        scope.declare(join.id(), joined.place(), joined.row());
        attach(joined, kind, join.on(), scope, outerUses);
        boolean whole = join.on() == null && join.subtype() == null && kind != SqlFrom.Kind.RIGHT;
        if (whole && link.owner().item().scope() == scope) {
            if (!isPlural(link.mapping()) && joined.place() instanceof Place.Entity target) {
                scope.targets().putIfAbsent(link, target.range());
            } else if (join.fetch()) {
                scope.wholeCollections().put(link, joined);
            }
        }
    }

    /** Adds an outer join for all the elements of a collection. */
    static Joined addCollection(Place.Link collection, Scope scope) {
        Joined joined = target(collection, null, scope, SqlFrom.Kind.LEFT);
        attach(joined, SqlFrom.Kind.LEFT, null, scope, scope.outerUses());
        return joined;
    }

    private static void attach(Joined joined, SqlFrom.Kind kind, @Nullable Condition on, Scope scope, int outerUses) {
        boolean copying =
                kind != SqlFrom.Kind.INNER && !scope.translation().clauses().correlatesJoins();
        SqlCondition condition = on == null
                ? joined.match()
                : joined.match()
                        .and(scope.copyingOuterVariables(
                                copying, () -> scope.joinCondition(() -> Conditions.translate(on, scope))));
        if (kind == SqlFrom.Kind.RIGHT) {
            joined.item().joinOn(condition.and(scope.beginRightJoin()));
            scope.require(joined.restriction());
        } else if (scope.isEmpty() || (kind == SqlFrom.Kind.INNER && scope.outerUses() > outerUses)) {
            joined.item().makeInner();
            scope.require(condition.and(joined.restriction()));
        } else {
            joined.item().joinOn(condition.and(joined.restriction()));
        }
        scope.add(joined.item());
    }

    /** The table that a link leads to. */
    static Joined target(Place.Link link, @Nullable EntityType subtype, Scope scope, SqlFrom.Kind kind) {
        if (link.mapping() instanceof ReferenceMapping reference) {
            List<Sql> foreignKey = link.owner().columns(reference.slots());
            EntityRange range = EntityRange.over(subtype != null ? subtype : reference.target(), scope, kind);
            range.item().determinedBy(foreignKey);
            SqlCondition match = SqlCondition.equal(range.columns(reference.targetSlots()), foreignKey);
            return new Joined(
                    range.item(),
                    new Place.Entity(range),
                    range,
                    match,
                    range.restriction().and(RowFilters.of(reference, range)));
        }
        CollectionMapping collection = (CollectionMapping) link.mapping();
        List<Sql> ownerKey = link.owner().columns(collection.layout().ownerSlots());
        Joined rows = rowsOf(collection, subtype, scope, kind);
        if (!isPlural(collection)) {
            rows.item().determinedBy(ownerKey);
        }
        SqlCondition match =
                SqlCondition.equal(rows.row().columns(collection.layout().foreignKey()), ownerKey);
        SqlCondition own = RowFilters.of(collection, rows.place(), rows.row());
        return new Joined(rows.item(), rows.place(), rows.row(), match.and(own), rows.restriction());
    }

    /** The rows of a collection, whoever owns them, and whatever its own filter says. */
    static Joined rowsOf(CollectionMapping collection, @Nullable EntityType subtype, Scope scope, SqlFrom.Kind kind) {
        CollectionMapping.Layout layout = collection.layout();
        CollectionMapping.Table table = layout.table();
        if (table == null) {
            EntityType type = subtype != null ? subtype : Objects.requireNonNull(collection.target());
            EntityRange range = EntityRange.over(type, scope, kind);
            return new Joined(range.item(), new Place.Entity(range), range, SqlCondition.always(), range.restriction());
        }
        Row row = new Row.OfTable(FromItem.of(scope, kind, table.name()));
        Place element = Place.of(row, layout.element(), true);
        if (element instanceof Place.Link link
                && (subtype != null
                        || kind == SqlFrom.Kind.RIGHT
                        || Paths.entityOf(link).isFiltered())) {
            // The element's table decides which rows there are, so it cannot wait until it is needed.
            boolean right = kind == SqlFrom.Kind.RIGHT;
            Joined target = target(link, subtype, scope, right ? kind : SqlFrom.Kind.INNER);
            row.item()
                    .follow(
                            target.item(),
                            right ? target.match() : target.match().and(target.restriction()));
            return new Joined(
                    row.item(),
                    target.place(),
                    row,
                    SqlCondition.always(),
                    right ? target.restriction() : SqlCondition.always());
        }
        return new Joined(row.item(), element, row, SqlCondition.always(), SqlCondition.always());
    }

    static boolean isPlural(Mapping mapping) {
        return mapping instanceof CollectionMapping collection && collection.shape() != CollectionMapping.Shape.ONE;
    }

    private static SqlFrom.Kind kind(Source.JoinKind kind) {
        return switch (kind) {
            case INNER -> SqlFrom.Kind.INNER;
            case LEFT -> SqlFrom.Kind.LEFT;
            case RIGHT -> SqlFrom.Kind.RIGHT;
        };
    }
}
