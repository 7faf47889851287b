package io.athanor.tck.language;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.athanor.tck.support.DatabaseTest;
import io.athanor.tck.support.Unit;
import jakarta.persistence.EntityManager;
import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.criteria.CriteriaQuery;
import jakarta.persistence.criteria.Expression;
import jakarta.persistence.criteria.Root;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.StringJoiner;
import java.util.stream.Stream;

class QueryErrorTest extends ShopCase {

    @DatabaseTest(once = true)
    void showsThePlaceAndTheNearestName(Unit unit) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> unit.open().createQuery("select c\r\nfrom Customer c where c.nmae = 'x'"))
                .withMessage("""
                        Customer has no attribute 'nmae'. Did you mean 'name'?
                        At line 2, column 25:
                          from Customer c where c.nmae = 'x'
                                                  ^""");
    }

    @DatabaseTest(once = true)
    void syntax(Unit unit) {
        try (Answers a = new Answers(unit)) {
            a.refuse("", "Expected 'select', 'from', 'update' or 'delete'");
            a.refuse("selct c from Customer c", "Did you mean 'select'?");
            a.refuse("select c form Customer c", "Did you mean 'from'?");
            a.refuse("from Customer c wher c.id = 1", "Did you mean 'where'?");
            a.refuse("from Customer wher id = 1", "Did you mean 'where'?");
            a.refuse("select c.id, from Customer c", "Expected an expression but found 'from'");
            a.refuse("from Customer where (id = 1", "Expected ')' but found the end");
            a.refuse("from Customer where name = 'x", "never closed");
            a.refuse("from Customer where id = 12x", "not a number");
            a.refuse("from Customer where id = ?", "needs a name or a number");
            a.refuse("from Customer where id = ?1 and name = :n", "both named and numbered");
            a.refuse("from Customer; delete from Customer", "';' has no meaning");
            a.refuse("select lenght(name) from Customer", "Did you mean 'length'?");
            a.refuse("select function('x(); --', id) from Customer", "made of letters");
            a.refuse("from Purchase where placed = {d '2024-13-01'}", "Write {d");
        }
    }

    @DatabaseTest(once = true)
    void meaning(Unit unit) {
        try (Answers a = new Answers(unit)) {
            a.refuse("from Costumer", "Did you mean 'Customer'?");
            a.refuse("select custmer from Customer customer", "Did you mean 'customer'?");
            a.refuse("from Customer c, Product c", "declared twice");
            a.refuse("select name from Customer c, Product p", "Several variables");
            a.refuse("from Customer c, Product p", "must say what it selects");
            a.refuse("from Customer c where c.purchases.total > 1", "Join it");
            a.refuse("from Customer c join c.name n", "can be joined");
            a.refuse("from Customer c where c.name = c.id", "do not go together");
            a.refuse("from Customer c where c.referrer = 1", "Use the entity's id");
            a.refuse("from Customer c where c.referrer > c", "has no order");
            a.refuse("from Customer c where c.name", "Expected a condition");
            a.refuse("from Customer c where count(c) > 1", "use 'having'");
            a.refuse("from Purchase where status = PAYD", "Did you mean 'PAID'?");
            a.refuse("select upper(id) from Customer", "Expected a string");
            a.refuse("select substring(name) from Customer", "takes 2 or 3 arguments");
            a.refuse("select index(o) from Customer c join c.purchases o", "Add @OrderColumn");
            a.refuse("select treat(c as Disc) from Customer c", "not a subclass");
            a.refuse("select new no.Such(id) from Customer", "no class 'no.Such'");
            a.refuse(
                    "select new " + Shop.Summary.class.getName() + "(id) from Customer",
                    "no constructor that takes (Long)");
            a.refuse("select id from Customer union select name from Customer", "do not go together");
            a.refuse("update Purchase o set o.customer.name = 'x'", "what the entity itself stores");
        }
    }

    @DatabaseTest(once = true)
    void nestingPastTheLimitIsRefused(Unit unit) {
        int deep = 20_000;
        try (Answers a = new Answers(unit)) {
            for (String condition : List.of(
                    "(".repeat(deep) + "id = 1" + ")".repeat(deep),
                    "not ".repeat(deep) + "id = 1",
                    "id" + " + 1".repeat(deep) + " = 1",
                    "referrer.".repeat(deep) + "id = 1",
                    "abs(".repeat(deep) + "id",
                    "exists (from Product p where ".repeat(deep),
                    "id in (select id from Product" + " union select id from Product".repeat(deep) + ")")) {
                a.refuse("from Customer where " + condition, "levels deep");
            }
            a.refuse(
                    "select " + "case ".repeat(40) + "id" + " when 1 then 1 when 2 then 2 end".repeat(40)
                            + " from Customer",
                    "expressions");
        }
        CriteriaBuilder builder = unit.factory().getCriteriaBuilder();
        CriteriaQuery<Long> query = builder.createQuery(Long.class);
        Expression<Long> sum = query.from(Shop.Customer.class).get("id");
        for (int i = 0; i < deep; i++) {
            sum = builder.sum(sum, 1L);
        }
        query.select(sum);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> unit.open().createQuery(query))
                .withMessageContaining("levels deep");
    }

    @DatabaseTest(once = true)
    void nestingWithinTheLimitWorks(Unit unit) {
        try (Answers a = new Answers(unit)) {
            a.expect("from Customer where " + "(".repeat(190) + "id = 1" + ")".repeat(190), "Ann");
            a.expect("from Customer where " + "not ".repeat(100) + "id" + " + 0".repeat(80) + " = 1", "Ann");
        }
    }

    @DatabaseTest
    void thousandsOfConditionsWork(Unit unit) {
        CriteriaBuilder builder = unit.factory().getCriteriaBuilder();
        CriteriaQuery<Shop.Customer> query = builder.createQuery(Shop.Customer.class);
        Root<Shop.Customer> customer = query.from(Shop.Customer.class);
        Expression<Boolean> any = builder.disjunction();
        StringJoiner text = new StringJoiner(" or ", "from Customer where ", "");
        for (long id = 2; id < 5_002; id++) {
            any = builder.or(any, builder.equal(customer.get("id"), id));
            text.add("id = " + id);
        }
        try (Answers a = new Answers(unit)) {
            a.expect(query.where(any), "Bob, Cy_d");
            a.expect(text.toString(), "Bob, Cy_d");
        }
    }

    /** Words of real queries, shuffled a little, reach far more of the resolver than random characters would. */
    @DatabaseTest(once = true)
    void anyTextIsAQueryOrAnIllegalArgument(Unit unit) {
        List<List<String>> seeds = Stream.of(
                        "select distinct c . name , count ( o ) as n from Customer c left join c . purchases o on o . total > 1.5 group by c . name having sum ( o . total ) between :a and 2 order by n desc nulls last limit 1",
                        "from Product p where type ( p ) in ( Disc , :t ) and treat ( p as Disc ) . tracks = any ( select size ( c . tags ) from Customer c ) or p . name like 'a' escape '!'",
                        "select new map ( key ( m ) , entry ( m ) ) , case c . id when 1 then null else coalesce ( :x , - 2 ) end from Customer c join fetch c . phones m where ( c . id , c . address ) = ( 1 , :y ) and :z member of c . tags",
                        "update Purchase set status = OPEN , total = round ( total * 2 , 1 ) where exists ( from products p where index ( p ) is null ) and extract ( year from placed ) < cast ( trim ( '1' ) as long )",
                        "select id ( c ) , c . referrer from Customer c union all ( select version ( c ) , c from Customer c ) order by 1")
                .map(query -> List.of(query.split(" ")))
                .toList();
        List<String> words = seeds.stream().flatMap(List::stream).distinct().toList();
        EntityManager session = unit.open();
        Random random = new Random(1);
        int accepted = 0;
        for (int i = 0; i < Integer.getInteger("athanor.test.fuzz", 5_000); i++) {
            List<String> query = new ArrayList<>(seeds.get(i % seeds.size()));
            for (int changes = random.nextInt(3); changes >= 0; changes--) {
                int at = random.nextInt(query.size() - 3);
                query.subList(at, at + random.nextInt(4)).clear();
                if (random.nextInt(4) > 0) {
                    query.add(at, words.get(random.nextInt(words.size())));
                }
            }
            Throwable failure = catchThrowable(() -> session.createQuery(String.join(" ", query)));
            accepted += failure == null ? 1 : 0;
            if (failure != null) {
                assertThat(failure).as(String.join(" ", query)).isExactlyInstanceOf(IllegalArgumentException.class);
            }
        }
        assertThat(accepted).isGreaterThan(50);
    }
}
