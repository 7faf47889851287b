package io.athanor.internal.query.translate;

import io.athanor.internal.model.ReferenceMapping;
import io.athanor.internal.model.Slot;
import io.athanor.internal.query.tree.Condition;
import io.athanor.internal.query.tree.Expression;
import io.athanor.internal.query.tree.Ordering;
import io.athanor.internal.query.tree.Path;
import io.athanor.internal.query.tree.QueryType;
import io.athanor.internal.query.tree.Source;
import io.athanor.internal.query.tree.Statement;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The pass that keeps fetched collections from multiplying a query's rows.
 *
 * <p>Each is taken out of the from clause, with the joins that start from it. What they filter by, being inner joins
 * or being used in the where clause, becomes an {@code exists}; what they order by becomes a subquery. So a fetched
 * collection is always whole, and a limit counts results. One collection may stay as a join, if nothing else repeats
 * its owner. The subqueries reuse the ids of the sources that they took over, and so hide those outside them.
 */
final class CollectionFetches {

    /**
     * @param select a query in which a collection is fetched only where it is to be read from the same rows
     * @param mayJoinCollection whether its one select item may still be joined to a collection of its own
     */
    record Result(Statement.Select select, boolean mayJoinCollection) {}

    private final Statement.Select select;
    private final Map<Integer, Source> sources = new LinkedHashMap<>();

    /** The sources that are taken out, by the fetch of a collection that they start from. */
    private final Map<Source.Join, Set<Integer>> groups = new LinkedHashMap<>();

    private final Set<Integer> removed = new HashSet<>();
    private final List<Condition> staying = new ArrayList<>();
    private final List<Condition> moving = new ArrayList<>();

    private CollectionFetches(Statement.Select select) {
        this.select = select;
        for (Source source : select.from()) {
            sources.put(source.id(), source);
        }
    }

    /** @param joinable whether a result may take several rows */
    static Result separate(Statement.Select select, boolean joinable) {
        return new CollectionFetches(select).rewrite(joinable);
    }

    private Result rewrite(boolean joinable) {
        findGroups();
        boolean unique = hasEachRootOnce();
        if (!groups.isEmpty()) {
            split(select.where());
        }
        Source.Join joined = joinable && unique ? joinableFetch() : null;
        Set<Integer> kept = joined == null ? Set.of() : keptWith(joined);
        List<Source> from = new ArrayList<>();
        for (Source source : select.from()) {
            if (joined != null && source.id() == joined.id()) {
                from.add(source);
            } else if (kept.contains(source.id())) {
                from.add(plain(source, true));
            } else if (!removed.contains(source.id())) {
                from.add(plain(source, false));
            }
        }
        Statement.Select rewritten = new Statement.Select(
                select.distinct() && !unique,
                select.selections(),
                from,
                groups.isEmpty() ? select.where() : filters(joined),
                select.groupBy(),
                select.having(),
                select.orderBy().stream().map(ordering -> order(ordering, kept)).toList(),
                select.page());
        return new Result(rewritten, joinable && unique && joined == null);
    }

    private void findGroups() {
        for (Source source : select.from()) {
            if (source instanceof Source.Join join && join.fetch() && isPlural(join) && !removed.contains(join.id())) {
                Set<Integer> group = new HashSet<>(Set.of(join.id()));
                for (Source later : select.from()) {
                    if (!Collections.disjoint(Mentions.of(later), group)) {
                        group.add(later.id());
                    }
                }
                if (isRemovable(group)) {
                    groups.put(join, group);
                    removed.addAll(group);
                }
            }
        }
    }

    /** Elements that are selected, grouped or counted are rows of the result in their own right. */
    private boolean isRemovable(Set<Integer> group) {
        return select.groupBy().isEmpty()
                && select.having() == null
                && Collections.disjoint(Mentions.of(select.selections()), group)
                && select.from().stream().noneMatch(source -> kindOf(source) == Source.JoinKind.RIGHT);
    }

    /** Whether the query selects just its only root, and what stays of its joins cannot repeat that. */
    private boolean hasEachRootOnce() {
        List<Source> from = select.from();
        return !from.isEmpty()
                && select.groupBy().isEmpty()
                && select.selections().size() == 1
                && select.selections().get(0) instanceof Path.Variable selected
                && selected.source() == from.get(0).id()
                && from.subList(1, from.size()).stream()
                        .allMatch(source -> removed.contains(source.id())
                                || (source instanceof Source.Join join
                                        && !isPlural(join)
                                        && join.kind() != Source.JoinKind.RIGHT));
    }

    private void split(@Nullable Condition condition) {
        if (condition instanceof Condition.And and) {
            and.operands().forEach(this::split);
        } else if (condition != null) {
            (Collections.disjoint(Mentions.of(List.of(condition)), removed) ? staying : moving).add(condition);
        }
    }

    private Source.@Nullable Join joinableFetch() {
        for (Source.Join join : groups.keySet()) {
            Path owner = ((Path.Get) join.path()).owner();
            while (owner instanceof Path.Get get && get.type() instanceof QueryType.Embedded) {
                owner = get.owner();
            }
            if (join.on() == null
                    && join.subtype() == null
                    && owner.equals(select.selections().get(0))) {
                return join;
            }
        }
        return null;
    }

    /** The joined collection, and those of its to-ones that the query is ordered by, if it may be ordered by its rows. */
    private Set<Integer> keptWith(Source.Join joined) {
        Set<Integer> group = Objects.requireNonNull(groups.get(joined));
        Set<Integer> ordered = needed(
                Mentions.of(select.orderBy().stream().map(Ordering::value).toList()));
        ordered.retainAll(group);
        ordered.remove(joined.id());
        boolean toOnes =
                ordered.stream().allMatch(id -> sources.get(id) instanceof Source.Join join && !isPlural(join));
        if (!toOnes || !Collections.disjoint(Mentions.of(moving), group)) {
            return Set.of();
        }
        ordered.add(joined.id());
        return ordered;
    }

    private Condition filters(Source.@Nullable Join joined) {
        List<Condition> conditions = new ArrayList<>(staying);
        Set<Integer> tested = Mentions.of(moving);
        groups.forEach((fetch, group) -> {
            Set<Integer> inner = filtering(group);
            boolean byJoin = fetch.equals(joined) && inner.equals(Set.of(fetch.id()));
            if (Collections.disjoint(tested, group) && !inner.isEmpty() && !byJoin) {
                conditions.add(
                        new Condition.Exists(subquery(new Expression.Literal(1, QueryType.INTEGER), inner, List.of())));
            }
        });
        if (!moving.isEmpty()) {
            conditions.add(new Condition.Exists(filtered(new Expression.Literal(1, QueryType.INTEGER))));
        }
        return new Condition.And(conditions);
    }

    /** The members of a group that can drop a row. */
    private Set<Integer> filtering(Set<Integer> group) {
        Set<Integer> inner = new HashSet<>();
        for (Source source : select.from()) {
            if (group.contains(source.id()) && kindOf(source) == Source.JoinKind.INNER && !alwaysMatches(source)) {
                inner.add(source.id());
            }
        }
        return inner;
    }

    private boolean alwaysMatches(Source source) {
        return source instanceof Source.Join join
                && join.on() == null
                && join.subtype() == null
                && join.path() instanceof Path.Get get
                && get.attribute().mapping() instanceof ReferenceMapping reference
                && RowFilters.alwaysFindsTarget(reference)
                && reference.slots().stream().noneMatch(Slot::nullable)
                && get.owner() instanceof Path.Variable owner
                && kindOf(Objects.requireNonNull(sources.get(owner.source()))) == Source.JoinKind.INNER;
    }

    /** The owners are in the order in which their rows would first have come. */
    private Ordering order(Ordering ordering, Set<Integer> kept) {
        Expression value = ordering.value();
        Set<Integer> gone = Mentions.of(List.of(value));
        gone.retainAll(removed);
        if (kept.containsAll(gone)) {
            return ordering;
        }
        Expression.Aggregate.Kind first =
                ordering.descending() ? Expression.Aggregate.Kind.MAX : Expression.Aggregate.Kind.MIN;
        Expression key = new Expression.Subquery(filtered(new Expression.Aggregate(first, false, value, value.type())));
        return new Ordering(key, ordering.descending(), ordering.nulls());
    }

    /** A subquery over the rows of the groups that an item, or the where clause, uses. */
    private Statement.Select filtered(Expression item) {
        Set<Integer> used = Mentions.of(moving);
        used.addAll(Mentions.of(List.of(item)));
        used.retainAll(removed);
        groups.values().forEach(group -> used.addAll(Collections.disjoint(used, group) ? Set.of() : filtering(group)));
        return subquery(item, used, moving);
    }

    private Statement.Select subquery(Expression item, Set<Integer> members, List<Condition> conditions) {
        Set<Integer> needed = needed(members);
        List<Source> from = new ArrayList<>();
        for (Source source : select.from()) {
            if (needed.contains(source.id())) {
                from.add(plain(source, false));
            }
        }
        return new Statement.Select(List.of(item), from, new Condition.And(conditions), List.of());
    }

    /**
     * Some sources with those that they start from, as far as these were taken out. An outer join also takes along the
     * outer-joined to-ones before it, so that it starts from an entity that is there.
     */
    private Set<Integer> needed(Set<Integer> wanted) {
        Set<Integer> needed = new HashSet<>(wanted);
        for (int i = select.from().size() - 1; i >= 0; i--) {
            Source source = select.from().get(i);
            for (int id : needed.contains(source.id()) ? Mentions.of(source) : Set.<Integer>of()) {
                boolean optional = kindOf(source) == Source.JoinKind.LEFT
                        && sources.get(id) instanceof Source.Join join
                        && join.kind() == Source.JoinKind.LEFT
                        && !isPlural(join);
                if (removed.contains(id) || optional) {
                    needed.add(id);
                }
            }
        }
        return needed;
    }

    private static Source plain(Source source, boolean outer) {
        return source instanceof Source.Join join
                ? new Source.Join(
                        join.id(),
                        outer ? Source.JoinKind.LEFT : join.kind(),
                        join.path(),
                        join.subtype(),
                        join.on(),
                        false)
                : source;
    }

    private static Source.JoinKind kindOf(Source source) {
        if (source instanceof Source.Join join) {
            return join.kind();
        }
        return source instanceof Source.EntityJoin join ? join.kind() : Source.JoinKind.INNER;
    }

    private static boolean isPlural(Source.Join join) {
        return join.path().type() instanceof QueryType.Plural;
    }
}
