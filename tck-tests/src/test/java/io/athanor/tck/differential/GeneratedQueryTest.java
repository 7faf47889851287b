package io.athanor.tck.differential;

import static org.assertj.core.api.Assertions.assertThat;

import io.athanor.tck.support.Capability;
import io.athanor.tck.support.DatabaseTest;
import io.athanor.tck.support.Hunt;
import io.athanor.tck.support.Unit;
import jakarta.persistence.EntityManager;
import jakarta.persistence.Query;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;

/** Each database must give what Java works out, and so all give the same. */
class GeneratedQueryTest extends WorldCase {
    private static final String FAILED_IN_THE_DATABASE = "threw, in the database, ";

    @DatabaseTest
    void jpqlAndCriteriaGiveWhatTheObjectsSay(Unit unit) {
        int count = Integer.getInteger("athanor.test.queries", Hunt.size(100, 2_000));
        List<String> wrong = new ArrayList<>();
        int answered = 0;
        int failures = 0;
        for (int i = 0; i < count; i++) {
            Question question = new Question(Hunt.seed() * 1_000_000 + i, world);
            List<String> expected = question.expected();
            answered += expected.isEmpty() ? 0 : 1;
            String fault = fault(unit, question, expected, session -> session.createQuery(question.jpql()));
            if (fault == null) {
                fault = fault(
                        unit,
                        question,
                        expected,
                        session -> session.createQuery(question.criteria(session.getCriteriaBuilder())));
                fault = fault == null ? null : "as Criteria " + fault;
            }
            if (fault != null) {
                failures += fault.contains(FAILED_IN_THE_DATABASE) ? 1 : 0;
                wrong.add("#" + i + " " + question + "\n  " + fault);
            }
        }
        wrong.sort(Comparator.comparingInt(String::length));
        if (!unit.database().vendor().has(Capability.INTRICATE_QUERIES) && failures <= 1 + count / 50) {
            wrong.removeIf(fault -> fault.contains(FAILED_IN_THE_DATABASE));
        }
        assertThat(wrong).isEmpty();
        assertThat(answered).as("queries with results").isGreaterThan(count / 3);
    }

    /** Null if the answer is right, or the query is one that the database is known not to take. */
    private static String fault(
            Unit unit, Question question, List<String> expected, Function<EntityManager, Query> form) {
        unit.recorder().clear();
        try (EntityManager session = unit.factory().createEntityManager()) {
            List<String> actual = question.answer(form.apply(session));
            return actual.equals(expected)
                    ? null
                    : "gave " + actual + "\n  instead of " + expected + "\n  in: "
                            + unit.recorder().statements().get(0).sql();
        } catch (RuntimeException e) {
            return String.valueOf(e.getMessage()).startsWith("This database ")
                    ? null
                    : (e.getCause() instanceof SQLException ? FAILED_IN_THE_DATABASE : "threw ") + e;
        }
    }
}
