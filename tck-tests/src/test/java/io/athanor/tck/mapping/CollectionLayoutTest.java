package io.athanor.tck.mapping;

import static org.assertj.core.api.Assertions.assertThat;

import io.athanor.tck.support.DatabaseTest;
import io.athanor.tck.support.Entities;
import io.athanor.tck.support.Unit;
import jakarta.persistence.AssociationOverride;
import jakarta.persistence.AttributeOverride;
import jakarta.persistence.Column;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EnumType;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.MapKey;
import jakarta.persistence.MapKeyColumn;
import jakarta.persistence.MapKeyEnumerated;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OrderBy;
import jakarta.persistence.OrderColumn;
import jakarta.persistence.Table;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

@Entities({CollectionLayoutTest.Shop.class, CollectionLayoutTest.Item.class})
class CollectionLayoutTest {

    enum Day {
        MONDAY,
        TUESDAY
    }

    @Embeddable
    record Spot(int aisle, int shelf) {}

    @Embeddable
    static class Offer {
        int percentage;

        @ManyToOne
        Item item;
    }

    @Embeddable
    static class Display {
        String theme;

        @ElementCollection
        @OrderBy("desc")
        List<String> colours = new ArrayList<>();

        @ManyToOne
        Item star;
    }

    @Entity(name = "Shop")
    @Table(name = "shops")
    static class Shop {
        @Id
        long id = 1;

        @ManyToMany
        Set<Item> stocked = new HashSet<>();

        @OneToMany
        @JoinColumn
        @OrderColumn
        List<Item> queue = new ArrayList<>();

        @OneToMany(mappedBy = "maker")
        @MapKeyColumn
        Map<String, Item> made = new HashMap<>();

        @OneToMany(mappedBy = "maker")
        @MapKey
        Map<Long, Item> madeById = new HashMap<>();

        @OneToMany(mappedBy = "maker")
        @OrderBy("label DESC, id")
        List<Item> madeInOrder = new ArrayList<>();

        @ElementCollection
        @OrderColumn
        List<String> slogans = new ArrayList<>();

        @ElementCollection
        @MapKeyEnumerated(EnumType.STRING)
        Map<Day, Offer> offers = new HashMap<>();

        @ElementCollection
        Map<Item, Integer> counts = new HashMap<>();

        @ElementCollection
        @AttributeOverride(name = "key.aisle", column = @Column(name = "from_aisle"))
        @AttributeOverride(name = "key.shelf", column = @Column(name = "from_shelf"))
        @AttributeOverride(name = "value.aisle", column = @Column(name = "to_aisle"))
        Map<Spot, Spot> moves = new HashMap<>();

        @AssociationOverride(name = "star", joinColumns = @JoinColumn(name = "best"))
        Display display = new Display();
    }

    @Entity(name = "Item")
    @Table(name = "items")
    static class Item {
        @Id
        long id;

        String label;

        @ManyToOne
        Shop maker;

        @ManyToMany(mappedBy = "stocked")
        Set<Shop> sellers = new HashSet<>();
    }

    private static void store(Unit unit) {
        Shop shop = new Shop();
        Item nail = item(10, "nail", shop);
        Item screw = item(11, "screw", shop);
        Offer offer = new Offer();
        offer.percentage = 20;
        offer.item = screw;
        shop.stocked.add(nail);
        shop.queue.addAll(List.of(screw, nail));
        shop.made.putAll(Map.of("n", nail, "s", screw));
        shop.slogans.addAll(List.of("b", "a", "b"));
        shop.offers.put(Day.TUESDAY, offer);
        shop.counts.put(nail, 500);
        shop.moves.put(new Spot(1, 2), new Spot(3, 4));
        shop.display.colours.addAll(List.of("blue", "red"));
        shop.display.star = screw;
        unit.persist(shop, nail, screw);
    }

    private static Item item(long id, String label, Shop maker) {
        Item item = new Item();
        item.id = id;
        item.label = label;
        item.maker = maker;
        return item;
    }

    @DatabaseTest
    void tablesAndColumnsHaveTheirDefaultNames(Unit unit) {
        store(unit);
        assertThat(unit.rows("select sellers_id, stocked_id from shops_items")).containsExactly("1|10");
        assertThat(unit.rows("select queue_id, queue_ORDER, maker_id, made_KEY from items order by id"))
                .containsExactly("1|1|1|n", "1|0|1|s");
        assertThat(unit.rows("select Shop_id, slogans from Shop_slogans order by slogans_ORDER"))
                .containsExactly("1|b", "1|a", "1|b");
        assertThat(unit.rows("select offers_KEY, percentage, item_id from Shop_offers"))
                .containsExactly("TUESDAY|20|11");
        assertThat(unit.rows("select counts_KEY, counts from Shop_counts")).containsExactly("10|500");
        assertThat(unit.rows("select from_aisle, from_shelf, to_aisle, shelf from Shop_moves"))
                .containsExactly("1|2|3|4");
        assertThat(unit.rows("select colours from Shop_colours")).containsExactlyInAnyOrder("blue", "red");
        assertThat(unit.rows("select best from shops")).containsExactly("11");
    }

    @DatabaseTest
    void everyCollectionComesBack(Unit unit) {
        store(unit);
        EntityManager session = unit.open();
        Shop shop = session.find(Shop.class, 1L);
        Item nail = session.find(Item.class, 10L);
        Item screw = session.find(Item.class, 11L);
        assertThat(shop.stocked).containsExactly(nail);
        assertThat(nail.sellers).containsExactly(shop);
        assertThat(shop.queue).containsExactly(screw, nail);
        assertThat(shop.made).isEqualTo(Map.of("n", nail, "s", screw));
        assertThat(shop.madeById).isEqualTo(Map.of(10L, nail, 11L, screw));
        assertThat(shop.madeInOrder).containsExactly(screw, nail);
        assertThat(shop.slogans).containsExactly("b", "a", "b");
        assertThat(shop.offers.get(Day.TUESDAY).item).isSameAs(screw);
        assertThat(shop.counts).isEqualTo(Map.of(nail, 500));
        assertThat(shop.moves).isEqualTo(Map.of(new Spot(1, 2), new Spot(3, 4)));
        assertThat(shop.display.colours).containsExactly("red", "blue");
        assertThat(shop.display.star).isSameAs(screw);
    }
}
