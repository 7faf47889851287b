package io.athanor.internal.session.query;

import io.athanor.internal.model.BasicTypes;
import io.athanor.internal.session.context.QueryContext;
import io.athanor.internal.text.Nearest;
import jakarta.persistence.LockModeType;
import jakarta.persistence.NamedQuery;
import jakarta.persistence.QueryHint;
import jakarta.persistence.TypedQueryReference;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The queries that a unit declares, and those added to its factory. */
final class NamedQueries {
    private record Configured(QueryDefinition definition, QueryOptions options) implements QueryDefinition {

        @Override
        public BaseQuery<?, ?> create(QueryContext context, @Nullable Class<?> resultClass) {
            BaseQuery<?, ?> query = definition.create(context, resultClass);
            query.options.copyFrom(options);
            return query;
        }

        @Override
        public @Nullable Class<?> resultType() {
            return definition.resultType();
        }

        @Override
        public Map<String, @Nullable Object> hints() {
            return options.hints();
        }
    }

    private record Reference<R>(String name, Class<? extends R> resultType, Map<String, Object> hints)
            implements TypedQueryReference<R> {

        @Override
        public String getName() {
            return name;
        }

        @Override
        public Class<? extends R> getResultType() {
            return resultType;
        }

        @Override
        public Map<String, Object> getHints() {
            return hints;
        }
    }

    private final Map<String, QueryDefinition> definitions = new ConcurrentHashMap<>();

    /** @param faults gets a message for each JPQL query that is wrong */
    void declare(
            Map<String, NamedQuery> jpql, Map<String, QueryDefinition> others, Queries queries, List<String> faults) {
        definitions.putAll(others);
        for (Map.Entry<String, NamedQuery> entry : jpql.entrySet()) {
            try {
                definitions.put(entry.getKey(), compile(entry.getValue(), queries));
            } catch (IllegalArgumentException e) {
                faults.add("The named query '" + entry.getKey() + "' is wrong. " + e.getMessage());
            }
        }
    }

    private static QueryDefinition compile(NamedQuery declaration, Queries queries) {
        Class<?> resultClass = declaration.resultClass() == void.class ? Object.class : declaration.resultClass();
        QueryRecipe recipe = queries.recipe(declaration.query(), resultClass);
        QueryOptions options = new QueryOptions();
        options.lockMode = declaration.lockMode();
        if (options.lockMode != LockModeType.NONE && !recipe.compiled().isSelect()) {
            throw new IllegalArgumentException("An update or a delete has no lock mode.");
        }
        for (QueryHint hint : declaration.hints()) {
            options.put(hint.name(), hint.value(), LoadingHints.parse(hint.name(), hint.value(), recipe));
        }
        return new Configured(recipe, options);
    }

    QueryDefinition get(@Nullable String name) {
        QueryDefinition definition = name == null ? null : definitions.get(name);
        if (definition == null) {
            throw new IllegalArgumentException("No query is named '" + name + "'."
                    + Nearest.suggestion(String.valueOf(name), definitions.keySet()));
        }
        return definition;
    }

    void add(String name, BaseQuery<?, ?> query) {
        QueryOptions options = new QueryOptions();
        options.copyFrom(query.options);
        definitions.put(name, new Configured(query.definition(), options));
    }

    <R> Map<String, TypedQueryReference<R>> references(Class<R> resultType) {
        Map<String, TypedQueryReference<R>> references = new TreeMap<>();
        definitions.forEach((name, definition) -> {
            Class<?> own = definition.resultType();
            if (own != null && resultType.isAssignableFrom(BasicTypes.boxed(own))) {
                references.put(
                        name, new Reference<>(name, BasicTypes.boxed(own).asSubclass(resultType), definition.hints()));
            }
        });
        return references;
    }
}
