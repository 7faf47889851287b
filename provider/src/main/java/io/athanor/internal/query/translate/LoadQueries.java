package io.athanor.internal.query.translate;

import io.athanor.internal.model.ReferenceMapping;
import io.athanor.internal.sql.tree.RowLock;
import io.athanor.internal.dialect.SqlSyntax;
import io.athanor.internal.model.Attribute;
import io.athanor.internal.model.CollectionMapping;
import io.athanor.internal.model.EntityType;
import io.athanor.internal.model.Model;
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
import io.athanor.internal.sql.tree.SqlCondition;
import io.athanor.internal.sql.tree.SqlFrom;
import io.athanor.internal.sql.tree.SqlQuery;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Compiles the queries by which entities and collections are loaded by key. They are made of the same parts as any
 * other query. Each call compiles anew, so keep what it gives. Threads may share it.
 */
public final class LoadQueries {
    private final SqlSyntax syntax;

    public LoadQueries(Model model, SqlSyntax syntax) {
        this.syntax = syntax;
    }

    /** Whole entities, by their id or other slots. Their eager to-ones are joined, unless that would lock them too. */
    public KeyedPlan entities(EntityType type, List<Slot> keySlots, @Nullable RowLock lock) {
        EntityShapes.Joining joining = lock == null ? EntityShapes.Joining.EAGER : EntityShapes.Joining.NONE;
        return keyed(keySlots, lock, scope -> root(type, scope), (range, list) -> (EntityShape)
                new EntityShapes(range.item().scope(), list, SubtypeChoice.MAPPED, joining, false)
                        .select(range, FetchPlan.NONE)
                        .shape());
    }

    /** Just the id and the class of entities, and the slots by which they were asked for. */
    public KeyedPlan classes(EntityType type, List<Slot> keySlots) {
        return keyed(keySlots, null, scope -> root(type, scope), (range, list) -> EntityShapes.bare(
                        range.item().scope(), list)
                .partial(range, keySlots));
    }

    /** What a class adds to a supertype, for entities that are known to be of exactly that class. */
    public KeyedPlan subclassSlots(EntityType subtype, EntityType loadedAs) {
        List<Slot> slots = new ArrayList<>(subtype.identity().slots());
        slots.addAll(subtype.slots().subList(loadedAs.slots().size(), subtype.slots().size()));
        return keyed(
                subtype.identity().slots(),
                null,
                scope -> unrestricted(JoinedTables.of(subtype, scope, SqlFrom.Kind.INNER), scope),
                (range, list) -> only(slots, range, list));
    }

    /** The id and the version of entities, or just the id where they have no version. */
    public KeyedPlan versions(EntityType type, @Nullable RowLock lock) {
        List<Slot> slots = new ArrayList<>(type.identity().slots());
        Attribute version = type.hierarchy().version();
        if (version != null) {
            slots.addAll(((ValueMapping) version.mapping()).slots());
        }
        if (lock != null && lock.extended()) {
            type.collections().forEach(collection -> slots.addAll(collection.layout().ownerSlots()));
        }
        List<Slot> selected = slots.stream().distinct().toList();
        return keyed(type.identity().slots(), lock, scope -> root(type, scope), (range, list) -> {
            if (range instanceof JoinedTables tables) {
                type.tables().stream().filter(table -> lock != null).forEach(tables::include);
                return only(selected, range, list);
            }
            return EntityShapes.bare(range.item().scope(), list).partial(range, selected);
        });
    }

    /** The rows of a collection, by the keys of their owners and in the order of its {@code @OrderBy}. */
    public KeyedPlan collection(CollectionMapping collection) {
        CollectionRows one = collectionRows(collection, false);
        int width = collection.layout().foreignKey().size();
        return new KeyedPlan(one.plan(), () -> collectionRows(collection, true).plan(), one.shape(), batchSize(width));
    }

    private record CollectionRows(SelectPlan plan, CollectionShape shape) {}

    private CollectionRows collectionRows(CollectionMapping collection, boolean many) {
        Scope scope = new Scope(new Translation(syntax));
        Joins.Joined rows = Joins.rowsOf(collection, null, scope, SqlFrom.Kind.INNER);
        scope.add(rows.item());
        List<Slot> foreignKey = collection.layout().foreignKey();
        SqlCondition owned = Arguments.keyIn(rows.row().columns(foreignKey), foreignKey, many);
        SelectList list = new SelectList(true);
        EntityShapes shapes = new EntityShapes(scope, list, SubtypeChoice.MAPPED, EntityShapes.Joining.EAGER, false);
        CollectionShape shape = shapes.collection(collection, rows, FetchPlan.NONE);
        SqlQuery query = scope.select(list.columns(), owned.and(rows.restriction()))
                .with(new SqlQuery.Window(shapes.elementOrder(), null, null));
        return new CollectionRows(
                new SelectPlan(query, syntax, List.of(), false, scope.translation().tables(), null), shape);
    }

    private KeyedPlan keyed(
            List<Slot> keySlots,
            @Nullable RowLock lock,
            Function<Scope, EntityRange> from,
            BiFunction<EntityRange, SelectList, EntityShape> select) {
        Function<Boolean, SelectPlan> compiler = many -> {
            Scope scope = new Scope(new Translation(syntax));
            EntityRange range = from.apply(scope);
            SelectList list = new SelectList(true);
            EntityShape shape = select.apply(range, list);
            SqlCondition byKey = Arguments.keyIn(range.columns(keySlots), keySlots, many);
            SqlQuery.Block query = scope.select(list.columns(), byKey);
            LockPlan locks = lock == null ? null : Locks.plan(lock, query, false, Map.of(range, shape), scope);
            List<Selection> selections = List.of(new Selection(shape, FetchPlan.NONE));
            return new SelectPlan(query, syntax, selections, false, scope.translation().tables(), locks);
        };
        return new KeyedPlan(compiler.apply(false), () -> compiler.apply(true), null, batchSize(keySlots.size()));
    }

    private int batchSize(int width) {
        return syntax.grammar().lists().batchSize(width);
    }

    private static EntityRange root(EntityType type, Scope scope) {
        return scope.addRoot(EntityRange.over(type, scope, SqlFrom.Kind.INNER));
    }

    private static EntityRange unrestricted(EntityRange range, Scope scope) {
        scope.add(range.item());
        return range;
    }

    private static EntityShape only(List<Slot> slots, EntityRange range, SelectList list) {
        return new EntityShape(range.type(), list.add(range, slots), null, Map.of(), List.of(), List.of());
    }

    public KeyedPlan targets(ReferenceMapping reference) {
        throw new UnsupportedOperationException("LoadQueries.targets");
    }

    public KeyedPlan collections(List<CollectionMapping> siblings) {
        throw new UnsupportedOperationException("LoadQueries.collections");
    }

    public KeyedPlan slots(EntityType type, List<Slot> slots) {
        throw new UnsupportedOperationException("LoadQueries.slots");
    }
}
