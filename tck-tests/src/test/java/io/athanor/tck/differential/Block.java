package io.athanor.tck.differential;

import io.athanor.tck.support.Dice;
import jakarta.persistence.criteria.Expression;
import jakarta.persistence.criteria.Subquery;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A random select, up to its having clause. */
@SuppressWarnings({"unchecked", "rawtypes"}) // The generator keeps the types right, which Java's cannot follow.
final class Block {
    private final Dice dice;
    private final Sources from;
    private final Scope rowScope;
    private final Formula where;
    private final List<Formula> items = new ArrayList<>();
    private final Map<Formula, Kind> keys = new LinkedHashMap<>();
    private Scope resultScope;
    private Formula having;
    private boolean distinct;
    private Kind kind;

    private Block(Scope outer) {
        this.dice = outer.dice();
        this.from = new Sources(outer);
        this.rowScope = new Scope(outer.drawing(), from.variables(), new ArrayList<>(), null, outer.nesting() - 1);
        this.resultScope = rowScope;
        this.where = dice.oneIn(4) ? null : new Conditions(rowScope).any(2);
    }

    /** @param kinds of its items; a null stands for any of its variables */
    static Block selecting(Scope outer, List<Kind> kinds) {
        Block block = new Block(outer);
        block.distinct = block.dice.oneIn(4);
        if (!kinds.contains(null) && block.dice.oneIn(3)) {
            block.group();
        }
        for (Kind kind : kinds) {
            block.items.add(
                    kind == null
                            ? block.dice
                                    .pick(block.rowScope.plain().variables())
                                    .formula()
                            : block.result(kind));
        }
        return block;
    }

    /** A subquery with any number of results. */
    static Block listing(Scope outer, Kind kind) {
        Block block = selecting(outer, Arrays.asList(kind));
        block.kind = kind;
        return block;
    }

    /** A subquery with one result. */
    static Block scalar(Scope outer, Kind kind) {
        Block block = new Block(outer);
        Values values = new Values(block.rowScope.plain());
        Formula aggregate = values.aggregate(kind);
        if (aggregate == null) {
            Formula given = outer.drawing().given(kind);
            Formula count =
                    values.count(block.rowScope.plain().variables().get(0).formula());
            aggregate = Formula.of(
                    "case when %s > 1 then %s end",
                    (b, x) -> b.selectCase().when(b.gt(x[0], 1), x[1]),
                    v -> (Long) v[0] > 1 ? v[1] : null,
                    count,
                    given);
        }
        block.summarise();
        block.items.add(aggregate);
        block.kind = kind;
        return block;
    }

    private void group() {
        for (Kind wanted : dice.some(1, 3, () -> Kind.ordered(dice))) {
            Formula key = new Values(rowScope.plain()).varying(wanted, 1);
            if (key != null) {
                keys.put(key, wanted);
            }
        }
        if (!keys.isEmpty()) {
            summarise();
            having = dice.oneIn(2) ? null : new Conditions(resultScope).any(1);
        }
    }

    private void summarise() {
        resultScope = new Scope(
                rowScope.drawing(),
                List.of(),
                null,
                wanted -> {
                    List<Formula> fitting = keys.keySet().stream()
                            .filter(key -> keys.get(key) == wanted)
                            .toList();
                    return fitting.isEmpty() || dice.oneIn(3)
                            ? new Values(rowScope.plain()).aggregate(wanted)
                            : dice.pick(fitting);
                },
                0);
    }

    private Formula result(Kind wanted) {
        return new Values(resultScope).any(wanted, 2);
    }

    List<Formula> items() {
        return items;
    }

    /** @param aliased whether the items are named r0, r1 and so on */
    String jpql(boolean aliased) {
        return "select " + (distinct ? "distinct " : "")
                + IntStream.range(0, items.size())
                        .mapToObj(i -> items.get(i).jpql() + (aliased ? " as r" + i : ""))
                        .collect(Collectors.joining(", "))
                + from.jpql()
                + (where == null ? "" : " where " + where.jpql())
                + (keys.isEmpty() ? "" : " group by " + Formula.join(List.copyOf(keys.keySet()), ", "))
                + (having == null ? "" : " having " + having.jpql());
    }

    /** Builds the clauses, and returns the items. */
    List<Expression<?>> build(Twin twin) {
        from.build(twin);
        twin.query().distinct(distinct);
        if (where != null) {
            twin.query().where(where.in(twin));
        }
        twin.query()
                .groupBy(keys.keySet().stream()
                        .<Expression<?>>map(key -> key.in(twin))
                        .toList());
        if (having != null) {
            twin.query().having(having.in(twin));
        }
        return items.stream().<Expression<?>>map(item -> item.in(twin)).toList();
    }

    List<Object[]> rows(Row outer) {
        Stream<Row> rows = from.rows(outer)
                .filter(row -> rowScope.required().stream().allMatch(reference -> reference.at(row) != null))
                .filter(row -> where == null || where.holds(row));
        if (resultScope.summaries() != null) {
            rows = groups(rows.toList(), outer).filter(group -> having == null || having.holds(group));
        }
        Stream<Object[]> results =
                rows.map(row -> items.stream().map(item -> item.at(row)).toArray());
        return distinct ? Meanings.distinct(results) : results.toList();
    }

    private Stream<Row> groups(List<Row> rows, Row outer) {
        if (keys.isEmpty()) {
            return Stream.of(new Row(outer.variables(), rows));
        }
        return rows.stream()
                .collect(Collectors.groupingBy(row -> Meanings.show(
                        keys.keySet().stream().map(key -> key.at(row)).toArray())))
                .values()
                .stream()
                .map(group -> new Row(group.get(0).variables(), group));
    }

    /** Its value is that of the first row. */
    Formula subquery() {
        return new Formula(
                "(" + jpql(false) + ")",
                twin -> {
                    Subquery subquery = twin.query().subquery(kind.type);
                    return subquery.select(build(twin.inside(subquery)).get(0));
                },
                row -> rows(row).stream().findFirst().map(result -> result[0]).orElse(null));
    }
}
