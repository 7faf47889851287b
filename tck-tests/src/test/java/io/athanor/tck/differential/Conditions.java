package io.athanor.tck.differential;

import static io.athanor.tck.differential.Formula.strict;

import io.athanor.tck.support.Dice;
import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.criteria.Expression;
import jakarta.persistence.criteria.Subquery;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.Stream;

/** Draws conditions. */
@SuppressWarnings({"unchecked", "rawtypes"}) // The generator keeps the types right, which Java's cannot follow.
record Conditions(Scope scope) {
    private record Comparison(
            String symbol, BiFunction<CriteriaBuilder, Expression[], Expression> criteria, IntPredicate holds) {
        Boolean of(Object left, Object right) {
            return (left == null || right == null) ? null : holds.test(Meanings.compare(left, right));
        }

        Formula between(Formula left, Formula right) {
            return Formula.of("%s " + symbol + " %s", criteria, v -> of(v[0], v[1]), left, right);
        }
    }

    private static final List<Comparison> COMPARISONS = List.of(
            new Comparison("=", (b, x) -> b.equal(x[0], x[1]), order -> order == 0),
            new Comparison("<>", (b, x) -> b.notEqual(x[0], x[1]), order -> order != 0),
            new Comparison("<", (b, x) -> b.lessThan(x[0], x[1]), order -> order < 0),
            new Comparison("<=", (b, x) -> b.lessThanOrEqualTo(x[0], x[1]), order -> order <= 0),
            new Comparison(">", (b, x) -> b.greaterThan(x[0], x[1]), order -> order > 0),
            new Comparison(">=", (b, x) -> b.greaterThanOrEqualTo(x[0], x[1]), order -> order >= 0));

    private Dice dice() {
        return scope.dice();
    }

    private Formula value(Kind kind, int depth) {
        return new Values(scope).any(kind, depth);
    }

    Formula any(int depth) {
        if (depth > 0 && dice().oneIn(2)) {
            return switch (dice().below(4)) {
                case 0 -> Formula.of("not (%s)", (b, x) -> b.not(x[0]), v -> Meanings.not(v[0]), any(depth - 1));
                case 1 ->
                    Formula.of(
                            "(%s and %s)",
                            (b, x) -> b.and(x[0], x[1]),
                            v -> Meanings.all(Stream.of(v)),
                            any(depth - 1),
                            any(depth - 1));
                default ->
                    Formula.of(
                            "(%s or %s)",
                            (b, x) -> b.or(x[0], x[1]),
                            v -> Meanings.any(Stream.of(v)),
                            any(depth - 1),
                            any(depth - 1));
            };
        }
        if (scope.nesting() > 0 && dice().oneIn(4)) {
            return ofSubquery();
        }
        return !scope.entities().isEmpty() && dice().oneIn(4) ? ofEntity(scope.entity()) : ofValue(depth);
    }

    private Formula ofValue(int depth) {
        Kind kind = Kind.any(dice());
        if (kind == Kind.MOOD || kind == Kind.BOOLEAN) {
            return dice().pick(COMPARISONS.subList(0, 2))
                    .between(value(kind, depth), scope.drawing().given(kind));
        }
        Formula value = value(kind, depth);
        return switch (dice().below(9)) {
            case 0 -> Formula.of("%s is null", (b, x) -> b.isNull(x[0]), v -> v[0] == null, value);
            case 1 ->
                Formula.of(
                        "%s between %s and %s",
                        (b, x) -> b.between(x[0], x[1], x[2]),
                        v -> Meanings.all(Stream.of(
                                COMPARISONS.get(5).of(v[0], v[1]),
                                COMPARISONS.get(3).of(v[0], v[2]))),
                        value,
                        value(kind, 0),
                        value(kind.orNarrower(dice()), 0));
            case 2 ->
                Formula.of(
                        "%s in (%s, %s)",
                        (b, x) -> x[0].in(x[1], x[2]),
                        v -> Meanings.in(v[0], Stream.of(v[1], v[2])),
                        value,
                        value(kind, 0),
                        scope.drawing().given(kind));
            case 3 -> {
                List<Object> list = dice().some(0, 5, () -> kind.draw(dice()));
                yield Formula.of(
                        "%s not in %s",
                        (b, x) -> x[0].in(x[1]).not(),
                        v -> Meanings.not(Meanings.in(v[0], list.stream())),
                        value,
                        scope.drawing().parameter(List.class, list));
            }
            case 4 ->
                kind == Kind.TEXT
                        ? like(value)
                        : dice().pick(COMPARISONS)
                                .between(value, scope.drawing().parameter(kind.type, null));
            default -> dice().pick(COMPARISONS).between(value(kind.orNarrower(dice()), depth), value);
        };
    }

    private Formula like(Formula text) {
        Formula pattern = scope.drawing()
                .given(Kind.TEXT, dice().pick(List.of("a%", "%b", "_", "%a_", "a!%", "%!!%", "%'%", "%")));
        return dice().oneIn(2)
                ? strict(
                        "%s like %s",
                        (b, x) -> b.like(x[0], x[1]),
                        v -> Meanings.like((String) v[0], (String) v[1], false),
                        text,
                        pattern)
                : strict(
                        "%s not like %s escape '!'",
                        (b, x) -> b.notLike(x[0], x[1], '!'),
                        v -> !Meanings.like((String) v[0], (String) v[1], true),
                        text,
                        pattern);
    }

    private Formula ofEntity(Scope.Variable variable) {
        Formula entity = variable.formula();
        List<Property> links = Property.within(variable.type()).stream()
                .filter(property -> property.isReference() || (property.isPlural() && scope.nesting() > 0))
                .toList();
        if (World.below(variable.type()).size() > 1 && dice().oneIn(3)) {
            Class<?> type = dice().pick(World.below(variable.type()));
            return strict(
                    "type(%s) = " + type.getSimpleName(),
                    (b, x) -> b.equal(((jakarta.persistence.criteria.Path) x[0]).type(), type),
                    v -> v[0].getClass() == type,
                    entity);
        }
        Property link = dice().pick(links);
        Formula path = entity.get(link);
        if (link.isReference()) {
            return dice().oneIn(3)
                    ? Formula.of("%s is not null", (b, x) -> b.isNotNull(x[0]), v -> v[0] != null, path)
                    : dice().pick(COMPARISONS.subList(0, 2)).between(path, instance(link.target()));
        }
        Function<Row, List<Object>> elements = row -> link.elements(entity.at(row));
        if (link.field().getType() == Map.class || dice().oneIn(2)) {
            return new Formula(
                    path.jpql() + " is empty",
                    twin -> twin.builder().isEmpty(path.in(twin)),
                    row -> entity.at(row) == null ? null : elements.apply(row).isEmpty());
        }
        Formula member = link.target() == String.class ? value(Kind.TEXT, 0) : instance(link.target());
        return new Formula(
                member.jpql() + " member of " + path.jpql(),
                twin -> twin.builder()
                        .isMember((Expression<String>) member.in(twin), (Expression<Set<String>>) path.in(twin)),
                row -> entity.at(row) == null ? null : Meanings.in(member.at(row), elements.apply(row).stream()));
    }

    /** A variable of the class, or else a parameter. */
    private Formula instance(Class<?> type) {
        Scope.Variable other = scope.entity();
        return type.isAssignableFrom(other.type())
                ? other.formula()
                : scope.drawing()
                        .parameter(type, dice().pick(scope.drawing().world.all(type)));
    }

    private Formula ofSubquery() {
        Kind kind = Kind.ordered(dice());
        Block block = Block.listing(scope, kind);
        Formula query = block.subquery();
        if (dice().oneIn(3)) {
            return new Formula(
                    "exists " + query.jpql(),
                    twin -> twin.builder().exists((Subquery) query.in(twin)),
                    row -> !block.rows(row).isEmpty());
        }
        Formula value = value(kind, 1);
        Function<Row, Stream<Object>> results = row -> block.rows(row).stream().map(result -> result[0]);
        if (dice().oneIn(2)) {
            return new Formula(
                    value.jpql() + " in " + query.jpql(),
                    twin -> value.in(twin).in(query.in(twin)),
                    row -> Meanings.in(value.at(row), results.apply(row)));
        }
        Comparison comparison = dice().pick(COMPARISONS);
        boolean all = dice().oneIn(2);
        Formula quantified = Formula.of(
                all ? "all %s" : "any %s",
                (b, x) -> all ? b.all((Subquery) x[0]) : b.any((Subquery) x[0]),
                v -> null,
                query);
        Formula test = comparison.between(value, quantified);
        return new Formula(test.jpql(), test.criteria(), row -> {
            Object left = value.at(row);
            Stream<Boolean> truths = results.apply(row).map(result -> comparison.of(left, result));
            return all ? Meanings.all(truths) : Meanings.any(truths);
        });
    }
}
