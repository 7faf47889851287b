package io.athanor.tck.sql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.athanor.tck.support.DatabaseTest;
import io.athanor.tck.support.Entities;
import io.athanor.tck.support.Unit;
import jakarta.persistence.ColumnResult;
import jakarta.persistence.ConstructorResult;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityResult;
import jakarta.persistence.FieldResult;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.NamedNativeQuery;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.Query;
import jakarta.persistence.SqlResultSetMapping;
import jakarta.persistence.TransactionRequiredException;
import jakarta.persistence.Tuple;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;

@Entities(
        value = {NativeQueryTest.Shelf.class, NativeQueryTest.Jar.class},
        rows = NativeQueryTest.Rows.class)
class NativeQueryTest {

    @Entity
    static class Shelf {
        @Id
        int id;

        String name;

        @Override
        public String toString() {
            return name;
        }
    }

    @Entity
    @NamedNativeQuery(name = "jars", query = "select * from Jar order by id", resultClass = Jar.class)
    @NamedNativeQuery(
            name = "labels",
            query = "select name, filled from Jar where id = ?1",
            classes =
                    @ConstructorResult(
                            targetClass = Label.class,
                            columns = {@ColumnResult(name = "name"), @ColumnResult(name = "filled")}))
    @SqlResultSetMapping(
            name = "everything",
            entities = {
                @EntityResult(
                        entityClass = Jar.class,
                        fields = {
                            @FieldResult(name = "name", column = "jar"),
                            @FieldResult(name = "shelf", column = "place")
                        }),
                @EntityResult(entityClass = Shelf.class)
            },
            columns = @ColumnResult(name = "twice", type = Long.class))
    static class Jar {
        @Id
        int id;

        String name;
        LocalDate filled;

        @ManyToOne
        Shelf shelf;

        @Override
        public String toString() {
            return name + " on " + shelf;
        }
    }

    record Label(String name, LocalDate filled) {}

    static final class Rows implements Consumer<EntityManager> {
        @Override
        public void accept(EntityManager session) {
            Shelf shelf = new Shelf();
            shelf.id = 9;
            shelf.name = "top";
            session.persist(shelf);
            for (String name : List.of("fig", "plum", "quince")) {
                Jar jar = new Jar();
                jar.id = name.length();
                jar.name = name;
                jar.filled = LocalDate.of(2020, 1, jar.id);
                jar.shelf = shelf;
                session.persist(jar);
            }
        }
    }

    private static Query names(Unit unit, String condition) {
        return unit.open().createNativeQuery("select name from Jar where " + condition + " order by id");
    }

    @DatabaseTest
    void parametersAreBareNumberedOrNamed(Unit unit) {
        assertThat(Results.of(
                        names(unit, "id > ? and name <> ?").setParameter(1, 3).setParameter(2, "plum")))
                .containsExactly("quince");
        assertThat(Results.of(names(unit, "id >= ?2 and id <= ?2 and shelf_id = ?1")
                        .setParameter(1, unit.find(Shelf.class, 9))
                        .setParameter(2, 4)))
                .containsExactly("plum");
        assertThat(Results.of(names(unit, "filled = :day").setParameter("day", LocalDate.of(2020, 1, 3))))
                .containsExactly("fig");
        assertThatThrownBy(() -> names(unit, "id = ? or id = :id")).isInstanceOf(IllegalArgumentException.class);
        assertThatThrownBy(() -> names(unit, "id = :id").getResultList()).isInstanceOf(IllegalStateException.class);
    }

    @DatabaseTest
    void stringsAndCommentsHoldNoParameters(Unit unit) {
        Query query = names(unit, "name <> 'it''s :not ?' /* :nor ? */ and id = :id -- or :this?\n");
        assertThat(query.getParameters()).hasSize(1);
        assertThat(Results.of(query.setParameter("id", 3))).containsExactly("fig");
    }

    @DatabaseTest
    void aNullParameterWorks(Unit unit) {
        Query query = names(unit, "(:day is null or filled = :day)");
        assertThat(Results.of(query.setParameter("day", null))).hasSize(3);
        assertThat(Results.of(query.setParameter("day", LocalDate.of(2020, 1, 3))))
                .containsExactly("fig");
    }

    @DatabaseTest
    void listsOfAnySizeExpand(Unit unit) {
        assertThat(Results.of(names(unit, "id in (:ids)").setParameter("ids", List.of(3, 4, 5))))
                .containsExactly("fig", "plum");
        assertThat(Results.of(
                        names(unit, "id > 0 and upper(name) not in :names").setParameter("names", Set.of("FIG"))))
                .containsExactly("plum", "quince");
        assertThat(Results.of(names(unit, "id in (6, ?1)").setParameter(1, List.of(3, 5))))
                .containsExactly("fig", "quince");
        assertThat(Results.of(names(unit, "id in (?1)").setParameter(1, List.of())))
                .isEmpty();
        assertThat(Results.of(names(unit, "id not in (?1)").setParameter(1, List.of())))
                .hasSize(3);
        assertThat(Results.of(names(unit, "id in (?1)")
                        .setParameter(1, IntStream.range(5, 100_005).boxed().toList())))
                .containsExactly("quince");
    }

    @DatabaseTest
    void pagesAreCutWhateverTheSqlEndsIn(Unit unit) {
        for (String end : List.of("", ";", " -- done", " fetch first 3 rows only")) {
            Query query = unit.open().createNativeQuery("select name from Jar order by id" + end);
            assertThat(Results.of(query.setFirstResult(1).setMaxResults(1))).containsExactly("plum");
            assertThat(Results.of(query.setFirstResult(5))).isEmpty();
        }
    }

    @DatabaseTest
    void rowsComeAsTheClassThatIsAskedFor(Unit unit) {
        EntityManager session = unit.open();
        String sql = "select name, filled from Jar where id = 3";
        assertThat(Results.of(session.createNativeQuery(sql))).containsExactly("fig|2020-01-03");
        assertThat(session.createNativeQuery(sql, Label.class).getSingleResult())
                .isEqualTo(new Label("fig", LocalDate.of(2020, 1, 3)));
        assertThat(((Tuple) session.createNativeQuery(sql, Tuple.class).getSingleResult()).get("name"))
                .isEqualTo("fig");
        assertThat(session.createNativeQuery(sql, Map.class).getSingleResult())
                .hasToString("{name=fig, filled=2020-01-03}");
        assertThat(session.createNativeQuery("select count(*) from Jar", Long.class)
                        .getSingleResult())
                .isEqualTo(3L);
        assertThat(session.createNamedQuery("labels", Label.class)
                        .setParameter(1, 4)
                        .getSingleResult()
                        .name())
                .isEqualTo("plum");
        assertThatThrownBy(() -> session.createNamedQuery("jars", Shelf.class))
                .isInstanceOf(IllegalArgumentException.class);
    }

    @DatabaseTest
    void entitiesAreManagedAndWhole(Unit unit) {
        EntityManager session = unit.open();
        assertThat(Results.of(session.createNativeQuery("select id from Jar where id = 4", Jar.class)))
                .containsExactly("plum on top");
        assertThat(session.createNamedQuery("jars", Jar.class)
                        .getResultStream()
                        .toList()
                        .get(1))
                .isSameAs(session.find(Jar.class, 4));
        assertThatThrownBy(() -> session.createNativeQuery("select name from Jar", Jar.class)
                        .getResultList())
                .isInstanceOf(PersistenceException.class)
                .hasMessageContaining("no column 'id'");
    }

    @DatabaseTest
    void aMappingRenamesColumnsAndTellsEqualNamesApart(Unit unit) {
        Query query = unit.open().createNativeQuery("""
                select j.id, j.name as jar, j.filled, j.shelf_id as place, s.id, s.name, j.id * 2 as twice
                from Jar j join Shelf s on s.id = j.shelf_id where j.id = 3""", "everything");
        assertThat(unit.sentDuring(() -> assertThat(Results.of(query)).containsExactly("fig on top|top|6")))
                .hasSize(1);
        assertThatThrownBy(() -> unit.open().createNativeQuery("select 1", "everythin"))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining("Did you mean 'everything'?");
    }

    @DatabaseTest
    void anUpdateNeedsATransactionAndSeesPendingChanges(Unit unit) {
        String sql = "delete from Jar where name = ?";
        assertThatThrownBy(() -> unit.open()
                        .createNativeQuery(sql)
                        .setParameter(1, "fig")
                        .executeUpdate())
                .isInstanceOf(TransactionRequiredException.class);
        EntityManager session = unit.begin();
        session.find(Jar.class, 4).name = "fig";
        assertThat(session.createNativeQuery(sql).setParameter(1, "fig").executeUpdate())
                .isEqualTo(2);
    }
}
