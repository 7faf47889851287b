package io.athanor.tck.language;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.athanor.Loading;
import io.athanor.Session;
import io.athanor.query.Condition;
import io.athanor.query.Select;
import io.athanor.tck.language.Shop.Customer;
import io.athanor.tck.language.Shop.Disc;
import io.athanor.tck.language.Shop.Product;
import io.athanor.tck.language.Shop.Purchase;
import io.athanor.tck.language.Shop.Status;
import io.athanor.tck.language.Shop.Summary;
import io.athanor.tck.support.DatabaseTest;
import io.athanor.tck.support.Unit;
import jakarta.persistence.NonUniqueResultException;
import jakarta.persistence.Tuple;
import jakarta.persistence.criteria.Subquery;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

class SelectTest extends ShopCase {
    private static final Select<Customer> CUSTOMERS =
            Select.from(Customer.class).orderBy("name");

    /** Checks the results, and that counting them agrees. */
    private static void expect(Unit unit, Select<?> select, String expected) {
        Session session = Session.of(unit.open());
        List<?> results = session.list(select);
        assertThat(results.stream().map(Answers::show).collect(Collectors.joining(", ")))
                .isEqualTo(expected);
        assertThat(session.count(select)).as("count of " + expected).isEqualTo(results.size());
    }

    @DatabaseTest
    void refiningLeavesTheOriginalAsItWas(Unit unit) {
        List<Long> ids = new ArrayList<>(List.of(1L, 2L));
        Select<Customer> some = CUSTOMERS.where("id in ?", ids);
        ids.clear();
        expect(unit, some.where("name like ? or name = ?", "B%", "Cy_d"), "Bob");
        expect(
                unit,
                some.where((cb, customer) -> cb.like(customer.get("name"), "A%"))
                        .where("id < ?", 1.5),
                "Ann");
        expect(unit, some, "Ann, Bob");
        expect(unit, CUSTOMERS.where("?1 is null or id = ?1", (Object) null), "Ann, Bob, Cy_d");
        expect(unit, CUSTOMERS.where("name in ?", (Object[]) new String[] {"Ann", "Bob"}), "Ann, Bob");
    }

    @DatabaseTest(once = true)
    void criteriaConditionsEachHaveTheirOwnJoins(Unit unit) {
        Select<Customer> latest = CUSTOMERS.where((cb, customer) -> {
            Subquery<Long> last = cb.createQuery().subquery(Long.class);
            last.select(cb.max(last.from(Purchase.class).get("id")));
            var purchase = customer.join("purchases");
            purchase.on(cb.equal(purchase.get("id"), last));
            return customer.join("tags").isNotNull();
        });
        expect(unit, latest.where((cb, customer) -> customer.join("referrer").isNotNull()), "Bob");
    }

    @DatabaseTest(once = true)
    void aNumberOrdersByTheItemAtThatPosition(Unit unit) {
        expect(unit, Select.from(Customer.class).select(String.class, "name").orderBy("1 desc"), "Cy_d, Bob, Ann");
    }

    @DatabaseTest
    void conditionsCombine(Unit unit) {
        Condition any = Condition.anyOf();
        expect(unit, CUSTOMERS.where(any), "");
        for (int id = 2; id < 500; id++) {
            any = Condition.anyOf(any, Condition.of("id = ?", id));
        }
        expect(unit, CUSTOMERS.where(Condition.allOf(any, Condition.not(Condition.of("name = 'Bob'")))), "Cy_d");
    }

    @DatabaseTest
    void pathsJoinOnceAndDropNoRow(Unit unit) {
        Select<Customer> select = CUSTOMERS
                .where("referrer.name = ? and id = 2 or vip", "Ann")
                .where("referrer.name is null or referrer.vip");
        unit.recorder().clear();
        expect(unit, select, "Ann, Bob");
        assertThat(unit.recorder().statements().get(0).sql()).containsOnlyOnce(" join ");
        expect(
                unit,
                Select.from(Customer.class).orderBy("referrer.name nulls last").orderBy("id desc"),
                "Cy_d, Bob, Ann");
        expect(unit, CUSTOMERS.select(Object[].class, "referrer, referrer.name"), "null|null, Ann|Ann, Ann|Ann");
    }

    @DatabaseTest
    void whereAnyNestsAndRepeatsNothing(Unit unit) {
        expect(unit, CUSTOMERS.whereAny("purchases", "total > ?", 1), "Ann, Bob");
        expect(unit, CUSTOMERS.whereAny("tags", "this = ?", "early"), "Ann");
        expect(unit, CUSTOMERS.whereAny("referrer.purchases.products", "name = 'Blue'"), "Bob, Cy_d");
        expect(
                unit,
                CUSTOMERS.whereAny(
                        "purchases",
                        Condition.allOf(
                                Condition.of("status = ?", Status.SENT),
                                Condition.any("products", Condition.of("stock > 10")))),
                "Ann");
        expect(unit, CUSTOMERS.where(Condition.not(Condition.any("purchases", Condition.allOf()))), "Cy_d");
    }

    @DatabaseTest
    void countIsTheSizeOfTheList(Unit unit) {
        Select<Customer> bySpending =
                Select.from(Customer.class).join("purchases", "o").orderBy("o.total");
        expect(unit, bySpending.distinct().limit(2), "Ann, Bob");
        expect(unit, bySpending.select(String.class, "name").distinct(), "Ann, Bob");
        Select<Customer> buyers = CUSTOMERS.join("purchases", "o").where("o.total > 1");
        expect(unit, buyers, "Ann, Ann, Bob");
        expect(unit, buyers.distinct(), "Ann, Bob");
        expect(unit, buyers.select(String.class, "name").distinct(), "Ann, Bob");
        expect(unit, CUSTOMERS.leftJoin("purchases", "o").offset(1).limit(2), "Ann, Bob");
        expect(unit, CUSTOMERS.offset(2).limit(5), "Cy_d");
        expect(unit, CUSTOMERS.offset(9), "");
        expect(unit, CUSTOMERS.load("purchases", Loading.JOIN).limit(2), "Ann, Bob");
        expect(unit, Select.from(Purchase.class).select(BigDecimal.class, "sum(total)"), "114.75");
    }

    @DatabaseTest
    void rowsComeAsRecordsTuplesOrMaps(Unit unit) {
        Session session = Session.of(unit.open());
        Select<Customer> ann = CUSTOMERS.where("id = 1");
        assertThat(session.one(ann.select(Summary.class, "name, size(purchases)")))
                .isEqualTo(new Summary("Ann", 2));
        assertThat(session.one(ann.select(Tuple.class, "name, id < ? as early", 2))
                        .get("early"))
                .isEqualTo(true);
        assertThat((Object) session.one(ann.select(Map.class, "name, address.city as city")))
                .isEqualTo(Map.of("name", "Ann", "city", "Oslo"));
        assertThatThrownBy(() -> session.one(CUSTOMERS)).isInstanceOf(NonUniqueResultException.class);
        assertThat(session.createQuery(CUSTOMERS.limit(2)).setFirstResult(1).getResultList())
                .hasToString("[Bob, Cy_d]");
    }

    @DatabaseTest
    void rowValuesPageByKey(Unit unit) {
        expect(
                unit,
                Select.from(Purchase.class)
                        .where("(customer.name, id) > (?, ?)", "Ann", 10)
                        .orderBy("customer.name, id")
                        .limit(1),
                "#11");
    }

    @DatabaseTest
    void seesWhatIsNotFlushedYet(Unit unit) {
        Session session = Session.of(unit.begin());
        Customer dee = new Customer();
        dee.id = 4;
        session.persist(dee);
        session.find(Customer.class, 1L).referrer = dee;
        assertThat(session.list(CUSTOMERS.where("referrer = ?", dee))).hasToString("[Ann]");
    }

    @DatabaseTest
    void loadingIsChosenForEachPath(Unit unit) {
        Function<Select<Customer>, List<String>> walk = select -> unit.sentBy(session -> {
            List<Customer> customers = Session.of(session).list(select);
            session.clear();
            assertThat(customers.get(0).purchases)
                    .flatMap(purchase -> purchase.products)
                    .hasSize(3);
        });
        assertThat(walk.apply(CUSTOMERS.load("purchases.products", Loading.BATCH)))
                .hasSize(3);
        assertThat(walk.apply(CUSTOMERS.load("purchases", Loading.JOIN).load("purchases.products", Loading.BATCH)))
                .hasSize(2);
        assertThat(unit.sentBy(session -> assertThat(session.createQuery("from Purchase where id = 12", Purchase.class)
                                .setHint("athanor.load.customer", "JOIN")
                                .getSingleResult()
                                .customer
                                .name)
                        .isEqualTo("Bob")))
                .hasSize(1);
        assertThat(unit.sentBy(session -> Session.of(session)
                        .list(Select.from(Product.class).subtypes(Loading.BATCH).subtypes(Loading.JOIN, Disc.class))))
                .hasSize(2);

        Customer ann = Session.of(unit.open())
                .list(CUSTOMERS.load("purchases", Loading.NEVER))
                .get(0);
        assertThatThrownBy(() -> ann.purchases.size()).hasMessageContaining("purchases");
    }

    @DatabaseTest
    void aCollectionLoadedInPartKeepsTheRest(Unit unit) {
        unit.inTransaction(manager -> {
            Customer ann = Session.of(manager)
                    .list(CUSTOMERS
                            .load("purchases", "total > ?", 5)
                            .load("purchases.products", "stock > 10")
                            .load("tags", "this like 'l%'"))
                    .get(0);
            assertThat(ann.purchases).hasToString("[#10]");
            assertThat(ann.purchases.get(0).products).hasToString("[Emma]");
            assertThat(ann.tags).containsExactly("local");
            ann.tags.clear();
            ann.tags.add("new");
        });
        Customer ann = unit.find(Customer.class, 1L);
        assertThat(ann.tags).containsExactlyInAnyOrder("early", "new");
        assertThat(unit.find(Purchase.class, 10L).products).hasToString("[Emma, Lamp]");
    }

    @DatabaseTest
    void streams(Unit unit) {
        try (Stream<Customer> customers = Session.of(unit.begin()).stream(
                CUSTOMERS.load("tags", Loading.JOIN).offset(1))) {
            assertThat(customers.map(customer -> customer.tags.size()).toList()).containsExactly(1, 0);
        }
    }

    @DatabaseTest(once = true)
    void nonsenseIsRefused(Unit unit) {
        Session session = Session.of(unit.open());
        assertThatIllegalArgumentException().isThrownBy(() -> CUSTOMERS.limit(-1));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> CUSTOMERS.where("id = ? or id = ?", 1))
                .withMessageContaining("takes 2 values, but got 1");
        assertThatIllegalArgumentException().isThrownBy(() -> CUSTOMERS.where("id = :id", 1));
        assertThatIllegalArgumentException().isThrownBy(() -> CUSTOMERS.where("id = 1) or (1 = 1"));
        assertThatIllegalStateException()
                .isThrownBy(() -> CUSTOMERS.limit(1).where("id = 1"))
                .withMessageContaining("Add it before");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> session.list(CUSTOMERS.where("id = 1").where("nmae = 'x'")))
                .withMessageContainingAll("Did you mean 'name'?", "nmae = 'x'\n  ^");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> session.list(CUSTOMERS.load("purchases.product", Loading.JOIN)))
                .withMessageContaining("Did you mean 'products'?");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> session.list(CUSTOMERS.load("referrer", "id = 1")))
                .withMessageContaining("no collection");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> session.list(Select.from(String.class)))
                .withMessageContaining("no entity");
    }
}
