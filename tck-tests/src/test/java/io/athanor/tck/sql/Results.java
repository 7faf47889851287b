package io.athanor.tck.sql;

import io.athanor.tck.support.Sent;
import io.athanor.tck.support.Unit;
import jakarta.persistence.EntityManager;
import jakarta.persistence.Query;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** Gives the results of a query as text, each row with bars between its values. */
final class Results {
    private Results() {}

    /** @param arguments for the parameters ?1, ?2 and so on */
    static Query query(EntityManager session, String jpql, Object... arguments) {
        Query query = session.createQuery(jpql);
        for (int i = 0; i < arguments.length; i++) {
            query.setParameter(i + 1, arguments[i]);
        }
        return query;
    }

    static List<String> of(Unit unit, String jpql, Object... arguments) {
        return of(query(unit.open(), jpql, arguments));
    }

    static List<String> of(Query query) {
        List<?> results = query.getResultList();
        return results.stream().map(Results::text).toList();
    }

    static int update(Unit unit, String jpql, Object... arguments) {
        return unit.fromTransaction(session -> query(session, jpql, arguments).executeUpdate());
    }

    /** The only statement that a query sends, in lower case. */
    static String sql(Unit unit, String jpql, Object... arguments) {
        unit.recorder().clear();
        of(unit, jpql, arguments);
        List<Sent> sent = unit.recorder().statements();
        if (sent.size() != 1) {
            throw new AssertionError("Expected one statement, but there were " + sent);
        }
        return sent.get(0).sql().toLowerCase(Locale.ROOT);
    }

    private static String text(Object result) {
        if (result instanceof Object[] row) {
            return Arrays.stream(row).map(Results::text).collect(Collectors.joining("|"));
        }
        if (result instanceof Class<?> type) {
            return type.getSimpleName();
        }
        return result instanceof BigDecimal number
                ? number.stripTrailingZeros().toPlainString()
                : String.valueOf(result);
    }
}
