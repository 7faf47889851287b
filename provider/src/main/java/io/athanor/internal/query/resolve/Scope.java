package io.athanor.internal.query.resolve;

import io.athanor.internal.query.syntax.QueryFault;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import io.athanor.internal.query.tree.Source;
import io.athanor.internal.query.tree.Expression;

/** The variables of one query. Their names are told apart without regard to case. */
final class Scope {
    static final String THIS = "this";

    private final @Nullable Scope parent;
    private final List<Source> sources = new ArrayList<>();
    private final Map<String, Source> variables = new LinkedHashMap<>();
    private final Map<String, Expression> results = new HashMap<>();
    private boolean aggregates;

    Scope(@Nullable Scope parent) {
        this.parent = parent;
        this.aggregates = parent != null && parent.aggregates;
    }

    @Nullable
    Scope parent() {
        return parent;
    }

    /** The from clause so far. */
    List<Source> sources() {
        return sources;
    }

    void declare(Source source, @Nullable String name, int at) {
        sources.add(source);
        if (name != null && variables.putIfAbsent(fold(name), source) != null) {
            throw new QueryFault(
                    at,
                    name.equals(THIS)
                            ? "Only one entity can go without a variable. Give this one a name."
                            : "The variable '" + name + "' is declared twice. Rename one.");
        }
    }

    /** Of this query, or else of the nearest enclosing one. */
    @Nullable
    Source variable(String name) {
        Source source = variables.get(fold(name));
        return source != null || parent == null ? source : parent.variable(name);
    }

    Source source(int id) {
        for (Source source : sources) {
            if (source.id() == id) {
                return source;
            }
        }
        return Objects.requireNonNull(parent).source(id);
    }

    Map<String, Source> ownVariables() {
        return variables;
    }

    void declareResult(String name, Expression value, int at) {
        if (results.putIfAbsent(fold(name), value) != null) {
            throw new QueryFault(at, "Two select items are called '" + name + "'. Rename one.");
        }
    }

    @Nullable
    Expression result(String name) {
        return results.get(fold(name));
    }

    Set<String> resultNames() {
        return results.keySet();
    }

    boolean allowsAggregates() {
        return aggregates;
    }

    void allowAggregates(boolean allowed) {
        aggregates = allowed;
    }

    private static String fold(String name) {
        return name.toLowerCase(Locale.ROOT);
    }
}
