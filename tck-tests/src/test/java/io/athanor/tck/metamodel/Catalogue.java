package io.athanor.tck.metamodel;

import jakarta.persistence.Column;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityGraph;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.IdClass;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.MappedSuperclass;
import jakarta.persistence.NamedAttributeNode;
import jakarta.persistence.NamedEntityGraph;
import jakarta.persistence.NamedQuery;
import jakarta.persistence.NamedSubgraph;
import jakarta.persistence.TypedQueryReference;
import jakarta.persistence.Version;
import jakarta.persistence.metamodel.EntityType;
import jakarta.persistence.metamodel.MapAttribute;
import jakarta.persistence.metamodel.SingularAttribute;
import jakarta.persistence.metamodel.StaticMetamodel;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The model of this package's tests. */
final class Catalogue {

    private Catalogue() {}

    @MappedSuperclass
    abstract static class Stored {
        @Id
        long id;

        @Version
        Integer version;
    }

    @Embeddable
    static class Origin {
        @Column(nullable = false)
        String country = "NO";

        @ManyToOne(fetch = FetchType.LAZY)
        Maker maker;
    }

    @Entity(name = "Maker")
    static class Maker extends Stored {
        @ElementCollection
        Set<String> brands = new HashSet<>();
    }

    @Entity(name = "Product")
    @NamedQuery(name = "Product.all", query = "select p from Product p", resultClass = Product.class)
    @NamedEntityGraph(
            name = "Product.full",
            attributeNodes = {@NamedAttributeNode("prices"), @NamedAttributeNode(value = "origin", subgraph = "origin")
            },
            subgraphs = {
                @NamedSubgraph(
                        name = "origin",
                        attributeNodes = @NamedAttributeNode(value = "maker", subgraph = "maker")),
                @NamedSubgraph(name = "maker", attributeNodes = @NamedAttributeNode("brands"))
            },
            subclassSubgraphs =
                    @NamedSubgraph(name = "", type = Kit.class, attributeNodes = @NamedAttributeNode("parts")))
    static class Product extends Stored {
        String name;
        Origin origin = new Origin();

        @ElementCollection
        Map<Maker, Integer> prices = new HashMap<>();
    }

    @Entity(name = "Kit")
    static class Kit extends Product {
        @ManyToMany
        List<Product> parts = new ArrayList<>();
    }

    record ReviewId(long product, String author) {}

    @Entity(name = "Review")
    @IdClass(ReviewId.class)
    static class Review {
        @Id
        @ManyToOne
        Product product;

        @Id
        String author;
    }

    @StaticMetamodel(Product.class)
    @SuppressWarnings({"IdentifierName", "NonFinalStaticField"})
    static final class Product_ {
        static volatile EntityType<Product> class_;
        static volatile SingularAttribute<Product, String> name;
        static volatile MapAttribute<Product, Maker, Integer> prices;
        static volatile TypedQueryReference<Product> _Product_all_;
        static volatile EntityGraph<Product> _Product_full;

        private Product_() {}
    }
}
