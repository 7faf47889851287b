package io.athanor.tck.language;

import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.athanor.tck.support.DatabaseTest;
import io.athanor.tck.support.Unit;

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
            a.refuse("from Customer full join purchases", "no full join");
            a.refuse("from Customer c full outer join c.purchases o", "no full join");
            a.refuse("from Customer outer join purchases", "'left'");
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
}
