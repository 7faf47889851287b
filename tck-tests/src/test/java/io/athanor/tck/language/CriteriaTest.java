package io.athanor.tck.language;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import io.athanor.tck.language.Shop.Customer;
import io.athanor.tck.language.Shop.Disc;
import io.athanor.tck.language.Shop.Novel;
import io.athanor.tck.language.Shop.Product;
import io.athanor.tck.language.Shop.Purchase;
import io.athanor.tck.language.Shop.Status;
import io.athanor.tck.language.Shop.Summary;
import io.athanor.tck.support.DatabaseTest;
import io.athanor.tck.support.Sent;
import io.athanor.tck.support.Unit;
import jakarta.persistence.EntityManager;
import jakarta.persistence.Tuple;
import jakarta.persistence.TypedQuery;
import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.criteria.CriteriaDelete;
import jakarta.persistence.criteria.CriteriaQuery;
import jakarta.persistence.criteria.CriteriaUpdate;
import jakarta.persistence.criteria.Expression;
import jakarta.persistence.criteria.Join;
import jakarta.persistence.criteria.JoinType;
import jakarta.persistence.criteria.LocalDateField;
import jakarta.persistence.criteria.ParameterExpression;
import jakarta.persistence.criteria.Predicate;
import jakarta.persistence.criteria.Root;
import jakarta.persistence.criteria.Selection;
import jakarta.persistence.criteria.Subquery;
import java.time.LocalDate;
import java.util.List;
import java.util.Set;
import java.util.function.Function;

class CriteriaTest extends ShopCase {

    private static <T> CriteriaQuery<T> where(
            CriteriaBuilder b, Class<T> type, Function<Root<T>, Expression<Boolean>> condition) {
        CriteriaQuery<T> query = b.createQuery(type);
        return query.where(condition.apply(query.from(type)));
    }

    private static <T> CriteriaQuery<Object[]> select(
            CriteriaBuilder b, Class<T> type, long id, Function<Root<T>, List<Selection<?>>> items) {
        CriteriaQuery<Object[]> query = b.createQuery(Object[].class);
        Root<T> root = query.from(type);
        return query.select(b.array(items.apply(root))).where(root.get("id").equalTo(id));
    }

    @DatabaseTest
    void conditions(Unit unit) {
        CriteriaBuilder b = unit.factory().getCriteriaBuilder();
        Customer ann = unit.find(Customer.class, 1L);
        try (Answers a = new Answers(unit)) {
            a.expect(where(b, Customer.class, c -> b.conjunction()), "Ann, Bob, Cy_d");
            a.expect(where(b, Customer.class, c -> b.disjunction()), "");
            a.expect(where(b, Customer.class, c -> c.get("vip")), "Ann");
            a.expect(where(b, Customer.class, c -> b.isFalse(c.get("vip"))), "Bob");
            a.expect(where(b, Customer.class, c -> b.equal(c.get("referrer"), ann)), "Bob, Cy_d");
            a.expect(where(b, Customer.class, c -> b.equal(c.get("referrer"), (Object) null)), "Ann");
            a.expect(where(b, Customer.class, c -> b.equal(c.get("id"), "2")), "Bob");
            a.expect(where(b, Customer.class, c -> b.like(c.get("name"), "%\\_%", '\\')), "Cy_d");
            a.expect(
                    where(
                            b,
                            Customer.class,
                            c -> b.like(c.get("address").get("zip").as(String.class), "50%")),
                    "Bob");
            a.expect(where(b, Customer.class, c -> c.get("id").in(1, 3).not()), "Bob");
            a.expect(where(b, Customer.class, c -> c.get("id").in(List.of())), "");
            a.expect(where(b, Customer.class, c -> c.get("id").in(new long[] {1, 2})), "Ann, Bob");
            a.expect(where(b, Customer.class, c -> b.in(c.get("name")).value(new String[] {"Bob"})), "Bob");
            a.expect(
                    where(
                            b,
                            Customer.class,
                            c -> b.in(b.function("abs", Object.class, c.get("id")))
                                    .value(List.of(2L))),
                    "Bob");
            a.expect(
                    where(
                            b,
                            Customer.class,
                            c -> b.in(c.get("id"))
                                    .value(2L)
                                    .value(c.get("referrer").get("id"))),
                    "Bob");
            a.expect(where(b, Customer.class, c -> b.isMember("early", c.<Set<String>>get("tags"))), "Ann");
            a.expect(where(b, Customer.class, c -> b.isEmpty(c.get("purchases"))), "Cy_d");
            a.expect(where(b, Customer.class, c -> b.equal(c.joinMap("phones").key(), "home")), "Ann");
            a.expect(where(b, Purchase.class, o -> o.get("status").in(Status.OPEN, Status.PAID)), "#11, #12");
            a.expect(where(b, Purchase.class, o -> b.between(o.get("total"), 5, 50)), "#10");
            a.expect(
                    where(b, Purchase.class, o -> b.equal(o.joinList("products").index(), 1)), "#10");
            a.expect(where(b, Product.class, p -> b.gt(p.get("stock"), 7.5)), "Emma");
            a.expect(where(b, Product.class, p -> b.equal(p.type(), Disc.class)), "Blue");
            a.expect(
                    where(
                            b,
                            Product.class,
                            p -> b.or(
                                    b.gt(b.treat(p, Disc.class).get("tracks"), 1),
                                    b.gt(b.treat(p, Novel.class).get("pages"), 1))),
                    "Blue, Emma");
        }
    }

    @DatabaseTest
    void expressions(Unit unit) {
        CriteriaBuilder b = unit.factory().getCriteriaBuilder();
        try (Answers a = new Answers(unit)) {
            a.expect(
                    select(
                            b,
                            Product.class,
                            1,
                            p -> List.of(
                                    b.quot(p.get("stock"), 2),
                                    b.quot(p.get("stock"), 2.0),
                                    b.mod(p.get("stock"), 4),
                                    b.toLong(b.neg(p.get("stock"))),
                                    b.round(p.<Double>get("weight"), 0))),
                    "3|3.5|3|-7|2.0");
            a.expect(
                    select(
                            b,
                            Product.class,
                            1,
                            p -> List.of(
                                    b.concat(p.get("name"), "!"),
                                    b.locate(p.get("name"), "m"),
                                    b.trim('p', p.get("name")),
                                    b.left(p.get("name"), 2),
                                    b.function("upper", String.class, b.literal("it's")))),
                    "Lamp!|3|Lam|La|IT'S");
            a.expect(
                    select(
                            b,
                            Customer.class,
                            3,
                            c -> List.of(
                                    b.literal(5),
                                    b.nullLiteral(String.class),
                                    b.coalesce(c.get("address").get("city"), "none"),
                                    b.isNull(c.get("vip")),
                                    b.size(c.<Set<String>>get("tags")))),
                    "5|null|none|true|0");
            a.expect(
                    select(
                            b,
                            Purchase.class,
                            12,
                            o -> List.of(
                                    b.selectCase(o.get("status"))
                                            .when(Status.PAID, "paid")
                                            .otherwise("not"),
                                    b.selectCase()
                                            .when(b.lt(o.get("total"), 1), 1)
                                            .otherwise(0),
                                    b.extract(LocalDateField.WEEK, o.get("placed")))),
                    "paid|0|1");
        }
    }

    @DatabaseTest
    void joinsGroupsAndConstructors(Unit unit) {
        CriteriaBuilder b = unit.factory().getCriteriaBuilder();
        CriteriaQuery<Summary> query = b.createQuery(Summary.class);
        Root<Customer> customer = query.from(Customer.class);
        Join<Customer, Purchase> purchase = customer.join("purchases", JoinType.LEFT);
        purchase.on(b.notEqual(purchase.get("status"), Status.PAID));
        query.select(b.construct(Summary.class, customer.get("name"), b.count(purchase)))
                .groupBy(customer.get("name"))
                .having(b.notEqual(customer.get("name"), "Cy_d"))
                .orderBy(b.asc(b.count(purchase)));
        assertThat(unit.open().createQuery(query).getResultList())
                .containsExactly(new Summary("Bob", 0), new Summary("Ann", 2));
    }

    @DatabaseTest
    void anExpressionWithValuesCanBeGroupedBy(Unit unit) {
        CriteriaBuilder b = unit.factory().getCriteriaBuilder();
        CriteriaQuery<Tuple> query = b.createTupleQuery();
        Root<Product> product = query.from(Product.class);
        Expression<String> supply = b.<String>selectCase()
                .when(b.gt(product.get("stock"), 0), "some")
                .otherwise("none");
        Expression<Integer> stock = b.sum(product.get("stock"));
        query.select(b.tuple(supply.alias("supply"), stock)).groupBy(supply).orderBy(b.desc(supply));
        Tuple first = unit.open().createQuery(query).getResultList().get(0);
        assertThat(first.get("supply")).isEqualTo("some");
        assertThat(first.get(stock)).isEqualTo(19);
    }

    @DatabaseTest
    void anExpressionWithAListCanBeGroupedBy(Unit unit) {
        CriteriaBuilder b = unit.factory().getCriteriaBuilder();
        CriteriaQuery<Tuple> query = b.createTupleQuery();
        Root<Purchase> purchase = query.from(Purchase.class);
        Expression<Integer> settled = b.<Integer>selectCase()
                .when(purchase.get("status").in(Status.PAID, Status.SENT), 1)
                .otherwise(0);
        try (Answers a = new Answers(unit)) {
            a.expect(query.select(b.tuple(settled, b.count(purchase))).groupBy(settled), "0|1, 1|2");
        }
    }

    private static CriteriaQuery<Number> sum(CriteriaBuilder b, Function<Root<Purchase>, Expression<Number>> term) {
        CriteriaQuery<Number> query = b.createQuery(Number.class);
        return query.select(b.sum(term.apply(query.from(Purchase.class))));
    }

    @DatabaseTest
    void aSumKeepsItsFractionWhereverAWholeNumberStandsInIt(Unit unit) {
        CriteriaBuilder b = unit.factory().getCriteriaBuilder();
        Function<Root<Purchase>, Expression<Number>> unlessPaid = o -> b.<Number>selectCase()
                .when(b.equal(o.get("status"), Status.PAID), 0)
                .otherwise(o.<Number>get("total"));
        try (Answers a = new Answers(unit)) {
            a.expect(sum(b, unlessPaid), "14.75");
            a.expect(sum(b, o -> b.prod(unlessPaid.apply(o), 3)), "44.25");
            a.expect(sum(b, o -> b.coalesce(b.nullif(o.<Number>get("id"), 10), 0.25)), "23.25");
            a.expect(sum(b, o -> b.prod(b.function("abs", Number.class, o.get("total")), 3)), "344.25");
        }
    }

    @DatabaseTest(once = true)
    void aTupleKnowsAPathThatIsMadeAgain(Unit unit) {
        CriteriaBuilder b = unit.factory().getCriteriaBuilder();
        CriteriaQuery<Tuple> query = b.createTupleQuery();
        Root<Customer> customer = query.from(Customer.class);
        Join<Customer, Customer> referrer = customer.join("referrer");
        query.select(b.tuple(
                referrer.get("name"),
                customer.get("name"),
                customer.get("address").get("city")));
        Tuple bob = unit.open()
                .createQuery(query.where(customer.get("id").equalTo(2)))
                .getSingleResult();

        assertThat(bob.get(customer.<String>get("name"))).isEqualTo("Bob");
        assertThat(bob.get(referrer.<String>get("name"))).isEqualTo("Ann");
        assertThat(bob.get(customer.get("address").<String>get("city"))).isEqualTo("Bergen");
        assertThatIllegalArgumentException().isThrownBy(() -> bob.get(customer.get("id")));
    }

    @DatabaseTest
    void subqueriesAndSetOperations(Unit unit) {
        CriteriaBuilder b = unit.factory().getCriteriaBuilder();
        CriteriaQuery<Customer> query = b.createQuery(Customer.class);
        Root<Customer> customer = query.from(Customer.class);
        Subquery<Long> open = query.subquery(Long.class);
        Join<Customer, Purchase> purchase = open.correlate(customer).join("purchases");
        open.select(purchase.get("id")).where(b.equal(purchase.get("status"), Status.OPEN));
        query.where(b.exists(open));
        CriteriaQuery<Customer> referred =
                where(b, Customer.class, c -> c.get("referrer").isNotNull());
        try (Answers a = new Answers(unit)) {
            a.expect(query, "Ann");
            a.expect(b.union(query, referred), "Ann, Bob, Cy_d");
            a.expect(
                    b.except(referred, where(b, Customer.class, c -> c.get("id").equalTo(2))), "Cy_d");
        }
    }

    @DatabaseTest
    void aFetchIsAlsoAJoin(Unit unit) {
        CriteriaBuilder b = unit.factory().getCriteriaBuilder();
        CriteriaQuery<Purchase> query =
                where(b, Purchase.class, o -> b.equal(((Join<?, ?>) o.fetch("customer")).get("name"), "Bob"));
        assertThat(unit.sentBy(session -> assertThat(session.createQuery(query).getSingleResult().customer.name)
                        .isEqualTo("Bob")))
                .hasSize(1);
    }

    @DatabaseTest
    void valuesAreBoundAndAQueryKeepsWhatItWasMadeFrom(Unit unit) {
        CriteriaBuilder b = unit.factory().getCriteriaBuilder();
        EntityManager session = unit.open();
        CriteriaQuery<String> criteria = b.createQuery(String.class);
        Root<Customer> customer = criteria.from(Customer.class);
        ParameterExpression<Long> least = b.parameter(Long.class);
        Predicate from = b.ge(customer.get("id"), least);
        criteria.select(customer.get("name"));
        TypedQuery<String> ann = session.createQuery(criteria.where(from, b.equal(customer.get("name"), "Ann")));
        TypedQuery<String> bob = session.createQuery(criteria.where(from, b.equal(customer.get("name"), "Bob")));
        unit.recorder().clear();
        assertThat(ann.setParameter(least, 1L).getResultList()).containsExactly("Ann");
        assertThat(bob.setParameter(least, 2L).getResultList()).containsExactly("Bob");
        assertThat(unit.recorder().statements().stream().map(Sent::sql).distinct())
                .singleElement()
                .asString()
                .doesNotContain("Ann");
        assertThat(criteria.getParameters()).containsExactly(least);
    }

    @DatabaseTest
    void updatesAndDeletes(Unit unit) {
        CriteriaBuilder b = unit.factory().getCriteriaBuilder();
        CriteriaUpdate<Product> update = b.createCriteriaUpdate(Product.class);
        Root<Product> product = update.from(Product.class);
        update.set("name", "Sold out")
                .set(product.<Integer>get("stock"), b.diff(product.get("stock"), 1))
                .where(b.equal(product.get("stock"), 0));
        CriteriaDelete<Purchase> delete = b.createCriteriaDelete(Purchase.class);
        delete.where(b.equal(delete.from(Purchase.class).get("customer").get("name"), "Ann"));
        unit.inTransaction(session -> {
            assertThat(session.createQuery(update).executeUpdate()).isEqualTo(1);
            assertThat(session.createQuery(delete).executeUpdate()).isEqualTo(2);
        });
        try (Answers a = new Answers(unit)) {
            a.expect("select name, stock from Disc", "Sold out|-1");
            a.expect("from Purchase", "#12");
        }
    }

    @DatabaseTest(once = true)
    void mistakes(Unit unit) {
        CriteriaBuilder b = unit.factory().getCriteriaBuilder();
        EntityManager session = unit.open();
        Root<Customer> other = b.createQuery().from(Customer.class);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> other.get("nmae"))
                .withMessageContaining("Did you mean 'name'?");
        assertThatIllegalStateException().isThrownBy(() -> other.get("name").get("length"));
        assertThatIllegalArgumentException().isThrownBy(() -> other.joinSet("purchases"));
        CriteriaQuery<Product> products = b.createQuery(Product.class);
        @SuppressWarnings("unchecked") // The mistake under test.
        Root<Customer> mistaken = (Root<Customer>) (Root<?>) products.from(Product.class);
        mistaken.fetch(other.getModel().getSingularAttribute("referrer"));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> session.createQuery(products))
                .withMessageContaining("no attribute 'referrer'");
        assertThatIllegalArgumentException().isThrownBy(() -> b.tuple(b.array(other)));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> session.createQuery(
                        where(b, Customer.class, c -> other.get("id").isNull())))
                .withMessageContaining("another query");
        assertThatIllegalArgumentException()
                .isThrownBy(() ->
                        session.createQuery(where(b, Customer.class, c -> b.equal(c.get("id"), LocalDate.EPOCH))))
                .withMessageContaining("calls for Long");
    }
}
