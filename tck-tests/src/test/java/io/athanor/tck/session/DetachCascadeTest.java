package io.athanor.tck.session;

import static org.assertj.core.api.Assertions.assertThat;

import io.athanor.tck.support.DatabaseTest;
import io.athanor.tck.support.Entities;
import io.athanor.tck.support.Unit;
import jakarta.persistence.CascadeType;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;

/** A detach reaches the managed elements of a collection that is not loaded. */
@Entities({DetachCascadeTest.Hive.class, DetachCascadeTest.Bee.class, DetachCascadeTest.Comb.class})
class DetachCascadeTest {

    @Entity(name = "Hive")
    static class Hive {
        @Id
        long id;

        @OneToMany(mappedBy = "hive", cascade = CascadeType.DETACH)
        List<Bee> bees = new ArrayList<>();

        @ManyToMany(cascade = CascadeType.DETACH)
        Set<Comb> combs = new HashSet<>();
    }

    @Entity(name = "Bee")
    static class Bee {
        @Id
        long id;

        @ManyToOne(fetch = FetchType.LAZY)
        Hive hive;
    }

    @Entity(name = "Comb")
    static class Comb {
        @Id
        long id;
    }

    @BeforeEach
    void store(Unit unit) {
        unit.database()
                .execute(
                        "insert into Hive (id) values (1), (2)",
                        "insert into Bee (id, hive_id) values (1, 1), (2, 2), (3, 1)",
                        "insert into Comb (id) values (1), (2)",
                        "insert into Hive_Comb (Hive_id, combs_id) values (1, 1), (2, 2)");
    }

    @DatabaseTest
    void itsOwnElementsAreDetachedAndNoOthers(Unit unit) {
        EntityManager session = unit.begin();
        Hive hive = session.find(Hive.class, 1L);
        Bee moved = session.find(Bee.class, 3L);
        moved.hive = session.find(Hive.class, 2L);
        List<Object> own = List.of(session.find(Bee.class, 1L), session.find(Comb.class, 1L));
        List<Object> others = List.of(session.find(Bee.class, 2L), session.find(Comb.class, 2L), moved);

        session.detach(hive);

        assertThat(own).noneMatch(session::contains);
        assertThat(others).allMatch(session::contains);
        assertThat(List.of("bees", "combs"))
                .noneMatch(name -> unit.factory().getPersistenceUnitUtil().isLoaded(hive, name));
    }

    @DatabaseTest
    void nothingIsReadWhereTheRowsTellOrTheSessionHasNoElement(Unit unit) {
        EntityManager session = unit.begin();
        Hive hive = session.find(Hive.class, 1L);
        Bee bee = session.find(Bee.class, 1L);

        assertThat(unit.sentDuring(() -> session.detach(hive))).isEmpty();

        assertThat(session.contains(bee)).isFalse();
    }
}
