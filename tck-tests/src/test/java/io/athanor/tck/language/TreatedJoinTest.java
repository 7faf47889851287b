package io.athanor.tck.language;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.athanor.tck.language.Freight.Cargo;
import io.athanor.tck.language.Freight.Liquid;
import io.athanor.tck.language.Freight.Mine;
import io.athanor.tck.language.Freight.Ore;
import io.athanor.tck.language.Freight.Train;
import io.athanor.tck.language.Freight.Wagon;
import io.athanor.tck.support.DatabaseTest;
import io.athanor.tck.support.Entities;
import io.athanor.tck.support.Unit;
import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.criteria.CriteriaQuery;
import jakarta.persistence.criteria.Join;
import jakarta.persistence.criteria.JoinType;
import jakarta.persistence.criteria.Root;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;

@Entities({Mine.class, Cargo.class, Liquid.class, Ore.class, Wagon.class, Train.class})
class TreatedJoinTest {

    @BeforeEach
    void load(Unit unit) {
        Freight.load(unit);
    }

    private interface Shaping {
        void apply(CriteriaBuilder cb, CriteriaQuery<Object> query, Join<Object, Cargo> cargo);
    }

    /** The results of a query that, unless it is shaped otherwise, selects the ids of its root in order. */
    private static List<Object> results(Unit unit, Class<?> entity, String attribute, JoinType type, Shaping shaping) {
        CriteriaBuilder cb = unit.factory().getCriteriaBuilder();
        CriteriaQuery<Object> query = cb.createQuery();
        Root<?> root = query.from(entity);
        shaping.apply(cb, query.select(root.get("id")).orderBy(cb.asc(root.get("id"))), root.join(attribute, type));
        return unit.fromTransaction(session -> session.createQuery(query).getResultList());
    }

    private static List<Object> ofWagons(Unit unit, JoinType type, Shaping shaping) {
        return results(unit, Wagon.class, "cargo", type, shaping);
    }

    @DatabaseTest
    void aLeftJoinStaysOuter(Unit unit) {
        assertThat(ofWagons(
                        unit,
                        JoinType.LEFT,
                        (cb, query, cargo) ->
                                query.select(cb.treat(cargo, Liquid.class).get("litres"))))
                .containsExactly(null, 900, null);
        assertThat(ofWagons(
                        unit,
                        JoinType.LEFT,
                        (cb, query, cargo) -> query.where(
                                cb.treat(cargo, Liquid.class).get("litres").isNull())))
                .containsExactly(1L, 3L);
    }

    @DatabaseTest
    void elementsOfOtherClassesAreNoMatch(Unit unit) {
        assertThat(results(unit, Train.class, "manifest", JoinType.LEFT, (cb, query, cargo) -> {
                    cargo.on(cb.gt(cargo.get("id"), 0));
                    query.select(cb.treat(cargo, Liquid.class).get("litres"));
                }))
                .containsExactly(900, null);
    }

    @DatabaseTest
    void anInnerJoinFiltersByTheClass(Unit unit) {
        assertThat(ofWagons(unit, JoinType.INNER, (cb, query, cargo) -> cb.treat(cargo, Ore.class)))
                .containsExactly(3L);
    }

    @DatabaseTest
    void aJoinThatIsAlsoUsedUntreatedKeepsEveryClass(Unit unit) {
        assertThat(ofWagons(
                        unit,
                        JoinType.LEFT,
                        (cb, query, cargo) -> query.select(cb.array(
                                cargo.get("id"), cb.treat(cargo, Liquid.class).get("litres")))))
                .containsExactly(new Object[] {null, null}, new Object[] {2L, 900}, new Object[] {3L, null});
    }

    @DatabaseTest
    void soDoesOneThatIsTreatedAsTwo(Unit unit) {
        assertThat(ofWagons(
                        unit,
                        JoinType.LEFT,
                        (cb, query, cargo) -> query.select(cb.array(
                                cb.treat(cargo, Liquid.class).get("litres"),
                                cb.treat(cargo, Ore.class).get("tons")))))
                .containsExactly(new Object[] {null, null}, new Object[] {900, null}, new Object[] {null, 4});
    }

    @DatabaseTest
    void selectingTheTreatedVariableOfALeftJoinDropsNoRow(Unit unit) {
        List<Ore> ores = unit.fromTransaction(session -> session.createQuery(
                        "select treat(c as Ore) from Wagon w left join w.cargo c order by w.id", Ore.class)
                .getResultList());

        assertThat(ores).map(ore -> ore == null ? null : ore.tons).containsExactly(null, null, 4);
    }

    private static List<Object> results(Unit unit, String query) {
        return unit.fromTransaction(
                session -> session.createQuery(query, Object.class).getResultList());
    }

    @DatabaseTest
    void aLeftJoinToAnEmbeddedValueFindsItOnlyWhereItsConditionHolds(Unit unit) {
        unit.database().execute("update Wagon set via = 'south', origin_id = 1 where id = 2");
        String from = " from Wagon w left join w.route r on r.via = 'south' ";

        assertThat(results(unit, "select r.via" + from + "order by w.id")).containsExactly(null, "south", null);
        assertThat(results(unit, "select r" + from + "order by w.id"))
                .map(route -> route == null ? null : ((Freight.Route) route).via)
                .containsExactly(null, "south", null);
        assertThat(results(unit, "select m.name" + from + "left join r.origin m order by w.id"))
                .containsExactly(null, "Deep", null);
        assertThat(results(unit, "select w.id" + from + "where r is null order by w.id"))
                .containsExactly(1L, 3L);
        assertThat(results(
                        unit, "select r.via from Wagon w left join w.route r on r.origin.name = 'Deep' order by w.id"))
                .containsExactly("north", "south", null);
    }

    @DatabaseTest(once = true)
    void aRightJoinToOneTakesNoCondition(Unit unit) {
        assertThatIllegalArgumentException()
                .isThrownBy(() ->
                        unit.open().createQuery("select r.via from Wagon w right join w.route r on r.via = 'south'"))
                .withMessageContaining("cannot have a condition");
    }

    @DatabaseTest
    void aTreatInsideAFunctionFiltersACondition(Unit unit) {
        String where = "select c.id from Cargo c where ";

        assertThat(results(unit, where + "coalesce(treat(c as Liquid).litres, 0) < 1000"))
                .containsExactly(2L);
        assertThat(results(unit, where + "abs(treat(c as Liquid).litres) is null"))
                .isEmpty();
        assertThat(results(unit, where + "coalesce(treat(c as Liquid).litres, treat(c as Ore).tons) > 0"))
                .containsExactlyInAnyOrder(2L, 3L);
        assertThat(results(unit, "select coalesce(treat(c as Liquid).litres, 0) from Cargo c order by c.id"))
                .containsExactly(900, 0);
    }
}
