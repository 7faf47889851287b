package io.athanor.tck.language;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.athanor.tck.support.DatabaseTest;
import io.athanor.tck.support.Entities;
import io.athanor.tck.support.Unit;
import jakarta.persistence.AttributeConverter;
import jakarta.persistence.Convert;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.Id;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;

/** A result that comes from one of several attributes is decoded by that attribute's converter. */
@Entities(MixedConvertersTest.Spy.class)
class MixedConvertersTest {

    public static class Reversed implements AttributeConverter<String, String> {
        @Override
        public String convertToDatabaseColumn(String value) {
            return value == null ? null : new StringBuilder(value).reverse().toString();
        }

        @Override
        public String convertToEntityAttribute(String stored) {
            return convertToDatabaseColumn(stored);
        }
    }

    public static class Hexadecimal implements AttributeConverter<String, String> {
        @Override
        public String convertToDatabaseColumn(String value) {
            return value == null ? null : HexFormat.of().formatHex(value.getBytes(StandardCharsets.UTF_8));
        }

        @Override
        public String convertToEntityAttribute(String stored) {
            return stored == null ? null : new String(HexFormat.of().parseHex(stored), StandardCharsets.UTF_8);
        }
    }

    @Entity(name = "Spy")
    static class Spy {
        @Id
        long id;

        @Convert(converter = Reversed.class)
        String secret;

        @Convert(converter = Reversed.class)
        String cover;

        String name;

        @Convert(converter = Hexadecimal.class)
        String code;
    }

    @BeforeEach
    void store(Unit unit) {
        unit.database()
                .execute(
                        "insert into Spy (id, secret, cover, name) values (1, 'xof', 'neh', 'Ann'), (2, null, 'lwo', 'Bob'), (3, null, null, null)");
    }

    private static List<String> selected(Unit unit, String item) {
        return unit.fromTransaction(
                session -> session.createQuery("select " + item + " from Spy s order by s.id", String.class)
                        .getResultList());
    }

    @DatabaseTest
    void aChoiceGivesWhatTheAttributeHas(Unit unit) {
        assertThat(selected(unit, "coalesce(s.secret, s.name)")).containsExactly("fox", "Bob", null);
        assertThat(selected(unit, "coalesce(s.secret, s.name, 'none')")).containsExactly("fox", "Bob", "none");
        assertThat(selected(unit, "case when s.id = 1 then s.name else coalesce(s.cover, s.name) end"))
                .containsExactly("Ann", "owl", null);
        assertThat(selected(unit, "coalesce(s.secret, s.cover)")).containsExactly("fox", "owl", null);
    }

    @DatabaseTest
    void attributesThatShareAConverterCanBeUnited(Unit unit) {
        assertThat(unit.begin()
                        .createQuery(
                                "select s.secret from Spy s where s.id = 1 union select s.cover from Spy s where s.id = 2",
                                String.class)
                        .getResultList())
                .containsExactlyInAnyOrder("fox", "owl");
    }

    @DatabaseTest(once = true)
    void whatMustComeInOneColumnIsRefused(Unit unit) {
        for (String query : List.of(
                "select s.secret from Spy s union select s.name from Spy s",
                "select distinct coalesce(s.secret, s.name) from Spy s",
                "select max(coalesce(s.secret, s.name)) from Spy s")) {
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> unit.open().createQuery(query))
                    .withMessageContaining("do not share a converter");
        }
    }

    @DatabaseTest
    void aPatternIsConvertedUnlessThatLosesItsWildcards(Unit unit) {
        unit.database().execute("update Spy set code = '6162' where id = 1");
        EntityManager session = unit.begin();

        for (String test :
                List.of("s.secret like 'fo%'", "s.secret ilike 'FO%'", "s.code like 'ab'", "s.code like '61%'")) {
            assertThat(session.createQuery("select s.id from Spy s where " + test, Long.class)
                            .getResultList())
                    .as(test)
                    .containsExactly(1L);
        }
        assertThat(session.createQuery("select s.id from Spy s where s.secret like :p or s.name like :p", Long.class)
                        .setParameter("p", "%o_")
                        .getResultList())
                .containsExactlyInAnyOrder(1L, 2L);
    }
}
