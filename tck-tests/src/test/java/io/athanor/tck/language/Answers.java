package io.athanor.tck.language;

import static org.assertj.core.api.Assertions.assertThat;

import io.athanor.tck.support.Unit;
import jakarta.persistence.EntityManager;
import jakarta.persistence.Query;
import jakarta.persistence.Tuple;
import jakarta.persistence.criteria.CriteriaQuery;
import jakarta.persistence.criteria.CriteriaSelect;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Checks many queries and, as it closes, reports all that went wrong. Results are written as {@code a|1, b|2}. */
final class Answers implements AutoCloseable {
    private final EntityManager session;
    private final List<String> wrong = new ArrayList<>();

    Answers(Unit unit) {
        this.session = unit.open();
    }

    /** The results in any order, unless the query has an order by clause. Values are for ?1, ?2 and so on. */
    void expect(String jpql, String expected, Object... values) {
        check(jpql, expected, jpql.contains("order by"), () -> {
            Query query = session.createQuery(jpql);
            for (int i = 0; i < values.length; i++) {
                query.setParameter(i + 1, values[i]);
            }
            return query.getResultList();
        });
    }

    void expect(CriteriaSelect<?> criteria, String expected) {
        boolean ordered = criteria instanceof CriteriaQuery<?> query
                && !query.getOrderList().isEmpty();
        check(
                "criteria giving " + expected,
                expected,
                ordered,
                () -> session.createQuery(criteria).getResultList());
    }

    /** An expression's value and class, for the product Lamp and the purchase 10. */
    void value(String expression, Object expected, Object... values) {
        String jpql = "select " + expression + " from Product p, Purchase o where p.id = 1 and o.id = 10";
        check(expression, typed(expected), true, () -> {
            Query query = session.createQuery(jpql);
            for (int i = 0; i < values.length; i++) {
                query.setParameter(i + 1, values[i]);
            }
            return List.of(typed(query.getSingleResult()));
        });
    }

    void refuse(String jpql, String message) {
        try {
            session.createQuery(jpql);
            wrong.add(jpql + "\n  was accepted");
        } catch (IllegalArgumentException e) {
            if (!e.getMessage().contains(message)) {
                wrong.add(jpql + "\n  was refused with: " + e.getMessage());
            }
        }
    }

    private void check(String query, String expected, boolean ordered, Supplier<List<?>> results) {
        try {
            Stream<String> rows = results.get().stream().map(Answers::show);
            String actual = (ordered ? rows : rows.sorted()).collect(Collectors.joining(", "));
            if (!actual.equals(expected)) {
                wrong.add(query + "\n  gave " + actual + " instead of " + expected);
            }
        } catch (RuntimeException e) {
            wrong.add(query.substring(0, Math.min(query.length(), 500)) + "\n  threw " + e);
        }
    }

    private static String typed(Object value) {
        return value == null ? "null" : value.getClass().getSimpleName() + " " + show(value);
    }

    static String show(Object value) {
        if (value instanceof Object[] row) {
            return Arrays.stream(row).map(Answers::show).collect(Collectors.joining("|"));
        }
        if (value instanceof Tuple tuple) {
            return show(tuple.toArray());
        }
        if (value instanceof BigDecimal number) {
            return number.stripTrailingZeros().toPlainString();
        }
        return value instanceof Class<?> type ? type.getSimpleName() : String.valueOf(value);
    }

    @Override
    public void close() {
        assertThat(String.join("\n", wrong)).isEmpty();
    }
}
