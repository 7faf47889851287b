package io.athanor.internal.session.query;

import io.athanor.internal.config.Setting;
import io.athanor.internal.config.Settings;
import io.athanor.internal.model.Model;
import io.athanor.internal.query.criteria.LoweredCriteria;
import io.athanor.internal.query.graph.EntityGraphs;
import io.athanor.internal.query.jpql.Jpql;
import io.athanor.internal.query.resolve.Filters;
import io.athanor.internal.query.syntax.Limits;
import io.athanor.internal.query.syntax.Sentence;
import io.athanor.internal.query.translate.QueryTranslator;
import io.athanor.internal.session.context.QueryContext;
import jakarta.persistence.Parameter;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.Query;
import jakarta.persistence.StoredProcedureQuery;
import jakarta.persistence.Tuple;
import jakarta.persistence.TypedQuery;
import jakarta.persistence.TypedQueryReference;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A factory's way to JPQL, criteria and named queries. A query is parsed and resolved as it is created, and translated
 * when it is first run; both results are kept. Each {@code create} checks that the session is open, and marks its
 * transaction for rollback if it fails.
 */
public final class Queries {
    private final Model model;
    private final Supplier<QueryTranslator> translator;
    private final EntityGraphs graphs;
    private final PlanCache cache;
    private final NamedQueries named = new NamedQueries();

    /**
     * @param translator asked whenever a query has to be translated
     * @param declared the unit's named native queries and procedures
     * @throws PersistenceException if any of the unit's named JPQL queries or {@code @Where} conditions is wrong
     */
    public Queries(
            Model model,
            Supplier<QueryTranslator> translator,
            EntityGraphs graphs,
            Settings settings,
            Map<String, QueryDefinition> declared) {
        this.model = model;
        this.translator = translator;
        this.graphs = graphs;
        this.cache = new PlanCache(settings.count(Setting.PLAN_CACHE_SIZE));
        List<String> faults = new Filters(model).faults();
        named.declare(model.declarations().queries(), declared, this, faults);
        if (!faults.isEmpty()) {
            Collections.sort(faults);
            throw new PersistenceException(String.join("\n", faults));
        }
    }

    Model model() {
        return model;
    }

    QueryTranslator translator() {
        return translator.get();
    }

    EntityGraphs graphs() {
        return graphs;
    }

    /** @param resultClass {@code Object} if the caller names none */
    public <T> TypedQuery<T> create(QueryContext context, String jpql, Class<T> resultClass) {
        context.checkOpen();
        try {
            return new TreeQuery<>(context, recipe(jpql, resultClass));
        } catch (IllegalArgumentException e) {
            throw context.failed(e);
        }
    }

    QueryRecipe recipe(@Nullable String jpql, @Nullable Class<?> resultClass) {
        if (jpql == null || resultClass == null) {
            throw new IllegalArgumentException(jpql == null ? "The query is null." : "The result class is null.");
        }
        CompiledQuery compiled = cache.get(jpql);
        if (compiled == null) {
            Jpql parsed = Jpql.parse(jpql);
            compiled = new CompiledQuery(parsed.sentence(), jpql, parsed.parameters(), model);
            cache.put(jpql, compiled);
        }
        return new QueryRecipe(this, compiled, compiled.parameters(), compiled.form(resultClass));
    }

    /** @param criteria a {@code CriteriaSelect}, a {@code CriteriaUpdate} or a {@code CriteriaDelete} */
    public <T> TypedQuery<T> createCriteria(QueryContext context, Object criteria) {
        context.checkOpen();
        try {
            return new TreeQuery<>(context, recipe(LoweredCriteria.of(criteria)));
        } catch (IllegalArgumentException e) {
            throw context.failed(e);
        } catch (StackOverflowError e) {
            throw context.failed(Limits.outOfStack());
        }
    }

    private QueryRecipe recipe(LoweredCriteria criteria) {
        CompiledQuery compiled = compile(criteria.sentence(), criteria.inputs());
        ResultForm form =
                criteria.resultClass() == Tuple.class && !criteria.elements().isEmpty()
                        ? ResultForm.tuples(criteria.elements()).trimmedFor(compiled.resolved())
                        : compiled.form(criteria.resultClass());
        return new QueryRecipe(this, compiled, criteria.inputs(), form);
    }

    /** Also checks the values among the inputs. */
    CompiledQuery compile(Sentence sentence, List<@Nullable Object> inputs) {
        CompiledQuery compiled = cache.get(sentence);
        if (compiled == null) {
            compiled = new CompiledQuery(sentence, null, List.of(), model);
            cache.put(sentence, compiled);
        }
        for (int i = 0; i < inputs.size(); i++) {
            if (!(inputs.get(i) instanceof Parameter)) {
                compiled.check(i, inputs.get(i), null);
            }
        }
        return compiled;
    }

    /** A named query of any kind. */
    public Query createNamed(QueryContext context, String name) {
        return createNamed(context, name, null, Query.class);
    }

    @SuppressWarnings("unchecked") // The definition has checked the result class.
    public <T> TypedQuery<T> createNamed(QueryContext context, String name, Class<T> resultClass) {
        return createNamed(context, name, resultClass, TypedQuery.class);
    }

    public <T> TypedQuery<T> createNamed(QueryContext context, TypedQueryReference<T> reference) {
        @SuppressWarnings("unchecked") // The definition has checked the result class.
        TypedQuery<T> query = createNamed(context, reference.getName(), reference.getResultType(), TypedQuery.class);
        reference.getHints().forEach(query::setHint);
        return query;
    }

    public StoredProcedureQuery createNamedProcedure(QueryContext context, String name) {
        return createNamed(context, name, null, StoredProcedureQuery.class);
    }

    private <Q> Q createNamed(QueryContext context, String name, @Nullable Class<?> resultClass, Class<Q> kind) {
        context.checkOpen();
        try {
            Query query = named.get(name).create(context, resultClass);
            if (!kind.isInstance(query)) {
                throw new IllegalArgumentException(
                        query instanceof StoredProcedureQuery
                                ? "'" + name + "' is a stored procedure. Use createNamedStoredProcedureQuery."
                                : "'" + name + "' is not a stored procedure. Use createNamedQuery.");
            }
            return kind.cast(query);
        } catch (IllegalArgumentException e) {
            throw context.failed(e);
        }
    }

    /** Keeps the query and its options, but not the values of its parameters, in the place of any other of that name. */
    public void addNamed(String name, Query query) {
        if (name == null || query == null) {
            throw new IllegalArgumentException("A named query needs a name and a query.");
        }
        named.add(name, query instanceof BaseQuery<?, ?> own ? own : query.unwrap(BaseQuery.class));
    }

    public <R> Map<String, TypedQueryReference<R>> named(Class<R> resultType) {
        return named.references(resultType);
    }
}
