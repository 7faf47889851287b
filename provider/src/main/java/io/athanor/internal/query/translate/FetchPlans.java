package io.athanor.internal.query.translate;

import io.athanor.internal.model.Attribute;
import io.athanor.internal.query.plan.FetchPlan;
import io.athanor.internal.query.tree.Path;
import io.athanor.internal.query.tree.SameValues;
import io.athanor.internal.query.tree.Source;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** Makes fetch plans of a query's fetch joins. */
final class FetchPlans {
    private FetchPlans() {}

    /** What the fetch joins load for a selected entity or embedded value. */
    static FetchPlan of(Path value, List<Source> sources) {
        SameValues values = new SameValues(sources);
        FetchPlan plan = FetchPlan.NONE;
        for (Source each : sources) {
            if (each instanceof Source.Join join && join.fetch() && values.owns(value, join)) {
                plan = merge(plan, below(join, owner -> values.same(owner, value), sources));
            }
        }
        return plan;
    }

    /** The steps of a join from one of the owners on its path, with the fetches that go on from the join. */
    private static FetchPlan below(Source.Join join, Predicate<Path> start, List<Source> sources) {
        return along(join.path(), start, from(join.id(), false, sources), from(join.id(), true, sources));
    }

    /** @param keys whether to take the joins that start at the key of the source's map, rather than at its value */
    private static FetchPlan from(int source, boolean keys, List<Source> sources) {
        FetchPlan plan = FetchPlan.NONE;
        for (Source each : sources) {
            if (each instanceof Source.Join join
                    && join.fetch()
                    && join.path().start().source() == source
                    && startsAtKey(join.path()) == keys) {
                plan = merge(plan, below(join, owner -> false, sources));
            }
        }
        return plan;
    }

    private static boolean startsAtKey(Path path) {
        if (path instanceof Path.Get get) {
            return startsAtKey(get.owner());
        }
        return path instanceof Path.Treat treat ? startsAtKey(treat.owner()) : path instanceof Path.Index;
    }

    private static FetchPlan along(Path path, Predicate<Path> start, FetchPlan next, FetchPlan keys) {
        if (path instanceof Path.Get get) {
            FetchPlan step = new FetchPlan(List.of(new FetchPlan.Step(get.attribute(), next, keys)));
            return start.test(get.owner()) ? step : along(get.owner(), start, step, FetchPlan.NONE);
        }
        return path instanceof Path.Treat treat ? along(treat.owner(), start, next, keys) : next;
    }

    static FetchPlan merge(FetchPlan first, FetchPlan second) {
        if (first.steps().isEmpty() || second.steps().isEmpty()) {
            return first.steps().isEmpty() ? second : first;
        }
        Map<Attribute, FetchPlan.Step> steps = new LinkedHashMap<>();
        for (FetchPlan plan : List.of(first, second)) {
            for (FetchPlan.Step step : plan.steps()) {
                steps.merge(
                        step.attribute(),
                        step,
                        (a, b) -> new FetchPlan.Step(
                                a.attribute(), merge(a.next(), b.next()), merge(a.keys(), b.keys())));
            }
        }
        return new FetchPlan(List.copyOf(steps.values()));
    }
}
