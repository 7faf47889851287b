package io.athanor.tck.sql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.athanor.Loading;
import io.athanor.annotations.Load;
import io.athanor.tck.support.DatabaseTest;
import io.athanor.tck.support.Entities;
import io.athanor.tck.support.Unit;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

@Entities(
        value = {DefaultLoadingTest.Cart.class, DefaultLoadingTest.Item.class},
        rows = DefaultLoadingTest.Rows.class)
class DefaultLoadingTest {

    @Entity
    static class Cart {
        @Id
        int id;

        @ManyToOne
        @Load(Loading.JOIN)
        Item gift;

        @ManyToMany
        @Load(Loading.JOIN)
        Set<Item> items = new HashSet<>();

        @ElementCollection
        @Load(Loading.BATCH)
        List<String> coupons = new ArrayList<>();

        @ElementCollection
        @Load(Loading.NEVER)
        List<String> history = new ArrayList<>();
    }

    @Entity
    static class Item {
        @Id
        int id;
    }

    static final class Rows implements Consumer<EntityManager> {
        @Override
        public void accept(EntityManager session) {
            for (int id = 1; id <= 2; id++) {
                Cart cart = new Cart();
                cart.id = id;
                for (int i = 0; i < 3; i++) {
                    cart.gift = new Item();
                    cart.gift.id = 10 * id + i;
                    cart.items.add(cart.gift);
                    session.persist(cart.gift);
                }
                cart.coupons.add("spring");
                cart.history.add("made");
                session.persist(cart);
            }
        }
    }

    private static List<Cart> carts(Unit unit, int max) {
        unit.recorder().clear();
        return unit.fromTransaction(session -> session.createQuery("from Cart c order by c.id", Cart.class)
                .setMaxResults(max)
                .getResultList());
    }

    @DatabaseTest
    void joinIsInTheSameStatementAndBatchInOneMore(Unit unit) {
        assertThat(carts(unit, Integer.MAX_VALUE).stream().map(cart -> cart.items.size() + " " + cart.coupons))
                .containsExactly("3 [spring]", "3 [spring]");
        assertThat(unit.recorder().summary()).containsExactly("select cart", "select cart_coupons");
        assertThat(unit.sentDuring(
                        () -> assertThat(unit.find(Cart.class, 1).items).hasSize(3)))
                .containsExactly("select cart", "select cart_coupons");
    }

    @DatabaseTest
    void underALimitAJoinedCollectionTakesAStatement(Unit unit) {
        assertThat(carts(unit, 1).get(0).items).hasSize(3);
        assertThat(unit.recorder().summary()).hasSize(3);
    }

    @DatabaseTest
    void neverThrowsOnTouchUnlessItWasFetched(Unit unit) {
        assertThatThrownBy(() -> unit.find(Cart.class, 1).history.size()).hasMessageContaining("Cart.history");
        assertThat(unit.open()
                        .createQuery("select c from Cart c join fetch c.history where c.id = 1", Cart.class)
                        .getSingleResult()
                        .history)
                .containsExactly("made");
    }
}
