package io.athanor.tck.sql;

import static org.assertj.core.api.Assertions.assertThat;

import io.athanor.tck.support.DatabaseTest;
import io.athanor.tck.support.Entities;
import io.athanor.tck.support.Unit;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.Id;
import jakarta.persistence.Lob;
import jakarta.persistence.PersistenceException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.temporal.IsoFields;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

@Entities(value = FunctionTest.Sample.class, rows = FunctionTest.Rows.class)
class FunctionTest {

    @Entity
    static class Sample {
        @Id
        int id;

        String word;
        Integer whole;
        Short small;
        Long big;
        Double fraction;

        @Column(precision = 20, scale = 2)
        BigDecimal price;

        @Column(precision = 25)
        BigInteger huge;

        Boolean flag;
        LocalDate due;
        LocalDateTime moment;
        LocalTime clock;
        Instant instant;
        UUID token;

        @Lob
        String essay;

        @Override
        public String toString() {
            return "sample " + id;
        }
    }

    static final class Rows implements Consumer<EntityManager> {
        @Override
        public void accept(EntityManager session) {
            Sample full = new Sample();
            full.id = 1;
            full.word = "Banana";
            full.whole = 7;
            full.small = 30_000;
            full.big = 10_000_000_000L;
            full.fraction = 2.5;
            full.price = new BigDecimal("-12.35");
            full.huge = new BigInteger("100000000000000000001");
            full.flag = true;
            full.due = LocalDate.of(2021, 1, 3);
            full.moment = LocalDateTime.of(2020, 8, 9, 10, 11, 12, 500_000_000);
            full.clock = LocalTime.of(13, 14, 15);
            full.instant = Instant.parse("2020-01-01T00:00:00Z");
            full.token = new UUID(1, 2);
            full.essay = "long ".repeat(8000);
            Sample empty = new Sample();
            empty.id = 2;
            session.persist(full);
            session.persist(empty);
        }
    }

    /** Each line has an expression, an arrow, and its value. With the attributes all null, it must be null. */
    private static void check(Unit unit, String table) {
        List<String> wrong = new ArrayList<>();
        table.lines().forEach(line -> {
            String[] sides = line.split(" ->", -1);
            String jpql = "select " + sides[0] + " from Sample s order by s.id";
            try {
                List<String> values = Results.of(unit, jpql);
                if (!values.equals(List.of(sides[1].strip(), "null"))) {
                    wrong.add(line + ", not " + values);
                }
            } catch (PersistenceException e) {
                wrong.add(line + ", not " + e.getMessage());
            }
        });
        assertThat(wrong).isEmpty();
    }

    @DatabaseTest
    void arithmeticIsJavas(Unit unit) {
        check(unit, """
                s.whole + 1 - 2 * 3 -> 2
                s.whole / 2 -> 3
                -s.whole / 2 -> -3
                - -s.whole -> 7
                s.whole / 2.0 -> 3.5
                s.whole / 2.0BD -> 3.5
                s.whole / 2BD -> 3.5
                s.small * s.small -> 900000000
                s.whole * 1000000000L -> 7000000000
                s.big / 3 -> 3333333333
                s.huge / 2 -> 50000000000000000000
                s.price * 2 -> -24.7
                s.price / 32 -> -0.3859375
                mod(s.whole, 4) -> 3
                mod(-s.whole, 4) -> -3
                mod(s.huge, 10) -> 1
                """);
    }

    @DatabaseTest
    void numericFunctions(Unit unit) {
        check(unit, """
                abs(s.price) -> 12.35
                sign(s.price) -> -1
                floor(s.price) -> -13
                ceiling(s.price) -> -12
                floor(s.fraction) -> 2.0
                ceiling(s.fraction) -> 3.0
                floor(s.whole) -> 7
                round(s.price, 1) -> -12.4
                round(s.price, -1) -> -10
                round(s.fraction, 0) -> 3.0
                round(s.fraction / 3, 2) -> 0.83
                round(s.whole, -1) -> 10
                round(s.fraction / 3, s.whole - 5) -> 0.83
                sqrt(s.whole + 2) -> 3.0
                power(s.whole, 2) -> 49.0
                power(2, s.whole) -> 128.0
                power(-2, s.whole) -> -128.0
                power(s.whole, 0) -> 1.0
                round(power(s.whole + 2, 0.5), 6) -> 3.0
                round(ln(exp(s.fraction)), 6) -> 2.5
                """);
    }

    @DatabaseTest
    void stringFunctions(Unit unit) {
        check(unit, """
                concat(s.word, '-', s.word) -> Banana-Banana
                s.word || '\\' -> Banana\\
                upper(s.word) -> BANANA
                lower(s.word) -> banana
                length(s.word || 'é') -> 7
                substring(s.word, 2) -> anana
                substring(s.word, 2, 3) -> ana
                substring(s.word, 6, 1) -> a
                substring(s.word, 5, 10) -> na
                substring(s.word, 9) ->
                left(s.word, 3) -> Ban
                left(s.word, 30) -> Banana
                right(s.word, 2) -> na
                right(s.word, 0) ->
                right(s.word, 30) -> Banana
                locate('an', s.word) -> 2
                locate('an', s.word, 3) -> 4
                locate('x', s.word, 3) -> 0
                trim(' ' || s.word || ' ') -> Banana
                trim(leading 'B' from s.word) -> anana
                trim(trailing 'a' from s.word) -> Banan
                replace(s.word, 'an', '.') -> B..a
                length(s.essay) -> 40000
                substring(s.essay, 39996, 4) -> long
                """);
    }

    @DatabaseTest
    void casts(Unit unit) {
        check(unit, """
                cast(s.whole as string) || '!' -> 7!
                cast(s.price as string) -> -12.35
                cast(s.fraction as string) -> 2.5
                cast(s.due as string) -> 2021-01-03
                cast(cast(s.whole as string) as integer) -> 7
                cast(cast(s.big as string) as long) -> 10000000000
                cast(cast(s.price as string) as double) -> -12.35
                cast(cast(s.fraction as string) as float) -> 2.5
                """);
    }

    @DatabaseTest
    void partsOfDatesAndTimes(Unit unit) {
        check(unit, """
                extract(year from s.due) -> 2021
                extract(quarter from s.moment) -> 3
                extract(month from s.moment) -> 8
                extract(week from s.due) -> 53
                extract(day from s.due) -> 3
                extract(hour from s.clock) -> 13
                extract(minute from s.moment) -> 11
                extract(second from s.moment) -> 12.5
                extract(second from s.clock) -> 15.0
                extract(date from s.moment) -> 2020-08-09
                extract(hour from extract(time from s.moment)) -> 10
                """);
    }

    @DatabaseTest
    void weeksAreIsoWeeks(Unit unit) {
        List<LocalDate> days = LocalDate.of(1996, 1, 1)
                .datesUntil(LocalDate.of(2030, 1, 1))
                .filter(day -> day.getDayOfYear() < 9 || day.getDayOfYear() > 358 || day.getDayOfMonth() == 29)
                .toList();
        unit.inTransaction(session -> days.forEach(day -> {
            Sample sample = new Sample();
            sample.id = (int) day.toEpochDay();
            sample.due = day;
            session.persist(sample);
        }));
        assertThat(Results.of(unit, "select extract(week from s.due) from Sample s where s.id > 2 order by s.id"))
                .isEqualTo(days.stream()
                        .map(day -> "" + day.get(IsoFields.WEEK_OF_WEEK_BASED_YEAR))
                        .toList());
    }

    @DatabaseTest
    void theCurrentTimeComparesWithEveryKindOfTime(Unit unit) {
        assertThat(Results.of(unit, """
                select s.id from Sample s where s.due < current_date and s.due < current_timestamp
                and s.moment < local datetime and s.moment < local date and s.instant < current_timestamp
                and (s.clock <= local time or s.clock > current_time)""")).containsExactly("1");
    }

    @DatabaseTest
    void alternativesAreNotPadded(Unit unit) {
        assertThat(Results.of(unit, """
                select case when s.id = 1 then 'a' else 'bbb' end, coalesce(s.word, 'x', 'yyy'), nullif(s.whole, 7),
                case s.id when 1 then null else ?1 end from Sample s order by s.id""", "given")).containsExactly("a|Banana|null|null", "bbb|x|null|given");
        assertThat(Results.of(unit, "select 'a' from Sample s union select 'bbb' from Sample s"))
                .containsExactlyInAnyOrder("a", "bbb");
    }

    @DatabaseTest
    void conditionsAreValues(Unit unit) {
        assertThat(Results.of(unit, "select s.whole > 3, s.word is null, true from Sample s order by s.id"))
                .containsExactly("true|false|true", "null|true|true");
    }

    @DatabaseTest
    void parametersKeepTheirValuesWhereNothingGivesThemAType(Unit unit) {
        for (Object value : List.of(
                "text",
                5,
                5_000_000_000L,
                1.5,
                new BigDecimal("1.0625"),
                true,
                LocalDate.of(2020, 2, 29),
                LocalDateTime.of(2020, 2, 29, 1, 2, 3, 4000),
                LocalTime.of(1, 2, 3),
                new UUID(3, 4),
                Instant.EPOCH)) {
            assertThat(Results.of(unit, "select ?1 from Sample s where s.id = 1", value))
                    .containsExactly(value.toString());
        }
        assertThat(Results.of(
                        unit,
                        "select s.price * ?1, s.whole / ?2 from Sample s where s.id = 1",
                        new BigDecimal("1.001"),
                        2.0))
                .containsExactly("-12.36235|3.5");
        assertThat(Results.of(unit, "select s.id from Sample s where s.whole >= ?1", 7.5))
                .isEmpty();
        assertThat(Results.of(unit, "select s.id from Sample s where s.price = ?1", new BigDecimal("-12.351")))
                .isEmpty();
        assertThat(Results.of(
                        unit,
                        "select s.id from Sample s where ?1 = ?2 and s.word = upper(?3) || ?4",
                        1,
                        1,
                        "b",
                        "anana"))
                .containsExactly("1");
    }

    @DatabaseTest
    void aNullParameterWorksAnywhere(Unit unit) {
        for (String attribute :
                List.of("word", "whole", "price", "flag", "due", "moment", "instant", "token", "essay")) {
            String jpql =
                    "select s.id from Sample s where (?1 is null or s.%s = ?1) and coalesce(?1, s.%<s) is not null";
            assertThat(Results.of(unit, jpql.formatted(attribute), (Object) null))
                    .containsExactly("1");
        }
        assertThat(Results.of(unit, "select ?1, lower(?1), ?2 + 1, abs(?2) from Sample s where s.id = 1", null, null))
                .containsExactly("null|null|null|null");
    }

    @DatabaseTest
    void likeHasNoEscapeUnlessItNamesOne(Unit unit) {
        String jpql = "select s.id from Sample s where s.word || ?1 like ?2";
        assertThat(Results.of(unit, jpql, "\\x!", "Ban%\\_!")).containsExactly("1");
        assertThat(Results.of(unit, jpql, "_", "Ban%\\_")).isEmpty();
        assertThat(Results.of(unit, jpql + " escape '\\'", "_", "Ban%\\_")).containsExactly("1");
        assertThat(Results.of(unit, jpql + " escape ?3", "x", "Ban%!_", '!')).isEmpty();
    }

    @DatabaseTest
    void largeTextIsComparedWhole(Unit unit) {
        String essay = "long ".repeat(8000);
        assertThat(Results.of(unit, "select s.id from Sample s where s.essay = ?1", essay))
                .containsExactly("1");
        assertThat(Results.of(unit, "select s.id from Sample s where s.essay = ?1", essay + "er"))
                .isEmpty();
        assertThat(Results.of(unit, "select s.id from Sample s where s.essay like 'long l%' order by s.essay"))
                .containsExactly("1");
    }

    @DatabaseTest
    void entitiesWithLargeObjectsCanBeDistinctGroupedAndUnited(Unit unit) {
        for (String jpql : List.of(
                "select distinct s from Sample s, Sample t where s.id = 1",
                "select s from Sample s, Sample t where s.id = 1 group by s",
                "select s from Sample s where s.id = 1 union select t from Sample t where t.id < 2")) {
            assertThat(unit.open().createQuery(jpql, Sample.class).getSingleResult().essay)
                    .hasSize(40_000);
        }
    }

    @DatabaseTest
    void aggregatesNeitherTruncateNorOverflow(Unit unit) {
        assertThat(Results.of(unit, """
                select avg(s.id), sum(s.id + 2000000000), count(s.word), count(s), min(s.flag), max(s.due), max(s.token),
                sum(s.price) from Sample s"""))
                .containsExactly("1.5|4000000003|1|2|true|2021-01-03|" + new UUID(1, 2) + "|-12.35");
    }

    @DatabaseTest
    void aQueryIsGroupedAndOrderedByExpressionsWithParameters(Unit unit) {
        assertThat(Results.of(unit, """
                select case when s.due > ?1 then ?2 else 'early' end as era, count(s) from Sample s
                group by case when s.due > ?1 then ?2 else 'early' end order by era""", LocalDate.EPOCH, "it's late")).containsExactly("early|1", "it's late|1");
        assertThat(Results.of(unit, "select distinct s.id * ?1 from Sample s order by s.id * ?1", -1))
                .containsExactly("-2", "-1");
    }

    @DatabaseTest
    void aQueryIsGroupedByATestAgainstAList(Unit unit) {
        String jpql = """
                select case when s.id in ?1 then 'in' else 'out' end as side, count(s) from Sample s
                group by case when s.id in ?1 then 'in' else 'out' end order by side""";

        assertThat(Results.of(unit, jpql, List.of(2, 7))).containsExactly("in|1", "out|1");
        assertThat(Results.of(unit, jpql, List.of(2, 1))).containsExactly("in|2");
        assertThat(Results.of(unit, jpql, List.of())).containsExactly("out|2");
    }

    @DatabaseTest
    void nullsGoWhereTheyAreTold(Unit unit) {
        for (String direction : List.of("asc", "desc")) {
            String jpql = "select s.id from Sample s order by s.whole " + direction;
            assertThat(Results.of(unit, jpql + " nulls first")).containsExactly("2", "1");
            assertThat(Results.of(unit, jpql + " nulls last")).containsExactly("1", "2");
        }
    }

    @DatabaseTest
    void setOperationsCountRepeats(Unit unit) {
        String twice = "select s.id from Sample s, Sample t ";
        String once = " select u.id from Sample u where u.id = 1";
        assertThat(Results.of(unit, twice + "union" + once)).containsExactlyInAnyOrder("1", "2");
        assertThat(Results.of(unit, twice + "union all" + once)).hasSize(5);
        assertThat(Results.of(unit, twice + "except" + once)).containsExactly("2");
        assertThat(Results.of(unit, twice + "except all" + once)).containsExactlyInAnyOrder("1", "2", "2");
        assertThat(Results.of(unit, twice + "intersect" + once)).containsExactly("1");
        assertThat(Results.of(unit, twice + "intersect all " + twice + "where s.id = 2"))
                .containsExactly("2", "2");
    }

    @DatabaseTest
    void whatADatabaseLacksIsRefusedBeforeAnySqlIsSent(Unit unit) {
        Map<String, String> queries = Map.of(
                "replace", "select s.id, s.id from Sample s where replace(s.word, 'an', '') = 'Ba'",
                "distinct", "select count(distinct s.word), count(distinct s.whole) from Sample s");
        queries.forEach((feature, jpql) -> {
            unit.recorder().clear();
            try {
                assertThat(Results.of(unit, jpql)).containsExactly("1|1");
            } catch (PersistenceException refusal) {
                assertThat(refusal).hasMessageContaining(feature).hasNoCause();
                assertThat(unit.recorder().statements()).isEmpty();
            }
        });
    }

    @DatabaseTest
    void thousandsOfConditionsWork(Unit unit) {
        for (String test : List.of("s.id = %d", "(s.id = %d and s.whole > 0)")) {
            String any = IntStream.range(-4998, 2).mapToObj(test::formatted).collect(Collectors.joining(" or "));
            assertThat(Results.of(unit, "select s.id from Sample s where " + any))
                    .containsExactly("1");
        }
    }
}
