package io.athanor.tck.metamodel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.athanor.tck.metamodel.Catalogue.Kit;
import io.athanor.tck.metamodel.Catalogue.Maker;
import io.athanor.tck.metamodel.Catalogue.Product;
import io.athanor.tck.support.DatabaseTest;
import io.athanor.tck.support.Entities;
import io.athanor.tck.support.Unit;
import jakarta.persistence.AttributeNode;
import jakarta.persistence.EntityGraph;
import jakarta.persistence.EntityManager;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.function.Consumer;

@Entities(
        value = {Maker.class, Product.class, Kit.class},
        rows = EntityGraphTest.Seed.class)
class EntityGraphTest {

    static class Seed implements Consumer<EntityManager> {
        @Override
        public void accept(EntityManager session) {
            Maker maker = new Maker();
            maker.brands.add("Acme");
            Product bolt = new Product();
            bolt.id = 1;
            Kit kit = new Kit();
            kit.id = 2;
            kit.origin.maker = maker;
            kit.prices.put(maker, 10);
            kit.parts.add(bolt);
            List.of(maker, bolt, kit).forEach(session::persist);
        }
    }

    @DatabaseTest
    void aNamedGraphLoadsThroughEmbeddablesAndSubclasses(Unit unit) {
        EntityManager session = unit.open();
        Kit kit = (Kit) session.find(
                Product.class, 2L, Map.of("jakarta.persistence.loadgraph", session.getEntityGraph("Product.full")));
        session.close();

        assertThat(kit.origin.maker.brands).containsExactly("Acme");
        assertThat(kit.prices.values()).containsExactly(10);
        assertThat(kit.parts).hasSize(1);
    }

    @DatabaseTest
    void aBuiltGraphLoadsWhatItNamesAndNoMore(Unit unit) {
        EntityManager session = unit.open();
        EntityGraph<Product> graph = session.createEntityGraph(Product.class);
        graph.addKeySubgraph("prices").addAttributeNodes("brands");
        Kit kit = (Kit) session.find(graph, 2L);
        session.close();

        assertThat(kit.prices.keySet().iterator().next().brands).containsExactly("Acme");
        assertThat(unit.factory().getPersistenceUnitUtil().isLoaded(kit, "parts"))
                .isFalse();
    }

    @DatabaseTest(once = true)
    void aNamedGraphIsImmutableAndItsCopyIsNot(Unit unit) {
        EntityManager session = unit.open();
        EntityGraph<?> named = session.getEntityGraph("Product.full");
        assertThatThrownBy(() -> named.addAttributeNodes("name")).isInstanceOf(IllegalStateException.class);

        EntityGraph<?> copy = session.createEntityGraph("Product.full");
        copy.removeAttributeNode("prices");
        unit.factory().addNamedEntityGraph("lean", copy);
        copy.addAttributeNodes("name");

        assertThat(named.hasAttributeNode("prices")).isTrue();
        assertThat(session.getEntityGraph("lean").getAttributeNodes())
                .extracting(AttributeNode::getAttributeName)
                .containsExactly("origin");
        assertThat(session.getEntityGraphs(Kit.class))
                .extracting(EntityGraph::getName)
                .containsExactly("Product.full", "lean");
    }

    @DatabaseTest(once = true)
    void mistakesAreRefused(Unit unit) {
        EntityGraph<Product> graph = unit.open().createEntityGraph(Product.class);
        assertThatThrownBy(() -> graph.addAttributeNodes("prises"))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining("Did you mean 'prices'?");
        assertThatThrownBy(() -> graph.addSubgraph("name")).isInstanceOf(IllegalArgumentException.class);
        assertThatThrownBy(() -> graph.addKeySubgraph("origin")).isInstanceOf(IllegalArgumentException.class);
        assertThatThrownBy(() -> graph.getAttributeNode("name")).isInstanceOf(NoSuchElementException.class);
        assertThat(graph.getAttributeNodes()).isEmpty();
    }
}
