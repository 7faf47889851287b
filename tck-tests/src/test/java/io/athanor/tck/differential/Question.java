package io.athanor.tck.differential;

import io.athanor.tck.support.Dice;
import jakarta.persistence.Query;
import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.criteria.CriteriaQuery;
import jakarta.persistence.criteria.CriteriaSelect;
import jakarta.persistence.criteria.Expression;
import jakarta.persistence.criteria.Nulls;
import jakarta.persistence.criteria.Order;
import jakarta.persistence.criteria.Selection;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A whole random query: one select, perhaps ordered and paged, or two that are combined. */
final class Question {
    private record Sort(int item, boolean descending, boolean nullsFirst) {}

    private final Drawing drawing;
    private final Block block;
    private final List<Sort> sorts = new ArrayList<>();
    private Block second;
    private String operator;
    private int first;
    private int max = Integer.MAX_VALUE;

    Question(long seed, World world) {
        Dice dice = new Dice(seed);
        this.drawing = new Drawing(dice, world);
        Scope nothing = new Scope(drawing, List.of(), null, null, 3);
        boolean combined = dice.oneIn(6);
        List<Kind> kinds = dice.some(1, 3, () -> combined ? Kind.ordered(dice) : dice.oneIn(5) ? null : Kind.any(dice));
        this.block = Block.selecting(nothing, kinds);
        if (combined) {
            second = Block.selecting(nothing, kinds);
            operator = dice.pick(List.of("union", "intersect", "except")) + (dice.oneIn(2) ? " all" : "");
        } else if (dice.oneIn(2)) {
            // By every item, so that rows which tie look alike. The constants of Mood sort by name as by ordinal.
            for (int i = 0; i < kinds.size(); i++) {
                sorts.add(dice.below(i + 1), new Sort(i, dice.oneIn(2), dice.oneIn(2)));
            }
            // MariaDB ignores the offset of a distinct query that selects only constants.
            first = dice.oneIn(3) && Formula.join(block.items(), " ").matches(".*v\\d.*") ? dice.below(4) : 0;
            max = dice.oneIn(3) ? 1 + dice.below(5) : max;
        }
    }

    String jpql() {
        return second != null
                ? block.jpql(false) + " " + operator + " " + second.jpql(false)
                : block.jpql(!sorts.isEmpty())
                        + sorts.stream()
                                .map(sort -> "r" + sort.item() + (sort.descending() ? " desc" : "")
                                        + (sort.nullsFirst() ? " nulls first" : " nulls last"))
                                .collect(Collectors.joining(", ", sorts.isEmpty() ? "" : " order by ", ""));
    }

    CriteriaSelect<Object[]> criteria(CriteriaBuilder builder) {
        CriteriaSelect<Object[]> left = criteria(block, builder);
        if (second == null) {
            return left;
        }
        CriteriaSelect<Object[]> right = criteria(second, builder);
        return switch (operator) {
            case "union" -> builder.union(left, right);
            case "union all" -> builder.unionAll(left, right);
            case "intersect" -> builder.intersect(left, right);
            case "intersect all" -> builder.intersectAll(left, right);
            case "except" -> builder.except(left, right);
            default -> builder.exceptAll(left, right);
        };
    }

    private CriteriaQuery<Object[]> criteria(Block select, CriteriaBuilder builder) {
        CriteriaQuery<Object[]> query = builder.createQuery(Object[].class);
        List<Expression<?>> items = select.build(new Twin(builder, query, new HashMap<>()));
        List<Order> orders = new ArrayList<>();
        for (Sort sort : sorts) {
            Order order = builder.asc(items.get(sort.item()), sort.nullsFirst() ? Nulls.FIRST : Nulls.LAST);
            orders.add(sort.descending() ? order.reverse() : order);
        }
        return query.select(builder.array(new ArrayList<Selection<?>>(items))).orderBy(orders);
    }

    /** What one of its forms gives. */
    List<String> answer(Query query) {
        query.getParameters()
                .forEach(each -> query.setParameter(each.getName(), drawing.parameters.get(each.getName())));
        List<?> results = query.setFirstResult(first).setMaxResults(max).getResultList();
        return shown(results.stream());
    }

    List<String> expected() {
        List<Object[]> rows = block.rows(Row.EMPTY);
        return shown(
                second != null
                        ? combine(rows, second.rows(Row.EMPTY))
                        : rows.stream().sorted(this::compare).skip(first).limit(max));
    }

    private Stream<Object[]> combine(List<Object[]> left, List<Object[]> right) {
        boolean all = operator.endsWith("all");
        if (operator.startsWith("union")) {
            Stream<Object[]> both = Stream.concat(left.stream(), right.stream());
            return all ? both : Meanings.distinct(both).stream();
        }
        List<String> unmatched = right.stream().map(Meanings::show).collect(Collectors.toCollection(ArrayList::new));
        return (all ? left : Meanings.distinct(left.stream()))
                .stream().filter(row -> unmatched.remove(Meanings.show(row)) == operator.startsWith("intersect"));
    }

    private int compare(Object[] left, Object[] right) {
        for (Sort sort : sorts) {
            Comparator<Object> values = sort.descending() ? (a, b) -> Meanings.compare(b, a) : Meanings::compare;
            int order = (sort.nullsFirst() ? Comparator.nullsFirst(values) : Comparator.nullsLast(values))
                    .compare(left[sort.item()], right[sort.item()]);
            if (order != 0) {
                return order;
            }
        }
        return 0;
    }

    private List<String> shown(Stream<?> results) {
        Stream<String> texts = results.map(Meanings::show);
        return (sorts.isEmpty() ? texts.sorted() : texts).toList();
    }

    @Override
    public String toString() {
        return jpql() + " with "
                + drawing.parameters.entrySet().stream()
                        .map(each -> each.getKey() + "=" + Meanings.show(each.getValue()))
                        .toList();
    }
}
