package io.athanor.tck.values;

import static org.assertj.core.api.Assertions.assertThat;

import io.athanor.tck.support.DatabaseTest;
import io.athanor.tck.support.Entities;
import io.athanor.tck.support.Sent;
import io.athanor.tck.support.Unit;
import jakarta.persistence.AttributeConverter;
import jakarta.persistence.Convert;
import jakarta.persistence.Converter;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.TypedQuery;
import java.time.LocalDate;
import java.util.List;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.stream.LongStream;

@Entities(value = ParameterValuesTest.Parcel.class, rows = ParameterValuesTest.Parcels.class)
class ParameterValuesTest {
    enum State {
        PACKED,
        SENT
    }

    record Grams(int amount) {}

    @Converter
    public static class GramsConverter implements AttributeConverter<Grams, String> {
        @Override
        public String convertToDatabaseColumn(Grams grams) {
            return grams == null ? null : grams.amount() + "g";
        }

        @Override
        public Grams convertToEntityAttribute(String text) {
            return text == null ? null : new Grams(Integer.parseInt(text.replace("g", "")));
        }
    }

    @Converter
    public static class YesNo implements AttributeConverter<Boolean, String> {
        @Override
        public String convertToDatabaseColumn(Boolean flag) {
            return flag == null ? null : flag ? "Y" : "N";
        }

        @Override
        public Boolean convertToEntityAttribute(String text) {
            return text == null ? null : text.equals("Y");
        }
    }

    @Entity
    static class Parcel {
        @Id
        long id;

        String label;
        LocalDate due;
        UUID tracking;

        @Enumerated(EnumType.STRING)
        State state;

        @Convert(converter = GramsConverter.class)
        Grams weight;

        @Convert(converter = YesNo.class)
        Boolean fragile;

        @ManyToOne
        Parcel inside;
    }

    static class Parcels implements Consumer<EntityManager> {
        @Override
        public void accept(EntityManager session) {
            for (int id = 1; id <= 3; id++) {
                Parcel parcel = new Parcel();
                parcel.id = id;
                parcel.label = "label " + id;
                parcel.weight = new Grams(id * 100);
                parcel.fragile = id == 2;
                session.persist(parcel);
            }
        }
    }

    private static List<Long> ids(Unit unit, String condition, Object value) {
        TypedQuery<Long> query =
                unit.open().createQuery("select p.id from Parcel p where " + condition + " order by p.id", Long.class);
        return (condition.contains(":v") ? query.setParameter("v", value) : query).getResultList();
    }

    @DatabaseTest
    void anEmptyListMatchesNothing(Unit unit) {
        assertThat(ids(unit, "p.id in :v", List.of())).isEmpty();
        assertThat(ids(unit, "p.id not in :v", List.of())).containsExactly(1L, 2L, 3L);
    }

    @DatabaseTest
    void aListMayHoldAHundredThousandValues(Unit unit) {
        List<Long> numbers = LongStream.range(2, 100_002).boxed().toList();

        assertThat(ids(unit, "p.id in :v", numbers)).containsExactly(2L, 3L);
        assertThat(ids(unit, "p.id not in :v", numbers)).containsExactly(1L);
        assertThat(ids(
                        unit,
                        "p.label in :v",
                        numbers.stream().map(number -> "label " + number).toList()))
                .containsExactly(2L, 3L);
    }

    @DatabaseTest
    void listsOfManyLengthsShareFewStatements(Unit unit) {
        for (int length = 1; length <= 100; length++) {
            assertThat(ids(
                            unit,
                            "p.id in :v",
                            LongStream.range(3, 3L + length).boxed().toList()))
                    .containsExactly(3L);
        }

        assertThat(unit.recorder().statements().stream().map(Sent::sql).distinct())
                .hasSizeLessThanOrEqualTo(10);
    }

    @DatabaseTest
    void aNullParameterWorksForEveryType(Unit unit) {
        for (String attribute : List.of("id", "label", "due", "tracking", "state", "weight", "fragile", "inside")) {
            assertThat(ids(unit, ":v is null or p." + attribute + " = :v", null))
                    .as(attribute)
                    .hasSize(3);
        }
    }

    @DatabaseTest
    void aNullParameterWorksAnywhere(Unit unit) {
        assertThat(ids(unit, ":v is null", null)).hasSize(3);
        assertThat(ids(unit, ":v is null", "set")).isEmpty();
        assertThat(ids(unit, "coalesce(:v, p.label) = 'label 1'", null)).containsExactly(1L);
        assertThat(ids(unit, ":v is null or lower(p.label) like lower(concat('%', :v, '%'))", null))
                .hasSize(3);
        assertThat(ids(unit, "p.id + :v > 0", null)).isEmpty();
        assertThat(ids(unit, ":v is null or p.id in :v", null)).hasSize(3);
        assertThat(unit.begin()
                        .createQuery("update Parcel p set p.due = :v")
                        .setParameter("v", null)
                        .executeUpdate())
                .isEqualTo(3);
    }

    @DatabaseTest
    void convertersApplyToParametersListsLiteralsAndProjections(Unit unit) {
        assertThat(ids(unit, "p.weight = :v", new Grams(200))).containsExactly(2L);
        assertThat(ids(unit, "p.weight in :v", List.of(new Grams(100), new Grams(300))))
                .containsExactly(1L, 3L);
        assertThat(ids(unit, "p.fragile = true", null)).containsExactly(2L);
        assertThat(unit.open()
                        .createQuery("select p.weight, p.fragile from Parcel p where p.id = 2", Object[].class)
                        .getSingleResult())
                .containsExactly(new Grams(200), true);
        assertThat(unit.rows("select weight, fragile from Parcel where id = 2")).containsExactly("200g|Y");
    }
}
