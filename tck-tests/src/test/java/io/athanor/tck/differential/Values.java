package io.athanor.tck.differential;

import static io.athanor.tck.differential.Formula.strict;
import static io.athanor.tck.differential.Meanings.exact;

import io.athanor.tck.support.Dice;
import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.criteria.Expression;
import jakarta.persistence.criteria.LocalDateField;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.time.temporal.IsoFields;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;

/** Draws expressions that have a basic value. None can fail: nothing overflows, and nothing is divided by zero. */
@SuppressWarnings({"unchecked", "rawtypes"}) // The generator keeps the types right, which Java's cannot follow.
record Values(Scope scope) {
    private Dice dice() {
        return scope.dice();
    }

    Formula any(Kind kind, int depth) {
        if (depth <= 0 || dice().oneIn(3)) {
            Formula column = dice().oneIn(5) ? null : scope.column(kind);
            return column != null ? column : scope.drawing().given(kind);
        }
        if (dice().oneIn(3) || kind == Kind.DATE || kind == Kind.BOOLEAN || kind == Kind.MOOD) {
            return choice(kind, depth - 1);
        }
        if (scope.nesting() > 0 && dice().oneIn(8)) {
            return Block.scalar(scope, kind).subquery();
        }
        return kind == Kind.TEXT
                ? text(depth - 1)
                : kind == Kind.INTEGER && dice().oneIn(2) ? measure(depth - 1) : arithmetic(kind, depth - 1);
    }

    /** One that depends on the row; null if none was found. */
    Formula varying(Kind kind, int depth) {
        Formula column = scope.column(kind);
        if (column == null || depth == 0 || kind.compareTo(Kind.TEXT) > 0 || dice().oneIn(2)) {
            return column;
        }
        Formula other = any(kind, depth - 1);
        return dice().oneIn(3)
                ? coalesce(column, other)
                : kind == Kind.TEXT ? concat(column, other) : plus(kind, column, other);
    }

    private Formula choice(Kind kind, int depth) {
        // An enum is stored in two ways here, and so only one of the choices may be an attribute.
        Formula first = any(kind, kind == Kind.MOOD ? 0 : depth);
        Formula second = kind == Kind.MOOD ? scope.drawing().given(kind) : any(kind, depth);
        return switch (dice().below(4)) {
            case 0 -> coalesce(first, second);
            case 1 ->
                Formula.of(
                        "nullif(%s, %s)",
                        (b, x) -> b.nullif((Expression<String>) x[0], (Expression<String>) x[1]),
                        v -> v[0] != null && v[1] != null && Meanings.compare(v[0], v[1]) == 0 ? null : v[0],
                        first,
                        second);
            case 2 ->
                Formula.of(
                        "case %s when %s then %s else %s end",
                        (b, x) -> b.selectCase(x[0]).when(x[1], x[2]).otherwise(x[3]),
                        v -> v[0] != null && v[0].equals(v[1]) ? v[2] : v[3],
                        any(Kind.INTEGER, depth),
                        scope.drawing().given(Kind.INTEGER),
                        first,
                        second);
            default ->
                Formula.of(
                        "case when %s then %s else %s end",
                        (b, x) -> b.selectCase().when(x[0], x[1]).otherwise(x[2]),
                        v -> Boolean.TRUE.equals(v[0]) ? v[1] : v[2],
                        new Conditions(scope).any(depth),
                        first,
                        second);
        };
    }

    private static Formula coalesce(Formula first, Formula second) {
        return Formula.of(
                "coalesce(%s, %s)", (b, x) -> b.coalesce(x[0], x[1]), v -> v[0] != null ? v[0] : v[1], first, second);
    }

    private static Formula plus(Kind kind, Formula left, Formula right) {
        return strict(
                "(%s + %s)",
                (b, x) -> b.sum(x[0], x[1]), v -> kind.number(exact(v[0]).add(exact(v[1]))), left, right);
    }

    private static Formula concat(Formula left, Formula right) {
        return strict("(%s || %s)", (b, x) -> b.concat(x[0], x[1]), v -> "" + v[0] + v[1], left, right);
    }

    private Formula arithmetic(Kind kind, int depth) {
        Formula drawn = any(kind, depth);
        // Arithmetic on nothing but parameters passes for a double, and a parameter beside it would be made one.
        Formula own = drawn.jpql().matches(".*v\\d.*") ? drawn : Formula.literal(kind, kind.draw(dice()));
        boolean whole = kind == Kind.INTEGER || kind == Kind.LONG;
        return switch (dice().below(9)) {
            case 0 -> plus(kind, any(kind.orNarrower(dice()), depth), own);
            case 1 ->
                strict(
                        "(%s - %s)",
                        (b, x) -> b.diff(x[0], x[1]),
                        v -> kind.number(exact(v[0]).subtract(exact(v[1]))),
                        own,
                        any(kind.orNarrower(dice()), depth));
            case 2 ->
                strict(
                        "(%s * %s)",
                        (b, x) -> b.prod(x[0], x[1]),
                        v -> kind.number(exact(v[0]).multiply(exact(v[1]))),
                        own,
                        any(kind.orNarrower(dice()), 0));
            case 3 ->
                strict(
                        "(%s / %s)",
                        (b, x) -> b.quot(x[0], x[1]),
                        v -> kind.number(exact(v[0]).divide(exact(v[1]))),
                        own,
                        scope.drawing().given(Kind.INTEGER, dice().pick(List.of(2, -2, 4))));
            case 4 ->
                strict(
                        "abs(%s)",
                        (b, x) -> b.abs(x[0]), v -> kind.number(exact(v[0]).abs()), own);
            case 5 ->
                strict(
                        "(- %s)",
                        (b, x) -> b.neg(x[0]), v -> kind.number(exact(v[0]).negate()), own);
            case 6 ->
                whole
                        ? strict(
                                "mod(%s, %s)",
                                (b, x) -> b.mod(x[0], x[1]),
                                v -> kind.number(exact(v[0]).remainder(exact(v[1]))),
                                own,
                                scope.drawing().given(Kind.INTEGER, 3))
                        : strict(
                                "round(%s, 0)",
                                (b, x) -> b.round(x[0], 0), v -> rounded(kind, v[0], RoundingMode.HALF_UP), own);
            case 7 -> strict("floor(%s)", (b, x) -> b.floor(x[0]), v -> rounded(kind, v[0], RoundingMode.FLOOR), own);
            default ->
                strict("ceiling(%s)", (b, x) -> b.ceiling(x[0]), v -> rounded(kind, v[0], RoundingMode.CEILING), own);
        };
    }

    private static Object rounded(Kind kind, Object number, RoundingMode mode) {
        return kind.number(exact(number).setScale(0, mode));
    }

    /** An integer that is got from something else. */
    private Formula measure(int depth) {
        return switch (dice().below(7)) {
            case 0 ->
                strict(
                        "length(%s)",
                        (b, x) -> b.length(x[0]), v -> v[0].toString().length(), any(Kind.TEXT, depth));
            case 1 ->
                strict(
                        "locate(%s, %s, %s)",
                        (b, x) -> b.locate(x[1], x[0], x[2]),
                        v -> v[1].toString().indexOf((String) v[0], (Integer) v[2] - 1) + 1,
                        scope.drawing().given(Kind.TEXT, dice().pick(List.of("a", "b", "ab"))),
                        any(Kind.TEXT, depth),
                        position());
            case 2 ->
                strict(
                        "sign(%s)",
                        (b, x) -> b.sign(x[0]), v -> exact(v[0]).signum(), any(Kind.DOUBLE.orNarrower(dice()), depth));
            case 3 ->
                strict(
                        "extract(year from %s)",
                        (b, x) -> b.extract(LocalDateField.YEAR, x[0]),
                        v -> ((LocalDate) v[0]).getYear(),
                        any(Kind.DATE, depth));
            case 4 ->
                strict(
                        "extract(week from %s)",
                        (b, x) -> b.extract(LocalDateField.WEEK, x[0]),
                        v -> ((LocalDate) v[0]).get(IsoFields.WEEK_OF_WEEK_BASED_YEAR),
                        any(Kind.DATE, 0));
            default -> size();
        };
    }

    private Formula size() {
        Scope.Variable owner = scope.nesting() == 0 || scope.entities().isEmpty() ? null : scope.entity();
        List<Property> collections = owner == null
                ? List.of()
                : Property.within(owner.type()).stream()
                        .filter(Property::isPlural)
                        .toList();
        if (collections.isEmpty()) {
            return any(Kind.INTEGER, 0);
        }
        Property collection = dice().pick(collections);
        Formula path = owner.formula().get(collection);
        return new Formula(
                "size(" + path.jpql() + ")",
                twin -> twin.builder().size((Expression<Collection<?>>) path.in(twin)),
                row -> row.get(owner.name()) == null
                        ? null
                        : collection.elements(row.get(owner.name())).size());
    }

    private Formula position() {
        return scope.drawing().given(Kind.INTEGER, 1 + dice().below(3));
    }

    private Formula text(int depth) {
        if (dice().oneIn(8)) {
            return strict(
                    "cast(%s as String)",
                    (b, x) -> x[0].cast(String.class), v -> v[0].toString(), any(Kind.LONG.orNarrower(dice()), depth));
        }
        Formula text = any(Kind.TEXT, depth);
        return switch (dice().below(7)) {
            case 0 ->
                strict(
                        "substring(%s, %s, %s)",
                        (b, x) -> b.substring(x[0], x[1], x[2]),
                        v -> Meanings.substring((String) v[0], (Integer) v[1], (Integer) v[2]),
                        text,
                        position(),
                        position());
            case 1 ->
                strict(
                        "left(%s, %s)",
                        (b, x) -> b.left(x[0], x[1]),
                        v -> Meanings.substring((String) v[0], 1, (Integer) v[1]),
                        text,
                        position());
            case 2 ->
                strict(
                        "right(%s, %s)",
                        (b, x) -> b.right(x[0], x[1]),
                        v -> v[0].toString()
                                .substring(Math.max(0, v[0].toString().length() - (Integer) v[1])),
                        text,
                        position());
            case 3 ->
                strict(
                        "trim(leading 'a' from %s)",
                        (b, x) -> b.trim(CriteriaBuilder.Trimspec.LEADING, 'a', x[0]),
                        v -> v[0].toString().replaceFirst("^a+", ""),
                        text);
            case 4 -> strict("lower(upper(%s))", (b, x) -> b.lower(b.upper(x[0])), v -> v[0], text);
            default -> concat(text, any(Kind.TEXT, depth));
        };
    }

    /** An aggregate of this scope's rows; null if none was found. */
    Formula aggregate(Kind kind) {
        if (kind == Kind.LONG && !dice().oneIn(3)) {
            Formula counted = dice().oneIn(2) ? dice().pick(scope.variables()).formula() : varying(Kind.any(dice()), 1);
            return dice().oneIn(4)
                    ? aggregate(
                            "count(distinct %s)",
                            CriteriaBuilder::countDistinct, counted, all ->
                                    (long) Meanings.distinct(all).size())
                    : count(counted);
        }
        if (kind.isNumber() && kind != Kind.INTEGER && dice().oneIn(2)) {
            Kind added = kind == Kind.LONG ? kind.orNarrower(dice()) : kind;
            return aggregate(
                    "sum(%s)",
                    (b, x) -> added == Kind.INTEGER ? b.sumAsLong(x) : b.sum(x),
                    varying(added, 1),
                    all -> all.map(Meanings::exact)
                            .reduce(BigDecimal::add)
                            .map(kind::number)
                            .orElse(null));
        }
        if (kind == Kind.BOOLEAN || kind == Kind.MOOD) {
            return null;
        }
        return dice().oneIn(2)
                ? aggregate(
                        "min(%s)",
                        (b, x) -> b.least(x),
                        varying(kind, 1),
                        all -> all.min(Meanings::compare).orElse(null))
                : aggregate(
                        "max(%s)",
                        (b, x) -> b.greatest(x),
                        varying(kind, 1),
                        all -> all.max(Meanings::compare).orElse(null));
    }

    Formula count(Formula counted) {
        return aggregate("count(%s)", CriteriaBuilder::count, counted, Stream::count);
    }

    private static Formula aggregate(
            String pattern,
            BiFunction<CriteriaBuilder, Expression, Expression> criteria,
            Formula argument,
            Function<Stream<Object>, Object> value) {
        return argument == null
                ? null
                : new Formula(
                        pattern.formatted(argument.jpql()),
                        twin -> criteria.apply(twin.builder(), argument.in(twin)),
                        row -> value.apply(
                                row.group().stream().map(argument::at).filter(Objects::nonNull)));
    }
}
