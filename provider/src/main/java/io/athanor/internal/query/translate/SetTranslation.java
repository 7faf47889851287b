package io.athanor.internal.query.translate;

import io.athanor.internal.query.plan.EntityShape;
import io.athanor.internal.query.plan.FetchPlan;
import io.athanor.internal.query.plan.LockPlan;
import io.athanor.internal.query.plan.ReadOptions;
import io.athanor.internal.query.plan.SelectPlan;
import io.athanor.internal.query.plan.Selection;
import io.athanor.internal.query.plan.Shape;
import io.athanor.internal.query.tree.Expression;
import io.athanor.internal.query.tree.Path;
import io.athanor.internal.query.tree.QueryType;
import io.athanor.internal.query.tree.Statement;
import io.athanor.internal.sql.tree.RowLock;
import io.athanor.internal.sql.tree.SqlQuery;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Compiles an outermost query that is a union, an intersection or a difference. Its operands select alike. */
final class SetTranslation {
    private final Translation translation;
    private final ReadOptions options;
    private final List<Statement.Select> operands = new ArrayList<>();
    private final List<Selection> selections = new ArrayList<>();
    private final List<List<Integer>> sortColumns = new ArrayList<>();

    private SetTranslation(Translation translation, ReadOptions options) {
        this.translation = translation;
        this.options = options;
    }

    static SelectPlan plan(Statement.SetOperation operation, ReadOptions options, Translation translation) {
        SetTranslation set = new SetTranslation(translation, options);
        set.collect(operation);
        SqlQuery query = set.translate(operation);
        RowLock lock = options.lock();
        List<EntityShape> entities = new ArrayList<>();
        for (Selection selection : set.selections) {
            if (selection.shape() instanceof EntityShape entity) {
                entities.add(entity);
            }
        }
        LockPlan locks = lock == null ? null : Locks.byKeys(lock, entities, translation);
        return translation.plan(query, set.selections, false, locks);
    }

    private void collect(Statement.Query query) {
        if (query instanceof Statement.SetOperation operation) {
            collect(operation.left());
            collect(operation.right());
        } else {
            operands.add((Statement.Select) query);
        }
    }

    private SqlQuery translate(Statement.Query query) {
        Scope scope = new Scope(translation);
        if (query instanceof Statement.SetOperation operation) {
            SqlQuery left = translate(operation.left());
            return Blocks.combine(operation, left, translate(operation.right()), sortColumns, scope);
        }
        Statement.Select select =
                CollectionFetches.separate((Statement.Select) query, false).select();
        SelectList list = new SelectList(false);
        EntityShapes entities = new EntityShapes(scope, list, options.subtypes(), EntityShapes.Joining.NONE, true);
        Projection projection = new Projection(scope, list, entities);
        return new Blocks(select, scope, true).finish(list, !select.page().equals(Statement.Page.ALL), () -> {
            for (int position = 0; position < select.selections().size(); position++) {
                int start = list.columns().size() + 1;
                Expression item = select.selections().get(position);
                Shape shape = (isWholeEverywhere(position)
                                ? projection.select(item, part -> FetchPlan.NONE)
                                : projection.selectKey(item))
                        .shape();
                if (position == selections.size()) {
                    selections.add(new Selection(shape, wanted(position)));
                    int end = shape instanceof EntityShape entity
                            ? start + entity.type().identity().slots().size()
                            : list.columns().size() + 1;
                    sortColumns.add(IntStream.range(start, end).boxed().toList());
                }
            }
        });
    }

    /** Whether a select item has the same columns in each operand, which entities of different classes have not. */
    private boolean isWholeEverywhere(int position) {
        Expression first = operands.get(0).selections().get(position);
        return !(first.type() instanceof QueryType.Entity entity)
                || (entity.entity().withDescendants().size() <= JoinedTables.MAX_SUBCLASS_TABLES
                        && operands.stream()
                                .map(operand -> operand.selections().get(position))
                                .allMatch(item -> item.type().equals(entity) && !(item instanceof Path.Treat)));
    }

    private FetchPlan wanted(int position) {
        FetchPlan plan = FetchPlan.NONE;
        for (Statement.Select operand : operands) {
            plan = FetchPlans.merge(
                    plan, SelectTranslation.wanted(operand.selections().get(position), operand, options));
        }
        return plan;
    }
}
