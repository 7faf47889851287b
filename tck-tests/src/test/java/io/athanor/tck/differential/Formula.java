package io.athanor.tck.differential;

import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.criteria.Expression;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One expression in three forms. A condition's value is true, false, or null for unknown. */
@SuppressWarnings("rawtypes") // The generator keeps the types right, which Java's cannot follow.
record Formula(String jpql, Function<Twin, Expression> criteria, Function<Row, Object> value) {
    /**
     * An operator or a function.
     *
     * @param pattern with a {@code %s} for each operand
     */
    static Formula of(
            String pattern,
            BiFunction<CriteriaBuilder, Expression[], Expression> criteria,
            Function<Object[], Object> value,
            Formula... operands) {
        return new Formula(
                pattern.formatted(Stream.of(operands).map(Formula::jpql).toArray()),
                twin -> criteria.apply(
                        twin.builder(),
                        Stream.of(operands).map(operand -> operand.in(twin)).toArray(Expression[]::new)),
                row -> value.apply(
                        Stream.of(operands).map(operand -> operand.at(row)).toArray()));
    }

    /** One that is null if any operand is. */
    static Formula strict(
            String pattern,
            BiFunction<CriteriaBuilder, Expression[], Expression> criteria,
            Function<Object[], Object> value,
            Formula... operands) {
        return of(
                pattern,
                criteria,
                values -> Arrays.asList(values).contains(null) ? null : value.apply(values),
                operands);
    }

    static Formula literal(Kind kind, Object value) {
        return new Formula(kind.literal(value), twin -> twin.builder().literal(value), row -> value);
    }

    static Formula variable(String name) {
        return new Formula(name, twin -> twin.variables().get(name), row -> row.get(name));
    }

    static String join(List<Formula> formulas, String separator) {
        return formulas.stream().map(Formula::jpql).collect(Collectors.joining(separator));
    }

    Formula get(Property property) {
        return new Formula(
                jpql + "." + property.name(),
                twin -> ((jakarta.persistence.criteria.Path<?>) in(twin)).get(property.name()),
                row -> property.get(at(row)));
    }

    Expression in(Twin twin) {
        return criteria.apply(twin);
    }

    Object at(Row row) {
        return value.apply(row);
    }

    boolean holds(Row row) {
        return Boolean.TRUE.equals(at(row));
    }
}
