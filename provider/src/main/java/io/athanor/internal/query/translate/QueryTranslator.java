package io.athanor.internal.query.translate;

import io.athanor.internal.dialect.SqlSyntax;
import io.athanor.internal.model.Model;
import io.athanor.internal.query.plan.Mutation;
import io.athanor.internal.query.plan.MutationPlan;
import io.athanor.internal.query.plan.ReadOptions;
import io.athanor.internal.query.plan.SelectPlan;
import io.athanor.internal.query.resolve.Filters;
import io.athanor.internal.query.tree.Statement;
import java.util.Set;

/** Compiles typed query trees to plans for one database. It keeps nothing, so threads may share it. */
public final class QueryTranslator {
    private final SqlSyntax syntax;
    private final Filters filters;

    public QueryTranslator(Model model, SqlSyntax syntax) {
        this.syntax = syntax;
        this.filters = new Filters(model);
    }

    public SelectPlan select(Statement.Query query, ReadOptions options) {
        Translation translation = new Translation(syntax, filters, options.lock() != null);
        return query instanceof Statement.Select select
                ? SelectTranslation.plan(select, options, translation)
                : SetTranslation.plan((Statement.SetOperation) query, options, translation);
    }

    /** @param statement an update or a delete */
    public MutationPlan mutation(Statement statement) {
        Translation translation = new Translation(syntax, filters, true);
        BulkTarget target;
        Mutation mutation;
        if (statement instanceof Statement.Update update) {
            target = new BulkTarget(update.target(), update.where(), translation);
            mutation = UpdateTranslation.plan(target, update.assignments());
        } else {
            Statement.Delete delete = (Statement.Delete) statement;
            target = new BulkTarget(delete.target(), delete.where(), translation);
            mutation = DeleteTranslation.plan(target);
        }
        return new MutationPlan(
                target.type(), Set.copyOf(translation.tables()), translation.resolvedValues(), mutation);
    }
}
