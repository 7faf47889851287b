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
import java.util.List;

/** A collection behind a null to-one is not an empty one: the path has no value. */
@Entities({Mine.class, Cargo.class, Liquid.class, Ore.class, Wagon.class, Train.class})
class CollectionBehindNullTest {

    @DatabaseTest
    void noTestOfItHolds(Unit unit) {
        Freight.load(unit);
        unit.database().execute("insert into Wagon (id, train_id) values (4, null), (5, 2)");
        EntityManager session = unit.begin();

        for (String condition :
                List.of("w.train.stops is empty", "size(w.train.stops) = 0", "20 not member of w.train.stops")) {
            assertThat(session.createQuery("select w.id from Wagon w where " + condition, Long.class)
                            .getResultList())
                    .as(condition)
                    .containsExactly(5L);
        }
        assertThat(session.createQuery("delete from Wagon w where w.train.stops is empty")
                        .executeUpdate())
                .isOne();
    }

    @DatabaseTest
    void norOfOneBehindAnUnmatchedOuterJoin(Unit unit) {
        Freight.load(unit);
        unit.database().execute("insert into Wagon (id, train_id) values (4, null), (5, 2)");
        EntityManager session = unit.begin();

        for (String from : List.of(
                "Wagon w left join w.train t",
                "Wagon w left join Train t on t = w.train",
                "Train t right join Wagon w on t = w.train")) {
            for (String condition : List.of(
                    "t.stops is empty",
                    "size(t.stops) = 0",
                    "20 not member of t.stops",
                    "not (w.id = 0 or t.stops is not empty)",
                    "not (w.id = 0 or 20 member of t.stops)")) {
                assertThat(session.createQuery("select w.id from " + from + " where " + condition, Long.class)
                                .getResultList())
                        .as(from + " where " + condition)
                        .containsExactly(5L);
            }
        }
        assertThat(session.createQuery(
                                "select size(t.stops) from Wagon w left join w.train t where w.id > 2 order by w.id",
                                Integer.class)
                        .getResultList())
                .containsExactly(1, null, 0);
    }
}
