package io.athanor.internal.query.translate;

import io.athanor.internal.model.EntityType;
import io.athanor.internal.query.plan.EntityShape;
import io.athanor.internal.query.plan.FetchPlan;
import io.athanor.internal.query.plan.LockPlan;
import io.athanor.internal.query.plan.ReadOptions;
import io.athanor.internal.query.plan.SelectPlan;
import io.athanor.internal.query.plan.Selection;
import io.athanor.internal.query.tree.Expression;
import io.athanor.internal.query.tree.Path;
import io.athanor.internal.query.tree.QueryType;
import io.athanor.internal.query.tree.Source;
import io.athanor.internal.query.tree.Statement;
import io.athanor.internal.sql.tree.RowLock;
import io.athanor.internal.sql.tree.SqlQuery;
import jakarta.persistence.criteria.Nulls;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/** Compiles an outermost query that is one select. */
final class SelectTranslation {
    private SelectTranslation() {}

    static SelectPlan plan(Statement.Select original, ReadOptions options, Translation translation) {
        RowLock lock = options.lock();
        CollectionFetches.Result fetches = CollectionFetches.separate(original, !options.windowed() && lock == null);
        Statement.Select select = fetches.select();

        Scope scope = new Scope(translation);
        Blocks clauses = new Blocks(select, scope, options.windowed());
        SelectList list = new SelectList(true);
        boolean grouped = !select.groupBy().isEmpty();
        EntityShapes.Joining joining = grouped ? EntityShapes.Joining.NONE : EntityShapes.Joining.REQUESTED;
        EntityShapes entities =
                new EntityShapes(scope, list, options.subtypes(), joining, grouped || select.distinct());
        if (fetches.mayJoinCollection()) {
            entities.allowCollection();
        }
        Projection projection = new Projection(scope, list, entities);
        List<Selection> selections = new ArrayList<>();
        Map<EntityRange, EntityShape> locked = projection.selectedEntities();
        Runnable selecting = () -> {
            for (Expression item : select.selections()) {
                Function<Expression, Selection> inDatabase =
                        each -> projection.select(each, part -> wanted(part, original, options));
                selections.add(
                        select.distinct()
                                ? inDatabase.apply(item)
                                : ComputedItems.select(item, translation, inDatabase));
            }
            if (lock != null && locked.isEmpty() && !select.distinct() && !clauses.summarises()) {
                for (EntityRange range : sourcesOfValues(select, scope)) {
                    locked.put(range, entities.partial(range, List.of()));
                }
            }
            if (lock != null) {
                locked.keySet().forEach(Locks::prepare);
            }
        };
        SqlQuery.Block query = clauses.finish(list, true, selecting, () -> elementOrder(entities, locked.keySet()));

        LockPlan locks = lock == null ? null : Locks.plan(lock, query, clauses.summarises(), locked, scope);
        boolean repeats = entities.joinedCollection() || clauses.repeatsResults();
        return translation.plan(query, selections, repeats, locks);
    }

    /** What the fetch joins and the entity graph load for a select item. */
    static FetchPlan wanted(Expression item, Statement.Select select, ReadOptions options) {
        FetchPlan joined = item instanceof Path path ? FetchPlans.of(path, select.from()) : FetchPlan.NONE;
        if (options.graph().steps().isEmpty() || !(item.type() instanceof QueryType.Entity entity)) {
            return joined;
        }
        List<EntityType> classes = entity.entity().withDescendants();
        List<FetchPlan.Step> steps = options.graph().steps().stream()
                .filter(step ->
                        classes.stream().anyMatch(type -> type.attributes().contains(step.attribute())))
                .toList();
        return FetchPlans.merge(joined, new FetchPlan(steps));
    }

    /** The owners' ids come first, so that the order of the elements does not become theirs. */
    private static List<SqlQuery.Sort> elementOrder(EntityShapes entities, Set<EntityRange> owners) {
        List<SqlQuery.Sort> sorts = new ArrayList<>();
        if (entities.joinedCollection() && !entities.elementOrder().isEmpty()) {
            owners.forEach(owner -> owner.key().forEach(key -> sorts.add(new SqlQuery.Sort(key, false, Nulls.NONE))));
            sorts.addAll(entities.elementOrder());
        }
        return sorts;
    }

    /** The entities whose rows a query with no entity among its results takes its values from. */
    private static List<EntityRange> sourcesOfValues(Statement.Select select, Scope scope) {
        Set<Integer> mentioned = Mentions.of(select.selections());
        List<EntityRange> ranges = new ArrayList<>();
        for (Source source : select.from()) {
            if (mentioned.contains(source.id()) && source.type() instanceof QueryType.Entity) {
                ranges.add(Paths.range(scope.variable(source.id()), scope, false));
            }
        }
        return ranges;
    }
}
