package io.athanor.tck.differential;

import static org.assertj.core.api.Assertions.assertThat;

import io.athanor.Loading;
import io.athanor.Session;
import io.athanor.query.Select;
import io.athanor.tck.differential.World.Thing;
import io.athanor.tck.support.DatabaseTest;
import io.athanor.tck.support.Dice;
import io.athanor.tck.support.Hunt;
import io.athanor.tck.support.Unit;
import jakarta.persistence.CacheRetrieveMode;
import jakarta.persistence.EntityGraph;
import jakarta.persistence.EntityManager;
import jakarta.persistence.Graph;
import jakarta.persistence.PersistenceUnitUtil;
import jakarta.persistence.TypedQuery;
import jakarta.persistence.criteria.CriteriaQuery;
import jakarta.persistence.criteria.FetchParent;
import jakarta.persistence.criteria.JoinType;
import jakarta.persistence.criteria.Root;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** However objects are loaded, and whatever the session and the cache hold already, they are the ones that were stored. */
class LoadingChoicesTest extends WorldCase {
    /** Those up to {@code FIND_WITH_GRAPH} load the paths that are asked for. */
    private enum Way {
        FETCH_JOINS,
        CRITERIA_FETCHES,
        FETCH_GRAPH,
        LOAD_GRAPH,
        HINTS,
        SELECT,
        FIND_WITH_GRAPH,
        PLAIN,
        FIND,
        REFERENCE
    }

    private enum Reading {
        LIST,
        STREAM,
        PAGES
    }

    private record Choice(
            Class<? extends Thing> root,
            List<List<Property>> paths,
            Way way,
            Reading reading,
            Loading loading,
            Loading subtypes) {
        static Choice draw(Dice dice) {
            Class<? extends Thing> root = dice.pick(World.ROOTS).asSubclass(Thing.class);
            return new Choice(
                    root,
                    dice.some(1, 3, () -> path(root, dice)),
                    dice.pick(List.of(Way.values())),
                    dice.pick(List.of(Reading.values())),
                    dice.pick(List.of(Loading.JOIN, Loading.BATCH)),
                    dice.pick(List.of(Loading.JOIN, Loading.BATCH, Loading.LAZY)));
        }

        private static List<Property> path(Class<?> root, Dice dice) {
            List<Property> path = new ArrayList<>();
            Class<?> at = root;
            while (Kind.of(at) == null && path.size() < 3 && (path.isEmpty() || dice.oneIn(2))) {
                path.add(dice.pick(Property.within(at).stream()
                        .filter(each -> each.isReference() || each.isPlural())
                        .toList()));
                at = path.get(path.size() - 1).target();
            }
            return path;
        }

        static String dotted(List<Property> path) {
            return path.stream().map(Property::name).collect(Collectors.joining("."));
        }

        @Override
        public String toString() {
            return List.of(
                            root.getSimpleName(),
                            paths.stream().map(Choice::dotted).toList(),
                            way,
                            reading,
                            loading,
                            subtypes)
                    .toString();
        }
    }

    @DatabaseTest
    void everyChoiceGivesTheSameObjects(Unit unit) {
        PersistenceUnitUtil loads = unit.factory().getPersistenceUnitUtil();
        List<String> wrong = new ArrayList<>();
        for (int round = 0; round < Hunt.size(40, 1_000); round++) {
            Dice dice = new Dice(Hunt.seed() * 1_000_000 + round);
            List<Choice> choices = dice.some(1, 2, () -> Choice.draw(dice));
            if (dice.oneIn(2)) {
                unit.factory().getCache().evictAll();
            }
            try (EntityManager session = unit.factory().createEntityManager()) {
                session.setCacheRetrieveMode(dice.pick(List.of(CacheRetrieveMode.values())));
                List<Thing> loaded = new ArrayList<>();
                List<Thing> stored = new ArrayList<>();
                for (Choice choice : choices) {
                    List<? extends Thing> results = load(choice, Session.of(session));
                    // An entity whose subclass's part is left for later does not count as loaded.
                    if (choice.way().compareTo(Way.FIND_WITH_GRAPH) <= 0 && choice.subtypes() != Loading.LAZY) {
                        choice.paths().forEach(path -> results.forEach(result -> assertLoaded(result, path, loads)));
                    }
                    loaded.addAll(results);
                    stored.addAll(sorted(world.all(choice.root())));
                }
                assertThat(portrait(loaded, loads::load)).isEqualTo(portrait(stored, (thing, attribute) -> {}));
            } catch (AssertionError | RuntimeException e) {
                wrong.add("#" + round + " " + choices + "\n  " + e);
            }
            unit.recorder().clear();
        }
        wrong.sort(Comparator.comparingInt(String::length));
        assertThat(wrong).isEmpty();
    }

    private static <T extends Thing> List<T> sorted(List<T> things) {
        return things.stream().sorted(Meanings::compare).toList();
    }

    private List<? extends Thing> load(Choice choice, Session session) {
        Stream<Integer> ids = sorted(world.all(choice.root())).stream().map(thing -> thing.id);
        return switch (choice.way()) {
            case FIND -> ids.map(id -> session.find(choice.root(), id)).toList();
            case FIND_WITH_GRAPH ->
                ids.map(id -> session.find(graph(choice, session), id)).toList();
            case REFERENCE ->
                ids.map(id -> session.getReference(choice.root(), id)).toList();
            default ->
                read(
                        query(choice, choice.root(), session).setHint("athanor.subtypes", choice.subtypes()),
                        choice.reading());
        };
    }

    private static <T> List<T> read(TypedQuery<T> query, Reading reading) {
        if (reading == Reading.STREAM) {
            try (Stream<T> results = query.getResultStream()) {
                return results.toList();
            }
        }
        List<T> results = new ArrayList<>(
                reading == Reading.PAGES ? query.setMaxResults(2).getResultList() : List.of());
        results.addAll(query.setFirstResult(results.size())
                .setMaxResults(Integer.MAX_VALUE)
                .getResultList());
        return results;
    }

    private static <T extends Thing> TypedQuery<T> query(Choice choice, Class<T> root, Session session) {
        if (choice.way() == Way.CRITERIA_FETCHES) {
            CriteriaQuery<T> criteria = session.getCriteriaBuilder().createQuery(root);
            Root<T> from = criteria.from(root);
            for (List<Property> path : choice.paths()) {
                FetchParent<?, ?> parent = from;
                for (Property step : path) {
                    parent = parent.fetch(step.name(), JoinType.LEFT);
                }
            }
            return session.createQuery(
                    criteria.orderBy(session.getCriteriaBuilder().asc(from.get("id"))));
        }
        if (choice.way() == Way.SELECT) {
            Select<T> select = Select.from(root).orderBy("id");
            for (List<Property> path : choice.paths()) {
                select = select.load(Choice.dotted(path), choice.loading());
            }
            return session.createQuery(select);
        }
        TypedQuery<T> query = session.createQuery(
                "select r from " + root.getSimpleName() + " r"
                        + (choice.way() == Way.FETCH_JOINS ? fetchJoins(choice) : "") + " order by r.id",
                root);
        switch (choice.way()) {
            case FETCH_GRAPH -> query.setHint("jakarta.persistence.fetchgraph", graph(choice, session));
            case LOAD_GRAPH -> query.setHint("jakarta.persistence.loadgraph", graph(choice, session));
            case HINTS ->
                choice.paths().forEach(path -> query.setHint("athanor.load." + Choice.dotted(path), choice.loading()));
            default -> {}
        }
        return query;
    }

    private static String fetchJoins(Choice choice) {
        StringBuilder joins = new StringBuilder();
        for (List<Property> path : choice.paths()) {
            String owner = "r";
            for (Property step : path) {
                String variable = "f" + joins.length();
                joins.append(" left join fetch " + owner + "." + step.name() + " " + variable);
                owner = variable;
            }
        }
        return joins.toString();
    }

    @SuppressWarnings({"unchecked", "rawtypes"}) // The classes are only known at run time.
    private static EntityGraph<? extends Thing> graph(Choice choice, Session session) {
        EntityGraph graph = session.createEntityGraph(choice.root());
        for (List<Property> path : choice.paths()) {
            Graph<?> at = graph.addTreatedSubgraph(holder(choice.root(), path.get(0)));
            for (int i = 1; i < path.size(); i++) {
                at = at.addSubgraph(
                        path.get(i - 1).name(), holder(path.get(i - 1).target(), path.get(i)));
            }
            at.addAttributeNode(path.get(path.size() - 1).name());
        }
        return graph;
    }

    /** The class itself, or the subclass that declares the attribute. */
    private static Class<?> holder(Class<?> type, Property attribute) {
        Class<?> declaring = attribute.field().getDeclaringClass();
        return declaring.isAssignableFrom(type) ? type : declaring;
    }

    private static void assertLoaded(Object owner, List<Property> path, PersistenceUnitUtil loads) {
        if (!path.isEmpty() && path.get(0).field().getDeclaringClass().isInstance(owner)) {
            assertThat(loads.isLoaded(owner, path.get(0).name()))
                    .as("%s of %s is loaded", path.get(0).name(), Meanings.show(owner))
                    .isTrue();
            path.get(0).elements(owner).forEach(next -> assertLoaded(next, path.subList(1, path.size()), loads));
        }
    }

    /** The results, then a line for each object that they lead to. One that is there twice has two lines. */
    private static String portrait(List<Thing> results, BiConsumer<Object, String> load) {
        Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        Deque<Object> pending = new ArrayDeque<>(results);
        List<String> lines = new ArrayList<>();
        while (!pending.isEmpty()) {
            if (pending.pop() instanceof Thing thing && seen.add(thing)) {
                StringBuilder line = new StringBuilder(Meanings.show(thing));
                for (Property property : Property.of(World.classOf(thing))) {
                    load.accept(thing, property.name());
                    pending.addAll(property.elements(thing));
                    Stream<String> values = property.entries(thing).stream()
                            .map(entry -> (property.get(thing) instanceof Set ? "" : entry.getKey() + ":")
                                    + Meanings.show(entry.getValue()));
                    line.append(" " + property.name() + values.sorted().toList());
                }
                lines.add(line.toString());
            }
        }
        Collections.sort(lines);
        return Meanings.show(results.toArray()) + "\n" + String.join("\n", lines);
    }
}
