package io.athanor.tck.sql;

import static org.assertj.core.api.Assertions.assertThat;

import io.athanor.tck.support.DatabaseTest;
import io.athanor.tck.support.Sent;
import io.athanor.tck.support.TestDatabase;
import io.athanor.tck.support.Unit;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

class InListTest extends CompanyCase {
    private static final int MANY = 100_000;

    private static List<String> workers(Unit unit, String condition, Collection<?> values) {
        return Results.of(unit, "select w.name from Worker w where " + condition + " order by w.name", values);
    }

    @DatabaseTest
    void anEmptyListHoldsNothing(Unit unit) {
        assertThat(workers(unit, "w.id in ?1", List.of())).isEmpty();
        assertThat(workers(unit, "w.home.town not in ?1", List.of())).hasSize(4);
        assertThat(workers(unit, "w.desk not in ?1", List.of())).hasSize(4);
    }

    @DatabaseTest
    void aHundredThousandNumbers(Unit unit) {
        List<Integer> even =
                IntStream.range(0, MANY).map(i -> MANY - 2 * i).boxed().toList();
        assertThat(workers(unit, "w.id in ?1", even)).containsExactly("bob", "dan");
        assertThat(workers(unit, "w.dept.id not in ?1", even)).containsExactly("ann", "bob");
    }

    @DatabaseTest
    void aHundredThousandStrings(Unit unit) {
        Set<String> names = IntStream.range(0, MANY).mapToObj(i -> "an" + i).collect(Collectors.toSet());
        names.addAll(List.of("an", "cat", "", "it's, \"so\" \\ {}"));
        assertThat(workers(unit, "w.name in ?1", names)).containsExactly("cat");
    }

    @DatabaseTest
    void compositeKeys(Unit unit) {
        for (int size : new int[] {1, 3, 200, MANY}) {
            List<Company.Spot> spots = IntStream.range(0, size)
                    .mapToObj(i -> new Company.Spot(i + 1, "b"))
                    .toList();
            assertThat(workers(unit, "w.desk.spot in ?1", spots)).containsExactly("bob");
        }
    }

    @DatabaseTest
    void listsOfAllSizesShareAFewTexts(Unit unit) {
        unit.recorder().clear();
        for (int size = 1; size <= 200; size++) {
            assertThat(workers(
                            unit,
                            "w.id in ?1",
                            IntStream.rangeClosed(1, size).boxed().toList()))
                    .hasSize(Math.min(size, 4));
        }
        assertThat(unit.recorder().statements().stream().map(Sent::sql).distinct())
                .hasSizeLessThan(10);
    }

    @Entity
    static class Ticket {
        @Id
        UUID id;

        LocalDate due;
        BigDecimal price;
        Instant sold;
    }

    @DatabaseTest
    void otherTypes(TestDatabase database) {
        Unit unit = database.unit(Ticket.class);
        Ticket ticket = new Ticket();
        ticket.id = new UUID(0, 7);
        ticket.due = LocalDate.ofEpochDay(7);
        ticket.price = BigDecimal.valueOf(7, 1);
        ticket.sold = Instant.ofEpochSecond(7);
        unit.persist(ticket);
        Map<String, IntFunction<Object>> values = Map.of(
                "id",
                i -> new UUID(0, i),
                "due",
                LocalDate::ofEpochDay,
                "price",
                i -> BigDecimal.valueOf(i, 1),
                "sold",
                Instant::ofEpochSecond);
        values.forEach((attribute, value) -> {
            String jpql = "select count(t) from Ticket t where t." + attribute + " in ?1";
            assertThat(Results.of(
                            unit, jpql, IntStream.range(0, 7).mapToObj(value).toList()))
                    .containsExactly("0");
            assertThat(Results.of(
                            unit,
                            jpql,
                            IntStream.range(0, 10_000).mapToObj(value).toList()))
                    .containsExactly("1");
        });
    }
}
