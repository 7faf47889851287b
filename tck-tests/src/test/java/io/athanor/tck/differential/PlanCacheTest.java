package io.athanor.tck.differential;

import static org.assertj.core.api.Assertions.assertThat;

import io.athanor.Loading;
import io.athanor.Session;
import io.athanor.query.Select;
import io.athanor.tck.differential.World.Coder;
import io.athanor.tck.differential.World.Person;
import io.athanor.tck.support.DatabaseTest;
import io.athanor.tck.support.Entities;
import io.athanor.tck.support.Hunt;
import io.athanor.tck.support.Unit;
import jakarta.persistence.EntityGraph;
import jakarta.persistence.LockModeType;
import jakarta.persistence.PersistenceConfiguration;
import jakarta.persistence.Query;
import jakarta.persistence.Tuple;
import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.criteria.CriteriaQuery;
import jakarta.persistence.criteria.Expression;
import jakarta.persistence.criteria.JoinType;
import jakarta.persistence.criteria.Nulls;
import jakarta.persistence.criteria.Root;
import jakarta.persistence.criteria.Selection;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.Function;

/** Queries that differ in one thing do in a shared factory, in any order, what each does in a factory of its own. */
class PlanCacheTest extends WorldCase {
    private static final String PEOPLE = "select p from Person p where p.id < 5 order by p.id";

    private final List<Function<Session, Query>> queries = new ArrayList<>();

    @SafeVarargs
    private <T> void vary(BiFunction<Session, T, Query> query, T... differences) {
        for (T difference : differences) {
            queries.add(session -> query.apply(session, difference));
        }
    }

    private void varyJpql() {
        vary(
                (s, value) -> s.createQuery("select " + value + " from Team t where t.id = 1"),
                "1",
                "1L",
                "1.0",
                "1.0BD",
                "'1'",
                "'a'",
                "'A'",
                "'a  b'",
                "'a b'");
        vary(
                (s, value) -> s.createQuery("select p.id / :n from Person p order by p.id")
                        .setParameter("n", value),
                (Object) 2,
                2L,
                2.0,
                new BigDecimal("2.0"),
                null);
        vary(
                (s, value) -> s.createQuery("select p.id from Person p where p.id > :n order by 1")
                        .setParameter("n", value),
                (Object) 6,
                6.5,
                new BigDecimal("6.5"),
                new BigDecimal("5.9999999"));
        vary(
                (s, list) -> s.createQuery("select p.id from Person p where p.id in :ids order by 1")
                        .setParameter("ids", list),
                List.of(),
                List.of(1),
                List.of(1, 2),
                List.of(1, 2, 3),
                List.of(1.5, 2.0));
        vary(
                (s, n) -> s.createQuery("select count(p) from Person p group by mod(p.id, :n) order by 1")
                        .setParameter("n", n),
                2,
                3);
        vary(
                (s, type) -> s.createQuery("select t.id from Team t where t.id = 1", type),
                Integer.class,
                Object[].class,
                List.class,
                Map.class,
                Tuple.class);
        vary((s, mode) -> s.createQuery(PEOPLE).setLockMode(mode), LockModeType.NONE, LockModeType.PESSIMISTIC_WRITE);
        vary((s, page) -> s.createQuery(PEOPLE).setFirstResult(page / 10).setMaxResults(page % 10), 2, 3, 12);
        vary(
                (s, loading) -> s.createQuery(PEOPLE).setHint("athanor.subtypes", loading),
                Loading.BATCH,
                Loading.LAZY,
                Map.of(Coder.class, Loading.LAZY));
        vary((s, loading) -> s.createQuery(PEOPLE).setHint("athanor.load.tags", loading), Loading.JOIN, Loading.BATCH);
        vary(
                (s, path) -> s.createQuery(PEOPLE).setHint("athanor.load." + path, Loading.JOIN),
                "tasks",
                "mentor",
                "mentor.mentor");
        vary(
                (s, attribute) -> {
                    EntityGraph<Person> graph = s.createEntityGraph(Person.class);
                    graph.addSubgraph("team").addAttributeNode(attribute);
                    return s.createQuery(PEOPLE).setHint("jakarta.persistence.loadgraph", graph);
                },
                "members",
                "scores");
    }

    private static Query criteria(Session session, BiFunction<CriteriaBuilder, Root<Person>, Selection<?>> item) {
        CriteriaBuilder builder = session.getCriteriaBuilder();
        CriteriaQuery<Object> query = builder.createQuery();
        Root<Person> person = query.from(Person.class);
        return session.createQuery(query.select(item.apply(builder, person)).orderBy(builder.asc(person.get("id"))));
    }

    private void varyCriteria() {
        vary(
                (s, value) -> criteria(s, (b, p) -> b.literal(value)),
                (Object) 1,
                2,
                1L,
                "1",
                true,
                false,
                World.Mood.GLAD);
        vary((s, value) -> criteria(s, (b, p) -> b.quot(p.get("id"), value)), (Number) 4, 4L, 4.0);
        vary((s, type) -> criteria(s, (b, p) -> p.get("id").as(type)), Long.class, String.class, Double.class);
        vary((s, name) -> criteria(s, (b, p) -> b.function(name, String.class, p.get("name"))), "upper", "lower");
        vary((s, places) -> criteria(s, (b, p) -> b.round(p.<Double>get("height"), places)), 0, 1);
        vary((s, character) -> criteria(s, (b, p) -> b.trim(character, p.get("name"))), 'a', 'b');
        vary((s, type) -> criteria(s, (b, p) -> p.join("team", type).get("name")), JoinType.INNER, JoinType.LEFT);
        vary(
                (s, type) -> criteria(
                        s,
                        (b, p) ->
                                b.selectCase().when(b.equal(p.type(), type), 1).otherwise(0)),
                Coder.class,
                Person.class);
        vary((s, alias) -> criteria(s, (b, p) -> b.tuple(p.get("id").alias(alias))), "a", "b");
        vary(
                (s, nulls) -> {
                    CriteriaQuery<Object> query = s.getCriteriaBuilder().createQuery();
                    Expression<?> age = query.from(Person.class).get("age");
                    return s.createQuery(
                            query.select(age).orderBy(s.getCriteriaBuilder().asc(age, nulls)));
                },
                Nulls.FIRST,
                Nulls.LAST);
        vary(
                (s, value) -> {
                    CriteriaQuery<Object> query = s.getCriteriaBuilder().createQuery();
                    Root<Person> person = query.from(Person.class);
                    Expression<?> key = s.getCriteriaBuilder().literal(value);
                    return s.createQuery(query.select(s.getCriteriaBuilder()
                                    .array(key, s.getCriteriaBuilder().count(person)))
                            .groupBy(key));
                },
                (Object) 7,
                8,
                new java.sql.Date(0),
                new java.sql.Time(0));
    }

    private void varySelects() {
        Select<Person> people = Select.from(Person.class);
        vary(
                (s, condition) -> s.createQuery(people.where(condition, 2, 5).orderBy("id")),
                "id between ? and ?",
                "id between ?2 and ?1",
                "id in (?, ?)");
        vary((s, order) -> s.createQuery(people.orderBy(order).limit(3)), "id", "id desc", "name, id");
        vary((s, items) -> s.createQuery(people.orderBy("id").select(Object[].class, items)), "id, age", "age, id");
        vary((s, value) -> s.createQuery(people.where("id = ?", value)), 1, 2, 2.5);
        vary((s, root) -> s.createQuery(Select.from(root).orderBy("id")), Coder.class, World.Artist.class);
        vary((s, effort) -> s.createQuery(people.orderBy("id").load("tasks", "effort > ?", effort)), 0, 3);
    }

    /** The results with their classes, and what was sent for them. */
    private static String outcome(Unit unit, Function<Session, Query> query) {
        unit.factory().getCache().evictAll();
        unit.recorder().clear();
        List<?> results =
                unit.fromTransaction(session -> query.apply(Session.of(session)).getResultList());
        return results.stream().map(PlanCacheTest::describe).toList()
                + unit.recorder().statements().stream()
                        .map(sent -> sent.sql()
                                + Arrays.deepToString(sent.parameters().toArray()))
                        .toList()
                        .toString();
    }

    private static String describe(Object result) {
        return (result == null ? "" : result.getClass().getSimpleName()) + " " + Meanings.show(result)
                + (result instanceof Tuple tuple ? tuple.getElements().get(0).getAlias() : "");
    }

    private static Unit another(Unit unit, int cacheSize) {
        return unit.database()
                .unit(
                        Map.of(
                                PersistenceConfiguration.SCHEMAGEN_DATABASE_ACTION,
                                "none",
                                "athanor.plan-cache-size",
                                cacheSize),
                        WorldCase.class.getAnnotation(Entities.class).value());
    }

    @DatabaseTest(once = true)
    void neverConfusesTwoQueries(Unit unit) {
        varyJpql();
        varyCriteria();
        varySelects();
        Map<Function<Session, Query>, String> alone = new HashMap<>();
        for (Function<Session, Query> query : queries) {
            try (Unit own = another(unit, 1)) {
                alone.put(query, outcome(own, query));
            }
        }
        assertThat(alone.values()).as("a confusion would show").doesNotHaveDuplicates();

        Random random = new Random(Hunt.seed());
        for (int round = Hunt.size(2, 40); round > 0; round--) {
            try (Unit shared = another(unit, round % 2 == 0 ? 2_048 : 16)) {
                for (int pass = 0; pass < 2; pass++) {
                    Collections.shuffle(queries, random);
                    queries.forEach(query -> assertThat(outcome(shared, query)).isEqualTo(alone.get(query)));
                }
            }
        }
    }
}
