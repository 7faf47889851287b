package io.athanor.tck.language;

import static org.assertj.core.api.Assertions.assertThat;

import io.athanor.Session;
import io.athanor.query.Condition;
import io.athanor.query.Select;
import io.athanor.tck.language.Shop.Customer;
import io.athanor.tck.language.Shop.Purchase;
import io.athanor.tck.language.Shop.Summary;
import io.athanor.tck.support.DatabaseTest;
import io.athanor.tck.support.Unit;
import jakarta.persistence.EntityManager;
import jakarta.persistence.Tuple;
import java.util.List;
import java.util.stream.Stream;

/** The examples of docs/queries.md and docs/select.md. */
class ManualExamplesTest extends ShopCase {
    static final Select<Customer> CUSTOMERS = Select.from(Customer.class).orderBy("name");

    @DatabaseTest(once = true)
    void recordsAsResults(Unit unit) {
        EntityManager session = unit.open();
        List<Summary> summaries = session.createQuery("select c.name, size(c.purchases) from Customer c", Summary.class)
                .getResultList();

        assertThat(summaries).hasSize(3).contains(new Summary("Ann", 2));
    }

    @DatabaseTest(once = true)
    void refining(Unit unit) {
        EntityManager entityManager = unit.open();
        Session session = Session.of(entityManager);
        List<Customer> page =
                session.list(CUSTOMERS.where("name like ?", "B%").offset(20).limit(10));
        List<Customer> early = session.list(CUSTOMERS.where((cb, customer) -> cb.like(customer.get("name"), "A%")));

        assertThat(page).isEmpty();
        assertThat(early).hasToString("[Ann]");
    }

    @DatabaseTest(once = true)
    void conditions(Unit unit) {
        List<Condition> conditions = List.of(Condition.of("id = 2"), Condition.of("id = 3"));
        var either = CUSTOMERS.where(Condition.anyOf(conditions)); // also allOf, not, and Condition.of(jpql, values...)
        var fans = CUSTOMERS.whereAny("purchases.products", "name = ?", "Blue"); // EXISTS: no customer is repeated
        var nested = CUSTOMERS.whereAny("purchases", Condition.any("products", Condition.of("stock > 10")));
        var buyers = CUSTOMERS.join("purchases", "o").where("o.total > 1").distinct();

        assertThat(Stream.of(either, fans, nested, buyers)
                        .map(Session.of(unit.open())::list)
                        .toList())
                .hasToString("[[Bob, Cy_d], [Ann], [Ann], [Ann, Bob]]");
    }

    @DatabaseTest(once = true)
    void pagingByKeyAndOtherResults(Unit unit) {
        Session session = Session.of(unit.open());
        String lastName = "Ann";
        long lastId = 10;
        var next = Select.from(Purchase.class)
                .where("(customer.name, id) > (?, ?)", lastName, lastId)
                .orderBy("customer.name, id")
                .limit(20);

        assertThat(session.list(next)).hasToString("[#11, #12]");
        Select<Summary> summaries = CUSTOMERS.select(Summary.class, "name, size(purchases)"); // a record
        Select<Tuple> tuples = CUSTOMERS.select(Tuple.class, "name, id < ? as early", 2); // also Object[], List, Map

        assertThat(session.list(summaries)).startsWith(new Summary("Ann", 2));
        assertThat(session.list(tuples)).map(tuple -> tuple.get("early")).containsExactly(true, false, false);
    }
}
