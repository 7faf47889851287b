package io.athanor.internal.session.query;

import io.athanor.Loading;
import io.athanor.internal.config.Setting;
import io.athanor.internal.model.EntityType;
import io.athanor.internal.query.criteria.AthanorCriteriaBuilder;
import io.athanor.internal.query.plan.SubtypeChoice;
import io.athanor.internal.query.select.Composition;
import io.athanor.internal.query.select.SelectValue;
import io.athanor.internal.query.syntax.Limits;
import io.athanor.internal.session.context.QueryContext;
import io.athanor.query.Select;
import jakarta.persistence.TypedQuery;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Runs {@link Select}s, by way of the same query objects and the same cache as JPQL. */
public final class SelectQueries {
    private final Queries queries;
    private final Supplier<AthanorCriteriaBuilder> builder;

    /** @param builder asked only for a select that has a criteria condition */
    public SelectQueries(Queries queries, Supplier<AthanorCriteriaBuilder> builder) {
        this.queries = queries;
        this.builder = builder;
    }

    public <T> TypedQuery<T> createQuery(QueryContext context, Select<T> select) {
        return query(context, select);
    }

    public <T> List<T> list(QueryContext context, Select<T> select) {
        return query(context, select).getResultList();
    }

    public <T> T one(QueryContext context, Select<T> select) {
        return query(context, select).getSingleResult();
    }

    public long count(QueryContext context, Select<?> select) {
        return query(context, select).count();
    }

    /** The session lets go of the entities that the stream has passed, unless they were changed. */
    public <T> Stream<T> stream(QueryContext context, Select<T> select) {
        return query(context, select).stream(true);
    }

    private <T> TreeQuery<T> query(QueryContext context, Select<T> select) {
        context.requireOpen();
        try {
            SelectValue<T> value = SelectValue.of(select);
            Composition composition = new Composition(value, queries.model(), builder);
            CompiledQuery compiled = queries.compile(composition.sentence(), composition.inputs());
            QueryRecipe recipe =
                    new QueryRecipe(queries, compiled, composition.inputs(), compiled.form(value.resultClass()));
            TreeQuery<T> query = new TreeQuery<>(context, recipe);
            configure(query.options, value, recipe);
            return query;
        } catch (IllegalArgumentException e) {
            throw context.failed(e);
        } catch (StackOverflowError e) {
            throw context.failed(Limits.outOfStack());
        }
    }

    private void configure(QueryOptions options, SelectValue<?> select, QueryRecipe recipe) {
        options.first = select.first();
        options.max = select.max();
        SubtypeChoice subtypes = SubtypeChoice.MAPPED;
        for (SelectValue.Part part : select.parts().inOrder()) {
            if (part instanceof SelectValue.Loaded load) {
                options.put(
                        Setting.LOAD.key() + load.path(),
                        load.loading(),
                        LoadingHints.path(load.path(), load.loading(), load.matching(), recipe));
            } else if (part instanceof SelectValue.Subtyped choice) {
                subtypes = with(subtypes, choice, select.root());
                options.put(Setting.SUBTYPES.key(), choice.loading(), subtypes);
            }
        }
    }

    private SubtypeChoice with(SubtypeChoice before, SelectValue.Subtyped choice, Class<?> root) {
        if (choice.classes().isEmpty()) {
            return new SubtypeChoice(choice.loading(), before.named());
        }
        Map<EntityType, Loading> named = new HashMap<>(before.named());
        for (Class<?> type : choice.classes()) {
            EntityType entity = queries.model().entity(type);
            if (entity == null || !root.isAssignableFrom(type)) {
                throw new IllegalArgumentException(type.getName() + " is not an entity below " + root.getName() + ".");
            }
            named.put(entity, choice.loading());
        }
        return new SubtypeChoice(before.all(), named);
    }
}
