package io.athanor.tck.sql;

import static org.assertj.core.api.Assertions.assertThat;

import io.athanor.tck.support.DatabaseTest;
import io.athanor.tck.support.Unit;
import jakarta.persistence.EntityManager;
import java.util.List;

class FetchJoinTest extends CompanyCase {

    /** Each department with its workers, read after the session has closed. */
    private static List<String> depts(Unit unit, String jpql, int max) {
        unit.recorder().clear();
        List<Company.Dept> depts = unit.fromTransaction(session ->
                session.createQuery(jpql, Company.Dept.class).setMaxResults(max).getResultList());
        return depts.stream().map(dept -> dept + " " + dept.workers).toList();
    }

    private static List<String> depts(Unit unit, String jpql) {
        return depts(unit, jpql, Integer.MAX_VALUE);
    }

    @DatabaseTest
    void oneCollectionIsJoinedInItsOrder(Unit unit) {
        assertThat(depts(unit, "select d from Dept d left join fetch d.workers order by d.name"))
                .containsExactly("lab [cat]", "sales [bob, ann]", "void []");
        assertThat(unit.recorder().statements()).hasSize(1);
        assertThat(depts(unit, "select distinct d from Dept d join fetch d.workers"))
                .containsExactly("sales [bob, ann]", "lab [cat]");
        assertThat(unit.recorder().statements()).hasSize(1);
    }

    @DatabaseTest
    void aSecondCollectionTakesAStatementAndKeepsItsFilter(Unit unit) {
        EntityManager session = unit.open();
        unit.recorder().clear();
        List<Company.Dept> depts = session.createQuery(
                        "select d from Dept d left join fetch d.workers join fetch d.mottos order by d.id",
                        Company.Dept.class)
                .getResultList();
        assertThat(depts.stream().map(dept -> dept.workers + " " + dept.mottos))
                .containsExactly("[bob, ann] [more, more]", "[cat] [why]");
        assertThat(unit.recorder().statements()).hasSize(2);
        assertThat(unit.recorder().rowsRead()).isEqualTo(6);
    }

    @DatabaseTest
    void aLimitCountsOwners(Unit unit) {
        assertThat(depts(unit, "select d from Dept d join fetch d.workers order by d.name desc", 1))
                .containsExactly("sales [bob, ann]");
        assertThat(unit.recorder().rowsRead()).isEqualTo(3);
    }

    @DatabaseTest
    void anAliasFiltersTheOwnersAndLeavesTheCollectionWhole(Unit unit) {
        for (int max : new int[] {2, Integer.MAX_VALUE}) {
            assertThat(depts(unit, "select d from Dept d join fetch d.workers w where w.pay > 25 order by d.id", max))
                    .containsExactly("sales [bob, ann]", "lab [cat]");
            assertThat(depts(
                            unit,
                            "select d from Dept d left join fetch d.workers w where w is null or w.pay = 20 order by d.id",
                            max))
                    .containsExactly("sales [bob, ann]", "void []");
            assertThat(depts(unit, "select d from Dept d join fetch d.workers w join fetch w.boss order by d.id", max))
                    .containsExactly("sales [bob, ann]", "lab [cat]");
            assertThat(depts(
                            unit,
                            "select d from Dept d join fetch d.workers w join w.projects p where p.name = 'gemini'",
                            max))
                    .containsExactly("sales [bob, ann]");
        }
    }

    @DatabaseTest
    void anAliasOrdersTheOwners(Unit unit) {
        assertThat(depts(unit, "select d from Dept d join fetch d.workers w order by w.pay desc", 1))
                .containsExactly("lab [cat]");
        assertThat(depts(unit, "select d from Dept d join fetch d.workers w order by w.pay desc"))
                .containsExactly("lab [cat]", "sales [ann, bob]");
    }

    @DatabaseTest
    void referencesAreJoinedAtAnyDepth(Unit unit) {
        unit.recorder().clear();
        List<Company.Worker> workers = unit.fromTransaction(session -> session.createQuery(
                        "select w from Worker w join fetch w.boss b left join fetch b.desk left join fetch b.dept where w.id = 2",
                        Company.Worker.class)
                .getResultList());
        assertThat(workers.stream().map(worker -> worker.boss + " " + worker.boss.desk + " " + worker.boss.dept))
                .containsExactly("ann window sales");
        assertThat(unit.recorder().statements()).hasSize(1);
    }

    @DatabaseTest
    void anOwnerThatRepeatsIsNotJoinedToItsCollection(Unit unit) {
        List<Company.Worker> workers = unit.fromTransaction(session -> session.createQuery(
                        "select w from Worker w join fetch w.dept d join fetch d.mottos order by w.id",
                        Company.Worker.class)
                .getResultList());
        assertThat(workers.stream().map(worker -> worker + " " + worker.dept.mottos))
                .containsExactly("ann [more, more]", "bob [more, more]", "cat [why]");
    }

    record Pair(Company.Dept dept, String name) {}

    @DatabaseTest
    void whatIsFetchedForAnArgumentOfAConstructorIsLoaded(Unit unit) {
        String jpql =
                "select new " + Pair.class.getName() + "(d, d.name) from Dept d join fetch d.workers where d.id = 1";
        Pair pair = unit.fromTransaction(
                session -> session.createQuery(jpql, Pair.class).getSingleResult());
        assertThat(pair.dept().workers).hasToString("[bob, ann]");
    }
}
