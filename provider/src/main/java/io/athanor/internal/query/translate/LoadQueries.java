package io.athanor.internal.query.translate;

import io.athanor.internal.dialect.SqlSyntax;
import io.athanor.internal.model.Attribute;
import io.athanor.internal.model.CollectionMapping;
import io.athanor.internal.model.EntityType;
import io.athanor.internal.model.Model;
import io.athanor.internal.model.ReferenceMapping;
import io.athanor.internal.model.Slot;
import io.athanor.internal.model.ValueMapping;
import io.athanor.internal.query.plan.CollectionShape;
import io.athanor.internal.query.plan.EntityShape;
import io.athanor.internal.query.plan.FetchPlan;
import io.athanor.internal.query.plan.KeyedPlan;
import io.athanor.internal.query.plan.LockPlan;
import io.athanor.internal.query.plan.SelectPlan;
import io.athanor.internal.query.plan.Selection;
import io.athanor.internal.query.plan.SubtypeChoice;
import io.athanor.internal.query.resolve.Filters;
import io.athanor.internal.query.tree.Condition;
import io.athanor.internal.sql.tree.RowLock;
import io.athanor.internal.sql.tree.Sql;
import io.athanor.internal.sql.tree.SqlCondition;
import io.athanor.internal.sql.tree.SqlFrom;
import io.athanor.internal.sql.tree.SqlQuery;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Compiles the queries by which entities and collections are loaded by key. They are made of the same parts as any
 * other query. Each call compiles anew, so keep what it gives. Threads may share it.
 */
public final class LoadQueries {
    private final SqlSyntax syntax;
    private final Filters filters;

    /** Fills the select list of a query for entities, and its order by clause. */
    private interface Selecting {
        EntityShape select(EntityRange range, SelectList list, List<SqlQuery.Sort> order);
    }

    public LoadQueries(Model model, SqlSyntax syntax) {
        this.syntax = syntax;
        this.filters = new Filters(model);
    }

    /**
     * Whole entities, by their id or other slots. Their eager to-ones are joined, unless that would lock them too.
     * So is one collection whose mapping asks for it, which repeats its owner.
     * Where only Java code can tell the class, a key may give an entity of another class of the hierarchy.
     */
    public KeyedPlan entities(EntityType type, List<Slot> keySlots, @Nullable RowLock lock) {
        return keyed(readAs(type, keySlots), keySlots, lock, whole(lock));
    }

    /** The class itself, or the one above it whose rows SQL alone can tell. */
    private static EntityType readAs(EntityType type, List<Slot> keySlots) {
        EntityType above = Discriminators.resolvedFrom(type);
        return above != null && above.slots().containsAll(keySlots) ? above : type;
    }

    /** The same for the targets of a reference, by its foreign keys, without those that fail its condition. */
    public KeyedPlan targets(ReferenceMapping reference) {
        return keyed(reference.target(), reference.targetSlots(), null, (range, list, order) -> {
            range.item().scope().require(RowFilters.of(reference, range));
            return whole(null).select(range, list, order);
        });
    }

    /** Just the id and the class of entities, and the slots by which they were asked for. */
    public KeyedPlan classes(EntityType type, List<Slot> keySlots) {
        return keyed(
                readAs(type, keySlots),
                keySlots,
                null,
                (range, list, order) ->
                        EntityShapes.bare(range.item().scope(), list).partial(visible(range), keySlots));
    }

    /** What a class adds to a supertype, for entities that are known to be of exactly that class. */
    public KeyedPlan subclassSlots(EntityType subtype, EntityType loadedAs) {
        List<Slot> added =
                subtype.slots().subList(loadedAs.slots().size(), subtype.slots().size());
        List<Slot> slots = withId(
                subtype,
                added.stream().filter(slot -> slot.deferredGroup() == null).toList());
        return keyed(
                scope -> JoinedTables.of(subtype, scope, SqlFrom.Kind.INNER),
                subtype.identity().slots(),
                null,
                (range, list, order) -> only(slots, range, list));
    }

    /** The id and some more slots, of entities that are known to be of a class or below it. */
    public KeyedPlan slots(EntityType type, List<Slot> slots) {
        return keyed(
                type, type.identity().slots(), null, (range, list, order) -> only(withId(type, slots), range, list));
    }

    /** The id and the version of such entities, or just the id where they have no version. No filter hides one. */
    public KeyedPlan versions(EntityType type, @Nullable RowLock lock) {
        List<Slot> slots = new ArrayList<>();
        Attribute version = type.hierarchy().version();
        if (version != null) {
            slots.addAll(((ValueMapping) version.mapping()).slots());
        }
        if (lock != null && lock.extended()) {
            type.collections()
                    .forEach(collection -> slots.addAll(collection.layout().ownerSlots()));
        }
        return keyed(type, type.identity().slots(), lock, (range, list, order) -> {
            if (range instanceof JoinedTables tables) {
                type.tables().stream().filter(table -> lock != null).forEach(tables::include);
                return only(withId(type, slots), range, list);
            }
            return EntityShapes.bare(range.item().scope(), list).partial(range, slots);
        });
    }

    /** The rows of a collection, by the keys of their owners and in the order of its {@code @OrderBy}. */
    public KeyedPlan collection(CollectionMapping collection) {
        return collections(List.of(collection), null, 0);
    }

    /**
     * The same for just the elements that meet a condition.
     *
     * @param condition on the element, which is its source 0
     * @param arguments how many the condition takes
     */
    public KeyedPlan collection(CollectionMapping collection, Condition condition, int arguments) {
        return collections(List.of(collection), condition, arguments);
    }

    /**
     * The rows of several {@linkplain CollectionMapping#siblings siblings} at once. Each has a shape, whose foreign key
     * is null in the rows that are not its own.
     */
    public KeyedPlan collections(List<CollectionMapping> siblings) {
        return collections(siblings, null, 0);
    }

    private KeyedPlan collections(List<CollectionMapping> siblings, @Nullable Condition condition, int arguments) {
        List<CollectionShape> shapes = new ArrayList<>();
        SelectPlan one = collectionRows(siblings, condition, new Arguments.Keys(arguments, false), shapes);
        return new KeyedPlan(
                one,
                () -> collectionRows(siblings, condition, new Arguments.Keys(arguments, true), new ArrayList<>()),
                shapes);
    }

    private SelectPlan collectionRows(
            List<CollectionMapping> siblings,
            @Nullable Condition condition,
            Arguments.Keys keys,
            List<CollectionShape> shapes) {
        Scope scope = new Scope(new Translation(syntax, filters, false));
        Joins.Joined rows = Joins.rowsOf(siblings.get(0), null, scope, SqlFrom.Kind.INNER);
        scope.add(rows.item());
        List<Slot> foreignKey = siblings.get(0).layout().foreignKey();
        scope.require(keys.heldBy(rows.row().columns(foreignKey), foreignKey));
        scope.require(rows.restriction());
        if (condition != null) {
            scope.require(RowFilters.on(condition, rows.place(), rows.row(), scope));
        }
        SelectList list = new SelectList(true);
        List<SqlCondition> alternatives = new ArrayList<>();
        List<SqlQuery.Sort> order = new ArrayList<>();
        for (CollectionMapping collection : siblings) {
            SqlCondition own = RowFilters.of(collection, rows.place(), rows.row());
            UnaryOperator<Sql> ifOwn = value -> siblings.size() == 1 ? value : Sql.Case.when(own, value);
            EntityShapes selecting =
                    new EntityShapes(scope, list, SubtypeChoice.MAPPED, EntityShapes.Joining.EAGER, false);
            shapes.add(selecting.collection(collection, rows, FetchPlan.NONE, ifOwn));
            selecting
                    .elementOrder()
                    .forEach(sort ->
                            order.add(new SqlQuery.Sort(ifOwn.apply(sort.value()), sort.descending(), sort.nulls())));
            alternatives.add(own);
        }
        SqlQuery query = scope.select(list.columns(), SqlCondition.anyOf(alternatives))
                .with(new SqlQuery.Window(order, null, null));
        return scope.translation().plan(query, List.of(), false, null);
    }

    private KeyedPlan keyed(EntityType type, List<Slot> keySlots, @Nullable RowLock lock, Selecting select) {
        return keyed(scope -> EntityRange.over(type, scope, SqlFrom.Kind.INNER), keySlots, lock, select);
    }

    private KeyedPlan keyed(
            Function<Scope, EntityRange> from, List<Slot> keySlots, @Nullable RowLock lock, Selecting select) {
        Function<Boolean, SelectPlan> compiler = many -> {
            Scope scope = new Scope(new Translation(syntax, filters, lock != null));
            EntityRange range = from.apply(scope);
            scope.add(range.item());
            SelectList list = new SelectList(true);
            List<SqlQuery.Sort> order = new ArrayList<>();
            EntityShape shape = select.select(range, list, order);
            if (lock != null) {
                Locks.prepare(range);
            }
            SqlCondition byKey = new Arguments.Keys(0, many).heldBy(range.columns(keySlots), keySlots);
            SqlQuery.Block query = scope.select(list.columns(), byKey).with(new SqlQuery.Window(order, null, null));
            LockPlan locks = lock == null ? null : Locks.plan(lock, query, false, Map.of(range, shape), scope);
            return scope.translation().plan(query, List.of(new Selection(shape, FetchPlan.NONE)), false, locks);
        };
        return new KeyedPlan(compiler.apply(false), () -> compiler.apply(true), List.of());
    }

    /** Leaves out the rows of other classes, and those that the entity's filters hide. */
    private static EntityRange visible(EntityRange range) {
        range.item().scope().require(range.restriction());
        return range;
    }

    private static Selecting whole(@Nullable RowLock lock) {
        EntityShapes.Joining joining = lock == null ? EntityShapes.Joining.EAGER : EntityShapes.Joining.NONE;
        return (range, list, order) -> {
            EntityShapes shapes = new EntityShapes(range.item().scope(), list, SubtypeChoice.MAPPED, joining, false);
            shapes.allowCollection();
            EntityShape shape =
                    (EntityShape) shapes.select(visible(range), FetchPlan.NONE).shape();
            order.addAll(shapes.elementOrder());
            return shape;
        };
    }

    private static List<Slot> withId(EntityType type, List<Slot> slots) {
        return Stream.concat(type.identity().slots().stream(), slots.stream())
                .distinct()
                .toList();
    }

    private static EntityShape only(List<Slot> slots, EntityRange range, SelectList list) {
        return new EntityShape(range.type(), list.add(range, slots), null, Map.of(), List.of(), List.of());
    }
}
