package io.athanor.tck.language;

import static org.assertj.core.api.Assertions.assertThat;

import io.athanor.Session;
import io.athanor.query.Select;
import io.athanor.tck.support.DatabaseTest;
import io.athanor.tck.support.Entities;
import io.athanor.tck.support.Unit;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.Id;
import jakarta.persistence.MappedSuperclass;
import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.criteria.CriteriaQuery;
import jakarta.persistence.criteria.Root;
import java.util.List;
import java.util.function.Consumer;

/** Queries on what entities implement or extend, and that is no entity itself. */
@Entities(
        value = {
            SupertypeQueryTest.Ship.class,
            SupertypeQueryTest.Tanker.class,
            SupertypeQueryTest.Port.class,
            SupertypeQueryTest.Canal.class
        },
        rows = SupertypeQueryTest.Sea.class)
class SupertypeQueryTest {
    interface Named {}

    @MappedSuperclass
    abstract static class Place implements Named {
        @Id
        String code;

        String name;
        int depth;

        @Override
        public String toString() {
            return name;
        }
    }

    @Entity
    static class Port extends Place {}

    @Entity
    static class Canal extends Place {}

    @Entity
    static class Ship implements Named {
        @Id
        long id;

        @Column(name = "title")
        String name;

        @Override
        public String toString() {
            return name;
        }
    }

    @Entity
    static class Tanker extends Ship {}

    static class Sea implements Consumer<EntityManager> {
        @Override
        public void accept(EntityManager session) {
            List.of(
                            place(new Port(), "Bergen", 30),
                            place(new Canal(), "Kiel", 11),
                            place(new Port(), "Oslo", 11),
                            ship(new Ship(), 1, "Fram"),
                            ship(new Tanker(), 2, "Nord"))
                    .forEach(session::persist);
        }

        private static Place place(Place place, String name, int depth) {
            place.code = name.substring(0, 1);
            place.name = name;
            place.depth = depth;
            return place;
        }

        private static Ship ship(Ship ship, long id, String name) {
            ship.id = id;
            ship.name = name;
            return ship;
        }
    }

    @DatabaseTest
    void jpql(Unit unit) {
        try (Answers a = new Answers(unit)) {
            a.expect("from Named", "Bergen, Fram, Kiel, Nord, Oslo");
            a.expect(
                    "select n from " + Named.class.getCanonicalName() + " n where n.name like ?1 order by n.name desc",
                    "Nord, Fram, Bergen",
                    "%r%");
            a.expect(
                    "select p.name, p from Place p order by p.depth desc, p.code",
                    "Bergen|Bergen, Kiel|Kiel, Oslo|Oslo");
            a.expect("select distinct depth from Place", "11, 30");
            a.expect("select count(n) from Named n where length(n.name) = 4", "4");
            a.refuse("select max(depth) from Place", "no other aggregates");
            a.refuse("from Named where depth = 1", "'depth' is not");
            a.refuse("delete from Named", "not an entity");
        }
    }

    @DatabaseTest
    void pagingAndCountingAreDoneInSql(Unit unit) {
        Session session = Session.of(unit.open());
        Select<Named> named = Select.from(Named.class)
                .where((cb, root) -> cb.notEqual(root.get("name"), "Fram"))
                .orderBy("name");
        unit.recorder().clear();
        assertThat(session.list(named.offset(1).limit(2)))
                .hasExactlyElementsOfTypes(Canal.class, Tanker.class)
                .hasToString("[Kiel, Nord]");
        assertThat(session.count(named)).isEqualTo(4);
        assertThat(unit.recorder().statements()).hasSize(2);
        assertThat(unit.recorder().rowsRead()).isEqualTo(3);
    }

    @DatabaseTest
    void criteria(Unit unit) {
        CriteriaBuilder b = unit.factory().getCriteriaBuilder();
        CriteriaQuery<Place> query = b.createQuery(Place.class);
        Root<Place> place = query.from(Place.class);
        try (Answers a = new Answers(unit)) {
            a.expect(query.where(b.equal(place.get("depth"), 11)).orderBy(b.desc(place.get("name"))), "Oslo, Kiel");
        }
    }
}
