package io.athanor.internal.session.query;

import io.athanor.Loading;
import io.athanor.internal.model.Attribute;
import io.athanor.internal.model.AttributePath;
import io.athanor.internal.model.CollectionMapping;
import io.athanor.internal.model.EntityType;
import io.athanor.internal.model.Mapping;
import io.athanor.internal.model.Model;
import io.athanor.internal.query.plan.FetchPlan;
import io.athanor.internal.query.plan.Selection;
import io.athanor.internal.query.resolve.Binding;
import io.athanor.internal.query.resolve.BoundArguments;
import io.athanor.internal.query.resolve.Filters;
import io.athanor.internal.query.select.Clause;
import io.athanor.internal.query.syntax.Limits;
import io.athanor.internal.query.tree.Path;
import io.athanor.internal.query.tree.QueryType;
import io.athanor.internal.query.tree.Source;
import io.athanor.internal.query.tree.Statement;
import io.athanor.internal.session.context.QueryContext;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * The choices of loading that one execution makes, sorted by when they take effect. What lies beyond a relationship
 * that is not joined cannot be joined, and what lies beyond a partly loaded one has to wait for it.
 *
 * @param planned those that are part of the plan: fetch joins, and fetches by one more statement
 * @param afterwards those that are made on the results, shorter paths first
 * @param withheld the relationships to leave unloaded
 */
record PathLoads(List<PathLoad> planned, List<PathLoad> afterwards, Map<Mapping, Loading> withheld) {
    static final PathLoads NONE = new PathLoads(List.of(), List.of(), Map.of());

    static PathLoads of(List<PathLoad> all) {
        if (all.isEmpty()) {
            return NONE;
        }
        PathLoads loads = new PathLoads(new ArrayList<>(), new ArrayList<>(), new HashMap<>());
        for (PathLoad load : all.stream()
                .sorted(Comparator.comparingInt(each -> each.hops().size()))
                .toList()) {
            List<PathLoad> way =
                    all.stream().filter(other -> other.leadsTo(load)).toList();
            if (!isEager(load)) {
                loads.withheld.put(load.mapping(), load.loading());
            } else if (!way.stream().allMatch(PathLoads::isEager)) {
                throw new IllegalArgumentException(load.mapping()
                        + " cannot be loaded, since the way to it is LAZY or NEVER. Drop one of the two choices.");
            } else if (way.stream().anyMatch(other -> other.matching() != null)) {
                loads.afterwards.add(load);
                if (load.matching() != null) {
                    loads.withheld.put(load.mapping(), Loading.LAZY);
                }
            } else {
                boolean joined = way.stream().allMatch(other -> other.loading() == Loading.JOIN);
                loads.planned.add(new PathLoad(load.item(), load.hops(), joined ? Loading.JOIN : Loading.BATCH, null));
            }
        }
        return loads;
    }

    private static boolean isEager(PathLoad load) {
        return load.loading() == Loading.JOIN || load.loading() == Loading.BATCH;
    }

    /** The query with a left fetch join for each hop that is to be joined. */
    static Statement.Query join(List<PathLoad> planned, Statement.Query query) {
        if (planned.isEmpty() || !(query instanceof Statement.Select select)) {
            return query;
        }
        List<Source> from = new ArrayList<>(select.from());
        for (PathLoad load : planned) {
            if (load.loading() == Loading.JOIN && select.selections().get(load.item()) instanceof Path.Variable start) {
                Path at = start;
                for (AttributePath hop : load.hops()) {
                    at = fetchJoin(along(at, hop), from);
                }
            }
        }
        return new Statement.Select(
                select.distinct(),
                select.selections(),
                from,
                select.where(),
                select.groupBy(),
                select.having(),
                select.orderBy(),
                select.page());
    }

    private static Path along(Path start, AttributePath hop) {
        Path path = start;
        if (start.type() instanceof QueryType.Entity entity) {
            EntityType declaring = entity.entity().withDescendants().stream()
                    .filter(type -> type.attributes().contains(hop.steps().get(0)))
                    .findFirst()
                    .orElseThrow();
            path = declaring == entity.entity() ? start : new Path.Treat(start, declaring);
        }
        for (Attribute step : hop.steps()) {
            path = new Path.Get(path, step);
        }
        return path;
    }

    private static Path fetchJoin(Path path, List<Source> from) {
        for (Source source : from) {
            if (source instanceof Source.Join join
                    && join.fetch()
                    && join.subtype() == null
                    && join.path().equals(path)) {
                return join.variable();
            }
        }
        from.add(new Source.Join(Limits.SOURCES + from.size(), Source.JoinKind.LEFT, path, null, null, true));
        return from.get(from.size() - 1).variable();
    }

    /** The selections, each with its paths to fetch. Those that the statement has joined cost nothing more. */
    static List<Selection> fetching(List<PathLoad> planned, List<Selection> selections) {
        List<Selection> amended = new ArrayList<>(selections);
        for (PathLoad load : planned) {
            Selection selection = amended.get(load.item());
            List<FetchPlan.Step> steps = new ArrayList<>(selection.fetches().steps());
            steps.addAll(plan(load.hops()).steps());
            amended.set(load.item(), new Selection(selection.shape(), new FetchPlan(steps)));
        }
        return amended;
    }

    private static FetchPlan plan(List<AttributePath> hops) {
        List<Attribute> steps =
                hops.stream().flatMap(hop -> hop.steps().stream()).toList();
        FetchPlan plan = FetchPlan.NONE;
        for (int i = steps.size() - 1; i >= 0; i--) {
            plan = new FetchPlan(List.of(new FetchPlan.Step(steps.get(i), plan, FetchPlan.NONE)));
        }
        return plan;
    }

    /** @param results the entities of the select item at a position */
    void complete(IntFunction<List<Object>> results, QueryContext context) {
        for (PathLoad load : afterwards) {
            List<Object> owners = results.apply(load.item());
            for (int done = 1; done <= load.hops().size(); done++) {
                AttributePath hop = load.hops().get(done - 1);
                Clause.Text matching = done == load.hops().size() ? load.matching() : null;
                if (matching != null) {
                    fill(Objects.requireNonNull(load.collection()), matching, owners, context);
                } else if (!isPartial(load, done)) {
                    context.fetch(plan(List.of(hop)), owners);
                }
                owners = done < load.hops().size() ? reached(owners, hop) : List.of();
            }
        }
    }

    /** Whether so many hops of a path lead to a collection that is loaded in part, which a fetch would make whole. */
    private boolean isPartial(PathLoad load, int hops) {
        return afterwards.stream()
                .anyMatch(other -> other.matching() != null && other.hops().size() == hops && other.leadsTo(load));
    }

    private static void fill(
            CollectionMapping collection, Clause.Text matching, List<Object> reached, QueryContext context) {
        Model model = context.model();
        Filters.Bound filter = Filters.matching(collection, matching.piece(), model, List.of());
        for (Binding binding : filter.bindings()) {
            binding.check(matching.values().get(binding.input()), null, model);
        }
        BoundArguments arguments =
                BoundArguments.of(filter.bindings(), matching.values().toArray(), model);
        if (!arguments.classes().isEmpty()) {
            filter = Filters.matching(collection, matching.piece(), model, arguments.classes());
        }
        List<Object> owners = reached.stream()
                .filter(collection.owner().javaType()::isInstance)
                .toList();
        context.fillMatching(
                collection, owners, filter.condition(), arguments.values().toArray());
    }

    private static List<Object> reached(List<Object> owners, AttributePath hop) {
        Class<?> declaring = hop.steps().get(0).property().member().getDeclaringClass();
        List<Object> values = new ArrayList<>();
        Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        owners.stream()
                .filter(declaring::isInstance)
                .filter(seen::add)
                .forEach(owner -> addValues(hop.get(owner), values));
        return values;
    }

    private static void addValues(@Nullable Object value, List<Object> values) {
        if ((value instanceof Map<?, ?> map ? map.values() : value) instanceof Collection<?> elements) {
            elements.forEach(element -> addValues(element, values));
        } else if (value != null) {
            values.add(value);
        }
    }
}
