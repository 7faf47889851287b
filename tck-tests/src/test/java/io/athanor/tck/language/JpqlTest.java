package io.athanor.tck.language;

import static org.assertj.core.api.Assertions.assertThat;

import io.athanor.tck.language.Shop.Address;
import io.athanor.tck.language.Shop.Customer;
import io.athanor.tck.language.Shop.Disc;
import io.athanor.tck.language.Shop.Novel;
import io.athanor.tck.language.Shop.Status;
import io.athanor.tck.support.Capability;
import io.athanor.tck.support.DatabaseTest;
import io.athanor.tck.support.Unit;
import jakarta.persistence.EntityManager;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.List;
import java.util.Set;

class JpqlTest extends ShopCase {
    private static final String SHOP = Shop.class.getName();

    @DatabaseTest
    void selects(Unit unit) {
        try (Answers a = new Answers(unit)) {
            a.expect("from Customer", "Ann, Bob, Cy_d");
            a.expect("SELECT OBJECT(C) FROM Customer AS c WHERE c.id = 1", "Ann");
            a.expect("select name from Customer where address.city = 'Oslo' and id(this) = 1", "Ann");
            a.expect("select count(this) from " + SHOP + ".Customer", "3");
            a.expect("from Customer c join c.purchases o where o.id = 12", "Bob");
            a.expect("select o.customer.name, o.status from Purchase o order by o.id", "Ann|SENT, Ann|OPEN, Bob|PAID");
            a.expect("select distinct o.customer from Purchase o", "Ann, Bob");
            a.expect("select c.address from Customer c where c.id = 1", "Address[city=Oslo, zip=150]");
            a.expect("select c.tags from Customer c", "early, local, local");
            a.expect("select id(c), version(c) >= 0 from Customer c where c.vip", "1|true");
            a.expect(
                    "select new " + SHOP + ".Summary(c.name, size(c.purchases)) from Customer c where c.id = 1",
                    "Summary[name=Ann, purchases=2]");
            a.expect("select new map(c.name as n, c.id) from Customer c where c.id = 1", "{n=Ann, 1=1}");
            a.expect("select /* any */ c.name\r\nfrom Customer c where c.name = \"Bob\"", "Bob");
        }
    }

    @DatabaseTest
    void conditions(Unit unit) {
        try (Answers a = new Answers(unit)) {
            String customers = "select c from Customer c where ";
            a.expect(customers + "c.id = 1 or c.id = 2 and not c.name = 'Bob'", "Ann");
            a.expect(customers + "(c.id = 1 or c.id = 2) and c.name != 'Ann'", "Bob");
            a.expect(customers + "c.id not between 2 and 3", "Ann");
            a.expect(customers + "c.name like '%!_%' escape '!'", "Cy_d");
            a.expect(customers + "c.name not like 'A%'", "Bob, Cy_d");
            a.expect(customers + "c.name ilike 'aN_'", "Ann");
            a.expect(customers + "c.id in (1, 3L)", "Ann, Cy_d");
            a.expect(customers + "c.id not in ()", "Ann, Bob, Cy_d");
            a.expect("from Purchase o where o.status in (Status.OPEN, Status.PAID)", "#11, #12");
            a.expect(customers + "c.referrer is null", "Ann");
            a.expect(customers + "c.referrer <> null", "Bob, Cy_d");
            a.expect(customers + "c.address is null", "Cy_d");
            a.expect(customers + "c.purchases is empty", "Cy_d");
            a.expect(customers + "c.tags is not empty and size(c.tags) < 2", "Bob");
            a.expect(customers + "'early' member of c.tags", "Ann");
            a.expect(customers + "'early' not member c.tags", "Bob, Cy_d");
            a.expect(customers + "c.vip = false", "Bob");
            a.expect(customers + "not c.vip", "Bob");
            a.expect(customers + "c.vip is not true", "Bob, Cy_d");
            a.expect(customers + "(c.id, c.name) > (2, 'Ann')", "Bob, Cy_d");
            a.expect(customers + "(c.id, c.name) in ((1, 'Ann'), (2, 'Ann'))", "Ann");
            a.expect("from Purchase where status = " + SHOP + ".Status.PAID", "#12");
            a.expect("from Purchase where status in (OPEN, 'SENT')", "#10, #11");
            a.expect("from Purchase where placed > {d '2024-05-01'} and due < {ts '2025-01-01 00:00:00'}", "#11");
            a.expect("from Purchase where placed < '2024-05-01' and placed < local date", "#10");
            a.expect("from Purchase where total = 4.25", "#11");
        }
    }

    @DatabaseTest
    void joins(Unit unit) {
        try (Answers a = new Answers(unit)) {
            a.expect(
                    "select c, o from Customer c left join c.purchases o on o.total > 5",
                    "Ann|#10, Bob|#12, Cy_d|null");
            a.expect("select o, c from Purchase o right join o.customer c where c.id > 1", "#12|Bob, null|Cy_d");
            a.expect("select c, o from Customer c, in(c.purchases) o where o.id > 10", "Ann|#11, Bob|#12");
            a.expect(
                    "select c, p from Customer c left join Product p on p.id = c.id + 1",
                    "Ann|Blue, Bob|Emma, Cy_d|null");
            a.expect(
                    "select c, t from Customer c left join c.referrer.tags t where c.id < 3",
                    "Ann|null, Bob|early, Bob|local");
            a.expect("select index(p), p from Purchase o join o.products p where o.id = 10", "0|Emma, 1|Lamp");
            a.expect("select key(p), value(p) from Customer c join c.phones p", "home|111, work|222");
            a.expect("select entry(p) from Customer c join c.phones p where key(p) = 'work'", "work=222");
            a.expect("select key(o), o from Customer c join c.byDay o where c.id = 2", "2025-12-29|#12");
            a.expect("select o from Purchase o join fetch o.customer c where c.name = 'Bob'", "#12");
            a.expect("select count(o) from Purchase o join fetch o.customer", "3");
            a.expect("select count(*) from Customer c cross join Product p", "9");
        }
    }

    @DatabaseTest
    void subqueries(Unit unit) {
        try (Answers a = new Answers(unit)) {
            a.expect("from Customer c where exists (select o from c.purchases o where o.total > 50)", "Bob");
            a.expect("from Customer where not exists (from Purchase o where o.customer = this)", "Cy_d");
            a.expect("from Purchase o where o.total >= all (select x.total from Purchase x)", "#12");
            a.expect("from Purchase o where o.total > some (select x.total from o.customer.purchases x)", "#10");
            a.expect("from Customer c where c in (select o.customer from Purchase o where o.status = OPEN)", "Ann");
            a.expect(
                    "from Customer c where c.id in (select 1L from Product p union select o.id - 9 from Purchase o where o.id = 12)",
                    "Ann, Cy_d");
            a.expect(
                    "select c, (select max(o.total) from c.purchases o) from Customer c",
                    "Ann|10.5, Bob|100, Cy_d|null");
            a.expect("from Purchase o where o.id = (select x.id from Purchase x order by x.total limit 1)", "#11");
        }
    }

    @DatabaseTest
    void groupsAndOrders(Unit unit) {
        try (Answers a = new Answers(unit)) {
            a.expect(
                    "select c.name, count(o) as n from Customer c left join c.purchases o group by c.name order by n desc",
                    "Ann|2, Bob|1, Cy_d|0");
            a.expect(
                    "select c, sum(o.total) from Customer c join c.purchases o group by c having count(o) > 1",
                    "Ann|14.75");
            a.expect("select year(o.placed) y, count(*) from Purchase o group by y order by 1", "2024|2, 2025|1");
            a.expect(
                    "select sum(p.stock), min(p.name), max(p.weight), count(distinct p.stock) from Product p",
                    "19|Blue|1.5|3");
            a.expect("select avg(p.stock) from Product p where p.id > 1 or p.id = 0", "6.0");
            a.expect("from Customer order by address.zip desc nulls first", "Cy_d, Bob, Ann");
            a.expect("from Customer order by address.zip nulls last", "Ann, Bob, Cy_d");
            a.expect("from Customer c order by size(c.purchases)", "Cy_d, Bob, Ann");
            a.expect("from Customer order by id limit 1 offset 1", "Bob");
            a.expect("from Customer order by id offset ?1 rows fetch first ?2 rows only", "Cy_d", 2, 5L);
        }
    }

    @DatabaseTest
    void anAliasMayBeTheNameOfItsAttribute(Unit unit) {
        try (Answers a = new Answers(unit)) {
            String totals = "select sum(total) as total from Purchase group by customer ";
            a.expect(totals + "having sum(total) > 20", "100");
            a.expect(totals + "having total > 20", "100");
            a.expect(totals + "order by max(total) desc", "100, 14.75");
            a.expect(totals + "order by -total", "100, 14.75");
            a.expect("select year(placed) as placed, count(*) from Purchase group by year(placed)", "2024|2, 2025|1");
            a.expect("select year(placed) as placed, count(*) from Purchase group by placed", "2024|2, 2025|1");
        }
    }

    @DatabaseTest(needs = Capability.INTRICATE_QUERIES)
    void aSelectedSubqueryCanBeGroupedBy(Unit unit) {
        try (Answers a = new Answers(unit)) {
            a.expect("select size(p.products) as n, count(p) from Purchase p group by n", "0|1, 1|1, 2|1");
            a.expect(
                    "select case when c.tags is empty then 'no' else 'yes' end, count(c) from Customer c group by 1",
                    "no|1, yes|2");
            a.expect(
                    "select distinct c.name, size(c.tags) from Customer c join c.purchases o order by o.total limit 2",
                    "Ann|2, Bob|1");
        }
    }

    @DatabaseTest
    void aDistinctQueryThatIsOrderedByAnotherValueHasFullPages(Unit unit) {
        try (Answers a = new Answers(unit)) {
            String buyers = " from Customer c join c.purchases o order by ";
            a.expect("select distinct c" + buyers + "o.total limit 2", "Ann, Bob");
            a.expect("select distinct c" + buyers + "c.name, o.total desc offset 1", "Bob");
            a.expect("select distinct c" + buyers + "size(c.purchases) limit 2", "Bob, Ann");
            a.expect("select distinct c" + buyers + "o.total > 50 desc, o desc limit 2", "Bob, Ann");

            a.expect(
                    "select distinct c from Customer c join c.tags t join fetch c.purchases o order by o.total limit 2",
                    "Ann, Bob");
            a.expect("select distinct upper(c.name), 1" + buyers + "o.placed limit 2", "ANN|1, BOB|1");
            a.expect(
                    "select o.id from Purchase o where o.customer in"
                            + " (select distinct c from Customer c order by c.name desc limit 2)",
                    "12");
        }
    }

    @DatabaseTest
    void aConvertedBooleanMeetsAConditionInItsOwnTerms(Unit unit) {
        try (Answers a = new Answers(unit)) {
            a.expect("from Customer c where c.vip = (c.id = 1)", "Ann, Bob");
            a.expect("select c.vip from Customer c where c.id = 1 union select p.id = 0 from Product p", "false, true");
            a.expect("select coalesce(c.vip, c.id = 3) from Customer c order by c.id", "true, false, true");
        }
        EntityManager session = unit.begin();
        session.createQuery("update Customer set vip = not vip").executeUpdate();
        List<?> stored = session.createNativeQuery("select vip from Customer order by id")
                .getResultList();
        assertThat(stored.stream().map(Answers::show)).containsExactly("N", "Y", "null");
    }

    @DatabaseTest
    void setOperations(Unit unit) {
        try (Answers a = new Answers(unit)) {
            a.expect(
                    "select c.name as who, -c.id as name from Customer c where c.id < 3"
                            + " union select p.name, -p.id from Product p where p.id = 3 order by name",
                    "Emma|-3, Bob|-2, Ann|-1");
            String all = "select c.id from Customer c";
            a.expect(all + " union select p.id from Product p", "1, 2, 3");
            a.expect(all + " where c.id = 1 union all select p.id from Product p order by id desc", "3, 2, 1, 1");
            a.expect(all + " except select o.customer.id from Purchase o", "3");
            a.expect(all + " where c.id = 3 union " + all + " intersect " + all + " where c.id = 1", "1, 3");
            a.expect("(" + all + " where c.id = 3 union " + all + ") intersect " + all + " where c.id = 1", "1");
            a.expect(
                    "select null, p.stock, ?1 from Product p where p.id = 1 union all select o.customer, o.total, o.status from Purchase o where o.id = 11",
                    "Ann|4.25|OPEN, null|7|PAID",
                    Status.PAID);
            a.expect("select d from Disc d union select n from Novel n", "Blue, Emma");
        }
    }

    @DatabaseTest
    void classes(Unit unit) {
        try (Answers a = new Answers(unit)) {
            a.expect("select type(p) from Product p order by p.id", "Product, Disc, Novel");
            a.expect("from Product product where type(product) = Product", "Lamp");
            a.expect("from Product p where type(p) in (Disc, Novel)", "Blue, Emma");
            a.expect("from Product p where type(p) <> ?1", "Emma, Lamp", Disc.class);
            a.expect("from Product p where type(p) in ?1", "Blue, Emma", List.of(Disc.class, Novel.class));
            a.expect("select case type(p) when Disc then 'd' else '-' end from Product p order by p.id", "-, d, -");
            a.expect(
                    "from Product p where treat(p as Disc).tracks = 10 or treat(p as Novel).pages > 400", "Blue, Emma");
            a.expect("from Product p where treat(p as Disc).name is not null", "Blue");
            a.expect("select treat(p as Novel).pages from Product p", "474");
            a.expect("select n.pages from Purchase o join treat(o.products as Novel) n", "474");
            a.expect("select p.tracks from Product p", "10, null, null");
        }
    }

    @DatabaseTest
    void valuesHaveTheSpecifiedClasses(Unit unit) {
        try (Answers a = new Answers(unit)) {
            a.value("1 + p.stock * 2 - -1", 16);
            a.value("p.stock / 2", 3);
            a.value("p.stock / 2.0", 3.5);
            a.value("p.stock + 1L", 8L);
            a.value("p.stock * 0.5F", 3.5f);
            a.value("o.total * 1.1", new BigDecimal("11.55"));
            a.value("p.stock + 2BI", BigInteger.valueOf(9));
            a.value("3000000000", 3_000_000_000L);
            a.value("1e2 + 0x10", 116.0);
            a.value("mod(p.stock, 4) + p.stock % 2", 4);
            a.value("abs(-p.stock)", 7);
            a.value("sign(-p.weight)", -1);
            a.value("ceiling(p.weight) + floor(p.weight)", 3.0);
            a.value("round(o.total / 4, 1)", new BigDecimal("2.6"));
            a.value("sqrt(p.stock + 2) + power(2, 3) + ln(exp(0))", 11.0);
            a.value("p.name || '-' || p.stock", "Lamp-7");
            a.value("concat(lower(p.name), upper(p.name), 'it''s')", "lampLAMPit's");
            a.value("substring(p.name, 2, 2) || substring(p.name, 4)", "amp");
            a.value("left(p.name, 1) || right(p.name, 2)", "Lmp");
            a.value("replace(p.name, 'am', 'oo')", "Loop");
            a.value("trim(leading 'L' from p.name) || trim(' x ')", "ampx");
            a.value("length(p.name) * 10 + locate('m', p.name)", 43);
            a.value("cast(p.stock as string) || str(p.id)", "71");
            a.value("cast('12' as long)", 12L);
            a.value("coalesce(nullif(p.stock, 7), 2L)", 2L);
            a.value("case when p.stock > 5 then 1 else 0.5 end", 1.0);
            a.value("case o.status when OPEN then 'o' end", null);
            a.value("case when p.stock > 5 then " + SHOP + ".Status.PAID else o.status end", Status.PAID);
            a.value("p.stock > 5", true);
            a.value("extract(quarter from o.placed) * 100 + extract(week from o.placed)", 103);
            a.value("extract(second from o.due)", 30.5);
            a.value("extract(date from o.due)", LocalDate.of(2024, 1, 15));
            a.value("{t '08:30:00'}", LocalTime.of(8, 30));
            a.value("function('upper', p.name)", "LAMP");
        }
    }

    @DatabaseTest
    void parametersTakeTheTypeOfTheirPlaceOrTheirValue(Unit unit) {
        Customer ann = unit.find(Customer.class, 1L);
        try (Answers a = new Answers(unit)) {
            a.expect("from Customer where id = ?1", "Bob", 2);
            a.expect("from Customer where vip = ?1", "Ann", true);
            a.expect("from Customer where vip in (?1)", "Bob", Set.of(false));
            a.expect("from Customer where referrer = ?1", "Bob, Cy_d", ann);
            a.expect("from Customer where address = ?1", "Ann", new Address("Oslo", 150));
            a.expect("from Customer where id in ?1", "Ann, Cy_d", (Object) new long[] {1, 3});
            a.expect("from Customer where id in ?1", "Ann", List.of(1, 2.5));
            a.expect("from Customer where id in (?1)", "Bob", 2L);
            a.expect("from Customer where (?1 is null or id in ?1)", "Ann, Bob, Cy_d", (Object) null);
            a.expect("from Customer where (?1 is null or id in ?1)", "Bob", List.of(2L));
            a.expect("from Customer where coalesce(?1, null) is null or id in ?1", "Ann, Bob", List.of(1L, 2L));
            a.expect("from Customer where ?1 is empty or name member of ?1", "Ann, Bob, Cy_d", List.of());
            a.expect("from Customer where name like concat('%', ?1) escape ?2", "Bob", 'b', '!');
            a.expect("from Product where stock > ?1", "Emma, Lamp", 6.5);
            a.expect("from Product where stock = ?1", "", 7.5);
            a.expect("from Product where stock = ?1", "Lamp", 7.0);
            a.expect("from Purchase where status = coalesce(?1, status)", "#12", Status.PAID);
            a.value("p.stock / ?1", 3, 2);
            a.value("p.stock / ?1", 3.5, 2.0);
            a.value("p.stock * ?1 + ?2", 11.5, 1.5, 1);
            a.value("p.stock * ?1", null, (Object) null);
            a.value("-?1", null, (Object) null);
            a.value("?1 + ?2", 3, 1, 2);
            a.value("?1", "text", "text");
            a.value("?1", 4L, 4L);
            a.value("cast(?1 as string)", "4", 4);
            a.value("substring(p.name, ?1)", "mp", 3L);
        }
    }

    @DatabaseTest
    void updatesAndDeletes(Unit unit) {
        unit.inTransaction(session -> {
            assertThat(session.createQuery(
                                    "update Customer set vip = true, address.city = :city, referrer = null where vip = false")
                            .setParameter("city", "Moss")
                            .executeUpdate())
                    .isEqualTo(1);
            session.createQuery(
                            "update Purchase o set o.status = case when o.total > 50 then SENT else OPEN end, total = total * 1.1")
                    .executeUpdate();
            assertThat(session.createQuery("delete Purchase o where o.customer.name = 'Ann' and o.total < 5")
                            .executeUpdate())
                    .isEqualTo(1);
        });
        try (Answers a = new Answers(unit)) {
            a.expect("select name, address.city from Customer where vip and referrer is null", "Ann|Oslo, Bob|Moss");
            a.expect("select status, total from Purchase", "OPEN|11.55, SENT|110");
        }
    }

    @DatabaseTest
    void keywordsServeAsVariables(Unit unit) {
        try (Answers a = new Answers(unit)) {
            for (String name :
                    List.of("order", "group", "user", "value", "key", "year", "left", "count", "end", "limit")) {
                a.expect(
                        "select " + name + " from Customer " + name + " where " + name + ".id < 3 order by " + name
                                + ".id",
                        "Ann, Bob");
            }
            a.expect(
                    "select group.name as order from Customer group group by group.name order by order desc",
                    "Cy_d, Bob, Ann");
        }
    }
}
