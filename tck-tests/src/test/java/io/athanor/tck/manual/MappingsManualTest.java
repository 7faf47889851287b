package io.athanor.tck.manual;

import static java.lang.annotation.RetentionPolicy.RUNTIME;
import static org.assertj.core.api.Assertions.assertThat;

import io.athanor.annotations.CreatedAt;
import io.athanor.annotations.DatabaseDefault;
import io.athanor.annotations.Formula;
import io.athanor.annotations.Immutable;
import io.athanor.annotations.Json;
import io.athanor.annotations.ModifiedAt;
import io.athanor.annotations.StoredAs;
import io.athanor.annotations.View;
import io.athanor.tck.support.DatabaseTest;
import io.athanor.tck.support.Entities;
import io.athanor.tck.support.Unit;
import io.athanor.types.ValueType;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import java.lang.annotation.Retention;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The examples of docs/schemas.md. */
@Entities({MappingsManualTest.Sale.class, MappingsManualTest.Takings.class, MappingsManualTest.Money.class})
class MappingsManualTest {
    @StoredAs(Padding.class)
    @Retention(RUNTIME)
    @interface Padded {
        int width();
    }

    record Padding(Padded settings) implements ValueType<Integer, String> {
        @Override
        public String toColumn(Integer number) {
            return "0".repeat(settings.width() - number.toString().length()) + number;
        }

        @Override
        public Integer fromColumn(String stored) {
            return Integer.valueOf(stored);
        }
    }

    public record Point(int x, int y) {}

    @Entity(name = "Sale")
    static class Sale {
        @Id
        long id;

        @Column(name = "till_id")
        long till = 1;

        int price = 3;
        int quantity = 2;

        @Formula("price * quantity")
        int total;

        @DatabaseDefault("'open'")
        String state;

        @CreatedAt
        Instant created;

        @ModifiedAt
        Instant modified;

        @Padded(width = 5)
        int badge;

        @Json
        Map<String, List<Point>> visits = new HashMap<>();
    }

    @Entity
    @View("select till_id as id, sum(price * quantity) as amount from Sale group by till_id")
    static class Takings {
        @Id
        long id;

        long amount;
    }

    @Entity
    @Immutable(shared = true)
    static class Money {
        @Id
        String code;

        int digits;
    }

    @DatabaseTest(once = true)
    void computedAndCustomValues(Unit unit) {
        Sale sale = new Sale();
        sale.badge = 42;
        sale.visits.put("may", List.of(new Point(1, 2)));
        unit.persist(sale);

        Sale stored = unit.find(Sale.class, 0L);
        assertThat(stored.total).isEqualTo(6);
        assertThat(stored.state).isEqualTo("open");
        assertThat(stored.created).isNotNull();
        assertThat(stored.visits).isEqualTo(sale.visits);
        assertThat(unit.rows("select badge from Sale")).containsExactly("00042");
        assertThat(unit.find(Takings.class, 1L).amount).isEqualTo(6);
    }

    @DatabaseTest(once = true)
    void sharedInstances(Unit unit) {
        Money krone = new Money();
        krone.code = "NOK";
        unit.persist(krone);
        assertThat(unit.find(Money.class, "NOK")).isSameAs(unit.find(Money.class, "NOK"));
    }
}
