package io.athanor.internal.query.resolve;

import io.athanor.internal.model.EntityType;
import io.athanor.internal.query.syntax.QueryFault;
import io.athanor.internal.query.tree.Expression;
import io.athanor.internal.query.tree.Path;
import io.athanor.internal.query.tree.Source;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;

/** The variables of one query. Their names are told apart without regard to case. */
final class Scope {
    static final String THIS = "this";

    private final @Nullable Scope parent;
    private final List<Source> sources = new ArrayList<>();
    private final Map<String, Path> variables = new LinkedHashMap<>();
    private final Map<String, Expression> results = new HashMap<>();
    private final Map<Path, Path> leftJoins = new HashMap<>();
    private boolean aggregates;
    private boolean aggregated;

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
        name(source.variable(), name, at);
    }

    void name(Path path, @Nullable String name, int at) {
        if (name != null && variables.putIfAbsent(fold(name), path) != null) {
            throw new QueryFault(
                    at,
                    name.equals(THIS)
                            ? "Only one entity can go without a variable. Give this one a name."
                            : "The variable '" + name + "' is declared twice. Rename one.");
        }
    }

    /** Of this query, or else of the nearest enclosing one. */
    @Nullable
    Path variable(String name) {
        Path path = variables.get(fold(name));
        return path != null || parent == null ? path : parent.variable(name);
    }

    /** The left join of a to-one, made on first use in the query that has the path's start. */
    Path leftJoin(Path.Get toOne, @Nullable EntityType subtype, IntSupplier nextSource) {
        if (sources.stream().noneMatch(source -> source.id() == toOne.start().source())) {
            return Objects.requireNonNull(parent).leftJoin(toOne, subtype, nextSource);
        }
        return leftJoins.computeIfAbsent(subtype == null ? toOne : new Path.Treat(toOne, subtype), path -> {
            sources.add(new Source.Join(nextSource.getAsInt(), Source.JoinKind.LEFT, toOne, subtype, null, false));
            return sources.get(sources.size() - 1).variable();
        });
    }

    Source source(int id) {
        for (Source source : sources) {
            if (source.id() == id) {
                return source;
            }
        }
        return Objects.requireNonNull(parent).source(id);
    }

    /** Whether an outer join may leave the variable of a source null. */
    boolean mayBeUnmatched(int id) {
        boolean found = false;
        for (Source source : sources) {
            Source.JoinKind kind = source instanceof Source.Join join
                    ? join.kind()
                    : source instanceof Source.EntityJoin joined ? joined.kind() : null;
            if (source.id() == id ? kind == Source.JoinKind.LEFT : found && kind == Source.JoinKind.RIGHT) {
                return true;
            }
            found |= source.id() == id;
        }
        return !found && Objects.requireNonNull(parent).mayBeUnmatched(id);
    }

    Map<String, Path> ownVariables() {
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

    /** Whether the query has an aggregate of its own. */
    boolean isAggregated() {
        return aggregated;
    }

    void noteAggregate() {
        aggregated = true;
    }

    static String fold(String name) {
        return name.toLowerCase(Locale.ROOT);
    }
}
