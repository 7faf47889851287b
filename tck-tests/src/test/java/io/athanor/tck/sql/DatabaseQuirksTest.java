package io.athanor.tck.sql;

import static org.assertj.core.api.Assertions.assertThat;

import io.athanor.tck.support.DatabaseTest;
import io.athanor.tck.support.Entities;
import io.athanor.tck.support.Unit;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.Id;
import jakarta.persistence.Inheritance;
import jakarta.persistence.InheritanceType;
import jakarta.persistence.PersistenceException;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/** Queries whose plain SQL some database answers wrongly, or refuses. */
@Entities(
        value = {DatabaseQuirksTest.Part.class, DatabaseQuirksTest.Gear.class},
        rows = DatabaseQuirksTest.Rows.class)
class DatabaseQuirksTest {
    private static final Instant NOON = Instant.parse("2024-06-01T12:00:00Z");

    @Entity
    @Inheritance(strategy = InheritanceType.JOINED)
    static class Part {
        @Id
        int id;

        String name;
        Long serial;
        Boolean spare;
        Instant made;
    }

    @Entity
    static class Gear extends Part {
        Integer teeth;
    }

    static final class Rows implements Consumer<EntityManager> {
        @Override
        public void accept(EntityManager session) {
            Gear gear = new Gear();
            gear.teeth = 12;
            List<Part> parts = List.of(new Part(), new Part(), gear);
            for (Part part : parts) {
                part.id = parts.indexOf(part) + 1;
                part.name = Arrays.asList(null, "", "cog").get(part.id - 1);
                part.serial = part.id == 3 ? (1L << 53) + 1 : part.id * 3L;
                part.spare = part.id == 3;
                part.made = NOON.plusSeconds(part.id * 60L);
                session.persist(part);
            }
        }
    }

    @DatabaseTest
    void aCoalesceKeepsTheRowsOfAnOuterJoin(Unit unit) {
        assertThat(Results.of(unit, "select p.id from Part p left join Gear g on g = p where coalesce(g.teeth, 0) < 5"))
                .containsExactlyInAnyOrder("1", "2");
    }

    @DatabaseTest
    void nullsGoFirstAlsoAmongDistinctGroupedAndUnitedRows(Unit unit) {
        for (String query : List.of(
                "select distinct name from Part",
                "select name from Part group by name",
                "select name from Part union select name from Gear")) {
            assertThat(Results.of(unit, query + " order by name nulls first"))
                    .as(query)
                    .containsExactly("null", "", "cog");
        }
        assertThat(Results.of(
                        unit, "select max(p.id) from Part p group by p.name order by p.name desc nulls last limit 2"))
                .containsExactly("3", "2");
    }

    @DatabaseTest
    void anExpressionThatIsGroupedByNeedNotBeSelected(Unit unit) {
        assertThat(Results.of(unit, "select spare from Part group by spare, id + 1"))
                .containsExactlyInAnyOrder("false", "false", "true");
        assertThat(Results.of(unit, "select count(*) from Part group by mod(id, 2) having mod(id, 2) = 1"))
                .containsExactly("2");
        assertThat(Results.of(unit, "select mod(id, 2) + 1 from Part group by mod(id, 2) order by mod(id, 2) * 2"))
                .containsExactly("1", "2");
        assertThat(Results.of(
                        unit,
                        "select count(*) from Part p, Gear g group by g.name, p.name having p.name < min(g.name)"))
                .containsExactly("1");
    }

    @DatabaseTest
    void aQuotientOfDecimalsHasPlaces(Unit unit) {
        assertThat(Results.of(unit, "select ceiling(2.5BD) / 2, 0.75BD / 2 + id from Gear"))
                .containsExactly("1.5|3.375");
    }

    @DatabaseTest
    void functionsThatAreEmulatedByRepeatingTheirArgumentsCannotFillTheMemory(Unit unit) {
        try {
            assertThat(Results.of(unit, "select " + "right(".repeat(25) + "name" + ", 2)".repeat(25) + " from Gear"))
                    .containsExactly("og");
        } catch (PersistenceException refusal) {
            assertThat(refusal).hasMessageContaining("would be longer than");
            assertThat(unit.recorder().statements()).isEmpty();
        }
    }

    @DatabaseTest
    void aGivenNumberIsNoPosition(Unit unit) {
        assertThat(Results.of(unit, "select count(*) from Part group by ?1", 5)).containsExactly("3");
        assertThat(Results.of(unit, "select id from Part order by -?1, id desc", 5))
                .containsExactly("3", "2", "1");
    }

    @DatabaseTest
    void anInstantInAGroupedExpression(Unit unit) {
        String late = "case when made > ?1 then 1 else 0 end";
        assertThat(Results.of(unit, "select " + late + ", count(*) from Part group by " + late, NOON.plusSeconds(90)))
                .containsExactlyInAnyOrder("0|1", "1|2");
    }

    @DatabaseTest
    void aChosenBooleanCanBeFalse(Unit unit) {
        for (String choice : List.of(
                "coalesce(p.spare, p.spare)",
                "nullif(p.spare, true)",
                "case when p.id = 1 then p.spare end",
                "(select q.spare from Part q where q = p)",
                "max(p.spare)")) {
            assertThat(Results.of(unit, "select " + choice + " from Part p where p.id = 1"))
                    .as(choice)
                    .containsExactly("false");
        }
    }

    @DatabaseTest
    void equalToAllOfNothingHolds(Unit unit) {
        assertThat(Results.of(
                        unit, "select p.id from Part p where p.id = all (select g.id from Gear g where g.teeth = 0)"))
                .hasSize(3);
        assertThat(
                        Results.of(
                                unit,
                                "select p.id from Part p where not (not (p.id >= all (select q.id from Part q where q.id >= p.id)))"))
                .containsExactly("3");
    }

    @DatabaseTest
    void wholeNumbersStayWhole(Unit unit) {
        assertThat(Results.of(unit, "select floor(serial), ceiling(serial) from Gear"))
                .containsExactly("9007199254740993|9007199254740993");
        assertThat(Results.of(unit, "select round(id, 0) / 2 * 2, sign(id) / 2 * 2, mod(floor(id), 2) from Gear"))
                .containsExactly("2|0|1");
        assertThat(Results.of(unit, "select sum(serial) / 2 * 2 from Part where id < 3"))
                .containsExactly("8");
    }

    @DatabaseTest
    void aChoiceAmongParametersHasTheirClass(Unit unit) {
        assertThat(Results.query(unit.open(), "select coalesce(?1, ?2) / 2 from Gear", 5.0, 1.0)
                        .getSingleResult())
                .isEqualTo(2.5);
        assertThat(Results.query(unit.open(), "select coalesce(?1, ?2) / 2 from Gear", 5, 1)
                        .getSingleResult())
                .isEqualTo(2);
    }

    @DatabaseTest
    void computedValuesAreTestedInAJoin(Unit unit) {
        assertThat(Results.of(
                        unit, "select p.id from Part p join Part q on q = p and nullif(q.teeth, q.id) not in (1, 2)"))
                .containsExactly("3");
        assertThat(Results.of(
                        unit,
                        "select p.id from Part p join Part q on q = p and nullif(q.teeth, q.id) not in ?1",
                        List.of(1, 2)))
                .containsExactly("3");
        assertThat(Results.of(unit, "select id from Part where abs(id) not in ?1", Arrays.asList(1, null)))
                .isEmpty();
        assertThat(Results.of(
                        unit, "select q.id from Part p left join Part q on q = p and type(q) = Gear order by p.id"))
                .containsExactly("null", "null", "3");
        assertThat(Results.of(unit, "select substring(name, 2) from Part where id > 1 order by id"))
                .containsExactly("", "og");
    }
}
