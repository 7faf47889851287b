package io.athanor.tck.loading;

import static io.athanor.tck.loading.Orchard.plots;
import static org.assertj.core.api.Assertions.assertThat;

import io.athanor.Session;
import io.athanor.SessionFactory;
import io.athanor.events.EntityPhase;
import io.athanor.tck.loading.Orchard.Grower;
import io.athanor.tck.loading.Orchard.Plot;
import io.athanor.tck.loading.Orchard.Tree;
import io.athanor.tck.loading.Orchard.Variety;
import io.athanor.tck.support.Capability;
import io.athanor.tck.support.DatabaseTest;
import io.athanor.tck.support.TestDatabase;
import io.athanor.tck.support.Unit;
import jakarta.persistence.EntityManager;
import jakarta.persistence.LockModeType;
import jakarta.persistence.SharedCacheMode;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiConsumer;
import java.util.stream.Stream;

/** What was read ahead is never shown once the application may know something newer. */
class OutdatedGuessesTest extends OrchardCase {
    private static final String GROW = "update Tree set height = height + 10";

    /** Touches the first plot, does the work, and expects the others' trees to have grown, at one more statement. */
    private static void seesGrowthAfter(Unit unit, EntityManager session, BiConsumer<EntityManager, List<Plot>> work) {
        session.<Connection>runWithConnection(OutdatedGuessesTest::readCommitted);
        List<Plot> plots = plots(session);
        assertThat(plots.get(0).heights()).containsExactly(1, 2);
        work.accept(session, plots);
        assertThat(unit.sentDuring(() -> assertThat(plots.subList(2, plots.size()))
                        .allSatisfy(plot -> assertThat(plot.heights()).containsExactly(11, 12))))
                .containsOnlyOnce("select tree");
    }

    private static void readCommitted(Connection connection) throws SQLException {
        connection.setTransactionIsolation(Connection.TRANSACTION_READ_COMMITTED);
    }

    private static void seesAnotherWriterAfter(Unit unit, BiConsumer<EntityManager, List<Plot>> work) {
        seesGrowthAfter(unit, unit.begin(), (session, plots) -> {
            unit.database().execute(GROW);
            work.accept(session, plots);
        });
    }

    @DatabaseTest
    void aBulkStatement(Unit unit) {
        seesGrowthAfter(
                unit,
                unit.begin(),
                (session, plots) -> session.createQuery("update Tree t set t.height = t.height + 10")
                        .executeUpdate());
    }

    @DatabaseTest
    void aNativeStatement(Unit unit) {
        seesGrowthAfter(
                unit,
                unit.begin(),
                (session, plots) -> session.createNativeQuery(GROW).executeUpdate());
    }

    @DatabaseTest
    void aLentConnection(Unit unit) {
        seesGrowthAfter(unit, unit.begin(), (session, plots) -> session.runWithConnection(OutdatedGuessesTest::grow));
    }

    @DatabaseTest
    void aLock(Unit unit) {
        seesAnotherWriterAfter(unit, (session, plots) -> session.lock(plots.get(1), LockModeType.PESSIMISTIC_WRITE));
    }

    @DatabaseTest
    void aQueryThatLocks(Unit unit) {
        seesAnotherWriterAfter(
                unit,
                (session, plots) -> session.createQuery("select g from Grower g where g.id = 1")
                        .setLockMode(LockModeType.PESSIMISTIC_WRITE)
                        .getResultList());
    }

    @DatabaseTest
    void aNativeQueryWhichMayLock(Unit unit) {
        seesAnotherWriterAfter(
                unit,
                (session, plots) ->
                        session.createNativeQuery("select id from Plot").getResultList());
    }

    @DatabaseTest
    void aRefresh(Unit unit) {
        seesAnotherWriterAfter(
                unit, (session, plots) -> session.refresh(plots.get(1).grower()));
    }

    @DatabaseTest
    void aQueryOfTheSameTable(Unit unit) {
        seesAnotherWriterAfter(
                unit,
                (session, plots) ->
                        session.createQuery("select max(t.height) from Tree t").getSingleResult());
    }

    @DatabaseTest
    void aFindInTheSameTable(Unit unit) {
        seesAnotherWriterAfter(unit, (session, plots) -> session.find(Tree.class, 21));
    }

    @DatabaseTest
    void anUpdateOfTheOwnerWhichLocksIt(Unit unit) {
        seesAnotherWriterAfter(unit, (session, plots) -> {
            plots.forEach(plot -> plot.harvest++);
            session.flush();
        });
    }

    @DatabaseTest
    void theEndOfATransaction(Unit unit) {
        seesAnotherWriterAfter(
                unit, (session, plots) -> session.getTransaction().commit());
    }

    @DatabaseTest
    void theBeginOfATransaction(Unit unit) {
        seesGrowthAfter(unit, unit.open(), (session, plots) -> {
            unit.database().execute(GROW);
            session.getTransaction().begin();
        });
    }

    @DatabaseTest
    void aCommitOfAnotherSessionOnThisThread(Unit unit) {
        seesGrowthAfter(
                unit,
                unit.open(),
                (session, plots) -> unit.inTransaction(
                        other -> other.createNativeQuery(GROW).executeUpdate()));
    }

    @DatabaseTest
    void aMoveToAnotherThread(Unit unit) {
        List<Plot> plots = plots(unit.open());
        plots.get(0).heights();
        unit.database().execute(GROW);
        assertThat(CompletableFuture.supplyAsync(plots.get(1)::heights).join()).containsExactly(11, 12);
    }

    @DatabaseTest
    void aFlushOfTheirTable(Unit unit) {
        EntityManager session = unit.begin();
        List<Plot> plots = plots(session);
        plots.get(0).trees().get(0).plot = plots.get(1);
        session.flush();
        assertThat(plots.get(1).heights()).containsExactly(1, 1, 2);
    }

    @DatabaseTest
    void aBulkInsert(Unit unit) {
        Session session = Session.of(unit.begin());
        List<Plot> plots = plots(session);
        plots.get(0).heights();
        Tree tree = new Tree();
        tree.id = 29;
        tree.plot = plots.get(1);
        session.insertAll(Stream.of(tree));
        assertThat(plots.get(1).heights()).containsExactly(1, 2, 0);
    }

    @DatabaseTest
    void queriesAndFlushesOfOtherTablesKeepThem(Unit unit) {
        EntityManager session = unit.begin();
        assertThat(unit.sentDuring(() -> plots(session).forEach(plot -> {
                    assertThat(plot.grower().age()).isEqualTo(30);
                    plot.harvest++;
                    Variety variety = new Variety();
                    variety.id = 1000 + plot.id;
                    session.persist(variety);
                    session.flush();
                    session.createQuery("select count(t) from Tree t").getSingleResult();
                })))
                .containsOnlyOnce("select grower");
    }

    @DatabaseTest
    void aListenersConnection(Unit unit) {
        SessionFactory.of(unit.factory())
                .events()
                .onEntity(EntityPhase.AFTER_INSERT, Grower.class, event -> grow(event.connection()));
        seesGrowthAfter(unit, unit.begin(), OutdatedGuessesTest::insertGrower);
    }

    private static void grow(Connection connection) {
        try (Statement statement = connection.createStatement()) {
            statement.execute(GROW);
        } catch (SQLException e) {
            throw new IllegalStateException(e);
        }
    }

    private static void insertGrower(EntityManager session, List<Plot> plots) {
        session.persist(new Grower());
        session.flush();
    }

    @DatabaseTest(needs = Capability.SQL_TRIGGERS)
    void aFlushWhoseTriggerWritesTheirTable(TestDatabase database) {
        Unit unit = ownOrchard(database, SharedCacheMode.NONE);
        database.afterInsert("Grower", "insert into Tree (id, height, plot_id) values (29, 9, 2)");
        EntityManager session = unit.begin();
        List<Plot> plots = plots(session);
        plots.get(0).heights();
        insertGrower(session, plots);
        assertThat(plots.get(1).heights()).containsExactly(1, 2, 9);
    }

    @DatabaseTest
    void aFlushOfATableBehindTheirView(TestDatabase database) {
        Unit unit = ownOrchard(database, SharedCacheMode.NONE);
        database.execute(
                "drop table Grower_sheds",
                "create view Grower_sheds (Grower_id, sheds) as select id, cast(harvest as char(1)) from Plot");
        EntityManager session = unit.begin();
        List<Plot> plots = plots(session);
        assertThat(plots.get(0).grower().sheds()).containsExactly("0");
        plots.get(1).harvest = 7;
        session.flush();
        assertThat(plots.get(1).grower().sheds()).containsExactly("7");
    }

    /** The guess was read before another thread's commit, and becomes an entity after it. */
    @DatabaseTest
    void anOldGuessStaysOutOfTheCache(TestDatabase database) {
        Unit unit = ownOrchard(database, SharedCacheMode.ENABLE_SELECTIVE);
        unit.factory().getCache().evictAll();
        List<Plot> plots = plots(unit.open());
        plots.get(0).grower().age();
        CompletableFuture.runAsync(() -> unit.inTransaction(other ->
                        other.createQuery("update Grower g set g.age = 31").executeUpdate()))
                .join();
        plots.get(1).grower().age();
        assertThat(unit.find(Grower.class, 2).age()).isEqualTo(31);
    }
}
