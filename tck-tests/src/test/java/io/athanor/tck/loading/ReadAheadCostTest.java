package io.athanor.tck.loading;

import static io.athanor.tck.loading.Orchard.PLOTS;
import static io.athanor.tck.loading.Orchard.plots;
import static org.assertj.core.api.Assertions.assertThat;

import io.athanor.Session;
import io.athanor.tck.loading.Orchard.Grower;
import io.athanor.tck.loading.Orchard.Plot;
import io.athanor.tck.support.DatabaseTest;
import io.athanor.tck.support.TestDatabase;
import io.athanor.tck.support.Unit;
import jakarta.persistence.Column;
import jakarta.persistence.ConstraintMode;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.FetchType;
import jakarta.persistence.ForeignKey;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.persistence.SharedCacheMode;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** A walk takes a statement for each path, and reading ahead never reads much more than the walk uses. */
class ReadAheadCostTest extends OrchardCase {
    /** The trees, their eager uses, the classes of their pests, each class of pest, the growers and their sheds. */
    private static final int PATHS = 7;

    private static void walk(Plot plot) {
        assertThat(plot.trees())
                .extracting(tree -> tree.variety.uses + " " + tree.pest.number())
                .containsExactly("[cider] 4", "[cider] 8");
        assertThat(plot.grower().sheds()).containsExactly("shed " + plot.id);
    }

    @DatabaseTest
    void eagerAndPolymorphicStepsBehindALazyOne(Unit unit) {
        assertThat(unit.sentBy(session -> plots(session).forEach(ReadAheadCostTest::walk)))
                .hasSize(1 + PATHS);
    }

    @DatabaseTest
    void aStreamThatIsClearedAfterEachResult(Unit unit) {
        for (String from : List.of("Plot p", "Plot p left join fetch p.trees")) {
            unit.factory().getCache().evictAll();
            assertThat(unit.sentBy(session -> session.createQuery("select p from " + from, Plot.class)
                            .getResultStream()
                            .forEach(plot -> {
                                walk(plot);
                                session.clear();
                            })))
                    .hasSize(1 + PATHS);
            assertThat(unit.recorder().rowsRead()).isEqualTo(11 * PLOTS);
        }
    }

    @DatabaseTest
    void aStepThroughTheCache(TestDatabase database) {
        Unit unit = ownOrchard(database, SharedCacheMode.ENABLE_SELECTIVE);
        unit.inTransaction(session ->
                session.createQuery("select g from Grower g", Grower.class).getResultList());
        assertThat(unit.sentBy(session -> plots(session)
                        .forEach(plot -> assertThat(plot.grower().sheds()).hasSize(1))))
                .containsExactly("select plot", "select grower_sheds");
    }

    @Entity
    static class Node {
        @Id
        int id;

        String area;

        @ManyToOne(fetch = FetchType.LAZY)
        @JoinColumn(foreignKey = @ForeignKey(ConstraintMode.NO_CONSTRAINT))
        Node parent;

        @OneToMany(mappedBy = "parent")
        List<Node> children = new ArrayList<>();

        @OneToMany
        @JoinColumn(
                name = "area",
                referencedColumnName = "area",
                insertable = false,
                updatable = false,
                foreignKey = @ForeignKey(ConstraintMode.NO_CONSTRAINT))
        List<Sign> signs = new ArrayList<>();

        int size() {
            return 1 + children.stream().mapToInt(Node::size).sum();
        }
    }

    @Entity
    static class Sign {
        @Id
        int id;

        String area;
    }

    /** @param parents gives a node's parent, or 0 */
    private static Unit forest(TestDatabase database, int nodes, IntUnaryOperator parents) {
        Unit unit = database.unit(Node.class, Sign.class);
        unit.inTransaction(session -> Session.of(session)
                .insertAll(IntStream.rangeClosed(1, nodes).mapToObj(id -> {
                    Node node = new Node();
                    node.id = id;
                    node.area = id % 3 == 0 ? null : "area " + id % 3;
                    node.parent = parents.applyAsInt(id) == 0
                            ? null
                            : session.getReference(Node.class, parents.applyAsInt(id));
                    return node;
                })));
        return unit;
    }

    private static List<Node> roots(EntityManager session) {
        return session.createQuery("select n from Node n where n.parent is null order by n.id", Node.class)
                .getResultList();
    }

    @DatabaseTest
    void aTreeThatIsWalkedDepthFirstTakesAStatementForEachLevel(TestDatabase database) {
        Unit unit = forest(database, 255, id -> id / 2);
        assertThat(unit.sentBy(
                        session -> assertThat(roots(session).get(0).size()).isEqualTo(255)))
                .hasSize(1 + 8);
    }

    @DatabaseTest
    void ownersThatShareAValueEachGetTheirCollection(TestDatabase database) {
        Unit unit = forest(database, 6, id -> 0);
        database.execute("insert into Sign (id, area) values (1, 'area 1'), (2, 'area 1'), (3, 'area 2')");
        for (String join :
                List.of("", "left join fetch n.signs", "left join fetch n.children left join fetch n.signs")) {
            assertThat(unit.sentBy(session -> assertThat(
                                    session.createQuery("select n from Node n " + join + " order by n.id", Node.class)
                                            .getResultList())
                            .extracting(node -> node.signs.size())
                            .containsExactly(2, 1, 0, 2, 1, 0)))
                    .hasSizeLessThanOrEqualTo(2);
        }
    }

    @DatabaseTest(once = true)
    void aSmallCollectionDoesNotBringItsHugeSiblings(TestDatabase database) {
        Unit unit = forest(database, 120_000, id -> id <= 4 ? 0 : id <= 7 ? 1 : 2 + id % 3);
        List<Node> roots = roots(unit.open());
        assertThat(unit.sentDuring(() -> assertThat(roots.get(0).children).hasSize(3)))
                .hasSize(2);
        assertThat(unit.recorder().rowsRead()).isLessThan(51_000);
        assertThat(roots.stream().mapToInt(root -> root.children.size()).sum()).isEqualTo(120_000 - 4);
    }

    @Entity
    static class Scroll {
        @Id
        int id;

        @Column(length = 1_000_000)
        String text;

        int length() {
            return text.length();
        }
    }

    @DatabaseTest(once = true)
    void longRowsAreFetchedAFewAtATimeAndCountForMore(TestDatabase database) {
        Unit unit = database.unit(Scroll.class);
        database.execute("insert into Scroll (id, text) values (0, 'short')");
        IntStream.range(1, 100).forEach(id -> {
            Scroll scroll = new Scroll();
            scroll.id = id;
            scroll.text = "x".repeat(1_000_000);
            unit.persist(scroll);
        });
        EntityManager session = unit.open();
        List<Scroll> scrolls = IntStream.range(0, 100)
                .mapToObj(id -> session.getReference(Scroll.class, id))
                .toList();
        unit.sentDuring(() -> assertThat(scrolls.get(0).length()).isEqualTo(5));
        assertThat(unit.recorder().statements().get(0).fetchSize()).isBetween(1, 20);
        assertThat(unit.recorder().rowsRead()).isLessThan(40);
    }

    @DatabaseTest(once = true)
    void guessesThatAreWastedBecomeFewerAndThenRecover(TestDatabase database) {
        Unit unit = forest(database, 6000, id -> id <= 1000 ? 0 : 1 + id % 1000);
        EntityManager session = unit.open();
        List<Node> roots = roots(session);
        unit.sentDuring(() -> roots.subList(0, 500).forEach(root -> {
            session.getTransaction().begin();
            assertThat(root.children).hasSize(5);
            session.getTransaction().commit();
        }));
        assertThat(unit.recorder().rowsRead()).isLessThan(4 * 500 * 5);
        assertThat(unit.sentDuring(
                        () -> roots.forEach(root -> assertThat(root.children).hasSize(5))))
                .hasSizeLessThan(12);
    }
}
