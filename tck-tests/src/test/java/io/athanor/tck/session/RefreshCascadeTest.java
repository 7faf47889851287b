package io.athanor.tck.session;

import static org.assertj.core.api.Assertions.assertThat;

import io.athanor.collections.LargeCollection;
import io.athanor.tck.support.DatabaseTest;
import io.athanor.tck.support.Entities;
import io.athanor.tck.support.Unit;
import jakarta.persistence.CascadeType;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;

/** A refresh reaches what the database relates to an entity, whatever the session has loaded of the way there. */
@Entities({RefreshCascadeTest.Orchard.class, RefreshCascadeTest.Tree.class, RefreshCascadeTest.Bough.class})
class RefreshCascadeTest {

    @Entity(name = "Orchard")
    static class Orchard {
        @Id
        long id;

        @OneToMany(mappedBy = "orchard", cascade = CascadeType.REFRESH)
        List<Tree> trees = new ArrayList<>();

        @ManyToOne(fetch = FetchType.LAZY, cascade = CascadeType.REFRESH)
        Tree oldest;

        @OneToMany(mappedBy = "fallenIn", cascade = CascadeType.REFRESH)
        LargeCollection<Bough> windfall = LargeCollection.create();
    }

    @Entity(name = "Tree")
    static class Tree {
        @Id
        long id;

        @ManyToOne(fetch = FetchType.LAZY)
        Orchard orchard;

        @OneToMany(mappedBy = "tree", cascade = CascadeType.REFRESH)
        List<Bough> boughs = new ArrayList<>();
    }

    @Entity(name = "Bough")
    static class Bough {
        @Id
        long id;

        int apples;

        @ManyToOne(fetch = FetchType.LAZY)
        Tree tree;

        @ManyToOne(fetch = FetchType.LAZY)
        Orchard fallenIn;
    }

    @BeforeEach
    void plant(Unit unit) {
        unit.database()
                .execute(
                        "insert into Orchard (id) values (1), (2), (3)",
                        "insert into Tree (id, orchard_id) values (1, 1), (2, 1), (3, null)",
                        "update Orchard set oldest_id = 3 where id = 2",
                        "insert into Bough (id, apples, tree_id, fallenIn_id) values (1, 5, 1, null), (2, 5, 2, null), (3, 5, 3, null), (4, 5, null, 3)");
    }

    /** Picks every bough, and refreshes an orchard. */
    private static List<String> refreshAfterPicking(Unit unit, long orchard) {
        return unit.sentBy(session -> {
            session.createQuery("from Bough", Bough.class).getResultList().forEach(bough -> bough.apples = 0);
            session.refresh(session.find(Orchard.class, orchard));
        });
    }

    private static List<String> apples(Unit unit) {
        return unit.rows("select apples from Bough order by id");
    }

    @DatabaseTest
    void throughCollectionsThatAreNotLoadedWithAStatementForEachLevel(Unit unit) {
        List<String> sent = refreshAfterPicking(unit, 1);

        assertThat(apples(unit)).containsExactly("5", "5", "0", "0");
        assertThat(sent)
                .containsExactly(
                        "select bough",
                        "select orchard",
                        "select orchard",
                        "select tree",
                        "select bough",
                        "select bough",
                        "update bough x2");
    }

    @DatabaseTest
    void throughAReferenceThatIsNotLoaded(Unit unit) {
        refreshAfterPicking(unit, 2);

        assertThat(apples(unit)).containsExactly("0", "0", "5", "0");
    }

    @DatabaseTest
    void toTheElementsOfALargeCollectionThatTheSessionHas(Unit unit) {
        refreshAfterPicking(unit, 3);

        assertThat(apples(unit)).containsExactly("0", "0", "0", "5");
    }

    @DatabaseTest
    void toAnElementThatHadBeenTakenOut(Unit unit) {
        unit.inTransaction(session -> {
            Orchard orchard = session.find(Orchard.class, 1L);
            orchard.trees.remove(0).orchard = null;
            session.refresh(orchard);
        });

        assertThat(unit.rows("select id from Tree where orchard_id = 1")).hasSize(2);
    }

    @DatabaseTest
    void nothingMoreIsReadWhileTheSessionHasNothingBeyond(Unit unit) {
        assertThat(unit.sentBy(session -> session.refresh(session.find(Orchard.class, 2L))))
                .containsExactly("select orchard", "select orchard");
    }
}
