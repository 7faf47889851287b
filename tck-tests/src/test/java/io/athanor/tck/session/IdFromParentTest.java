package io.athanor.tck.session;

import static org.assertj.core.api.Assertions.assertThat;

import io.athanor.tck.support.DatabaseTest;
import io.athanor.tck.support.Entities;
import io.athanor.tck.support.Unit;
import jakarta.persistence.CascadeType;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.MapsId;
import jakarta.persistence.OneToOne;
import java.util.List;

/** A derived id is the parent's, whatever the id attribute holds before. */
@Entities({IdFromParentTest.Harbour.class, IdFromParentTest.Chart.class, IdFromParentTest.Light.class})
class IdFromParentTest {

    @Entity(name = "Harbour")
    static class Harbour {
        @Id
        @GeneratedValue
        long id;
    }

    @Entity(name = "Chart")
    static class Chart {
        @Id
        Long id;

        @MapsId
        @OneToOne(cascade = CascadeType.PERSIST)
        Harbour harbour = new Harbour();

        int depth;
    }

    @Entity(name = "Light")
    static class Light {
        @Id
        @OneToOne(cascade = CascadeType.PERSIST)
        Harbour harbour = new Harbour();
    }

    @DatabaseTest
    void aParentWithAPrimitiveIdMayBePersistedByCascade(Unit unit) {
        List<Chart> charts = List.of(new Chart(), new Chart());
        Light light = new Light();

        unit.persist(charts.get(0), charts.get(1), light);

        assertThat(charts).allSatisfy(chart -> assertThat(chart.id).isPositive().isEqualTo(chart.harbour.id));
        assertThat(unit.find(Light.class, light.harbour.id)).isNotNull();
    }

    @DatabaseTest
    void mergeFindsTheRowByTheParent(Unit unit) {
        Chart stored = new Chart();
        unit.persist(stored);
        Chart edited = new Chart();
        edited.harbour = stored.harbour;
        edited.depth = 12;

        List<String> sent =
                unit.sentBy(session -> assertThat(session.merge(edited).id).isEqualTo(stored.id));

        assertThat(sent).containsExactly("select chart", "update chart");
        assertThat(unit.rows("select depth from Chart")).containsExactly("12");
    }
}
