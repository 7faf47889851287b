package io.athanor.tck.loading;

import static io.athanor.tck.loading.Orchard.PLOTS;
import static io.athanor.tck.loading.Orchard.plots;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.athanor.annotations.Formula;
import io.athanor.tck.loading.Orchard.Grower;
import io.athanor.tck.loading.Orchard.Plot;
import io.athanor.tck.loading.Orchard.Tree;
import io.athanor.tck.support.DatabaseTest;
import io.athanor.tck.support.TestDatabase;
import io.athanor.tck.support.Unit;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.Id;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.PersistenceUnitUtil;
import jakarta.persistence.SharedCacheMode;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The members of a cohort that nobody has touched are no entities, and their faults are their own. */
class UntouchedMembersTest extends OrchardCase {
    @DatabaseTest
    void theyAreNotLoadedAndGetNoCallback(Unit unit) {
        List<Plot> plots = plots(unit.open());
        Grower.LOADED.clear();
        plots.get(3).grower().age();
        plots.get(3).heights();
        PersistenceUnitUtil util = unit.factory().getPersistenceUnitUtil();
        assertThat(Grower.LOADED).containsExactly(4);
        assertThat(plots).filteredOn(plot -> util.isLoaded(plot, "grower")).containsExactly(plots.get(3));
        assertThat(plots).filteredOn(plot -> util.isLoaded(plot, "trees")).containsExactly(plots.get(3));
    }

    @DatabaseTest
    void aCallbackFailsItsOwnEntityEachTimeAndTheCohortGoesOn(Unit unit) {
        unit.database().execute("update Grower set age = -1 where id = 2");
        List<Plot> plots = plots(unit.open());
        assertThat(unit.sentDuring(() -> {
                    assertThat(plots.get(0).grower().age()).isEqualTo(30);
                    assertThatIllegalStateException().isThrownBy(plots.get(1).grower()::age);
                    plots.subList(2, PLOTS)
                            .forEach(plot -> assertThat(plot.grower().age()).isEqualTo(30));
                }))
                .containsExactly("select grower");
        assertThatIllegalStateException().isThrownBy(plots.get(1).grower()::age).withMessage("Grower 2 is unborn");
    }

    @DatabaseTest
    void aCollectionWhoseLoadFailedLoadsLaterWithWhatWasAddedToIt(Unit unit) {
        unit.database().execute("update Tree set height = -1 where id = 21");
        EntityManager session = unit.open();
        Plot plot = plots(session).get(1);
        plot.trees().add(new Tree());
        assertThatIllegalStateException().isThrownBy(plot::heights);
        assertThatIllegalStateException().isThrownBy(plot::heights);
        unit.database().execute("update Tree set height = 5 where id = 21");
        assertThat(plot.heights()).containsExactly(5, 2, 0);
    }

    @DatabaseTest
    void anEntityStaysManagedIfItsCallbackFailsARefresh(Unit unit) {
        EntityManager session = unit.open();
        Grower grower = session.find(Grower.class, 2);
        unit.database().execute("update Grower set age = -1 where id = 2");
        assertThatIllegalStateException().isThrownBy(() -> session.refresh(grower));
        assertThat(session.contains(grower)).isTrue();
    }

    @DatabaseTest
    void aStreamMakesOnlyTheResultsThatAreAskedFor(Unit unit) {
        unit.database().execute("update Grower set age = -1 where id = 3");
        Grower.LOADED.clear();
        try (Stream<Grower> growers = unit.open()
                .createQuery("select g from Grower g order by g.id", Grower.class)
                .getResultStream()) {
            assertThat(growers.limit(2).map(Grower::age).toList()).containsExactly(30, 30);
        }
        assertThat(Grower.LOADED).containsExactly(1, 2);
    }

    @Entity
    static class Share {
        @Id
        int id;

        int parts;

        @Column(columnDefinition = "varchar(9)")
        Integer number;

        @Formula("12 / parts")
        Integer each;

        String describe() {
            return number + " " + each;
        }
    }

    private static List<Share> shares(Unit unit, EntityManager session, String second) {
        unit.database()
                .execute("insert into Share (id, parts, number) values (1, 2, '1'), (2, " + second + "), (3, 4, '3')");
        return IntStream.rangeClosed(1, 3)
                .mapToObj(id -> session.getReference(Share.class, id))
                .toList();
    }

    @DatabaseTest
    void aValueThatCannotBeReadFailsItsOwnEntity(TestDatabase database) {
        Unit unit = database.unit(Share.class);
        EntityManager session = unit.begin();
        List<Share> shares = shares(unit, session, "3, 'two'");
        assertThat(unit.sentDuring(
                        () -> assertThat(Stream.of(shares.get(0), shares.get(2)).map(Share::describe))
                                .containsExactly("1 6", "3 3")))
                .containsOnlyOnce("select share");
        assertThat(session.getTransaction().getRollbackOnly()).isFalse();
        assertThatThrownBy(shares.get(1)::describe).isInstanceOf(PersistenceException.class);
    }

    @DatabaseTest
    void aFormulaThatFailsForAnotherRowLeavesTheTransactionWhole(TestDatabase database) {
        Unit unit = database.unit(Share.class);
        EntityManager session = unit.begin();
        List<Share> shares = shares(unit, session, "0, '2'");
        assertThat(Stream.of(shares.get(0), shares.get(2)).map(Share::describe)).containsExactly("1 6", "3 3");
        shares.get(0).parts = 3;
        session.getTransaction().commit();
        assertThat(unit.rows("select parts from Share where id = 1")).containsExactly("3");
    }

    @DatabaseTest
    void soDoesAViewThatIsMappedAsATable(TestDatabase database) {
        Unit unit = ownOrchard(database, SharedCacheMode.NONE);
        database.execute(
                "drop table Grower_sheds",
                "create view Grower_sheds (Grower_id, sheds) as select id, cast(6 / (3 - id) as char(8)) from Grower where id < 4");
        EntityManager session = unit.begin();
        assertThat(plots(session).get(0).grower().sheds())
                .singleElement()
                .asString()
                .startsWith("3");
        session.getTransaction().commit();
    }

    @DatabaseTest(once = true)
    void oneThatIsDetachedIsNotKeptAliveByItsCohort(Unit unit) {
        EntityManager session = unit.open();
        List<WeakReference<Object>> detached = new ArrayList<>();
        for (int id = 0; id < 1000; id++) {
            Grower reference = session.getReference(Grower.class, id);
            detached.add(new WeakReference<>(reference));
            session.detach(reference);
        }
        System.gc();
        assertThat(detached).filteredOn(reference -> reference.get() != null).hasSizeLessThan(100);
        assertThat(session.isOpen()).isTrue();
    }
}
