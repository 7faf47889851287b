package io.athanor.tck.schema;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.athanor.SessionFactory;
import io.athanor.annotations.Info;
import io.athanor.events.SchemaPhase;
import io.athanor.schema.Inspector;
import io.athanor.schema.MappingInfo;
import io.athanor.schema.ResultColumn;
import io.athanor.schema.SchemaDiff;
import io.athanor.schema.TableInfo;
import io.athanor.tck.support.DatabaseTest;
import io.athanor.tck.support.TestDatabase;
import io.athanor.tck.support.Unit;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.Index;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.persistence.PersistenceConfiguration;
import jakarta.persistence.Table;
import java.io.StringReader;
import java.math.BigDecimal;
import java.sql.JDBCType;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;

class InspectorTest {
    private static final Map<String, String> AS_IT_IS =
            Map.of(PersistenceConfiguration.SCHEMAGEN_DATABASE_ACTION, "none");

    @Entity
    @Table(name = "shop")
    static class Shop {
        @Id
        @GeneratedValue
        Long id;

        @Column(unique = true)
        String code;

        @OneToMany(mappedBy = "shop")
        List<Item> items;
    }

    @Entity
    @Table(name = "item", indexes = @Index(name = "by_price", columnList = "price, title"))
    @Info(key = "owner", value = "sales")
    static class Item {
        @Id
        long id;

        @Column(nullable = false, length = 80, unique = true)
        String title;

        @Column(precision = 10, scale = 2)
        BigDecimal price;

        String remark;
        String order;
        int stock;

        @ManyToOne
        Shop shop;
    }

    private static Inspector inspector(Unit unit) {
        return SessionFactory.of(unit.factory()).inspector();
    }

    private static String lower(Object names) {
        return names.toString().toLowerCase(Locale.ROOT);
    }

    @DatabaseTest
    void describesTheLiveTables(TestDatabase database) {
        Inspector inspector = inspector(database.unit(Shop.class, Item.class));
        database.execute("create view cheap as select id from item where price < 1");
        assertThat(inspector.tables())
                .extracting(table -> lower(table.name()) + (table.view() ? " view" : ""))
                .containsExactly("cheap view", "item", "shop");

        TableInfo item = inspector.table("Item");
        assertThat(lower(item.primaryKey())).isEqualTo("[id]");
        assertThat(item.column("title").orElseThrow())
                .extracting("type", "javaType", "size", "nullable")
                .containsExactly(JDBCType.VARCHAR, String.class, 80, false);
        assertThat(item.column("price").orElseThrow())
                .extracting("size", "scale", "nullable")
                .containsExactly(10, 2, true);
        assertThat(item.foreignKeys())
                .extracting(key -> lower(key.columns() + key.targetTable() + key.targetColumns()))
                .containsExactly("[shop_id]shop[id]");
        assertThat(item.indexes())
                .extracting(index -> lower(index.columns() + " " + index.unique()))
                .contains("[price, title] false", "[title] true");
        assertThat(inspector.table("shop").indexes())
                .extracting(index -> lower(index.columns() + " " + index.unique()))
                .contains("[code] true");
        assertThatThrownBy(() -> inspector.table("itme"))
                .isInstanceOf(IllegalArgumentException.class)
                .message()
                .containsIgnoringCase("did you mean 'item'");
    }

    @DatabaseTest(once = true)
    void describesAMapping(TestDatabase database) {
        Inspector inspector = inspector(database.unit(Shop.class, Item.class));
        MappingInfo item = inspector.mapping(Item.class);
        assertThat(item.tables()).containsExactly("item");
        assertThat(item.info()).containsEntry("owner", "sales");
        assertThat(item.attribute("shop").orElseThrow().columns()).containsExactly("shop_id");
        assertThat(inspector.mapping(Shop.class).attribute("items").orElseThrow())
                .extracting("table", "columns")
                .containsExactly("item", List.of("shop_id"));
        assertThatThrownBy(() -> inspector.mapping(String.class)).isInstanceOf(IllegalArgumentException.class);
    }

    @DatabaseTest
    void tellsAQuerysColumnsWithoutRunningIt(TestDatabase database) {
        Unit unit = database.unit(Shop.class, Item.class);
        EntityManager session = unit.open();
        assertThat(inspector(unit)
                        .columns(session.createQuery(
                                "select i, i.title, i.price * 2 as twice, i.stock + 1 from Item i where i.id = :id")))
                .containsExactly(
                        new ResultColumn("Item", Item.class), new ResultColumn("title", String.class),
                        new ResultColumn("twice", BigDecimal.class), new ResultColumn("column4", Integer.class));
        assertThat(inspector(unit)
                        .columns(session.createNativeQuery("select title, stock as left_over from item where id = ?1")))
                .extracting(
                        column -> lower(column.name()) + " " + column.javaType().getSimpleName())
                .containsExactly("title String", "left_over Integer");
        assertThat(unit.recorder().statements()).isEmpty();
    }

    @DatabaseTest
    void afterSchemaGenerationThereIsNoDiff(TestDatabase database) {
        SchemaDiff diff = inspector(database.unit(
                        Shop.class,
                        Item.class,
                        ColumnTypesTest.Sample.class,
                        SchemaManagerTest.Team.class,
                        SchemaManagerTest.Player.class))
                .diff();
        assertThat(diff.script()).isEmpty();
        assertThat(diff.isEmpty()).isTrue();
    }

    @DatabaseTest
    void theDiffsScriptClosesTheGapAndKeepsTheData(TestDatabase database) {
        database.execute(
                "create table item (id bigint not null, title varchar(20), price decimal(5, 1), remark integer not null, stock smallint not null,"
                        + " legacy varchar(9) not null, spare integer)",
                "insert into item values (1, 'kept', 2.5, 7, 3, 'old', 4)");
        Unit unit = database.unit(AS_IT_IS, Shop.class, Item.class);
        SchemaDiff diff = inspector(unit).diff();
        assertThat(lower(diff.script()))
                .contains(
                        "table shop is missing",
                        "sequence shop_seq is missing",
                        "item.order is missing",
                        "item.title is narrower",
                        "item.title allows null",
                        "item.remark is of the wrong type",
                        "item.remark must allow null",
                        "item.stock is narrower",
                        "item.legacy is not mapped but needs",
                        "no primary key",
                        "unique key on item [title]",
                        "index on item [price, title]",
                        "foreign key from item [shop_id]");
        assertThat(lower(diff.unmappedColumns())).isEqualTo("[item.spare]");

        database.unit(
                Map.of(PersistenceConfiguration.SCHEMAGEN_CREATE_SCRIPT_SOURCE, new StringReader(diff.script())),
                Shop.class,
                Item.class);
        assertThat(inspector(unit).diff().differences()).isEmpty();
        assertThat(unit.rows("select title, price, remark, stock, legacy, spare from item"))
                .containsExactly("kept|2.50|7|3|old|4");
    }

    @Entity(name = "Tally")
    static class Tally {
        @Id
        int id;

        Long total;
    }

    @DatabaseTest
    void aWidenedColumnKeepsItsDefault(TestDatabase database) {
        database.execute("create table Tally (id integer primary key, total smallint default 5)");
        String script = inspector(database.unit(AS_IT_IS, Tally.class)).diff().script();
        assertThat(lower(script)).contains("tally.total is narrower");

        database.unit(
                Map.of(PersistenceConfiguration.SCHEMAGEN_CREATE_SCRIPT_SOURCE, new StringReader(script)), Tally.class);
        database.execute("insert into Tally (id) values (1)");

        assertThat(database.rows("select total from Tally")).containsExactly("5");
    }

    @Entity
    @Table(name = "quote")
    static class Quote {
        @Id
        long id;

        BigDecimal rate;

        @Column(precision = 10, scale = 2)
        BigDecimal total;

        @Column(precision = 6, scale = 2, nullable = false)
        BigDecimal fee;

        @Column(nullable = false)
        LocalDate taken;

        @Column(length = 5)
        String note;

        int volume;
    }

    @DatabaseTest
    void theDiffsScriptNeverNarrowsAColumn(TestDatabase database) {
        database.execute(
                "create table quote (id bigint not null primary key, rate decimal(10, 4), total decimal(10, 4), fee decimal(12, 4),"
                        + " taken timestamp, note varchar(40) default 'none' not null, volume bigint)",
                "insert into quote values (1, 1.2345, 2.3456, 3.4567, '2020-01-02 03:04:05', 'longer than five', 5000000000)");
        Unit unit = database.unit(AS_IT_IS, Quote.class);

        database.execute(inspector(unit).diff().statements().toArray(String[]::new));
        database.execute(
                "insert into quote (id, total, fee, taken, volume) values (2, 12345678, 0, '2020-01-02 00:00:00', 0)");

        assertThat(inspector(unit).diff().differences()).isEmpty();
        assertThat(unit.rows("select rate, total, fee, volume, taken from quote where id = 1")
                        .get(0))
                .startsWith("1.2345|2.3456|3.4567|5000000000|2020-01-02 03:04:05");
        assertThat(unit.rows("select note from quote order by id")).containsExactly("longer than five", "none");
    }

    @DatabaseTest
    void schemaListenersHearOfEachTable(TestDatabase database) {
        SessionFactory factory = SessionFactory.of(
                database.unit(AS_IT_IS, Shop.class, Item.class).factory());
        List<String> heard = new ArrayList<>();
        for (SchemaPhase phase : SchemaPhase.values()) {
            factory.events()
                    .onSchema(
                            phase,
                            event -> heard.add(event.table() + " " + event.phase() + " "
                                    + factory.inspector().tables().size()));
        }
        factory.getSchemaManager().create(false);
        factory.getSchemaManager().drop(false);
        assertThat(heard)
                .containsExactly(
                        "shop BEFORE_CREATE 0",
                        "shop AFTER_CREATE 1",
                        "item BEFORE_CREATE 1",
                        "item AFTER_CREATE 2",
                        "shop BEFORE_DROP 2",
                        "shop AFTER_DROP 1",
                        "item BEFORE_DROP 1",
                        "item AFTER_DROP 0");
    }

    @DatabaseTest
    void aCreateScriptPassesOverWhatExists(TestDatabase database) {
        String script = "create sequence s; create table a (id integer primary key); create table b (a_id integer);"
                + " create index by_a on b (a_id); alter table b add constraint to_a foreign key (a_id) references a (id);";
        database.unit(Map.of(PersistenceConfiguration.SCHEMAGEN_CREATE_SCRIPT_SOURCE, new StringReader(script)));
        Unit again = database.unit(Map.of(
                PersistenceConfiguration.SCHEMAGEN_CREATE_SCRIPT_SOURCE,
                new StringReader(script + "create table c (id integer)")));
        assertThat(inspector(again).tables())
                .extracting(table -> lower(table.name()))
                .containsExactly("a", "b", "c");
    }
}
