package io.athanor.tck.language;

import static org.assertj.core.api.Assertions.assertThat;

import io.athanor.Session;
import io.athanor.query.Select;
import io.athanor.tck.support.Jvm;
import io.athanor.tck.support.TestDatabase;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.PersistenceConfiguration;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.ValidationMode;
import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.criteria.CriteriaQuery;
import jakarta.persistence.criteria.Expression;
import jakarta.persistence.criteria.Predicate;
import jakarta.persistence.criteria.Root;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A query that is past a limit is refused before it has filled a heap of 256 MB. */
class SmallHeapTest {
    private static final String WHERE = "select d from Dot d where ";

    /** Derby's SQL for it doubles with each level, and takes two bytes for a character. */
    private static final String DOUBLING = "select " + "right(".repeat(40) + "'世'" + ", 1)".repeat(40) + " from Dot d";

    @Entity
    static class Dot {
        @Id
        long id;

        String s;

        @ManyToOne
        Dot n;
    }

    /** As long as JPQL may be. */
    private static Consumer<EntityManager> filled(String start, String repeated, String end) {
        return session -> session.createQuery(start + repeated.repeat(3_999_000 / repeated.length()) + end);
    }

    private static Consumer<EntityManager> criteria(BiFunction<CriteriaBuilder, Root<Dot>, Predicate> where) {
        return session -> {
            CriteriaQuery<Dot> query = session.getCriteriaBuilder().createQuery(Dot.class);
            session.createQuery(query.where(where.apply(session.getCriteriaBuilder(), query.from(Dot.class))));
        };
    }

    private static Map<String, Consumer<EntityManager>> queries() {
        Map<String, Consumer<EntityManager>> all = new LinkedHashMap<>();
        all.put("a list", filled(WHERE + "d.id in (1", ",1", ")"));
        all.put("conditions", filled(WHERE + "1=1", " or 1=1", ""));
        all.put("a sum", session -> session.createQuery(WHERE + "d.id = 1" + "-1".repeat(990_000)));
        all.put("a product", filled(WHERE + "d.id = 1", "*1", ""));
        all.put("parentheses", filled(WHERE, "(", ""));
        all.put("paths", filled("select d", ",d" + ".n".repeat(150), " from Dot d"));
        all.put(
                "variables",
                session -> session.createQuery(IntStream.range(0, 300_000)
                        .mapToObj(i -> "Dot d" + i)
                        .collect(Collectors.joining(",", "select 1 from ", ""))));
        all.put("unions", filled("from Dot", " union from Dot", ""));
        all.put("digits", filled(WHERE + "d.id = ", "1", ""));
        all.put("a row value", session -> {
            String row = "(1" + ",1".repeat(400_000) + ")";
            session.createQuery(WHERE + row + " < " + row);
        });
        all.put("length", session -> session.createQuery(WHERE + "d.id in (1" + ",1".repeat(20_000_000) + ")"));
        all.put(
                "a Select",
                session -> Session.of(session)
                        .list(Select.from(Dot.class).where("id in (1" + ",1".repeat(1_900_000) + ")")));
        all.put(
                "criteria conditions",
                criteria((builder, dot) -> builder.or(IntStream.range(0, 400_000)
                        .mapToObj(i -> builder.equal(dot.get("id"), i))
                        .toArray(Predicate[]::new))));
        all.put(
                "criteria values",
                criteria((builder, dot) -> dot.get("id")
                        .in(Collections.nCopies(1_900_000, dot.get("id")).toArray(Expression<?>[]::new))));
        all.put("criteria that double", criteria((builder, dot) -> {
            Expression<Long> sum = dot.get("id");
            for (int level = 0; level < 60; level++) {
                sum = builder.sum(sum, sum);
            }
            return builder.equal(sum, 1);
        }));
        all.put("SQL that doubles", session -> session.createQuery(DOUBLING).getResultList());
        all.put(
                "native SQL",
                session -> session.createNativeQuery("values 1" + ",1".repeat(16_000_000))
                        .getResultList());
        return all;
    }

    public static void main(String[] arguments) {
        try (EntityManagerFactory factory = new PersistenceConfiguration("small")
                .provider(TestDatabase.PROVIDER)
                .managedClass(Dot.class)
                .validationMode(ValidationMode.NONE)
                .property(PersistenceConfiguration.JDBC_URL, "jdbc:derby:memory:small;create=true")
                .createEntityManagerFactory()) {
            queries().forEach((name, query) -> {
                try (EntityManager session = factory.createEntityManager()) {
                    query.accept(session);
                    System.out.println(name + ": accepted");
                } catch (IllegalArgumentException | PersistenceException e) {
                    System.out.println(
                            name + ": " + e.getMessage().lines().findFirst().orElseThrow());
                }
            });
        }
    }

    @Test
    void everyLimitIsMetBeforeTheHeapIsFull(@TempDir Path folder) throws Exception {
        String printed =
                Jvm.run(folder, System.getProperty("java.class.path"), 0, "-Xmx256m", SmallHeapTest.class.getName());

        assertThat(queries().keySet())
                .allSatisfy(
                        name -> assertThat(printed).containsPattern("(?m)^" + name + ": .*(more|longer) than \\d+"));
    }
}
