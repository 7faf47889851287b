package io.athanor.tck.sql;

import static org.assertj.core.api.Assertions.assertThat;

import io.athanor.tck.support.DatabaseTest;
import io.athanor.tck.support.Unit;
import jakarta.persistence.EntityManager;
import java.util.List;

class JoinTest extends CompanyCase {

    private static List<String> workers(Unit unit, String condition, Object... arguments) {
        return Results.of(unit, "select w.name from Worker w where " + condition + " order by w.name", arguments);
    }

    @DatabaseTest
    void theIdOfAReferenceNeedsNoJoin(Unit unit) {
        assertThat(Results.sql(
                        unit, "select w.dept.id, w.desk.spot.seat, w.payer.name from Worker w where w.boss.id = 1"))
                .doesNotContain("join");
    }

    @DatabaseTest
    void aPathIsJoinedOnce(Unit unit) {
        assertThat(Results.sql(unit, "select w.dept.name from Worker w where w.dept.name > 'a' order by w.dept.name"))
                .containsOnlyOnce("join");
        assertThat(Results.sql(unit, "select w.dept.name from Worker w join w.dept d"))
                .containsOnlyOnce("join");
    }

    @DatabaseTest
    void theSizeOfAManyToManyReadsOnlyItsJoinTable(Unit unit) {
        assertThat(Results.sql(unit, "select size(w.projects) from Worker w")).doesNotContain("join");
        assertThat(workers(unit, "size(w.projects) = 2 or w.projects is empty")).containsExactly("ann", "bob", "dan");
    }

    @DatabaseTest
    void aPathDropsRowsWithNoTargetButASelectedReferenceDoesNot(Unit unit) {
        assertThat(Results.of(unit, "select w.boss.dept.name from Worker w")).containsExactly("sales", "sales");
        assertThat(Results.of(unit, "select w.dept from Worker w order by w.id"))
                .containsExactly("sales", "sales", "lab", "null");
        assertThat(Results.of(
                        unit, "select w.name from Worker w left join w.boss b where b.dept.name = 'x' or w.id > 0"))
                .containsExactlyInAnyOrder("bob", "cat");
    }

    @DatabaseTest
    void outerJoinsKeepTheirRows(Unit unit) {
        assertThat(
                        Results.of(
                                unit,
                                "select w.name, p.name from Worker w left join w.projects p on p.name = 'gemini' order by w.id"))
                .containsExactly("ann|gemini", "bob|null", "cat|null", "dan|null");
        assertThat(Results.of(unit, "select w.name, p.name from Worker w left join w.projects p order by w.id, p.id"))
                .containsExactly("ann|apollo", "ann|gemini", "bob|null", "cat|apollo", "dan|null");
        assertThat(
                        Results.of(
                                unit,
                                "select d.name, w.name from Dept d left join d.workers w on w.desk.name = 'door' order by d.id"))
                .containsExactly("sales|bob", "lab|null", "void|null");
        assertThat(
                        Results.of(
                                unit,
                                "select w.name, d.name from Worker w left join Dept d on d.name = w.boss.dept.name order by w.id"))
                .containsExactly("ann|null", "bob|sales", "cat|sales", "dan|null");
        assertThat(
                        Results.of(
                                unit,
                                "select p.name, count(w) from Worker w right join w.projects p group by p.name order by p.name"))
                .containsExactly("apollo|2", "gemini|1", "idle|0");
    }

    @DatabaseTest
    void subqueriesJoinFromTheQueryAroundThem(Unit unit) {
        assertThat(workers(unit, "exists (select p from w.projects p where p.name = 'gemini')"))
                .containsExactly("ann");
        assertThat(workers(unit, "not exists (select d from Dept d where d.name = w.dept.name)"))
                .containsExactly("dan");
        assertThat(workers(unit, "w.pay >= all (select c.pay from w.dept.workers c)"))
                .containsExactly("ann", "cat", "dan");
        assertThat(workers(unit, "exists (select d from Dept d join d.workers c on c.boss = w)"))
                .containsExactly("ann");
        assertThat(workers(unit, "2 = (select count(c) from Dept d left join d.workers c on c.pay > w.pay)"))
                .containsExactly("bob");
    }

    @DatabaseTest
    void theInverseOfAOneToOneIsTestedWithoutDroppingRows(Unit unit) {
        assertThat(Results.of(unit, "select p.name from Project p where p.budget is null order by p.id"))
                .containsExactly("gemini", "idle");
        assertThat(Results.of(unit, "select p.budget.amount from Project p")).containsExactly("100");
    }

    @DatabaseTest
    void compositeKeysCompareColumnByColumn(Unit unit) {
        Company.Desk window = unit.find(Company.Desk.class, new Company.Spot(1, "a"));
        assertThat(workers(unit, "w.desk = ?1", window)).containsExactly("ann", "cat");
        assertThat(workers(unit, "w.desk <> ?1", window)).containsExactly("bob");
        assertThat(workers(unit, "w.desk is null")).containsExactly("dan");
        assertThat(workers(unit, "w.desk.spot = ?1", new Company.Spot(1, "b"))).containsExactly("bob");
        assertThat(workers(unit, "w.desk in (select d from Desk d where d.name = 'door')"))
                .containsExactly("bob");
        assertThat(workers(unit, "w.desk = (select d from Desk d where d.name = 'door')"))
                .containsExactly("bob");
        assertThat(Results.of(unit, "select d from Desk d where d not in (select w.desk from Worker w where w.id < 4)"))
                .containsExactly("attic");
        assertThat(Results.of(unit, "select count(w.desk), count(distinct w.desk) from Worker w"))
                .containsExactly("3|2");
    }

    @DatabaseTest
    void embeddedValuesCompareColumnByColumn(Unit unit) {
        assertThat(workers(unit, "w.home = ?1", new Company.Address("Oslo", "Low")))
                .containsExactly("bob");
        assertThat(workers(unit, "w.home is null")).containsExactly("cat", "dan");
        assertThat(Results.of(unit, "select w.home from Worker w where w.id in (1, 3) order by w.id"))
                .containsExactly("Address[town=Oslo, street=High]", "null");
    }

    @DatabaseTest
    void aReferenceByAnotherKeyComparesByIdentity(Unit unit) {
        unit.inTransaction(
                session -> session.find(Company.Worker.class, 2).payer = session.find(Company.Dept.class, 2));
        assertThat(workers(unit, "w.payer = ?1", unit.find(Company.Dept.class, 2)))
                .containsExactly("bob");
        assertThat(workers(unit, "w.payer.id = 2")).containsExactly("bob");
    }

    @DatabaseTest
    void mapsGiveTheirKeysAndValues(Unit unit) {
        assertThat(Results.of(unit, "select key(s), value(s), entry(s) from Worker w join w.skills s order by key(s)"))
                .containsExactly("java|3|java=3", "sql|5|sql=5");
    }

    @DatabaseTest
    void whatFollowsFromAGroupedEntityCanBeSelected(Unit unit) {
        assertThat(Results.of(unit, "select d, count(w) from Dept d left join d.workers w group by d order by d.name"))
                .containsExactly("lab|1", "sales|2", "void|0");
        assertThat(Results.of(
                        unit, "select w.dept, sum(w.pay) from Worker w group by w.dept having w.dept.name <> 'lab'"))
                .containsExactly("sales|50");
        assertThat(Results.of(
                        unit, "select d.name, max(w.pay) from Dept d join d.workers w group by d.id order by d.id"))
                .containsExactly("sales|30", "lab|40");
    }

    @DatabaseTest
    void distinctResultsAreOrderedByWhatIsNotSelected(Unit unit) {
        assertThat(Results.of(unit, "select distinct w from Worker w join w.projects p order by w.dept.name"))
                .containsExactly("cat", "ann");
        assertThat(Results.of(unit, "select distinct d from Dept d join d.workers w order by w.pay"))
                .containsExactly("sales", "lab");
    }

    @DatabaseTest
    void selectItemsMayBeSubqueriesAndChoicesOfEntities(Unit unit) {
        assertThat(
                        Results.of(
                                unit,
                                "select d.name, size(d.workers), (select max(w.pay) from d.workers w) from Dept d order by size(d.workers)"))
                .containsExactly("void|0|null", "lab|1|40", "sales|2|30");
        assertThat(
                        Results.of(
                                unit,
                                "select d.name, size(d.mottos), count(w) from Dept d join d.workers w group by d order by d.id"))
                .containsExactly("sales|2|2", "lab|1|1");
        assertThat(Results.of(unit, "select coalesce(w.boss, w) from Worker w order by w.id"))
                .containsExactly("ann", "ann", "ann", "dan");
        assertThat(Results.of(unit, "select (select w from Worker w where w.pay = 40) from Dept d where d.id = 1"))
                .containsExactly("cat");
    }

    @DatabaseTest
    void rowValuesCompareInOrder(Unit unit) {
        assertThat(workers(unit, "(w.dept.id, w.pay) > (?1, ?2)", 1, 20)).containsExactly("ann", "cat");
        assertThat(workers(
                        unit, "(w.dept.id, w.pay) in (select c.dept.id, max(c.pay) from Worker c group by c.dept.id)"))
                .containsExactly("ann", "cat");
    }

    @DatabaseTest
    void setOperationsAreOrderedAndPaged(Unit unit) {
        String jpql =
                "select w.home.town as town from Worker w union select d.name from Dept d order by town desc nulls first";
        assertThat(Results.of(unit.open().createQuery(jpql).setMaxResults(3))).containsExactly("null", "void", "sales");
        assertThat(workers(unit, "w.id in (select d.id from Dept d except select b.id from Budget b)"))
                .containsExactly("bob", "cat");
    }

    @DatabaseTest
    void pagesAreCutInSql(Unit unit) {
        EntityManager session = unit.open();
        String jpql = "select w from Worker w order by w.pay";
        unit.recorder().clear();
        assertThat(Results.of(session.createQuery(jpql).setFirstResult(1).setMaxResults(2)))
                .containsExactly("bob", "ann");
        assertThat(Results.of(session.createQuery(jpql).setFirstResult(3))).containsExactly("cat");
        assertThat(Results.of(session.createQuery(jpql).setMaxResults(1))).containsExactly("dan");
        assertThat(unit.recorder().rowsRead()).isEqualTo(4);
        assertThat(workers(unit, "w.id in (select c.id from Worker c order by c.pay desc limit 2)"))
                .containsExactly("ann", "cat");
    }
}
