package io.athanor.tck.language;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.athanor.Loading;
import io.athanor.Session;
import io.athanor.query.Condition;
import io.athanor.query.Select;
import io.athanor.tck.language.Shop.Customer;
import io.athanor.tck.support.DatabaseTest;
import io.athanor.tck.support.Unit;
import jakarta.persistence.EntityGraph;
import jakarta.persistence.Graph;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.criteria.CriteriaQuery;
import jakarta.persistence.criteria.CriteriaSelect;
import jakarta.persistence.criteria.Expression;
import jakarta.persistence.criteria.Predicate;
import jakarta.persistence.criteria.Root;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What is long works, and what is too deep is refused. */
class LimitsTest extends ShopCase {
    private static final int LONG = 5_000;
    private static final int SMALL_STACK = 256 * 1024;

    /** An embedded database needs several times the stack that the engine does. */
    private static final int ROOMY_STACK = 8 * 1024 * 1024;

    private static <T> List<T> many(IntFunction<T> term) {
        return IntStream.range(2, 2 + LONG).mapToObj(term).toList();
    }

    private static CriteriaQuery<Customer> where(
            Unit unit, BiFunction<CriteriaBuilder, Root<Customer>, Expression<Boolean>> condition) {
        CriteriaBuilder builder = unit.factory().getCriteriaBuilder();
        CriteriaQuery<Customer> query = builder.createQuery(Customer.class);
        return query.where(condition.apply(builder, query.from(Customer.class)));
    }

    private static <T> T repeat(int times, T start, UnaryOperator<T> step) {
        return Stream.iterate(start, step).skip(times).findFirst().orElseThrow();
    }

    @DatabaseTest
    void thousandsOfConditionsInJpql(Unit unit) {
        try (Answers a = new Answers(unit)) {
            a.expect("from Customer where " + String.join(" or ", many(i -> "id = " + i)), "Bob, Cy_d");
            a.expect(
                    "from Customer where "
                            + String.join(" or ", many(i -> i % 2 == 0 ? "id = " + i : "name = 'n" + i + "'")),
                    "Bob");
            a.expect("from Customer where " + String.join(" and ", many(i -> "id <> " + i)), "Ann");
        }
    }

    @DatabaseTest
    void thousandsOfConditionsInCriteria(Unit unit) {
        try (Answers a = new Answers(unit)) {
            a.expect(where(unit, (b, c) -> b.or(many(i -> b.equal(c.get("id"), i)))), "Bob, Cy_d");
            a.expect(
                    where(
                            unit,
                            (b, c) -> many(i -> b.equal(c.get(i % 2 == 0 ? "id" : "version"), i)).stream()
                                    .reduce(b.disjunction(), b::or)),
                    "Bob");
            a.expect(
                    where(
                            unit,
                            (b, c) -> many(i -> b.notEqual(c.get("id"), i)).stream()
                                    .reduce((all, next) -> b.and(next, all))
                                    .orElseThrow()),
                    "Ann");
        }
    }

    @DatabaseTest
    void thousandsOfConditionsInASelect(Unit unit) {
        Session session = Session.of(unit.open());
        List<Condition> equal = many(i -> Condition.of("id = ?", i));
        Select<Customer> all = Select.from(Customer.class);

        assertThat(session.count(all.where(Condition.anyOf(equal)))).isEqualTo(2);
        assertThat(session.count(
                        all.where(equal.stream().reduce(Condition::anyOf).orElseThrow())))
                .isEqualTo(2);
        assertThat(session.count(all.where(Condition.allOf(many(i -> Condition.of("id <> ?", i))))))
                .isEqualTo(1);
    }

    @DatabaseTest
    void thousandsOfTermsInASum(Unit unit) {
        try (Answers a = new Answers(unit)) {
            a.value("p.stock" + " + 2 - 1".repeat(LONG / 2), 7 + LONG / 2);
            a.value("o.total" + " + 0.1".repeat(100), new BigDecimal("20.5"));
            a.value("p.id" + " + 2000000000".repeat(100), 200_000_000_001L);
            a.value("length(p.name" + " || 'a'".repeat(500) + ")", 504);
            a.expect(
                    where(
                            unit,
                            (b, c) -> b.equal(
                                    LimitsTest.<Expression<Long>>repeat(
                                            LONG / 2, c.get("id"), sum -> b.diff(b.sum(sum, 2L), 1L)),
                                    2 + LONG / 2)),
                    "Bob");
            a.expect(
                    where(
                            unit,
                            (b, c) -> b.equal(
                                    LimitsTest.<Expression<Long>>repeat(101, c.get("id"), rest -> b.diff(10L, rest)),
                                    7)),
                    "Cy_d");
            a.expect(
                    where(
                            unit,
                            (b, c) -> b.equal(
                                    LimitsTest.<Expression<String>>repeat(
                                            250, c.get("name"), text -> b.concat(text, "a")),
                                    "Ann" + "a".repeat(250))),
                    "Ann");
        }
    }

    /** Each way to nest, so many levels deep. */
    private static Map<String, Runnable> nestings(Unit unit, int depth) {
        Session session = Session.of(unit.open());
        CriteriaBuilder builder = session.getCriteriaBuilder();
        Select<Customer> all = Select.from(Customer.class);
        Map<String, Runnable> ways = new LinkedHashMap<>();
        Map.of(
                        "parentheses", "(".repeat(depth) + "id = 1" + ")".repeat(depth),
                        "negations", "not ".repeat(depth) + "id = 1",
                        "products", "id" + " * 1".repeat(depth) + " = 1",
                        "calls", "abs(".repeat(depth) + "id" + ")".repeat(depth) + " = 1",
                        "junctions", "(id = 1 or (id = 2 and ".repeat(depth / 2) + "id = 3" + "))".repeat(depth / 2),
                        "cases", "case when id = 1 then ".repeat(depth) + "1" + " end".repeat(depth) + " = 1",
                        "rows", "(id" + ", id".repeat(depth / 2) + ") > (1" + ", 1".repeat(depth / 2) + ")",
                        "unions", "id in (select id from Product" + " union select id from Product".repeat(depth) + ")")
                .forEach((name, condition) -> {
                    ways.put(
                            name + " in JPQL",
                            () -> session.createQuery("from Customer where " + condition)
                                    .getResultList());
                    ways.put(name + " in a select", () -> session.list(all.where(condition)));
                });
        ways.put(
                "criteria calls",
                () -> session.createQuery(where(
                                unit,
                                (b, c) -> b.equal(LimitsTest.<Expression<Long>>repeat(depth, c.get("id"), b::abs), 1)))
                        .getResultList());
        ways.put(
                "criteria junctions",
                () -> session.createQuery(where(unit, (b, c) -> {
                            Predicate one = b.equal(c.get("id"), 1);
                            return repeat(depth / 2, one, inner -> b.or(one, b.and(one, inner)));
                        }))
                        .getResultList());
        ways.put("criteria unions", () -> {
            CriteriaQuery<Customer> one = where(unit, (b, c) -> b.conjunction());
            session.createQuery(LimitsTest.<CriteriaSelect<Customer>>repeat(
                            depth, one, left -> builder.unionAll(left, one)))
                    .getResultList();
        });
        ways.put(
                "negated conditions",
                () -> session.list(all.where(repeat(depth, Condition.of("id = 1"), Condition::not))));
        ways.put("a path to load", () -> session.list(all.load("referrer" + ".referrer".repeat(depth), Loading.BATCH)));
        ways.put("an entity graph", () -> {
            EntityGraph<Customer> graph = session.createEntityGraph(Customer.class);
            LimitsTest.<Graph<?>>repeat(depth, graph, inner -> inner.addSubgraph("referrer"));
            session.createQuery("from Customer")
                    .setHint("jakarta.persistence.loadgraph", graph)
                    .getResultList();
            session.clear();
            session.find(graph, 2L);
        });
        return ways;
    }

    private static Throwable thrownOnAStackOf(long bytes, Runnable work) {
        AtomicReference<Throwable> thrown = new AtomicReference<>();
        Thread thread = new Thread(null, () -> thrown.set(catchThrowable(work::run)), "limits", bytes);
        thread.start();
        try {
            thread.join();
        } catch (InterruptedException e) {
            throw new AssertionError(e);
        }
        return thrown.get();
    }

    @DatabaseTest(once = true)
    void nestingWithinTheLimitWorks(Unit unit) {
        nestings(unit, 190)
                .forEach((name, work) ->
                        assertThat(thrownOnAStackOf(ROOMY_STACK, work)).as(name).isNull());
    }

    @DatabaseTest(once = true)
    void nestingPastTheLimitIsRefused(Unit unit) {
        Session session = Session.of(unit.open());
        Map<String, Runnable> ways = nestings(unit, 20_000);
        ways.put("a path", () -> session.createQuery("from Customer where " + "referrer.".repeat(20_000) + "id = 1"));
        ways.put("a join", () -> Select.from(Customer.class).join("referrer" + ".referrer".repeat(20_000), "r"));
        ways.put(
                "subqueries",
                () -> session.createQuery("from Customer where " + "exists (from Product p where ".repeat(20_000)));

        ways.forEach((name, work) -> assertThat(catchThrowable(work::run))
                .as(name)
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining("levels deep"));
        assertThat(unit.recorder().statements()).isEmpty();
    }

    @DatabaseTest(once = true)
    void aSmallStackNeverOverflows(Unit unit) {
        // A class that first comes into use at the very end of a stack would stay broken for the other tests.
        nestings(unit, 4).values().forEach(Runnable::run);
        Map<String, Runnable> ways = new LinkedHashMap<>();
        for (int depth : List.of(60, 190, 20_000)) {
            nestings(unit, depth).forEach((name, work) -> ways.put(name + ", " + depth + " deep", work));
        }
        ways.put(
                "native SQL",
                () -> unit.open()
                        .createNativeQuery("select id from Customer where " + "(".repeat(20_000) + "id in :ids"
                                + ")".repeat(20_000))
                        .setParameter("ids", List.of(1))
                        .getResultList());

        ways.forEach((name, work) -> {
            Throwable thrown = thrownOnAStackOf(SMALL_STACK, work);
            if (thrown != null) {
                assertThat(thrown).as(name).isInstanceOfAny(IllegalArgumentException.class, PersistenceException.class);
            }
        });
    }

    @DatabaseTest(once = true)
    void whatWouldGrowWithoutBoundIsRefused(Unit unit) {
        Session session = Session.of(unit.open());
        try (Answers a = new Answers(unit)) {
            a.refuse("from Customer" + " ".repeat(4_000_000), "longer than");
            a.refuse("select 1 from Customer c" + " join c.referrer".repeat(1_000), "variables and joins");
            a.refuse(
                    "select " + "case ".repeat(40) + "id" + " when 1 then 1 when 2 then 2 end".repeat(40)
                            + " from Customer",
                    "expressions");
            a.refuse(
                    "select " + "(select ".repeat(30) + "id" + " as x from Product order by x + x limit 1)".repeat(30)
                            + " from Customer",
                    "expressions");
        }
        assertThatIllegalArgumentException()
                .isThrownBy(() -> session.list(
                        Select.from(Customer.class).where("(".repeat(40) + "vip" + " is true)".repeat(40))))
                .withMessageContaining("expressions");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> session.createQuery(where(
                        unit,
                        (b, c) -> b.isNull(
                                LimitsTest.<Expression<Long>>repeat(60, c.get("id"), half -> b.sum(half, half))))))
                .withMessageContaining("expressions");
    }
}
