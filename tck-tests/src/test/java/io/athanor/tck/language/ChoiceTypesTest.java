package io.athanor.tck.language;

import static org.assertj.core.api.Assertions.assertThat;

import io.athanor.tck.language.Freight.Cargo;
import io.athanor.tck.language.Freight.Liquid;
import io.athanor.tck.language.Freight.Mine;
import io.athanor.tck.language.Freight.Ore;
import io.athanor.tck.language.Freight.Train;
import io.athanor.tck.language.Freight.Wagon;
import io.athanor.tck.support.DatabaseTest;
import io.athanor.tck.support.Entities;
import io.athanor.tck.support.Unit;
import jakarta.persistence.EntityManager;
import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.criteria.CriteriaQuery;
import jakarta.persistence.criteria.Root;
import org.junit.jupiter.api.BeforeEach;

/** The class of an expression that picks one of several values. */
@Entities({Mine.class, Cargo.class, Liquid.class, Ore.class, Wagon.class, Train.class})
class ChoiceTypesTest {

    @BeforeEach
    void load(Unit unit) {
        Freight.load(unit);
    }

    @DatabaseTest
    void nullifPromotesItsNumbers(Unit unit) {
        CriteriaBuilder cb = unit.factory().getCriteriaBuilder();
        CriteriaQuery<Number> query = cb.createQuery(Number.class);
        Root<Ore> ore = query.from(Ore.class);
        query.select(cb.nullif(ore.<Number>get("tons"), ore.get("id")));
        EntityManager session = unit.open();

        assertThat(query.getSelection().getJavaType()).isEqualTo(Long.class);
        assertThat(session.createQuery(query).getSingleResult()).isEqualTo(4L);
        assertThat(session.createQuery(
                                "select nullif(tons, 0.5), nullif(tons, 4), nullif(tons, 5) from Ore", Object[].class)
                        .getSingleResult())
                .containsExactly(4.0, null, 4);
    }

    @DatabaseTest(once = true)
    void aCoalesceHasTheNearestSuperclassOfItsValues(Unit unit) {
        CriteriaBuilder cb = unit.factory().getCriteriaBuilder();
        CriteriaQuery<Cargo> query = cb.createQuery(Cargo.class);

        assertThat(cb.<Cargo>coalesce(query.from(Ore.class), query.from(Liquid.class))
                        .getJavaType())
                .isEqualTo(Cargo.class);
    }
}
