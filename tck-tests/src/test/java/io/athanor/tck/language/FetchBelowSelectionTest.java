package io.athanor.tck.language;

import static org.assertj.core.api.Assertions.assertThat;

import io.athanor.tck.language.Freight.Cargo;
import io.athanor.tck.language.Freight.Liquid;
import io.athanor.tck.language.Freight.Mine;
import io.athanor.tck.language.Freight.Ore;
import io.athanor.tck.language.Freight.Route;
import io.athanor.tck.language.Freight.Train;
import io.athanor.tck.language.Freight.Wagon;
import io.athanor.tck.support.DatabaseTest;
import io.athanor.tck.support.Entities;
import io.athanor.tck.support.Unit;
import jakarta.persistence.criteria.CriteriaQuery;
import jakarta.persistence.criteria.Root;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;

/** A fetch join fills whatever is selected above it, however the query spells the way there. */
@Entities({Mine.class, Cargo.class, Liquid.class, Ore.class, Wagon.class, Train.class})
class FetchBelowSelectionTest {

    @BeforeEach
    void load(Unit unit) {
        Freight.load(unit);
    }

    private static <T> List<T> detached(Unit unit, String jpql, Class<T> type) {
        return unit.fromTransaction(session -> session.createQuery(jpql, type).getResultList());
    }

    private static boolean isLoaded(Unit unit, Object value) {
        return unit.factory().getPersistenceUnitUtil().isLoaded(value);
    }

    @DatabaseTest
    void aToOneIsReadByTheSameStatement(Unit unit) {
        for (String jpql : List.of(
                "select w.cargo from Wagon w join fetch w.cargo.source",
                "select w.cargo from Wagon w join w.cargo c join fetch c.source",
                "select c from Wagon w join w.cargo c join fetch w.cargo.source",
                "select treat(c as Ore) from Cargo c join fetch c.source")) {
            List<String> sent = unit.sentDuring(() -> assertThat(detached(unit, jpql, Cargo.class))
                    .as(jpql)
                    .isNotEmpty()
                    .allMatch(cargo -> isLoaded(unit, cargo.source)));

            assertThat(sent).as(jpql).hasSize(1);
        }
    }

    @DatabaseTest
    void aCollectionIsLoadedWhole(Unit unit) {
        assertThat(detached(unit, "select w.train from Wagon w join fetch w.train.wagons where w.id = 2", Train.class))
                .singleElement()
                .satisfies(train -> assertThat(train.wagons).hasSize(3));
    }

    @DatabaseTest
    void anEmbeddedValueHasItsRelationship(Unit unit) {
        assertThat(detached(unit, "select w.route from Wagon w join fetch w.route.origin", Route.class))
                .singleElement()
                .matches(route -> isLoaded(unit, route.origin));
    }

    @DatabaseTest
    void criteriaMaySelectAPathBesideItsFetches(Unit unit) {
        CriteriaQuery<Cargo> query = unit.factory().getCriteriaBuilder().createQuery(Cargo.class);
        Root<Wagon> wagon = query.from(Wagon.class);
        wagon.fetch("cargo").fetch("source");

        List<Cargo> found = unit.fromTransaction(
                session -> session.createQuery(query.select(wagon.get("cargo"))).getResultList());

        assertThat(found).hasSize(2).allMatch(cargo -> isLoaded(unit, cargo.source));
    }
}
