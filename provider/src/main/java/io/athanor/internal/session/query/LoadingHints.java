package io.athanor.internal.session.query;

import io.athanor.Loading;
import io.athanor.internal.config.Setting;
import io.athanor.internal.config.Settings;
import io.athanor.internal.model.EntityType;
import io.athanor.internal.model.Model;
import io.athanor.internal.query.graph.EntityGraphs;
import io.athanor.internal.query.plan.FetchPlan;
import io.athanor.internal.query.plan.ReadOptions;
import io.athanor.internal.query.plan.SubtypeChoice;
import io.athanor.internal.query.select.Clause;
import io.athanor.internal.query.tree.Expression;
import io.athanor.internal.query.tree.QueryType;
import io.athanor.internal.sql.tree.RowLock;
import jakarta.persistence.EntityGraph;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The hints that say what a JPQL or criteria query loads, and how. */
final class LoadingHints {
    private LoadingHints() {}

    /** The meaning of any hint for such a query. */
    static @Nullable Object parse(String name, @Nullable Object value, QueryRecipe recipe) {
        Setting own = Setting.hint(name);
        String standard = Settings.standardName(name);
        if (own == null && !standard.equals(QueryOptions.FETCH_GRAPH) && !standard.equals(QueryOptions.LOAD_GRAPH)) {
            return QueryOptions.parse(name, value);
        }
        if (value == null) {
            return null;
        }
        if (own == null) {
            return graph(value, recipe);
        }
        if (!recipe.compiled().isSelect()) {
            throw new IllegalArgumentException("The hint '" + name + "' is only for selects.");
        }
        return own == Setting.LOAD
                ? path(
                        name.substring(own.key().length()),
                        QueryOptions.constant(name, value, Loading.class),
                        null,
                        recipe)
                : subtypes(name, value, recipe.queries().model());
    }

    /** A query that selects no entity, such as the count that goes with a page, has nothing for the graph to load. */
    private static FetchPlan graph(Object value, QueryRecipe recipe) {
        EntityGraphs graphs = recipe.queries().graphs();
        EntityGraph<?> graph = graphs.ofHint(value);
        EntityType root = graphs.root(graph);
        EntityType other = null;
        for (Expression item : recipe.compiled().resolved().items()) {
            if (item.type() instanceof QueryType.Entity selected) {
                if (selected.entity().isA(root) || root.isA(selected.entity())) {
                    return graphs.plan(graph);
                }
                other = selected.entity();
            }
        }
        if (other != null) {
            throw new IllegalArgumentException(
                    "The entity graph is for " + root.name() + ", but the query selects " + other.name() + ".");
        }
        return FetchPlan.NONE;
    }

    private static SubtypeChoice subtypes(String name, Object value, Model model) {
        if (!(value instanceof Map<?, ?> byClass)) {
            return new SubtypeChoice(loading(name, value), Map.of());
        }
        Map<EntityType, Loading> choices = new HashMap<>();
        byClass.forEach((key, loading) -> {
            EntityType entity = key instanceof Class<?> type ? model.entity(type) : null;
            if (entity == null) {
                throw new IllegalArgumentException(
                        "The hint '" + name + "' has the key " + key + ", which is not the class of an entity.");
            }
            choices.put(entity, loading(name, loading));
        });
        return new SubtypeChoice(null, Map.copyOf(choices));
    }

    private static Loading loading(String name, @Nullable Object value) {
        Loading loading = QueryOptions.constant(name, value, Loading.class);
        if (loading == Loading.NEVER) {
            throw new IllegalArgumentException("The hint '" + name + "' cannot be NEVER. Use JOIN, BATCH or LAZY.");
        }
        return loading;
    }

    static List<PathLoad> path(String path, Loading loading, Clause.@Nullable Text matching, QueryRecipe recipe) {
        return PathLoad.of(
                path,
                loading,
                matching,
                recipe.compiled().resolved().items(),
                recipe.queries().model());
    }

    static PathLoads loads(QueryOptions options) {
        List<PathLoad> all = new ArrayList<>(0);
        for (Object meaning : options.meanings()) {
            if (meaning instanceof List<?> loads) {
                loads.forEach(load -> all.add((PathLoad) load));
            }
        }
        return PathLoads.of(all);
    }

    static CompiledQuery.Way way(QueryOptions options, boolean windowed, @Nullable RowLock lock, PathLoads loads) {
        Object subtypes = options.get(Setting.SUBTYPES.key());
        Object graph = options.get(QueryOptions.FETCH_GRAPH);
        if (graph == null) {
            graph = options.get(QueryOptions.LOAD_GRAPH);
        }
        if (!windowed
                && lock == null
                && subtypes == null
                && graph == null
                && loads.planned().isEmpty()) {
            return CompiledQuery.Way.USUAL;
        }
        ReadOptions read = new ReadOptions(
                windowed,
                lock,
                subtypes instanceof SubtypeChoice choice ? choice : SubtypeChoice.MAPPED,
                graph instanceof FetchPlan plan ? plan : FetchPlan.NONE);
        return new CompiledQuery.Way(read, loads.planned(), false);
    }
}
